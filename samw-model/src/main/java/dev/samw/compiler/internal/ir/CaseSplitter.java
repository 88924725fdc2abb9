package dev.samw.compiler.internal.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/// Splits arguments that only choose among a few known values, such as `buyers[tier]`, into those
/// cases. An expensive function of them is then computed once for each case and shared among
/// policies, and the inner loop only selects.
final class CaseSplitter {
  private static final int MAX_CASES = 12;

  /// Arguments that take more operations than this are not worth searching for cases.
  private static final int MAX_NODES = 200;

  private final Graph graph;
  private int splits;

  private CaseSplitter(Graph graph) {
    this.graph = graph;
  }

  /// Applies a function to each case of the arguments, or to themselves if they do not split.
  static Node apply(Graph graph, List<Node> arguments, Function<List<Node>, Node> function) {
    boolean few =
        new CaseSplitter(graph).split(arguments, known -> graph.getConstant(0)).isPresent();
    return few
        ? new CaseSplitter(graph).split(arguments, function).orElseThrow()
        : function.apply(arguments);
  }

  private Optional<Node> split(List<Node> arguments, Function<List<Node>, Node> function) {
    if (arguments.stream().allMatch(node -> node.bindingTime().isStatic())) {
      return Optional.of(function.apply(arguments));
    }
    int[] seen = {0};
    List<Node> slice =
        Node.slice(
            arguments,
            node -> ++seen[0] > MAX_NODES || isBoundary(node) || node.bindingTime().isStatic());
    Node mask = null;
    for (Node node : slice) {
      if (node.op() == Op.SELECT && !node.operand(0).bindingTime().isStatic()) {
        // The last is the outermost, so a chain of n conditions gives n + 1 cases.
        mask = node.operand(0);
      }
    }
    if (mask == null || seen[0] > MAX_NODES || ++splits >= MAX_CASES) {
      return Optional.empty();
    }
    Optional<Node> then = split(assume(arguments, slice, mask, 1), function);
    Optional<Node> otherwise = split(assume(arguments, slice, mask, 0), function);
    return then.isPresent() && otherwise.isPresent()
        ? Optional.of(graph.select(mask, then.get(), otherwise.get()))
        : Optional.empty();
  }

  /// Whether the search for cases stops at a node.
  private static boolean isBoundary(Node node) {
    return node.op().returnsMask() || !node.op().isElementwise();
  }

  private List<Node> assume(List<Node> arguments, List<Node> slice, Node mask, double truth) {
    Map<Node, Node> replaced = new HashMap<>();
    replaced.put(mask, graph.getConstant(truth));
    for (Node node : slice) {
      if (!isBoundary(node)) {
        List<Node> operands =
            node.operands().stream().map(old -> replaced.getOrDefault(old, old)).toList();
        replaced.put(node, graph.withOperands(node, operands));
      }
    }
    return arguments.stream().map(old -> replaced.getOrDefault(old, old)).toList();
  }
}
