package dev.samw.plan.internal.forecast;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/// The sales of the last years beside what they would have been with no yearly season, and the
/// factors that follow from them for the periods to come.
final class SeasonalIndexEstimator {
  /// The number of past years that are used.
  static final int MAX_YEARS = 4;

  /// Each year counts this much of the one after it.
  private static final double YEARLY_DISCOUNT = 0.7;

  /// A smooth season is an average over a tenth of a year to either side, falling to nothing.
  private static final double KERNEL_RADIUS = 0.1;

  /// The weight of a prior factor, as the sales that it stands for where 1 is sold a period. It
  /// grows as the root of the level, so the sales of a large item count for more.
  private static final double PRIOR_SALES = 3;

  private final double periodsPerYear;

  /// For each period, with the latest last: the amount, or 0 if it is not usable.
  private final double[] sold;

  /// The mean of the year around each usable period, under its weekday's factor.
  private final double[] baseline;

  /// Starts a sum of items.
  SeasonalIndexEstimator(double periodsPerYear, int periods) {
    this.periodsPerYear = periodsPerYear;
    sold = new double[periods];
    baseline = new double[periods];
  }

  /// Reads an item's periods, leaving out those before its launch.
  ///
  /// @param known the period after the last of its history, which is at most `now`
  static SeasonalIndexEstimator of(
      double periodsPerYear,
      ImmutableDoubleArray amounts,
      int from,
      int launch,
      int known,
      int now,
      WeekdayFactors weekdays) {
    SeasonalIndexEstimator estimator = new SeasonalIndexEstimator(periodsPerYear, now - from);
    int first = Math.max(from, launch);
    int length = (int) Math.round(periodsPerYear);
    double[] sums = new double[Math.max(0, known - first) + 1];
    double[] counts = new double[sums.length];
    for (int i = 0; i < sums.length - 1; i++) {
      double amount = amounts.get(first + i);
      sums[i + 1] = sums[i] + (Double.isNaN(amount) ? 0 : amount);
      counts[i + 1] = counts[i] + (Double.isNaN(amount) ? 0 : weekdays.get(first + i));
    }
    for (int i = 0; i < sums.length - 1; i++) {
      int start = Math.max(0, Math.min(i - length / 2, sums.length - 1 - length));
      int end = Math.min(start + length, sums.length - 1);
      double count = counts[end] - counts[start];
      if (!Double.isNaN(amounts.get(first + i)) && 2 * count >= length) {
        estimator.sold[first + i - from] = amounts.get(first + i);
        estimator.baseline[first + i - from] =
            (sums[end] - sums[start]) / count * weekdays.get(first + i);
      }
    }
    return estimator;
  }

  /// Returns the mean of a usable period.
  double computeLevel() {
    double sum = 0;
    int count = 0;
    for (double amount : baseline) {
      sum += amount;
      count += amount > 0 ? 1 : 0;
    }
    return sum / Math.max(1, count);
  }

  void add(SeasonalIndexEstimator other, double weight) {
    for (int i = 0; i < sold.length; i++) {
      sold[i] += weight * other.sold[i];
      baseline[i] += weight * other.baseline[i];
    }
  }

  /// Returns the factor of each period to come, with nothing to draw it toward.
  double[] estimateIndices(int periods, boolean smooth) {
    return shrink(
        sumSameSeason(sold, periods, smooth),
        sumSameSeason(baseline, periods, smooth),
        1e-9 * computeLevel(),
        ahead -> 1);
  }

  /// Returns each period's seasonal index, shrunk toward `prior`.
  double[] estimateIndices(double[] prior, boolean smooth) {
    return shrink(
        sumSameSeason(sold, prior.length, smooth),
        sumSameSeason(baseline, prior.length, smooth),
        computePriorWeight(),
        ahead -> prior[ahead]);
  }

  /// Returns a pool's factors, corrected by how these sales differed from the pool's around then.
  double[] adjustPooledIndices(SeasonalIndexEstimator pool, double[] pooled) {
    double[] expected = new double[baseline.length];
    Arrays.setAll(
        expected, i -> pool.baseline[i] > 0 ? baseline[i] * pool.sold[i] / pool.baseline[i] : 0);
    double[] factors =
        shrink(
            sumSameSeason(sold, pooled.length, true),
            sumSameSeason(expected, pooled.length, true),
            computePriorWeight(),
            ahead -> 1);
    Arrays.setAll(factors, ahead -> factors[ahead] * pooled[ahead]);
    return factors;
  }

  private double computePriorWeight() {
    return PRIOR_SALES * Math.sqrt(computeLevel());
  }

  private static double[] shrink(
      double[] sold, double[] baseline, double weight, IntToDoubleFunction prior) {
    double[] factors = new double[sold.length];
    Arrays.setAll(
        factors,
        i ->
            weight > 0
                ? (sold[i] + weight * prior.applyAsDouble(i)) / (baseline[i] + weight)
                : prior.applyAsDouble(i));
    return factors;
  }

  /// Adds up the values at the time of year of each period to come.
  private double[] sumSameSeason(double[] values, int periods, boolean smooth) {
    int radius = smooth ? (int) Math.ceil(KERNEL_RADIUS * periodsPerYear) : 1;
    double[] unsmoothed = new double[periods + 2 * radius];
    for (int i = 0; i < unsmoothed.length; i++) {
      double weight = 1;
      int ahead = i - radius;
      int nearest = Math.max(1, (int) Math.floor((ahead + 1) / periodsPerYear - 1e-9) + 1);
      for (int back = nearest; back < nearest + MAX_YEARS; back++) {
        // A year is not an integer number of weeks, so a week overlaps two in each past year.
        double then =
            values.length
                + ahead
                - (periodsPerYear > 365 ? Math.rint(back * periodsPerYear) : back * periodsPerYear);
        int before = (int) Math.floor(then);
        unsmoothed[i] +=
            weight
                * ((before + 1 - then) * getOrZero(values, before)
                    + (then - before) * getOrZero(values, before + 1));
        weight *= YEARLY_DISCOUNT;
      }
    }
    double[] sums = new double[periods];
    for (int i = 0; i < periods; i++) {
      for (int offset = 1 - radius; offset < radius; offset++) {
        sums[i] += unsmoothed[i + radius + offset] * (radius - Math.abs(offset)) / radius;
      }
    }
    return sums;
  }

  private static double getOrZero(double[] values, int period) {
    return period >= 0 && period < values.length ? values[period] : 0;
  }
}
