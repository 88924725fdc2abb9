package dev.samw.internal.search.learn;

import dev.samw.Estimate;
import dev.samw.Tolerance;
import dev.samw.internal.rule.RuleFamily;
import org.jspecify.annotations.Nullable;

/// The number of out-of-sample paths on which a learned rule is evaluated.
///
/// @param min about half a second's worth
/// @param max what a noisy model may take
public record EvaluationSampleSize(long min, long max) {
  /// In operations.
  private static final double MIN_WORK = 1e10;

  private static final double MAX_WORK = 5e10;
  private static final long MIN_PATHS = 1_000;
  private static final long MAX_DEFAULT_PATHS = 1_000_000;
  private static final long MAX_PATHS = 20_000_000;

  public static EvaluationSampleSize of(RuleFamily family, double[] rule, Runnable checkStop) {
    double work = family.cost().of(1) * family.sampleStates(rule, 0, checkStop).periods();
    return new EvaluationSampleSize(
        Math.max(MIN_PATHS, Math.min(MAX_DEFAULT_PATHS, (long) (MIN_WORK / work))),
        Math.max(MIN_PATHS, Math.min(MAX_PATHS, (long) (MAX_WORK / work))));
  }

  /// Returns the paths of a pilot, which must be others than those of the measurement.
  public long pilotPaths() {
    return min / 8;
  }

  /// Returns the paths that would bring each end of the pilot's interval within the tolerance.
  public long computePaths(@Nullable Estimate pilot, Tolerance tolerance) {
    if (pilot != null && Double.isFinite(pilot.low()) != Double.isFinite(pilot.high())) {
      // The pilot had too few paths in a tail.
      return max;
    }
    if (pilot == null || pilot.halfWidth() == 0 || Double.isInfinite(pilot.halfWidth())) {
      return min;
    }
    double ratio = pilot.halfWidth() / tolerance.amountAt(pilot.mean());
    return Math.max(min, Math.min(max, (long) (pilotPaths() * ratio * ratio)));
  }
}
