package dev.samw.internal.search.rankingselection;

import dev.samw.internal.run.StatisticalWarnings;
import dev.samw.internal.statistics.PairedDifferences;

/// An upper confidence bound on a challenger's paired difference from the leader.
///
/// @param kurtosis that of the difference, or 0 if its rare events do not matter
record DifferenceUpperBound(double amount, double kurtosis) {
  /// The leader's difference from itself.
  static final DifferenceUpperBound NONE = new DifferenceUpperBound(0, 0);

  /// Returns the bound that lies `criticalValue` standard errors above a challenger's mean.
  static DifferenceUpperBound of(
      PairedDifferences differences, int challenger, double criticalValue, double tolerance) {
    return new DifferenceUpperBound(
        differences.bound(challenger, criticalValue),
        StatisticalWarnings.kurtosisIfMaterial(
            differences.kurtosis(challenger), differences.deviation(challenger), tolerance));
  }

  DifferenceUpperBound max(DifferenceUpperBound other) {
    return other.amount > amount ? other : this;
  }
}
