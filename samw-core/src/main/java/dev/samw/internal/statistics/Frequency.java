package dev.samw.internal.statistics;

import dev.samw.Estimate;

/// How often an event came in some independent paths, with bounds on its probability that hold
/// however rare it is.
public sealed interface Frequency permits Proportion, WeightedProportion {
  /// Returns the estimate of the event's probability.
  double fraction();

  /// Whether the probability is below `level`, by a test whose z-score threshold is `critical`.
  boolean isShownBelow(double level, double critical);

  boolean isShownAbove(double level, double critical);

  /// Returns the fraction, with the interval of the levels that neither test rejects.
  Estimate confidenceInterval(double confidence);
}
