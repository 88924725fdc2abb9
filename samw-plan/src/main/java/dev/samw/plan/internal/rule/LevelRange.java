package dev.samw.plan.internal.rule;

import java.util.stream.LongStream;

/// The levels to try for one parameter, counted in units: the multiples of a step between two ends.
///
/// @param floor the lowest level that makes sense, which is therefore no edge
record LevelRange(long low, long high, long step, long floor) {
  /// Covers `[low, high]` with at most about `points` levels, at a step of at least `minStep`.
  static LevelRange covering(double low, double high, int points, long minStep, long floor) {
    double from = Math.max((double) floor, low);
    long step = Math.max(minStep, roundStep((high - from) / points));
    return new LevelRange(
        step * (long) Math.floor(from / step), step * (long) Math.ceil(high / step), step, floor);
  }

  /// Returns the first of 1, 2, 5, 10, 20 and so on that is at least a size.
  static long roundStep(double size) {
    long power = 1;
    while (5.0 * power < size) {
      power *= 10;
    }
    return power >= size ? power : 2.0 * power >= size ? 2 * power : 5 * power;
  }

  LongStream levels() {
    return LongStream.rangeClosed(low / step, high / step).map(multiple -> multiple * step);
  }

  boolean isBoundary(long level) {
    return level == high || (level == low && low > floor);
  }

  /// Returns finer levels, two of these steps to either side of the best.
  LevelRange refine(long best, int points, long minStep) {
    return step == minStep
        ? this
        : covering(best - 2.0 * step, best + 2.0 * step, points, minStep, floor);
  }

  /// If `best` is on a boundary, returns a range around it whose radius is this range's width.
  LevelRange widen(long best, int points) {
    if (!isBoundary(best)) {
      return this;
    }
    long radius = Math.min(Math.max(high - low, 2 * step), points * step);
    return new LevelRange(Math.max(floor, best - radius), best + radius, step, floor);
  }
}
