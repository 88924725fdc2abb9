package dev.samw.compiler.internal.runtime;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.KernelProgram.Phase;
import dev.samw.internal.random.PathSource;
import dev.samw.model.internal.variate.NormalBatch;
import java.util.Arrays;

/// The values that all policies share on some blocks of paths: the draws, and functions of them.
final class SharedPathBuffers {
  private final CompiledModel compiled;
  private final double[] memory;
  private final ScalarFunction[] functions;
  private final int start;
  private final int periods;
  private final int stride;
  private final boolean endsEarly;
  private final int blockSize;
  private final BlockSampler[] startSamplers;
  private final BlockSampler[] periodSamplers;

  /// For each block, the first buffered period, or -1 before the buffer is filled.
  private final int[] startPeriods;

  /// For each block, the exclusive end of the buffered periods.
  private final int[] endPeriods;

  /// For each block, the number of times that its buffer has been written.
  private final long[] versions;

  private final CancellationCheck cancellation;
  private long firstPath;

  SharedPathBuffers(
      CompiledModel compiled,
      CacheBlocking blocking,
      PathSource source,
      double[] memory,
      ScalarFunction[] functions,
      int start,
      CancellationCheck cancellation) {
    this.compiled = compiled;
    this.cancellation = cancellation;
    this.memory = memory;
    this.functions = functions;
    this.start = start;
    periods = blocking.periods();
    endsEarly = compiled.program().canExitEarly();
    stride = compiled.program().strides().buffer();
    blockSize = computeBlockSize(compiled.program(), blocking);
    startSamplers = createSamplers(compiled, source, true);
    periodSamplers = createSamplers(compiled, source, false);
    startPeriods = new int[blocking.blocks()];
    endPeriods = new int[blocking.blocks()];
    versions = new long[blocking.blocks()];
  }

  static int computeBlockSize(KernelProgram program, CacheBlocking blocking) {
    return program.blockSize() + blocking.periods() * program.strides().buffer();
  }

  private static BlockSampler[] createSamplers(
      CompiledModel compiled, PathSource source, boolean atStart) {
    NormalBatch normals = new NormalBatch();
    return compiled.program().draws().stream()
        .filter(cells -> cells.draw().atStart() == atStart)
        .map(cells -> new BlockSampler(cells, compiled.numbers(), source, normals))
        .toArray(BlockSampler[]::new);
  }

  /// Invalidates the buffers, and assigns them to the blocks from `firstPath` on.
  void moveTo(long firstPath) {
    this.firstPath = firstPath;
    Arrays.fill(startPeriods, -1);
  }

  /// Returns the offset of the cells of `block` that precede its buffer.
  int getBlockOffset(int block) {
    return start + block * blockSize;
  }

  /// Returns the offset that the row of period 0 would have in the buffer of `block`.
  int getOrigin(int block) {
    return getBlockOffset(block) + blockSize - (periods + startPeriods[block]) * stride;
  }

  int getStartPeriod(int block) {
    return startPeriods[block];
  }

  /// Returns the exclusive end of the buffered periods.
  int getEndPeriod(int block) {
    return endPeriods[block];
  }

  /// Returns a number that changes whenever the buffer does.
  long getVersion(int block) {
    return versions[block];
  }

  /// Fills the buffer of `block` for the periods `[period, requestedEnd)`, and returns the
  /// exclusive end of the buffered ones, which is less than `requestedEnd` if the buffer is full.
  int fillBuffer(Kernel kernel, int block, int period, int requestedEnd) {
    if (startPeriods[block] < 0 || period < startPeriods[block]) {
      int first = compiled.space().firstPeriod();
      int cells = getBlockOffset(block);
      for (BlockSampler draws : startSamplers) {
        draws.fill(kernel, memory, cells, 0, getFirstPath(block), first, first + 1);
      }
      kernel
          .getLoop(Phase.SHARED_START)
          .run(memory, compiled.numbers(), functions, cells, 1, cells, 0, first, first + 1);
      startPeriods[block] = first;
      endPeriods[block] = first;
    }
    while (period >= startPeriods[block] + periods) {
      extendBuffer(kernel, block, startPeriods[block] + periods);
      startPeriods[block] += periods;
    }
    int end = Math.min(compiled.space().horizon(), startPeriods[block] + periods);
    // Where paths end early, much of a buffer may never be read.
    extendBuffer(kernel, block, endsEarly ? Math.min(requestedEnd, end) : end);
    return Math.min(requestedEnd, end);
  }

  private void extendBuffer(Kernel kernel, int block, int to) {
    int from = endPeriods[block];
    if (from >= to) {
      return;
    }
    endPeriods[block] = to;
    versions[block]++;
    int origin = getOrigin(block);
    int cells = getBlockOffset(block);
    int chunkPeriods =
        (int) Math.max(1, CancellationCheck.STEPS_BETWEEN_CHECKS / compiled.sharedSteps());
    for (int period = from; period < to; period += chunkPeriods) {
      int end = Math.min(to, period + chunkPeriods);
      for (BlockSampler draws : periodSamplers) {
        draws.fill(
            kernel, memory, origin + period * stride, stride, getFirstPath(block), period, end);
      }
      kernel
          .getLoop(Phase.SHARED_PERIOD)
          .run(memory, compiled.numbers(), functions, cells, 1, cells, origin, period, end);
      cancellation.addSteps((end - period) * compiled.sharedSteps());
    }
  }

  private long getFirstPath(int block) {
    return firstPath + (long) block * BLOCK;
  }
}
