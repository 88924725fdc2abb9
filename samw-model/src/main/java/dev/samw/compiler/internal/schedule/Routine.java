package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.CancellationCheck;
import java.util.List;

/// Code that runs for some frames in some periods. It holds none of a model's numbers, so models of
/// one shape give equal routines and can share compiled code.
///
/// @param interleave the number of frames that one period loop interleaves, with their states in
///   registers. Where it is 0, each period runs stage after stage and states stay in memory
/// @param lanes the paths in a frame: a block, two where policies share a frame, or 1 for work that
///   depends on no path
public record Routine(List<Section> sections, int interleave, int lanes, Strides strides) {
  /// The first index of an array on a 64-byte boundary, after its header of 16 bytes.
  public static final int PINNED_FRAME = 6;

  /// With vectors of this width, a pinned routine runs both halves of one frame instead of several
  /// frames. The halves share their addresses, and the states fit in 16 registers.
  public static final int HALF_BLOCK = 4;

  private static final int MAX_REGISTER_STATES = 2;

  /// Returns the instructions of an interleaved routine, which has a single stage.
  public List<Instruction> getLoopBody() {
    return sections.getFirst().stages.getFirst().instructions;
  }

  /// Whether the routine only takes `interleave` frames at [#PINNED_FRAME]. A loop with rings has
  /// more addresses than registers, and runs a seventh faster if they are constants.
  public boolean isPinned() {
    return interleave > 0 && getLoopBody().stream().anyMatch(Routine::readsRing);
  }

  /// Returns the interleave factor for vectors of `width`. It divides [#interleave], to a multiple
  /// of which the memory is padded.
  public int getInterleave(int width) {
    // Scalars, and vectors of half a block, have 16 registers. Those hold two frames of most loops.
    if (width == 1) {
      return Math.min(interleave, 2 - interleave % 2);
    }
    return width == HALF_BLOCK && interleave == 4 && countStores() > MAX_REGISTER_STATES
        ? 2
        : interleave;
  }

  private long countStores() {
    return getLoopBody().stream().filter(Instruction.Store.class::isInstance).count();
  }

  private static boolean readsRing(Instruction instruction) {
    return instruction instanceof Instruction.Gather gather
        && gather.address().terms().stream().anyMatch(Address.Slot.class::isInstance);
  }

  /// Whether some stage has a loop, and no loop encloses several stages.
  public boolean loopsOverArrays() {
    return sections.stream().allMatch(section -> section.repeated.isEmpty())
        && sections.stream()
            .flatMap(section -> section.stages.stream())
            .anyMatch(stage -> !stage.loops.isEmpty());
  }

  /// Returns the work of one frame in one period, in the steps of [CancellationCheck].
  public long countSteps() {
    double steps = 1;
    for (Section section : sections) {
      for (Stage stage : section.stages) {
        double iterations = (double) Axis.size(section.repeated) * (double) Axis.size(stage.loops);
        int cost = stage.scalar ? CancellationCheck.SLOW_STEP_COST : 1;
        steps += iterations * stage.instructions.size() * cost;
      }
    }
    return (long) Math.min(steps, Integer.MAX_VALUE);
  }

  /// Stages that become one class.
  ///
  /// @param repeated for a recurrence of several stages, the loops that enclose them all
  public record Section(List<Axis> repeated, List<Stage> stages) {
    /// Returns a section of one stage with no loops.
    static Section of(List<Instruction> instructions) {
      return new Section(List.of(), List.of(new Stage(false, List.of(), instructions)));
    }
  }

  /// Instructions that are few enough for one method.
  ///
  /// @param scalar whether they must run one lane at a time
  /// @param loops those that the stage itself runs, outermost first
  public record Stage(boolean scalar, List<Axis> loops, List<Instruction> instructions) {
    /// Whether its instructions would fit in one method twice.
    public boolean fitsTwice() {
      return MethodSizeLimit.fitsTwice(instructions);
    }
  }

  /// Distances in doubles: between frames, between rows of the path buffer, and between the periods
  /// in the table of numbers, which start after the `constants`.
  public record Strides(int frame, int buffer, int period, int constants) {}
}
