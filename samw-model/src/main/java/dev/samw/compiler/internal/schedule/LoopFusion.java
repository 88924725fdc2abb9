package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/// Fuses steps into few loops, so that values seldom go through memory from one loop to the next.
///
/// This is list scheduling, backwards from the outputs. Each group takes every step of its kind
/// whose readers are all scheduled, so a value is computed in the last loop that can do it.
final class LoopFusion {
  /// Up to this size, a group between two calls is faster scalar than as a separate vector stage.
  private static final int MAX_SCALARIZED_STEPS = 4;

  private record GroupKey(List<Axis> loops, boolean scalar, @Nullable Node recurrence) {}

  /// A step in the dependence graph.
  private static final class Vertex {
    private final ComputeStep step;
    private final int order;
    private final GroupKey kind;

    /// Steps that must come before it, perhaps in the same group.
    private final List<Vertex> predecessors = new ArrayList<>();

    /// Steps whose loops must have ended.
    private final List<Vertex> barrierPredecessors = new ArrayList<>();

    /// The minimum number of groups before this step's.
    private int depth;

    private int unscheduledReaders;
    private boolean scheduled;

    Vertex(ComputeStep step, int order, GroupKey kind) {
      this.step = step;
      this.order = order;
      this.kind = kind;
    }

    void addPredecessor(Vertex other, boolean barrier) {
      (barrier ? barrierPredecessors : predecessors).add(other);
      other.unscheduledReaders++;
      depth = Math.max(depth, other.depth + (barrier || !kind.equals(other.kind) ? 1 : 0));
    }
  }

  private final Map<GroupKey, Deque<Vertex>> ready = new HashMap<>();
  private final Queue<Vertex> deepestFirst =
      new PriorityQueue<>(
          Comparator.<Vertex>comparingInt(vertex -> -vertex.depth)
              .thenComparingInt(vertex -> -vertex.order));

  private LoopFusion() {}

  /// Fuses `steps`, which are in topological order. Those that are `scalar` run one lane at a time.
  static List<FusionGroup> fuse(List<ComputeStep> steps, Predicate<ComputeStep> scalar) {
    return scalarizeShortGroups(new LoopFusion().schedule(link(steps, scalar)));
  }

  private static List<Vertex> link(List<ComputeStep> steps, Predicate<ComputeStep> scalar) {
    List<Vertex> vertices = new ArrayList<>();
    Map<Node, Vertex> producers = new HashMap<>();
    Map<Node, List<Vertex>> readers = new HashMap<>();
    for (ComputeStep step : steps) {
      Node recurrence = step.computes(Op.RECURRENCE) ? step.node() : null;
      Vertex vertex =
          new Vertex(
              step, vertices.size(), new GroupKey(step.getLoops(), scalar.test(step), recurrence));
      for (Vertex reader : readers.getOrDefault(step.getReplacedState(), List.of())) {
        vertex.addPredecessor(reader, reader.step.arrays().contains(step.getReplacedState()));
      }
      for (Node read : step.getReads()) {
        Vertex producer = producers.get(read);
        if (producer != null) {
          vertex.addPredecessor(
              producer, producer.step.completesAfterLoop() || step.arrays().contains(read));
        } else {
          readers.computeIfAbsent(read, _ -> new ArrayList<>()).add(vertex);
        }
      }
      if (step.output() == null) {
        producers.put(step.node(), vertex);
      }
      vertices.add(vertex);
    }
    return vertices;
  }

  private List<FusionGroup> schedule(List<Vertex> vertices) {
    vertices.stream().filter(vertex -> vertex.unscheduledReaders == 0).forEach(this::offer);
    List<FusionGroup> groups = new ArrayList<>();
    for (Vertex first = deepestFirst.poll(); first != null; first = deepestFirst.poll()) {
      if (!first.scheduled) {
        groups.add(fillGroup(first.kind));
      }
    }
    Collections.reverse(groups);
    return groups;
  }

  private FusionGroup fillGroup(GroupKey kind) {
    List<Vertex> members = new ArrayList<>();
    Deque<Vertex> open = Objects.requireNonNull(ready.get(kind));
    while (!open.isEmpty()) {
      Vertex vertex = open.pop();
      vertex.scheduled = true;
      members.add(vertex);
      vertex.predecessors.forEach(this::release);
    }
    members.forEach(vertex -> vertex.barrierPredecessors.forEach(this::release));
    members.sort(Comparator.comparingInt(vertex -> vertex.order));
    return new FusionGroup(
        kind.loops, kind.scalar, members.stream().map(vertex -> vertex.step).toList());
  }

  private void release(Vertex vertex) {
    if (--vertex.unscheduledReaders == 0) {
      offer(vertex);
    }
  }

  private void offer(Vertex vertex) {
    ready.computeIfAbsent(vertex.kind, _ -> new ArrayDeque<>()).add(vertex);
    deepestFirst.add(vertex);
  }

  private static List<FusionGroup> scalarizeShortGroups(List<FusionGroup> groups) {
    List<FusionGroup> merged = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      FusionGroup group = groups.get(i);
      List<ComputeStep> steps = new ArrayList<>(group.steps());
      while (i + 2 < groups.size()
          && isScalarWithoutLoops(group)
          && isShort(groups.get(i + 1))
          && isScalarWithoutLoops(groups.get(i + 2))) {
        steps.addAll(groups.get(++i).steps());
        steps.addAll(groups.get(++i).steps());
      }
      merged.add(new FusionGroup(group.loops(), group.scalar(), steps));
    }
    return merged;
  }

  private static boolean isScalarWithoutLoops(FusionGroup group) {
    return group.scalar() && group.loops().isEmpty();
  }

  private static boolean isShort(FusionGroup group) {
    return group.loops().isEmpty()
        && group.steps().size() <= MAX_SCALARIZED_STEPS
        && group.steps().stream().noneMatch(step -> step.computes(Op.EXP) || step.computes(Op.LOG));
  }
}
