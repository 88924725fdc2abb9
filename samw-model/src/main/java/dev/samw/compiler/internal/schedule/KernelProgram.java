package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.compiler.internal.ir.RingBuffer;
import dev.samw.compiler.internal.ir.ScalarCall;
import dev.samw.compiler.internal.ir.SharedDraw;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntSupplier;

/// A model as routines over one array of memory. Each policy has a *frame*, and each *block* of
/// paths has some cells followed by a *path buffer* with a row for each period.
///
/// For each policy and block, a back end runs `CLEAR_RINGS`, `START`, the `loops` and `FINISH`.
///
/// @param blockSize the doubles of a block that precede its path buffer
/// @param numbers the constants, then a row of the values that vary with `t` for each period
/// @param states the offsets in a frame of the cells of its states
/// @param results the offsets in a frame of the path's value, and then of its responses
public record KernelProgram(
    Map<Phase, Routine> routines,
    List<PeriodLoop> loops,
    Routine.Strides strides,
    int blockSize,
    ImmutableDoubleArray numbers,
    List<ScalarCall> calls,
    List<DrawCells> draws,
    List<RingCells> rings,
    List<Integer> states,
    List<Integer> results) {
  /// The maximum number of frames that one period loop interleaves.
  public static final int MAX_INTERLEAVE = 4;

  /// The routines. The shared ones take a block as their frame.
  public enum Phase {
    /// Once for a block: the initial states that no policy affects.
    SHARED_START,
    /// In each period of a block: the values that no policy affects, written to the path buffer.
    SHARED_PERIOD,
    /// Transforms uniform variates to exponential ones, in the first cell of each buffer row.
    EXPONENTIAL,
    /// Once for a policy: the values that depend on it alone.
    PREPARE,
    CLEAR_RINGS,
    START,
    PERIOD,
    /// When the warm-up ends: resets the accumulators.
    RESET,
    FINISH
  }

  /// Runs `PERIOD` for the periods `[start, end)`, and then the `epilogue`.
  ///
  /// @param condition the offset of a cell that is 0 in the lanes whose paths have ended. Further
  ///   periods change no result of those lanes, so a back end may exit the loop at any later time
  public record PeriodLoop(int start, int end, OptionalInt condition, Optional<Phase> epilogue) {}

  /// A draw's first cell: in the block if it is [SharedDraw#atStart], otherwise in each buffer row.
  public record DrawCells(SharedDraw draw, int offset) {}

  /// A ring's cells in a frame.
  public record RingCells(Address start, RingBuffer ring) {
    /// Returns the offset of an element in a period.
    public int getOffset(int period, int element) {
      return start.offset()
          + ((period & (ring.slots() - 1)) * ring.elements() + element) * Simulator.BLOCK;
    }

    public int countCells() {
      return ring.slots() * ring.elements();
    }
  }

  public Routine getRoutine(Phase phase) {
    return Objects.requireNonNull(routines.get(phase));
  }

  public boolean canExitEarly() {
    return loops.getLast().condition().isPresent();
  }

  /// Schedules `flow`. It calls `width`, which loads the Vector API, only for a pinned routine.
  public static KernelProgram of(Dataflow flow, PolicySpace space, IntSupplier width) {
    return new Scheduler(flow, space, width).schedule();
  }
}
