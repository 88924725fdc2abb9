package dev.samw;

import java.io.Serializable;

/// A mean over simulated paths, with an interval for the true mean at the run's confidence.
///
/// An end is infinite where the paths do not bound it. Both are if every path gave the same value
/// and nothing shows that no other is possible, as for your own simulator.
///
/// @param mean the mean over the paths
/// @param low the lower end of the interval
/// @param high the upper end of the interval
public record Estimate(double mean, double low, double high) implements Serializable {
  /// Says how precise the mean is.
  ///
  /// @return half the length of the interval, which is infinite if an end is
  public double halfWidth() {
    return (high - low) / 2;
  }
}
