package dev.samw.compiler.internal.ir;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/// The values, in one part of a path, that are finite unless the path has an error.
final class FiniteChecks {
  private final Graph graph;
  private final Set<Node> nodes = new LinkedHashSet<>();

  FiniteChecks(Graph graph) {
    this.graph = graph;
  }

  Node requireFinite(Node value) {
    if (value.op() != Op.CONSTANT || !Double.isFinite(value.value())) {
      nodes.add(value);
    }
    return value;
  }

  /// Checks `value` only in the lanes of the mask `evaluated`.
  Node requireFinite(Node value, Node evaluated) {
    if (value.op() != Op.CONSTANT || !Double.isFinite(value.value())) {
      requireFinite(graph.select(evaluated, value, graph.getConstant(0)));
    }
    return value;
  }

  void require(Node mask) {
    require(mask, graph.getConstant(1));
  }

  void require(Node mask, Node evaluated) {
    requireFinite(
        graph.select(mask, graph.getConstant(0), graph.getConstant(Double.NaN)), evaluated);
  }

  Set<Node> getNodes() {
    return nodes;
  }

  /// Sums `values` along their axes from `depth` inwards. The sum is finite only if they all are.
  static Node sum(Graph graph, Collection<Node> values, int depth) {
    Map<List<Axis>, Node> byAxes = new LinkedHashMap<>();
    values.forEach(value -> byAxes.merge(value.axes(), value, (a, b) -> graph.apply(Op.ADD, a, b)));
    Node total = graph.getConstant(0);
    for (Node part : byAxes.values()) {
      Node reduced = part;
      while (Axis.getInnerDepth(reduced.axes()) > depth) {
        reduced = graph.reduce(Op.SUM, reduced, reduced.axes().getLast());
      }
      total = graph.apply(Op.ADD, total, reduced);
    }
    return total;
  }
}
