package dev.samw.plan.internal.forecast;

import dev.samw.plan.internal.rule.Demand;
import java.util.Arrays;

/// The mean and variance of one item's demand in each period from today, which is period 0.
public final class DemandForecast {
  /// Periods past `means` have the mean of its last `TAIL_PERIODS` entries: a week of days.
  private static final int TAIL_PERIODS = 7;

  private final double[] means;
  private final double tailMean;
  private final double dispersion;
  private final double growth;
  private final double unit;

  /// Takes the forecast.
  ///
  /// @param dispersion today's variance, for a mean of 1
  /// @param growth the fraction that each further period adds to it, since the level may be wrong
  /// @param unit the smallest amount worth ordering
  public DemandForecast(double[] means, double dispersion, double growth, double unit) {
    this.means = means.clone();
    this.dispersion = dispersion;
    this.growth = growth;
    this.unit = unit;
    tailMean =
        Demand.mean(
            Arrays.copyOfRange(means, Math.max(0, means.length - TAIL_PERIODS), means.length));
  }

  public double mean(int ahead) {
    return ahead < means.length ? means[ahead] : tailMean;
  }

  /// Returns what a period adds to the variance of all demand from today on.
  public double variance(int ahead) {
    return dispersion
        * (1 + growth * Math.min(ahead, means.length))
        * varianceFunction(mean(ahead));
  }

  public double unit() {
    return unit;
  }

  /// Returns the mean demand of the periods from the first up to, but without, the second.
  public double total(int from, int to) {
    double total = 0;
    for (int ahead = from; ahead < Math.min(to, means.length); ahead++) {
      total += means[ahead];
    }
    return total + tailMean * Math.max(0, to - Math.max(from, means.length));
  }

  /// Returns the variance of [#total].
  public double totalVariance(int from, int to) {
    double total = 0;
    for (int ahead = from; ahead < Math.min(to, means.length); ahead++) {
      total += variance(ahead);
    }
    return total + variance(means.length) * Math.max(0, to - Math.max(from, means.length));
  }

  /// Returns the variance that goes with a mean, at a dispersion of 1. The power 1.5 lies between
  /// the 1 of counts that come at random and the 2 of noise in proportion to the level.
  static double varianceFunction(double mean) {
    return mean * Math.sqrt(mean);
  }
}
