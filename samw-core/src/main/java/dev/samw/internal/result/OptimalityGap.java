package dev.samw.internal.result;

/// How much better than the chosen policy the best of the set can be.
///
/// @param bound that amount, in the model's units
/// @param tolerance the gap that does not matter, in the same units
/// @param firstPaths the paths of the first round, which set how rare an event the bound covers
public record OptimalityGap(double bound, double tolerance, double confidence, long firstPaths) {
  /// How often the first round must expect to meet an event for the bound to cover it.
  public static final int MIN_EXPECTED_EVENTS = 10;

  public boolean isWithinTolerance() {
    return bound <= tolerance;
  }

  /// Returns a round number of first paths that would cover much rarer events.
  public long suggestFirstPaths() {
    long paths = 1000;
    while (paths < 4 * firstPaths) {
      paths *= 10;
    }
    return paths;
  }
}
