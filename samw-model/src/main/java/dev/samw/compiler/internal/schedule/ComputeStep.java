package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.Op;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Computing a node or, where there is an output, writing it.
///
/// @param values the operands that it reads at its current indices
/// @param arrays the operands that it reads at other indices, which must be complete
/// @param indices what it makes addresses from, which it reads from memory
record ComputeStep(
    Node node, @Nullable Output output, List<Node> values, List<Node> arrays, List<Node> indices) {

  /// Returns the steps that give some outputs, each soon after those that it reads.
  static List<ComputeStep> createOrdered(List<Output> outputs, Predicate<Node> isInput) {
    List<ComputeStep> writing = outputs.stream().map(ComputeStep::of).toList();
    List<Node> roots = writing.stream().flatMap(step -> step.getReads().stream()).toList();
    boolean inRecurrence = roots.stream().anyMatch(Node::isRecurrent);
    List<ComputeStep> computing =
        Node.slice(roots, isInput).stream()
            .filter(node -> node.isRecurrent() == inRecurrence && !isInput.test(node))
            .map(ComputeStep::of)
            .toList();
    return insertOutputs(hoistToOperands(computing), writing);
  }

  private static ComputeStep of(Output output) {
    Node lag = output.ring() == null ? null : output.ring().lag();
    return new ComputeStep(
        output.value(),
        output,
        List.of(output.value()),
        List.of(),
        lag == null ? List.of() : List.of(lag));
  }

  private static ComputeStep of(Node node) {
    List<Node> operands = node.operands();
    return switch (node.op()) {
      case ELEMENT ->
          new ComputeStep(
              node, null, List.of(), operands.subList(0, 1), operands.subList(1, operands.size()));
      case RING_READ -> new ComputeStep(node, null, List.of(), List.of(), operands);
      case RECURRENCE -> {
        Predicate<Node> outside = each -> !each.isRecurrent();
        List<Node> inputs = Node.slice(operands, outside).stream().filter(outside).toList();
        yield new ComputeStep(node, null, List.of(), inputs, List.of());
      }
      default -> new ComputeStep(node, null, operands, List.of(), List.of());
    };
  }

  List<Node> getReads() {
    return arrays.isEmpty() && indices.isEmpty()
        ? values
        : Stream.of(values, arrays, indices).flatMap(List::stream).toList();
  }

  /// Returns the loops in which it runs.
  List<Axis> getLoops() {
    return output == null ? node.loops() : output.axes();
  }

  boolean computes(Op op) {
    return output == null && node.op() == op;
  }

  /// Whether its result exists only once its loops have ended.
  boolean completesAfterLoop() {
    return output == null && (node.op().isReduction() || node.op() == Op.RECURRENCE);
  }

  /// Moves each node with one reader up to the last widely read node that it needs, so that few
  /// values are spilled between stages. A long sum then gathers each term as soon as it is known.
  private static List<ComputeStep> hoistToOperands(List<ComputeStep> steps) {
    Map<Node, Integer> readers = new HashMap<>();
    steps.forEach(step -> step.getReads().forEach(read -> readers.merge(read, 1, Integer::sum)));
    Map<Node, Integer> anchors = new HashMap<>();
    for (ComputeStep step : steps) {
      int latest =
          step.getReads().stream()
              .mapToInt(read -> anchors.getOrDefault(read, -1))
              .max()
              .orElse(-1);
      anchors.put(step.node, readers.getOrDefault(step.node, 0) > 1 ? anchors.size() : latest);
    }
    // What needs only inputs waits for its reader.
    for (int i = steps.size() - 1; i >= 0; i--) {
      int anchor = anchors.getOrDefault(steps.get(i).node, -1);
      steps.get(i).getReads().forEach(read -> anchors.replace(read, -1, anchor));
    }
    return steps.stream().sorted(Comparator.comparing(step -> anchors.get(step.node))).toList();
  }

  /// Writes each output as soon as it is known and, for a state, nothing needs the old value.
  private static List<ComputeStep> insertOutputs(
      List<ComputeStep> computing, List<ComputeStep> writing) {
    Map<Node, Integer> made = new HashMap<>();
    Map<Node, Integer> lastRead = new HashMap<>();
    for (int i = 0; i < computing.size(); i++) {
      made.put(computing.get(i).node, i + 1);
      for (Node read : computing.get(i).getReads()) {
        lastRead.put(read, i + 1);
      }
    }
    Map<Integer, List<ComputeStep>> due = new HashMap<>();
    List<ComputeStep> statesLast = new ArrayList<>(writing);
    statesLast.sort(Comparator.comparing(step -> step.getReplacedState() != null));
    for (ComputeStep step : statesLast) {
      int known =
          step.getReads().stream().mapToInt(read -> made.getOrDefault(read, 0)).max().orElse(0);
      int after = Math.max(known, lastRead.getOrDefault(step.getReplacedState(), 0));
      step.getReads().forEach(read -> lastRead.merge(read, after, Math::max));
      due.computeIfAbsent(after, _ -> new ArrayList<>()).add(step);
    }
    List<ComputeStep> steps = new ArrayList<>(due.getOrDefault(0, List.of()));
    for (int i = 0; i < computing.size(); i++) {
      steps.add(computing.get(i));
      steps.addAll(due.getOrDefault(i + 1, List.of()));
    }
    return steps;
  }

  /// Returns the state that it overwrites, if any.
  @Nullable Node getReplacedState() {
    return output == null ? null : output.replaces();
  }
}
