package dev.samw.plan.internal.forecast;

/// An item's simple forecasts. Under each kind of season there is a level for each weight of
/// smoothing, which is the smoothed sales over the smoothed factors, and one that carries the trend
/// on.
final class SmoothedLevels {
  /// From the mean of the complete history to that of the last few periods.
  private static final double[] SMOOTHING = {0, 0.05, 0.15, 0.5};

  private static final int SLOW = 1;
  private static final int FAST = 2;

  /// The forecasts under one kind of season.
  static final int PER_SEASON_KIND = SMOOTHING.length + 1;

  static final int COUNT = SeasonKind.COUNT * PER_SEASON_KIND;

  /// The max number of periods over which the trend is extrapolated.
  private static final double MAX_TREND_PERIODS = 4;

  /// A level moves toward the mean of all periods by the weight of this much of one period.
  private static final double MEAN_PRIOR_WEIGHT = 0.01;

  private final double[] sales = new double[SMOOTHING.length];
  private final double[] factors = new double[SeasonKind.COUNT * SMOOTHING.length];

  /// Takes a period's sales, and its factor under each kind of season.
  void observe(double amount, double[] seasonal) {
    for (int i = 0; i < SMOOTHING.length; i++) {
      double discount = 1 - SMOOTHING[i];
      sales[i] = discount * sales[i] + amount;
      for (int kind = 0; kind < SeasonKind.COUNT; kind++) {
        int at = kind * SMOOTHING.length + i;
        factors[at] = discount * factors[at] + seasonal[kind];
      }
    }
  }

  /// Returns the mean of all periods.
  double mean() {
    return factors[0] > 0 ? sales[0] / factors[0] : 0;
  }

  /// Returns every forecast's level, about `ahead` periods ahead. The first is [#mean].
  double[] computeLevels(double ahead) {
    double trendFactor =
        (computeLag(FAST) + 1 + Math.min(ahead, MAX_TREND_PERIODS))
            / (computeLag(SLOW) - computeLag(FAST));
    double[] levels = new double[COUNT];
    for (int kind = 0; kind < SeasonKind.COUNT; kind++) {
      int first = kind * PER_SEASON_KIND;
      double factorSum = factors[kind * SMOOTHING.length];
      levels[first] = factorSum > 0 ? sales[0] / factorSum : 0;
      for (int i = 1; i < SMOOTHING.length; i++) {
        // Out of season both sums fade to nothing, and their ratio alone could be anything.
        levels[first + i] =
            (sales[i] + MEAN_PRIOR_WEIGHT * levels[first])
                / (factors[kind * SMOOTHING.length + i] + MEAN_PRIOR_WEIGHT);
      }
      double fast = levels[first + FAST];
      levels[first + PER_SEASON_KIND - 1] =
          Math.max(0, fast + trendFactor * (fast - levels[first + SLOW]));
    }
    return levels;
  }

  /// Returns how many periods a smoothed level trails a straight trend.
  private static double computeLag(int smoothing) {
    return (1 - SMOOTHING[smoothing]) / SMOOTHING[smoothing];
  }
}
