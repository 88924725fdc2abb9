package dev.samw.internal.search.samw;

import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.simulator.Simulator;

/// Sizes the blocks in which a simulator is read, so that each takes well under a second.
final class BlockSizer {
  /// Eight megabytes of values, and as many updates of a weight.
  private static final long MAX_SIMULATIONS = 1 << 20;

  private static final long COMPILED_PERIODS = 200_000_000;
  private static final long JAVA_CALLS = 1 << 15;
  private static final long REQUESTS = 256;

  /// Not a power of two, which would put one path's values in a single set of the cache.
  private static final long MAX_BLOCK_PATHS = 4088;

  private BlockSizer() {}

  /// Returns the paths of a block for a number of `policies`.
  static int computePaths(Simulator simulator, long policies) {
    long simulations =
        switch (simulator.kind()) {
          case COMPILED -> Math.min(MAX_SIMULATIONS, COMPILED_PERIODS / Tiling.pathCost(simulator));
          case JAVA -> JAVA_CALLS;
          case PROGRAM -> REQUESTS;
        };
    long paths = Math.min(MAX_BLOCK_PATHS, simulations / policies);
    int unit = simulator.kind() == Simulator.Kind.COMPILED ? Simulator.BLOCK : 1;
    return (int) Math.max(unit, paths / unit * unit);
  }

  /// Whether one path for a number of `policies` takes longer than handing it to other threads.
  static boolean isWorthParallelizing(Simulator simulator, long policies) {
    return switch (simulator.kind()) {
      case COMPILED -> policies * Tiling.pathCost(simulator) > 100_000;
      case JAVA -> policies > 1000;
      case PROGRAM -> true;
    };
  }
}
