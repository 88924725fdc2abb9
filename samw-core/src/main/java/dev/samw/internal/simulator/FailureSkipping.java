package dev.samw.internal.simulator;

/// A worker of a black box that can continue after a simulation has failed.
public interface FailureSkipping {
  /// The magnitude of the value that a search sees for a failed simulation. Its fourth power, which
  /// a kurtosis needs, is finite.
  double PENALTY = 1e50;

  /// From now on, a failed simulation writes NaN as its value, and does not throw.
  void skipFailures();

  /// Whether `value` stands for a failed simulation.
  static boolean isPenalty(double value) {
    return Math.abs(value) == PENALTY || Math.abs(value) == 2 * PENALTY;
  }
}
