package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.compiler.internal.schedule.Routine.Section;
import dev.samw.compiler.internal.schedule.Routine.Stage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/// Keeps each generated method small enough for the JIT compiler. Every Vector API call inlines to
/// much code, and once a method is too large HotSpot stops inlining, allocates the vectors and runs
/// some forty times slower. The weights follow the size of that code.
final class MethodSizeLimit {
  private static final int MAX_LOOP_WEIGHT = 400;
  private static final int MAX_STAGE_WEIGHT = 300;
  private static final int MEMORY_WEIGHT = 3;

  private MethodSizeLimit() {}

  /// Splits `group` into the parts that become stages.
  static List<FusionGroup> split(FusionGroup group) {
    List<FusionGroup> parts = new ArrayList<>();
    List<ComputeStep> part = new ArrayList<>();
    Set<Node> available = new HashSet<>();
    int weight = 0;
    for (ComputeStep step : group.steps()) {
      // Any value may have to be written for a later stage.
      int stepWeight =
          MEMORY_WEIGHT / 2 + (step.output() == null ? weigh(step.node().op()) : MEMORY_WEIGHT);
      if (parts.isEmpty() || weight + stepWeight > MAX_STAGE_WEIGHT) {
        part = new ArrayList<>();
        parts.add(new FusionGroup(group.loops(), group.scalar(), part));
        available.clear();
        weight = 0;
      }
      part.add(step);
      weight +=
          stepWeight + MEMORY_WEIGHT * (int) step.values().stream().filter(available::add).count();
      available.add(step.node());
    }
    return parts;
  }

  /// Returns how many frames, up to `maxInterleave`, can be interleaved in one loop, or 0.
  static int chooseInterleave(List<Section> sections, int maxInterleave) {
    List<Stage> stages = sections.stream().flatMap(section -> section.stages().stream()).toList();
    if (stages.size() != 1 || stages.getFirst().scalar() || !stages.getFirst().loops().isEmpty()) {
      return 0;
    }
    int once = 0;
    int each = 0;
    for (Instruction instruction : stages.getFirst().instructions()) {
      if (instruction instanceof Instruction.Load load && load.address().isShared()) {
        once += weigh(load);
      } else {
        each += weigh(instruction);
      }
    }
    int interleave = Math.min(maxInterleave, (MAX_LOOP_WEIGHT - once) / each);
    // A single frame is bound by the latency of its last result, where stages overlap many.
    return interleave < Math.min(2, maxInterleave) ? 0 : interleave;
  }

  static boolean fitsTwice(List<Instruction> instructions) {
    return 2 * instructions.stream().mapToInt(MethodSizeLimit::weighWithReduction).sum()
        <= MAX_STAGE_WEIGHT;
  }

  private static int weighWithReduction(Instruction instruction) {
    return weigh(instruction)
        + (instruction instanceof Instruction.Reduce reduction ? weigh(reduction.op()) : 0);
  }

  private static int weigh(Instruction instruction) {
    if (instruction instanceof Instruction.Compute compute) {
      return weigh(compute.op());
    }
    boolean converts = instruction instanceof Instruction.Load load && load.mask();
    return converts ? MEMORY_WEIGHT + weigh(Op.NOT_EQUAL) : MEMORY_WEIGHT;
  }

  private static int weigh(Op op) {
    return switch (op) {
      case COPY -> 0;
      case EXP -> 150;
      case LOG -> 165;
      case FLOOR -> 32;
      case MIN, MAX, MIN_BITS, MAX_BITS, SUM, PRODUCT -> 6;
      case REDUCE_MIN, REDUCE_MAX -> 11;
      case LESS, LESS_EQUAL, EQUAL, NOT_EQUAL, SELECT, NOT, RING_READ, ELEMENT -> 3;
      default -> 2;
    };
  }
}
