package dev.samw.internal.statistics;

/// The paired differences of some challengers from one leader. One is positive where it is better.
public interface PairedDifferences {
  int size();

  long paths();

  /// Returns the moments of the leader's values.
  Moments leader();

  PairedDifference difference(int challenger);

  /// Returns about n where one path in n carries the difference, and 0 where there is none.
  double kurtosis(int challenger);

  default double mean(int challenger) {
    return difference(challenger).mean();
  }

  /// Returns the standard deviation of the difference on one path, or infinity where it overflows.
  default double deviation(int challenger) {
    return difference(challenger).standardError() * Math.sqrt((double) paths());
  }

  /// Returns the mean difference of `challenger` plus `criticalValue` standard errors.
  default double bound(int challenger, double criticalValue) {
    return difference(challenger).bound(criticalValue);
  }

  /// Whether the challenger had the leader's value on every path.
  default boolean isIdentical(int challenger) {
    return difference(challenger).squares() == 0;
  }
}
