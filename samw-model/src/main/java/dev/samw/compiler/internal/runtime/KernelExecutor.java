package dev.samw.compiler.internal.runtime;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.ScalarCall;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Int32Layout;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.Routine;
import dev.samw.internal.random.PathSource;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// One thread's memory for a program, and the loop nest over policies and paths.
final class KernelExecutor {
  private final CompiledModel compiled;
  private final CacheBlocking blocking;
  private final double[] memory;
  private final SharedPathBuffers buffers;
  private final PolicyBatch trunk;
  private final PolicyBatch frames;
  private @Nullable Int32Frames int32Frames;

  KernelExecutor(
      CompiledModel compiled,
      CacheBlocking blocking,
      PathSource source,
      IntFunction<double[]> allocator,
      CancellationCheck cancellation) {
    this.compiled = compiled;
    this.blocking = blocking;
    KernelProgram program = compiled.program();
    int trunkStart =
        Math.addExact(Routine.PINNED_FRAME, PolicyBatch.computeSize(program, blocking.frames()));
    int buffersStart = Math.addExact(trunkStart, PolicyBatch.computeSize(program, 1));
    int buffersSize = blocking.blocks() * SharedPathBuffers.computeBlockSize(program, blocking);
    memory = allocator.apply(Math.addExact(buffersStart, buffersSize));
    ScalarFunction[] calls =
        program.calls().stream().map(ScalarCall::createFunction).toArray(ScalarFunction[]::new);
    buffers =
        new SharedPathBuffers(
            compiled, blocking, source, memory, calls, buffersStart, cancellation);
    IntFunction<PolicyBatch> batchAt =
        start ->
            new PolicyBatch(
                compiled, memory, calls, buffers, this::getInt32Frames, start, cancellation);
    trunk = batchAt.apply(trunkStart);
    frames = batchAt.apply(Routine.PINNED_FRAME);
  }

  /// Created lazily, since the layout depends on the vector width.
  private Int32Frames getInt32Frames(Int32Layout layout) {
    if (int32Frames == null) {
      int32Frames = new Int32Frames(layout, compiled, blocking, memory, buffers);
    }
    return int32Frames;
  }

  double[] getMemory() {
    return memory;
  }

  /// Simulates policies on paths. A value that is not finite marks a path that may have an error.
  ///
  /// @param kernels asked before each batch, since all kernels give the same values
  /// @param trunkRow the policy that all follow before period `from`, if any
  /// @param to the horizon, or an earlier period where the values do not matter
  void run(
      Supplier<Kernel> kernels,
      double @Nullable [] trunkRow,
      int from,
      int to,
      double[] rows,
      int count,
      long firstPath,
      int paths,
      double[] values) {
    // One trunk serves one block.
    int tile = trunkRow == null ? blocking.blocks() * BLOCK : BLOCK;
    for (int done = 0; done < paths; done += tile) {
      buffers.moveTo(firstPath + done);
      if (trunkRow != null) {
        Kernel kernel = kernels.get();
        trunk.load(kernel, trunkRow, 0, 1);
        trunk.begin(kernel, 0);
        trunk.advance(kernel, 0, compiled.space().firstPeriod(), from);
      }
      int end = Math.min(paths, done + tile);
      for (int first = 0; first < count; first += blocking.frames()) {
        Kernel kernel = kernels.get();
        frames.load(kernel, rows, first, Math.min(blocking.frames(), count - first));
        for (int path = done, block = 0; path < end; path += BLOCK, block++) {
          if (trunkRow == null) {
            frames.begin(kernel, block);
          } else {
            frames.continueFrom(trunk);
          }
          frames.advance(kernel, block, from, to);
          int lanes = Math.min(BLOCK, end - path);
          frames.finish(kernel, block, values, first * paths + path, paths, count * paths, lanes);
        }
      }
    }
  }

  /// Simulates the policies from the trunk's state over each segment of `length` periods.
  void runSegments(
      Supplier<Kernel> kernels,
      double[] trunkRow,
      int from,
      int length,
      double[] rows,
      int count,
      long firstPath,
      int paths,
      double[] values) {
    int horizon = compiled.space().horizon();
    for (int path = 0; path < paths; path += BLOCK) {
      buffers.moveTo(firstPath + path);
      for (int first = 0; first < count; first += blocking.frames()) {
        Kernel kernel = kernels.get();
        trunk.load(kernel, trunkRow, 0, 1);
        trunk.begin(kernel, 0);
        frames.load(kernel, rows, first, Math.min(blocking.frames(), count - first));
        int reached = compiled.space().firstPeriod();
        int at = first * paths + path;
        for (int start = from; start < horizon; start += length, at += count * paths) {
          trunk.advance(kernel, 0, reached, start);
          reached = start;
          if (start == compiled.space().firstPeriod()) {
            frames.begin(kernel, 0);
          } else {
            frames.continueFrom(trunk);
          }
          frames.advance(kernel, 0, start, Math.min(horizon, start + length));
          frames.finish(kernel, 0, values, at, paths, 0, Math.min(BLOCK, paths - path));
        }
      }
    }
  }
}
