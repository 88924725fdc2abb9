package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.codegen.Int32Loop;
import dev.samw.compiler.internal.codegen.Loop;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.schedule.Routine;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/// Lets models that differ only in their numbers and lists share compiled code, its warm-up and
/// working memory. Safe for several threads; it has no effect on any result.
public final class KernelCache {
  private record Key(Routine routine, int width) {}

  private record WarmupKey(Routine routine, boolean int32, int width) {}

  private final Map<Key, Loop> loops = new ConcurrentHashMap<>();
  private final Map<WarmupKey, JitWarmup> warmups = new ConcurrentHashMap<>();
  private final Map<Key, Int32Loop> int32Loops = new ConcurrentHashMap<>();
  private final Queue<double[]> memoryPool = new ConcurrentLinkedQueue<>();

  Loop getLoop(Routine routine, int width, CancellationCheck cancellation) {
    return loops.computeIfAbsent(
        new Key(routine, width), _ -> Loop.compile(routine, width, cancellation));
  }

  Int32Loop getInt32Loop(Routine routine, int width) {
    return int32Loops.computeIfAbsent(
        new Key(routine, width), _ -> Int32Loop.compile(routine, width));
  }

  JitWarmup getWarmup(Routine routine, boolean int32, int width) {
    return warmups.computeIfAbsent(new WarmupKey(routine, int32, width), _ -> new JitWarmup());
  }

  /// Whether some model has moved to its final kernel, which a benchmark waits for.
  public boolean isWarm() {
    return warmups.values().stream().anyMatch(each -> each.isReady() && !each.hasFailed());
  }

  double[] acquireMemory(int size) {
    double[] memory = memoryPool.poll();
    return memory != null && memory.length >= size ? memory : AlignedArrays.allocate(size);
  }

  void releaseMemory(double[] memory) {
    memoryPool.add(memory);
  }
}
