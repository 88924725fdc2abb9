package dev.samw.plan.internal.forecast;

/// How far one item's forecasts have missed lately: for the next period, and up to an arrival.
final class ForecastErrors {
  /// The discount factor per period of past errors: a memory of about 25 periods.
  private static final double DISCOUNT = 0.96;

  /// The weight of the pool's dispersion, in errors of the item.
  private static final double POOL_DISPERSION_WEIGHT = 2;

  /// The max weight of the pool's gain over the historical mean, in periods of the item.
  private static final double MAX_POOL_GAIN_WEIGHT = 200;

  /// The weight of the prior that errors are independent, in sums of errors.
  private static final double INDEPENDENCE_PRIOR_WEIGHT = 10;

  /// A sum's excess of variance comes mostly from rare shifts, which a safety stock does not pay to
  /// cover. On real sales, allowing for a third of it cost less than allowing for all.
  private static final double EXCESS_COVERED = 1.0 / 3;

  /// The bounds of the evidence for change, in typical squared errors. On steady demand it drifts
  /// down to the first, and passes 0 in about one period of a hundred; a doubling takes it there in
  /// about three.
  private static final double MIN_CUSUM = -10;

  private static final double MAX_CUSUM = 30;

  private static final int MIN_STEADY_PERIODS = 50;

  /// Sums that have faded below this say nothing any more.
  private static final double NEGLIGIBLE_SUM = 1e-100;

  /// Squared errors below this fraction of the squared demand are rounding errors.
  private static final double ROUNDING = 1e-18;

  private int periods;
  private double count;
  private double squares;
  private double unitVariances;
  private double windows;
  private double windowSquares;
  private double windowVariances;

  /// Over the pool's longer memory: the periods, and the squared errors of the forecast and the
  /// mean.
  private double compared;

  private double forecastSquares;
  private double meanSquares;

  /// The forecast's gains over the mean, added up within their bounds (a CUSUM).
  private double cusum;

  /// The mean's squared errors and unit variances over the complete history.
  private double steadySquares;

  private double steadyVariances;

  ForecastErrors(boolean daily) {
    // A quick level recovers sooner from the days before the weekdays were learned, which is no
    // sign of a change.
    cusum = daily ? -1 : 0;
  }

  /// A sale that comes out of nothing must not make every later forecast boundlessly unsure.
  static double computeUnitVariance(double forecast, double amount) {
    return DemandForecast.varianceFunction(Math.max(forecast, amount / 4));
  }

  /// Takes a period's demand, its forecast, and what the historical mean would have forecast.
  void observe(double amount, double forecast, double mean, double discount, PoolErrors pool) {
    double square = (amount - forecast) * (amount - forecast);
    double meanSquare = (amount - mean) * (amount - mean);
    periods++;
    count = DISCOUNT * count + 1;
    squares = DISCOUNT * squares + square;
    unitVariances = DISCOUNT * unitVariances + computeUnitVariance(forecast, amount);
    compared = discount * compared + 1;
    forecastSquares = discount * forecastSquares + square;
    meanSquares = discount * meanSquares + meanSquare;
    double both = forecastSquares + meanSquares;
    double gain =
        both > NEGLIGIBLE_SUM + ROUNDING * amount * amount
            ? 2 * compared * (meanSquare - square) / both
            : 0;
    cusum = Math.clamp(cusum + gain, MIN_CUSUM, MAX_CUSUM);
    steadySquares += meanSquare;
    steadyVariances += computeUnitVariance(mean, amount);
    if (unitVariances > NEGLIGIBLE_SUM) {
      pool.addStep(squares / unitVariances, gain);
    }
  }

  /// Takes the error of a sum of periods, and the sum of their unit variances.
  void observeSum(double error, double unitVariance) {
    windows = DISCOUNT * windows + 1;
    windowSquares = DISCOUNT * windowSquares + error * error;
    windowVariances = DISCOUNT * windowVariances + unitVariance;
  }

  double estimateDispersion(PoolErrors pool) {
    if (unitVariances <= NEGLIGIBLE_SUM) {
      return pool.dispersion();
    }
    double pooled = Math.min(POOL_DISPERSION_WEIGHT, countOtherErrors(pool));
    return (count * squares / unitVariances + pooled * pool.dispersion()) / (count + pooled);
  }

  /// Returns the dispersion around the mean of the complete history.
  double estimateSteadyDispersion() {
    return steadyVariances > 0 ? steadySquares / steadyVariances : 0;
  }

  /// Whether the errors go back far enough to show that a demand is steady.
  boolean hasLongHistory() {
    return periods >= MIN_STEADY_PERIODS;
  }

  /// Returns the fraction by which each period of a sum adds more variance than the one before.
  double estimateGrowth(int length) {
    if (length < 2 || windowVariances <= NEGLIGIBLE_SUM || squares <= NEGLIGIBLE_SUM) {
      return 0;
    }
    double excess = Math.max(0, windowSquares / windowVariances / (squares / unitVariances) - 1);
    return EXCESS_COVERED
        * excess
        * windows
        / (windows + INDEPENDENCE_PRIOR_WEIGHT)
        * 2
        / (length - 1);
  }

  /// Whether the forecasts have been closer than the historical mean, for the item and its pool.
  boolean beatsTheMean(PoolErrors pool) {
    return cusum + Math.min(MAX_POOL_GAIN_WEIGHT, countOtherErrors(pool)) * pool.gain() > 0;
  }

  /// Returns how many of the pool's errors are those of other items.
  private double countOtherErrors(PoolErrors pool) {
    return Math.max(0, pool.steps() - compared);
  }
}
