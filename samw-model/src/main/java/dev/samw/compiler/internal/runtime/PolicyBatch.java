package dev.samw.compiler.internal.runtime;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.codegen.Loop;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Int32Layout;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.KernelProgram.PeriodLoop;
import dev.samw.compiler.internal.schedule.KernelProgram.Phase;
import dev.samw.compiler.internal.schedule.KernelProgram.RingCells;
import dev.samw.compiler.internal.schedule.Routine;
import java.util.function.Function;

/// Runs a program for a batch of policies on one block of paths.
final class PolicyBatch {
  /// The periods before the first test of a loop's exit condition.
  private static final int MIN_EXIT_TEST_INTERVAL = 8;

  /// The interval between tests then grows by the periods run so far, divided by this.
  private static final int EXIT_TEST_INTERVAL_DIVISOR = 8;

  private final CompiledModel compiled;
  private final double[] memory;
  private final double[] numbers;
  private final ScalarFunction[] functions;
  private final SharedPathBuffers buffers;
  private final Function<Int32Layout, Int32Frames> int32Frames;
  private final int start;
  private final int stride;
  private final RingCells[] rings;
  private final int[] states;
  private final PeriodLoop[] loops;
  private final int[] results;

  /// The number of frames that a pinned period loop takes, or 0 if it is not pinned.
  private final int pinnedFrames;

  private final CancellationCheck cancellation;
  private int count;

  /// The maximum number of periods between two cancellation checks.
  private int maxChunkPeriods;

  PolicyBatch(
      CompiledModel compiled,
      double[] memory,
      ScalarFunction[] functions,
      SharedPathBuffers buffers,
      Function<Int32Layout, Int32Frames> int32Frames,
      int start,
      CancellationCheck cancellation) {
    this.compiled = compiled;
    this.cancellation = cancellation;
    this.memory = memory;
    this.functions = functions;
    this.buffers = buffers;
    this.int32Frames = int32Frames;
    this.start = start;
    KernelProgram program = compiled.program();
    Routine period = program.getRoutine(KernelProgram.Phase.PERIOD);
    pinnedFrames = period.isPinned() ? period.interleave() : 0;
    numbers = compiled.numbers();
    stride = program.strides().frame();
    rings = program.rings().toArray(new RingCells[0]);
    states = program.states().stream().mapToInt(Integer::intValue).toArray();
    loops = program.loops().toArray(new PeriodLoop[0]);
    results =
        program.results().stream()
            .limit(compiled.resultCount())
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /// Returns the size in doubles of `frames` frames, rounded up to the interleave factor.
  static int computeSize(KernelProgram program, int frames) {
    int interleave = Math.max(1, program.getRoutine(KernelProgram.Phase.PERIOD).interleave());
    int rounded = (frames + interleave - 1) / interleave * interleave;
    return Math.multiplyExact(rounded, program.strides().frame());
  }

  /// Loads `count` policies from `rows`, beginning with the row at index `first`.
  void load(Kernel kernel, double[] rows, int first, int count) {
    this.count = count;
    long periods = CancellationCheck.STEPS_BETWEEN_CHECKS / (count * compiled.periodSteps());
    maxChunkPeriods =
        kernel.getInt32() != null ? Int32Program.MAX_PERIODS : (int) Math.max(1, periods);
    int width = compiled.space().width();
    for (int i = 0; i < count; i++) {
      System.arraycopy(rows, (first + i) * width, memory, start + i * stride, width);
    }
    kernel.getLoop(Phase.PREPARE).run(memory, numbers, functions, start, count, 0, 0, 0, 1);
  }

  /// Initialises every frame for the paths of `block`.
  void begin(Kernel kernel, int block) {
    int first = compiled.space().firstPeriod();
    buffers.fillBuffer(kernel, block, first, first);
    int offset = buffers.getBlockOffset(block);
    Loop clearRings = kernel.getLoop(Phase.CLEAR_RINGS);
    clearRings.run(memory, numbers, functions, start, count, offset, 0, first, first + 1);
    Loop initialize = kernel.getLoop(Phase.START);
    initialize.run(memory, numbers, functions, start, count, offset, 0, first, first + 1);
  }

  /// Copies the states and rings of the first frame of `trunk` to every frame.
  void continueFrom(PolicyBatch trunk) {
    for (int frame = start; frame < start + count * stride; frame += stride) {
      for (int cell : states) {
        System.arraycopy(memory, trunk.start + cell, memory, frame + cell, BLOCK);
      }
      for (RingCells ring : rings) {
        int offset = ring.start().offset();
        System.arraycopy(
            memory, trunk.start + offset, memory, frame + offset, ring.countCells() * BLOCK);
      }
    }
  }

  /// Runs the part of the program's period loops that lies in `[from, to)`.
  void advance(Kernel kernel, int block, int from, int to) {
    boolean exited = false;
    for (PeriodLoop loop : loops) {
      int period = Math.max(from, loop.start());
      int end = Math.min(to, loop.end());
      if (period >= end) {
        continue;
      }
      boolean conditional = loop.condition().isPresent();
      while (period < end && !exited) {
        int testInterval = MIN_EXIT_TEST_INTERVAL + (period - from) / EXIT_TEST_INTERVAL_DIVISOR;
        int length = conditional ? Math.min(maxChunkPeriods, testInterval) : maxChunkPeriods;
        period = runChunk(kernel, block, period, Math.min(period + length, end));
        exited = conditional && isZeroInAllFrames(loop.condition().getAsInt());
      }
      if (loop.epilogue().isPresent() && (exited || end == loop.end())) {
        Loop epilogue = kernel.getLoop(loop.epilogue().get());
        epilogue.run(memory, numbers, functions, start, count, 0, 0, end - 1, end);
      }
    }
  }

  /// Runs the periods of `[from, requestedEnd)` that fit in the path buffer, and returns their end.
  private int runChunk(Kernel kernel, int block, int from, int requestedEnd) {
    int end = buffers.fillBuffer(kernel, block, from, requestedEnd);
    cancellation.addSteps((end - from) * compiled.periodSteps() * count);
    if (pinnedFrames == 0) {
      runPeriods(kernel, start, count, block, from, end);
    } else {
      runPinned(kernel, block, from, end);
    }
    return end;
  }

  private boolean isZeroInAllFrames(int cell) {
    for (int frame = start; frame < start + count * stride; frame += stride) {
      for (int lane = 0; lane < BLOCK; lane++) {
        if (memory[frame + cell + lane] != 0) {
          return false;
        }
      }
    }
    return true;
  }

  /// Computes the results, and copies their first `lanes` lanes to `values` from index `first`.
  ///
  /// @param paths the distance in `values` from one policy to the next
  /// @param responseStride the distance in `values` from one response to the next
  void finish(
      Kernel kernel,
      int block,
      double[] values,
      int first,
      int paths,
      int responseStride,
      int lanes) {
    int horizon = compiled.space().horizon();
    cancellation.addSteps(count * compiled.pathSteps());
    int offset = buffers.getBlockOffset(block);
    Loop finish = kernel.getLoop(Phase.FINISH);
    finish.run(memory, numbers, functions, start, count, offset, 0, horizon - 1, horizon);
    for (int policy = 0; policy < count; policy++) {
      int at = first + policy * paths;
      for (int cell : results) {
        System.arraycopy(memory, start + policy * stride + cell, values, at, lanes);
        at += responseStride;
      }
    }
  }

  private void runPeriods(Kernel kernel, int frame, int frames, int block, int from, int to) {
    Kernel.Int32Form int32 = kernel.getInt32();
    if (int32 != null) {
      if (int32Frames.apply(int32.layout()).run(int32.loop(), frame, frames, block, from, to)) {
        return;
      }
      int32.onRangeFailure().run();
    }
    int offset = buffers.getBlockOffset(block);
    Loop loop = kernel.getLoop(Phase.PERIOD);
    loop.run(memory, numbers, functions, frame, frames, offset, buffers.getOrigin(block), from, to);
  }

  /// Swaps each group of frames to [Routine#PINNED_FRAME], runs it there, and swaps it back.
  private void runPinned(Kernel kernel, int block, int from, int to) {
    for (int first = 0; first < count; first += pinnedFrames) {
      swapWithPinned(start + first * stride);
      int frames = Math.min(pinnedFrames, count - first);
      runPeriods(kernel, Routine.PINNED_FRAME, frames, block, from, to);
      swapWithPinned(start + first * stride);
    }
  }

  private void swapWithPinned(int frame) {
    for (int i = 0; frame != Routine.PINNED_FRAME && i < pinnedFrames * stride; i++) {
      double saved = memory[Routine.PINNED_FRAME + i];
      memory[Routine.PINNED_FRAME + i] = memory[frame + i];
      memory[frame + i] = saved;
    }
  }
}
