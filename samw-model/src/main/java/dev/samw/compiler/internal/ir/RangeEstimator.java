package dev.samw.compiler.internal.ir;

import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.interval.Interval;
import dev.samw.model.internal.variate.StandardQuantiles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/// Estimates the range of a node, for policies inside their domains and draws outside the extreme
/// tails. The estimate only sizes a ring buffer or a loop: a path that exceeds it sets the
/// [NonFiniteFlag].
final class RangeEstimator {
  private static final double TAIL_PROBABILITY = 1e-9;

  private final Graph graph;
  private final PolicySpace space;
  private final SharedDrawTable draws;
  private final Map<Node, Interval> ranges = new HashMap<>();

  RangeEstimator(Graph graph, PolicySpace space, SharedDrawTable draws) {
    this.graph = graph;
    this.space = space;
    this.draws = draws;
  }

  Interval of(Node root) {
    for (Node node : Node.slice(List.of(root), ranges::containsKey)) {
      if (!ranges.containsKey(node)) {
        ranges.put(node, estimateNode(node).withNaN(false));
      }
    }
    return getRange(root);
  }

  private Interval getRange(Node node) {
    return ranges.getOrDefault(node, Interval.ANY);
  }

  private Interval estimateNode(Node node) {
    return switch (node.op()) {
      case CONSTANT -> Interval.hull(node.value());
      case PERIOD -> Interval.hull(space.firstPeriod(), space.horizon() - 1);
      case INDEX -> Interval.ofIndices(node.axes().getFirst().size());
      case PARAMETER ->
          space
              .parameters()
              .subList(node.index(), node.index() + (int) Axis.size(node.axes()))
              .stream()
              .map(parameter -> new Interval(parameter.lowest(), parameter.highest(), false))
              .reduce(Interval::join)
              .orElseThrow();
      case DRAW -> estimateDraw(draws.get(node.index()));
      case CALL -> estimateCall(node);
      default -> OpRanges.apply(node.op(), i -> getRange(node.operand(i)));
    };
  }

  private Interval estimateCall(Node node) {
    ScalarCall call = graph.getCalls().get(node.index());
    if (call instanceof ScalarCall.TableLookup lookup) {
      return Interval.hull(lookup.list().toArray());
    }
    return call instanceof ScalarCall.Binary(BinaryOperation operation)
        ? getRange(node.operand(0)).apply(operation, getRange(node.operand(1)))
        : Interval.ANY;
  }

  private static Interval estimateDraw(SharedDraw draw) {
    double low = TAIL_PROBABILITY;
    double high = 1 - TAIL_PROBABILITY;
    return switch (draw.kind()) {
      case UNIFORM -> new Interval(0, 1, false);
      case NORMAL -> Interval.hull(StandardQuantiles.normal(low), StandardQuantiles.normal(high));
      case EXPONENTIAL -> new Interval(0, StandardQuantiles.exponential(high), false);
      case TABLE ->
          draw.tables().stream()
              .distinct()
              .map(table -> new Interval(table.quantile(low), table.quantile(high), false))
              .reduce(Interval::join)
              .orElseThrow();
    };
  }
}
