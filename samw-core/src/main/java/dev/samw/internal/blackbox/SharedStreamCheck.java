package dev.samw.internal.blackbox;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/// Detects a simulator that seeds a generator once in each process or thread, so that all workers
/// repeat one stream of random numbers and their paths are not independent.
final class SharedStreamCheck {
  /// The simulations that clear a repeatable simulator, on a budget.
  static final int MIN_SIMULATIONS = 2;

  /// On fewer paths, two independent discrete sequences could agree by chance.
  private static final int MIN_COMPARED_PATHS = 4;

  private static final int MAX_PATHS = 256;

  /// The check's paths are the run's simulations divided by this.
  private static final int PATH_DIVISOR = 200;

  private SharedStreamCheck() {}

  /// Whether `values` vary and yet repeat, as those of workers with a shared stream do.
  ///
  /// @param ignoresIntegers whether to disregard the ties that are usual in discrete simulations
  static boolean hasTies(List<Double> values, boolean ignoresIntegers) {
    List<Double> tested =
        values.stream().filter(value -> !ignoresIntegers || value != Math.rint(value)).toList();
    long distinctCount = tested.stream().distinct().count();
    return distinctCount > 1 && distinctCount < tested.size();
  }

  /// Whether a new worker gives `policy` other values when it repeats the same paths, while two new
  /// workers give the same sequence.
  ///
  /// @param simulationCount that of the run, of which a repeatable simulator spends about 1% here
  static boolean detectSharedStream(
      Simulator simulator,
      long seed,
      ImmutableDoubleArray policy,
      long simulationCount,
      BooleanSupplier cancelled) {
    IntFunction<double[][]> simulateTwice =
        paths -> runOnNewWorker(createChunk(policy, paths), simulator, seed, cancelled);
    int paths = Math.clamp(simulationCount / PATH_DIVISOR, 1, MAX_PATHS);
    try {
      double[][] repetitions = simulateTwice.apply(paths);
      int compared = Math.max(paths, MIN_COMPARED_PATHS);
      if (Arrays.equals(repetitions[0], repetitions[1])) {
        return false;
      }
      double[][] first = compared == paths ? repetitions : simulateTwice.apply(compared);
      return !Arrays.equals(first[0], first[1])
          && Arrays.deepEquals(first, simulateTwice.apply(compared));
    } catch (RunStoppedException _) {
      return false;
    }
  }

  private static Round.Chunk<double[][]> createChunk(ImmutableDoubleArray policy, int paths) {
    return context -> {
      double[][] values = new double[2][paths];
      for (double[] repetition : values) {
        context.worker().simulate(policy.toArray(), 1, 0, paths, repetition);
      }
      return values;
    };
  }

  private static double[][] runOnNewWorker(
      Round.Chunk<double[][]> chunk, Simulator simulator, long seed, BooleanSupplier cancelled) {
    List<double[][]> summaries = new ArrayList<>();
    // With two threads, the chunk runs on a new thread and never on the caller's.
    try (Runner runner = Runner.local(simulator, seed, 2)) {
      runner.run(
          new SimpleRound<double[][]>(1, 0, _ -> chunk, (summary, _) -> summaries.add(summary)),
          0,
          cancelled);
    }
    return summaries.getFirst();
  }
}
