package dev.samw.internal.search.rankingselection;

/// Divides a race's error probability α among its rounds.
///
/// The rounds that are long enough to end the race take 1/2, 1/6, 1/12 and so on of their part of
/// α. Earlier rounds can only drop policies, and divide a separate part equally. Otherwise they
/// would use up nearly all of α, and leave wide bounds to the most expensive rounds.
///
/// @param shortRounds the rounds that have too few paths to end the race
record AlphaSpendingSchedule(int shortRounds) {

  private static final double SHORT_ROUNDS_FRACTION = 0.5;

  /// Returns the schedule of rounds that double from `firstPaths`.
  static AlphaSpendingSchedule of(long firstPaths, long minPaths) {
    int shortRounds = 0;
    for (double paths = (double) firstPaths; paths < (double) minPaths; paths *= 2) {
      shortRounds++;
    }
    return new AlphaSpendingSchedule(shortRounds);
  }

  /// Returns the part of α that a round is allowed, counting from 1. The parts add up to 1.
  double fraction(int round) {
    if (round <= shortRounds) {
      return SHORT_ROUNDS_FRACTION / shortRounds;
    }
    double index = round - shortRounds;
    return (shortRounds == 0 ? 1 : 1 - SHORT_ROUNDS_FRACTION) / (index * (index + 1));
  }
}
