package dev.samw.internal.run;

import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;

/// Amounts of work that suit a simulator's cost, in pairs of a policy and a path.
public final class WorkDefaults {
  private static final long MIN_FIRST_PATHS = 8;
  private static final long MAX_FIRST_PATHS = 32_768;
  private static final long MIN_MEASUREMENT_PATHS = 16;
  private static final long MAX_CHEAP_MEASUREMENT_PATHS = 1 << 20;

  private static final long EVALUATED_PATHS = 100_000;

  private WorkDefaults() {}

  /// Returns the default paths of an evaluation. Where all are alike, one block shows as much.
  public static long evaluatedPaths(Task task) {
    Simulator simulator = task.simulator();
    if (!simulator.isRandom()) {
      return Simulator.BLOCK;
    }
    return simulator.kind() == Simulator.Kind.COMPILED
        ? Math.clamp(2 * defaultWork(simulator), Simulator.MIN_WEIGHTED_PATHS, EVALUATED_PATHS)
        : EVALUATED_PATHS;
  }

  /// Returns the simulations in 10^8 ordinary periods, 10^6 Java calls or 10^4 requests.
  public static long defaultWork(Simulator simulator) {
    return defaultWork(simulator, simulator.periodCost());
  }

  /// Returns the default work where one period costs `periodCost` ordinary ones.
  public static long defaultWork(Simulator simulator, int periodCost) {
    return switch (simulator.kind()) {
      case COMPILED -> Math.max(1, 100_000_000 / Math.max(1, simulator.periods()) / periodCost);
      case JAVA -> 1_000_000;
      case PROGRAM -> 10_000;
    };
  }

  /// Returns the paths on which the default work screens a set of size `policies`.
  public static long firstPaths(Simulator simulator, long policies) {
    return firstPaths(simulator, policies, 1);
  }

  /// Returns the same for a multiple of the default work.
  public static long firstPaths(Simulator simulator, long policies, double multiple) {
    long paths =
        (long) (multiple * (double) defaultWork(simulator))
            / policies
            / Simulator.BLOCK
            * Simulator.BLOCK;
    return Math.clamp(paths, MIN_FIRST_PATHS, MAX_FIRST_PATHS);
  }

  /// Returns the paths on which a winner is measured even where fewer would do.
  public static long cheapMeasurementPaths(Simulator simulator, long simulationsSoFar) {
    long paths = Math.min(defaultWork(simulator) / 10, MAX_CHEAP_MEASUREMENT_PATHS);
    // A black box may be slow, and then its user has asked for a small search.
    boolean known = simulator.kind() == Simulator.Kind.COMPILED;
    return Math.max(MIN_MEASUREMENT_PATHS, known ? paths : Math.min(paths, simulationsSoFar / 4));
  }

  /// Returns how many of `paths` paths measure a winner. With nothing random, two give its value.
  static long limitMeasurementPaths(Simulator simulator, long paths) {
    return simulator.isRandom() ? paths : Math.min(paths, 2);
  }

  /// Returns the cap on the paths that only narrow the confidence interval of a winner's value.
  public static long maxMeasurementPaths(Simulator simulator) {
    return 20 * defaultWork(simulator);
  }
}
