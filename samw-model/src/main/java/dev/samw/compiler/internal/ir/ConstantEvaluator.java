package dev.samw.compiler.internal.ir;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/// Evaluates, at compile time, nodes that depend only on the period and their indices.
public final class ConstantEvaluator {
  private final Graph graph;
  private final List<Axis> axes;
  private final int[] indices;
  private final List<Node> slice;
  private final int[][] operands;
  private final int[] roots;
  private final double[] values;
  private final double[] arguments = new double[4];

  /// `axes` must include those of all the `roots`.
  public ConstantEvaluator(Graph graph, List<Node> roots, List<Axis> axes) {
    this.graph = graph;
    this.axes = axes;
    indices = new int[Axis.getInnerDepth(axes)];
    slice = Node.slice(roots);
    Map<Node, Integer> positions = new HashMap<>();
    operands = new int[slice.size()][];
    for (Node node : slice) {
      operands[positions.size()] = node.operands().stream().mapToInt(positions::get).toArray();
      positions.put(node, positions.size());
    }
    this.roots = roots.stream().mapToInt(positions::get).toArray();
    values = new double[slice.size()];
  }

  /// Writes each root's value in a period, at one element of an array over the axes.
  public void evaluate(int period, int element, double[] out) {
    for (int i = axes.size() - 1, rest = element; i >= 0; rest /= axes.get(i--).size()) {
      indices[axes.get(i).depth()] = rest % axes.get(i).size();
    }
    graph.getCancellation().addSteps(values.length);
    for (int i = 0; i < values.length; i++) {
      Node node = slice.get(i);
      if (operands[i].length == 0) {
        values[i] =
            switch (node.op()) {
              case PERIOD -> period;
              case INDEX -> indices[node.axes().getFirst().depth()];
              default -> node.value();
            };
      } else {
        Arrays.fill(arguments, 0);
        for (int j = 0; j < operands[i].length; j++) {
          arguments[j] = values[operands[i][j]];
        }
        values[i] = graph.compute(node.op(), node.index(), arguments);
      }
    }
    for (int i = 0; i < roots.length; i++) {
      out[i] = values[roots[i]];
    }
  }
}
