package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// Lowers `lag`: a short constant one to a chain of states, and any other to a ring.
final class LagLowering {
  private static final int MAX_CHAIN_LENGTH = 3;

  private record Segment(int variable, int segment) {}

  private final Graph graph;
  private final CheckedModel model;
  private final Environment variables;
  private final List<BindingTime> bindingTimes;
  private final CarriedValueTable states;
  private final RingBufferTable rings;
  private final RangeEstimator ranges;
  private final Map<Segment, List<Node>> chains = new LinkedHashMap<>();
  private final Map<Segment, Integer> ringIndices = new LinkedHashMap<>();

  LagLowering(
      Graph graph,
      CheckedModel model,
      Environment variables,
      List<BindingTime> bindingTimes,
      CarriedValueTable states,
      RingBufferTable rings,
      RangeEstimator ranges) {
    this.ranges = ranges;
    this.graph = graph;
    this.model = model;
    this.variables = variables;
    this.bindingTimes = bindingTimes;
    this.states = states;
    this.rings = rings;
  }

  /// Whether a lag needs no ring. Rings belong to one policy, so only these can be shared.
  static boolean isShort(Expression.Lag lag) {
    return lag.periods() instanceof Expression.Constant n
        && n.value() == Math.rint(n.value())
        && n.value() >= (lag.known() ? 0 : 1)
        && n.value() <= MAX_CHAIN_LENGTH;
  }

  Node read(Expression.Lag lag, Node position, Node periods, FiniteChecks checks, Node evaluated) {
    int variable = lag.variable();
    ArrayLayout layout = variables.getLayout(variable);
    if (isShort(lag)) {
      return periods.isConstant(0)
          ? variables.read(variable, position)
          : layout.read(
              segment -> readChain(new Segment(variable, segment), (int) periods.value()),
              position);
    }
    PolicySpace space = model.policies();
    int historyRows = getHistory(variable).size() / layout.shape().size();
    int beyondAll = space.horizon() - space.firstPeriod() + historyRows + 1;
    Interval range = ranges.of(periods);
    int maxLag = (int) Math.max(1, Math.min(Math.min(beyondAll, lag.maxLag()), range.high()));
    boolean mayBeNow = lag.known() && range.low() < 1;
    Node length = graph.apply(Op.MIN, periods, graph.getConstant(beyondAll));

    // A policy from outside the ranges may fail these and still be valid. The interpreter decides.
    checks.requireFinite(periods, evaluated);
    checks.require(graph.isInteger(periods), evaluated);
    checks.require(
        graph.apply(Op.LESS_EQUAL, graph.getConstant(mayBeNow ? 0 : 1), length), evaluated);
    checks.require(graph.apply(Op.LESS_EQUAL, length, graph.getConstant(maxLag)), evaluated);

    Node earlier =
        layout.isLooped()
            ? readRing(new Segment(variable, 0), maxLag, length, position)
            : layout.read(
                segment ->
                    readRing(new Segment(variable, segment), maxLag, length, graph.getConstant(0)),
                position);
    Node now = graph.apply(Op.EQUAL, periods, graph.getConstant(0));
    return mayBeNow ? graph.select(now, variables.read(variable, position), earlier) : earlier;
  }

  /// Adds the updates of the chains and rings, once every variable has its nodes.
  void finish() {
    chains.forEach((segment, chain) -> {
      for (int i = 0; i < chain.size(); i++) {
        states.setNext(chain.get(i), i == 0 ? getValue(segment) : chain.get(i - 1));
      }
    });
    ringIndices.forEach((segment, ring) -> {
      List<Axis> axes = variables.getLayout(segment.variable).axes();
      rings.addWrite(new RingBuffer.Write(ring, axes, getValue(segment), null, false));
    });
  }

  private Node getValue(Segment segment) {
    return variables.getSegments(segment.variable).get(segment.segment);
  }

  private Node readRing(Segment segment, int maxLag, Node length, Node position) {
    ArrayLayout layout = variables.getLayout(segment.variable);
    int ring =
        ringIndices.computeIfAbsent(
            segment,
            _ -> {
              var history = layout.selectValues(getHistory(segment.variable), segment.segment);
              return rings.add(new RingBuffer(1, layout.getSegmentSize(), history, false));
            });
    rings.ensureCapacity(ring, maxLag + 1);
    return graph.readRing(ring, layout.getSegmentSize(), length, position);
  }

  private Node readChain(Segment segment, int periods) {
    List<Node> chain = chains.computeIfAbsent(segment, _ -> new ArrayList<>());
    ArrayLayout layout = variables.getLayout(segment.variable);
    while (chain.size() < periods) {
      Node start = lowerStart(layout, segment, chain.size());
      chain.add(states.add(start, bindingTimes.get(segment.variable), layout.axes()));
    }
    return chain.get(periods - 1);
  }

  /// Returns the value of `segment` at `row + 1` periods before the first.
  private Node lowerStart(ArrayLayout layout, Segment segment, int row) {
    double[] past = layout.selectValues(getHistory(segment.variable), segment.segment).toArray();
    int first = row * layout.getSegmentSize();
    if (first >= past.length) {
      return graph.getConstant(0);
    }
    ImmutableDoubleArray values =
        ImmutableDoubleArray.of(Arrays.copyOfRange(past, first, first + layout.getSegmentSize()));
    return graph.call(new ScalarCall.TableLookup(values), layout.getPosition());
  }

  private ImmutableDoubleArray getHistory(int variable) {
    return model.variables().get(variable).past();
  }
}
