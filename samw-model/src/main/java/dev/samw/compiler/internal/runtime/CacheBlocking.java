package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.Routine;

/// The tile sizes that fit the work to the caches. They never change a value.
///
/// @param frames the policies in a batch
/// @param blocks the blocks whose path buffers stay in memory while all policies run over them
/// @param periods the rows of a path buffer. For a longer path it is refilled
record CacheBlocking(int frames, int blocks, int periods) {
  /// A multiple of every interleave factor.
  private static final int FRAME_MULTIPLE = 12;

  /// Sizes in doubles that stay in a core's three caches: 24 kB, 128 kB and 8 MB.
  private static final int L1_DOUBLES = 3 << 10;

  private static final int L2_DOUBLES = 1 << 14;
  private static final int L3_DOUBLES = 1 << 20;

  /// The size in doubles of a batch for which the draws must be regenerated: 32 MB.
  private static final int LARGE_BATCH = 4 * L3_DOUBLES;

  private static final int MAX_BLOCKS = 32;
  private static final int MAX_GROUPS = 128;

  /// One period of a batch cannot be cancelled, so it must be short even in cold code.
  private static final int MAX_STEPS = 1 << 20;

  static CacheBlocking of(CompiledModel compiled) {
    KernelProgram program = compiled.program();
    int periods = compiled.countPeriods();
    // Two policies may share an Int32 frame, and a batch must still fill the interleaved loop.
    int small = (compiled.int32Program() == null ? 1 : 2) * chooseBatchSize(program);
    int stride = program.strides().buffer();
    int frame = program.strides().frame();
    if (program.canExitEarly()) {
      // A batch runs until its longest path has ended, so it stays small.
      int rows = Math.max(1, L3_DOUBLES / Math.max(1, stride));
      return new CacheBlocking(small, 1, Math.min(periods, rows));
    }
    if ((long) periods * stride <= L3_DOUBLES) {
      int block = Math.max(1, program.blockSize() + periods * stride);
      return new CacheBlocking(small, Math.clamp(L2_DOUBLES / block, 1, MAX_BLOCKS), periods);
    }
    // Each batch draws the path anew, so batches are large.
    int maxFrames = (int) Math.min(LARGE_BATCH / frame, MAX_STEPS / compiled.periodSteps());
    int groups = Math.min(MAX_GROUPS, maxFrames / FRAME_MULTIPLE);
    int frames = groups == 0 ? maxFrames : groups * FRAME_MULTIPLE;
    return new CacheBlocking(Math.max(small, frames), 1, Math.max(1, 2 * L2_DOUBLES / stride));
  }

  private static int chooseBatchSize(KernelProgram program) {
    Routine period = program.getRoutine(KernelProgram.Phase.PERIOD);
    int frame = program.strides().frame();
    int interleave = Math.max(1, period.interleave());
    if (period.isPinned()
        || (long) FRAME_MULTIPLE * frame > L3_DOUBLES
        || FRAME_MULTIPLE * period.countSteps() > MAX_STEPS) {
      return interleave;
    }
    // Frames hide each other's latency. So do an array's elements, which need the cache more.
    int minFrames = period.loopsOverArrays() ? 1 : KernelProgram.MAX_INTERLEAVE;
    return Math.clamp(L1_DOUBLES / frame, minFrames, FRAME_MULTIPLE) / interleave * interleave;
  }
}
