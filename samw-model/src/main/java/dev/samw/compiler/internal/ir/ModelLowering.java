package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Response;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// Lowers a model: its initial state, one period, and the results at the end of a path.
final class ModelLowering {
  private final CheckedModel model;
  private final PolicySpace space;
  private final List<Response> responses = new ArrayList<>();
  private final List<Integer> tracked;
  private final Graph graph;
  private final CarriedValueTable states;
  private final RingBufferTable rings = new RingBufferTable();
  private final SharedDrawTable draws;
  private final NonFiniteFlag flag;
  private final List<BindingTime> bindingTimes;
  private final List<ArrayLayout> layouts;
  private final Environment variables;
  private final ExpressionLowering.Context context;

  /// The variables that are read at the end of a path.
  private final BitSet readAtEnd = new BitSet();

  ModelLowering(
      CheckedModel model, int responseCount, int maxUnrolled, CancellationCheck cancellation) {
    this.model = model;
    space = model.policies();
    for (int lowered = 0; lowered < Math.min(responseCount, model.responseCount()); ) {
      Response response = model.responses().get(responses.size());
      responses.add(response);
      lowered += response.size(space.horizon() - model.warmup());
    }
    tracked = responseCount > model.responseCount() ? model.track() : List.of();
    graph = new Graph(space.horizon(), cancellation);
    states = new CarriedValueTable(graph);
    draws = new SharedDrawTable(graph, space);
    flag = new NonFiniteFlag(graph, space, states);
    bindingTimes = BindingTimeAnalysis.of(model);
    layouts =
        model.variables().stream().map(v -> ArrayLayout.of(graph, v.shape(), maxUnrolled)).toList();
    variables = new Environment(layouts);
    RangeEstimator ranges = new RangeEstimator(graph, space, draws);
    LagLowering lags =
        new LagLowering(graph, model, variables, bindingTimes, states, rings, ranges);
    context =
        new ExpressionLowering.Context(
            graph, space, lags, ranges, maxUnrolled, findMaxSetSize(model));
    markReads(model.terminal());
    responses.forEach(response -> markReads(response.value()));
  }

  Dataflow lower() {
    List<Integer> carried = lowerStart();
    Node alive = model.until() == null ? null : lowerUntil(model.until());
    lowerPeriod(carried);
    ExpressionLowering atEnd =
        new ExpressionLowering(
            context, alive == null ? variables : getFinalValues(carried), flag.getEndChecks());
    Node counted =
        alive == null
            ? graph.getConstant(space.horizon() - model.warmup())
            : addTotal(graph.getConstant(1), List.of());
    Node sum = lowerObjective(atEnd.lower(model.terminal()));
    Node value = model.average() ? graph.apply(Op.DIVIDE, sum, counted) : sum;

    List<Dataflow.Result> results = new ArrayList<>();
    responses.forEach(response -> results.addAll(lowerResponse(response, atEnd)));
    for (int variable : tracked) {
      List<Axis> axes = layouts.get(variable).axes();
      Node divisor = graph.apply(Op.MAX, counted, graph.getConstant(1));
      for (Node segment : variables.getSegments(variable)) {
        results.add(
            new Dataflow.AtEnd(graph.apply(Op.DIVIDE, addTotal(segment, axes), divisor), axes));
      }
    }
    context.lags().finish();
    SignAndFinitenessAnalysis facts =
        new SignAndFinitenessAnalysis(
            states, rings, draws.toList(), flag.getPeriodChecks().getNodes());
    results.add(0, new Dataflow.AtEnd(flag.guard(value, facts), List.of()));
    return new Dataflow(
        graph,
        states.toList(),
        rings.toList(),
        rings.lowerStarts(graph),
        rings.getWrites(),
        draws.toList(),
        results,
        model.warmup(),
        alive,
        facts.findBitwiseComparisons());
  }

  /// Makes the states, and returns their variables. A tally that nothing reads is left out.
  private List<Integer> lowerStart() {
    List<Integer> carried = new ArrayList<>();
    Environment starts = new Environment(layouts);
    for (int v = 0; v < layouts.size(); v++) {
      Role role = model.variables().get(v).role();
      if (role == Role.STATE || (role == Role.TALLY && readAtEnd.get(v))) {
        carried.add(v);
        define(v, starts, flag.getStartChecks());
        BindingTime bindingTime = bindingTimes.get(v);
        List<Axis> axes = layouts.get(v).axes();
        variables.set(
            v,
            starts.getSegments(v).stream()
                .map(start -> states.add(start, bindingTime, axes))
                .toList());
      }
    }
    return carried;
  }

  /// Stops the lanes whose paths have ended, and returns the state that marks the others.
  private Node lowerUntil(Expression until) {
    Node alive = states.add(graph.getConstant(1), BindingTime.ALL, List.of());
    FiniteChecks checks = new FiniteChecks(graph);
    Node ends = graph.toMask(new ExpressionLowering(context, variables, checks).lower(until));
    if (!checks.getNodes().isEmpty()) {
      Node zero = graph.getConstant(0);
      Node checked =
          graph.select(graph.toMask(alive), FiniteChecks.sum(graph, checks.getNodes(), 0), zero);
      flag.getEndChecks()
          .requireFinite(states.addAccumulator(zero, checked, BindingTime.ALL, List.of()));
    }
    Node running = graph.apply(Op.AND, graph.toMask(alive), graph.apply(Op.NOT, ends));
    states.setNext(alive, graph.toNumber(running));
    states.setActiveMask(running);
    return alive;
  }

  private void lowerPeriod(List<Integer> carried) {
    Map<Integer, DelayLowering> delays = new LinkedHashMap<>();
    for (int v = 0; v < layouts.size(); v++) {
      Variable variable = model.variables().get(v);
      if (variable.definition() instanceof Definition.Delay delay) {
        DelayLowering lowering =
            new DelayLowering(rings, delay, layouts.get(v), space.horizon() - space.firstPeriod());
        delays.put(v, lowering);
        variables.set(v, lowering.readArrivals());
      } else if (!variable.role().isCarried()) {
        define(v, variables, flag.getPeriodChecks());
      }
    }
    delays.forEach((v, delay) -> {
      for (int segment = 0; segment < layouts.get(v).countSegments(); segment++) {
        delay.lowerSend(segment, lowerInPeriod().forSegment(layouts.get(v), segment));
      }
    });
    for (int v : carried) {
      Variable variable = model.variables().get(v);
      Node updated = variable.role() == Role.TALLY ? isCounted() : graph.getConstant(1);
      for (int segment = 0;
          variable.next() != null && segment < layouts.get(v).countSegments();
          segment++) {
        Node state = variables.getSegments(v).get(segment);
        Node next =
            lowerInPeriod().forSegment(layouts.get(v), segment).lower(variable.next(), updated);
        states.setNext(state, graph.select(updated, next, state));
      }
    }
  }

  /// Lowers the segments of variable `v`, each of which may read those before it.
  private void define(int v, Environment values, FiniteChecks checks) {
    Variable variable = model.variables().get(v);
    ArrayLayout layout = layouts.get(v);
    Node earlier = graph.getLeaf(Op.PARTIAL_ARRAY, v, bindingTimes.get(v), layout.axes());
    List<Node> segments = new ArrayList<>();
    values.set(v, layout.isLooped() ? List.of(earlier) : segments);
    FiniteChecks local = new FiniteChecks(graph);
    for (int segment = 0; segment < layout.countSegments(); segment++) {
      ExpressionLowering expressions =
          new ExpressionLowering(context, values, local).forSegment(layout, segment);
      segments.add(
          new DrawLowering(draws, expressions, variable, layout, segment)
              .lower(variable.definition()));
    }
    local.getNodes().stream().filter(node -> !node.isRecurrent()).forEach(checks::requireFinite);
    List<Node> inside = local.getNodes().stream().filter(Node::isRecurrent).toList();
    if (!inside.isEmpty()) {
      // Only the elements leave a recurrence, so they carry its non-finite flag.
      Node sum = FiniteChecks.sum(graph, inside, layout.axes().size());
      Node zeroOrNaN = graph.apply(Op.MULTIPLY, sum, graph.getConstant(0));
      Node flagged = graph.apply(Op.ADD, segments.getFirst(), zeroOrNaN);
      segments.set(0, checks.requireFinite(graph.createRecurrence(flagged, earlier)));
    } else if (layout.isLooped() && segments.getFirst().isRecurrent()) {
      segments.set(0, graph.createRecurrence(segments.getFirst(), earlier));
    }
    values.set(v, segments);
  }

  /// Returns the states as each path left them. Those that policies share need a copy that stops.
  private Environment getFinalValues(List<Integer> carried) {
    Environment last = new Environment(layouts);
    for (int v : carried) {
      boolean copied = readAtEnd.get(v) && bindingTimes.get(v) == BindingTime.PATH;
      last.set(
          v,
          variables.getSegments(v).stream()
              .map(state -> copied ? copy(states.get(state)) : state)
              .toList());
    }
    return last;
  }

  private Node copy(CarriedValue shared) {
    Node local = states.add(shared.start(), BindingTime.ALL, shared.node().axes());
    states.setNext(local, shared.next());
    return local;
  }

  private Node lowerObjective(Node terminal) {
    Node objective = lowerInPeriod().lower(model.objective());
    if (model.discount() == 1) {
      return graph.apply(Op.ADD, addTotal(objective, List.of()), terminal);
    }
    double[] weights = new double[space.horizon() + 1];
    Arrays.fill(weights, 1);
    for (int t = model.warmup(); t < space.horizon(); t++) {
      weights[t + 1] = weights[t] * model.discount();
    }
    ScalarCall weight = new ScalarCall.TableLookup(ImmutableDoubleArray.of(weights));
    Node lastWeight = graph.getConstant(weights[space.horizon()]);
    if (model.until() != null) {
      lastWeight = states.add(graph.getConstant(1), BindingTime.ALL, List.of());
      states.setNext(
          lastWeight,
          graph.call(weight, graph.apply(Op.ADD, graph.getPeriod(), graph.getConstant(1))));
    }
    Node discounted = graph.apply(Op.MULTIPLY, graph.call(weight, graph.getPeriod()), objective);
    return graph.apply(
        Op.ADD, addTotal(discounted, List.of()), graph.apply(Op.MULTIPLY, lastWeight, terminal));
  }

  private List<Dataflow.Result> lowerResponse(Response response, ExpressionLowering atEnd) {
    ArrayLayout layout = ArrayLayout.of(graph, response.shape(), context.maxUnrolled());
    if (!response.eachPeriod()) {
      return layout.map(segment ->
          new Dataflow.AtEnd(
              atEnd.forSegment(layout, segment).lower(response.value()), layout.axes()));
    }
    int slots = RingBuffer.countSlots(space.horizon() - model.warmup());
    return layout.map(segment -> {
      int ring =
          rings.add(
              new RingBuffer(slots, layout.getSegmentSize(), ImmutableDoubleArray.of(), false));
      Node value = lowerInPeriod().forSegment(layout, segment).lower(response.value(), isCounted());
      rings.addWrite(new RingBuffer.Write(ring, layout.axes(), value, null, false));
      return new Dataflow.ByPeriod(ring, model.warmup());
    });
  }

  private Node addTotal(Node term, List<Axis> axes) {
    Node total = states.addAccumulator(graph.getConstant(0), term, BindingTime.ALL, axes);
    if (model.warmup() > space.firstPeriod()) {
      states.resetAfterWarmup(total);
    }
    return total;
  }

  private Node isCounted() {
    return model.warmup() == space.firstPeriod()
        ? graph.getConstant(1)
        : graph.apply(Op.LESS_EQUAL, graph.getConstant(model.warmup()), graph.getPeriod());
  }

  private ExpressionLowering lowerInPeriod() {
    return new ExpressionLowering(context, variables, flag.getPeriodChecks());
  }

  private void markReads(Expression expression) {
    for (Expression part : expression.walk()) {
      int v = part.variableRead();
      if (v >= 0 && !readAtEnd.get(v)) {
        readAtEnd.set(v);
        if (model.variables().get(v).role() == Role.TALLY) {
          model.variables().get(v).expressions().forEach(this::markReads);
        }
      }
    }
  }

  private static int findMaxSetSize(CheckedModel model) {
    return model.variables().stream()
        .flatMap(variable -> variable.shape().dimensions().stream())
        .mapToInt(Shape.Dimension::size)
        .reduce(Dataflow.MAX_UNROLLED, Math::max);
  }
}
