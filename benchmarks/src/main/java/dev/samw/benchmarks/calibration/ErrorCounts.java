package dev.samw.benchmarks.calibration;

import dev.samw.Estimate;
import dev.samw.internal.result.Result;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/// What went wrong in some runs.
///
/// @param gaps runs whose true gap exceeded the gap that they claimed
/// @param intervals runs whose interval missed their policy's true value
/// @param unclaimed runs that stated no gap, or no interval with two ends. That is not an error
/// @param weighted runs that used importance sampling
/// @param warned runs with a warning that a few paths carry the variance
/// @param paths simulated pairs of a policy and a path, over all the runs
record ErrorCounts(
    int runs, int gaps, int intervals, int unclaimed, int weighted, int warned, long paths) {
  static final ErrorCounts NONE = new ErrorCounts(0, 0, 0, 0, 0, 0, 0);

  /// Counts one run.
  ///
  /// @param hasGap whether it made a claim about the other policies
  /// @param interval its interval for `truth`, if it has one
  static ErrorCounts of(
      Result result, boolean hasGap, boolean gapWrong, @Nullable Estimate interval, double truth) {
    double rounding = Experiment.ROUNDING * Math.min(1, Math.abs(truth));
    boolean missed =
        interval != null
            && (truth < interval.low() - rounding || truth > interval.high() + rounding);
    boolean claimed = hasGap && interval != null && Double.isFinite(interval.halfWidth());
    boolean warned =
        result.warnings().stream().anyMatch(warning -> warning.toString().startsWith("A few"));
    return new ErrorCounts(
        1,
        gapWrong ? 1 : 0,
        missed ? 1 : 0,
        claimed ? 0 : 1,
        result.sampling().isWeighted() ? 1 : 0,
        warned ? 1 : 0,
        result.work().paths());
  }

  ErrorCounts plus(ErrorCounts other) {
    return new ErrorCounts(
        runs + other.runs,
        gaps + other.gaps,
        intervals + other.intervals,
        unclaimed + other.unclaimed,
        weighted + other.weighted,
        warned + other.warned,
        paths + other.paths);
  }

  /// Returns the count that a true rate of 5% exceeds at most one time in a hundred.
  static int allowed(int runs) {
    return BinomialDistribution.of(runs, 0.05).inverseCumulativeProbability(0.99);
  }

  boolean meetsConfidence() {
    return gaps <= allowed(runs) && intervals <= allowed(runs);
  }
}
