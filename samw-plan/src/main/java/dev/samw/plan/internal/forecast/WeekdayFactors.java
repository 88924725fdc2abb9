package dev.samw.plan.internal.forecast;

import dev.samw.plan.internal.rule.Demand;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/// How each weekday compares with the average day, mostly in the last half year. The factors are
/// drawn toward prior ones, as far as noise could explain the difference.
final class WeekdayFactors {
  private static final int WEEK = Demand.WEEK;

  /// The discount factor of a weekday's past observations.
  private static final double WEEKLY_DISCOUNT = 0.97;

  private final double[] counts = new double[WEEK];
  private final double[] sums = new double[WEEK];
  private final double[] squares = new double[WEEK];
  private final double[] factors = {1, 1, 1, 1, 1, 1, 1};

  double get(int period) {
    return factors[period % WEEK];
  }

  void observe(int period, double amount) {
    int day = period % WEEK;
    counts[day] = WEEKLY_DISCOUNT * counts[day] + 1;
    sums[day] = WEEKLY_DISCOUNT * sums[day] + amount;
    squares[day] = WEEKLY_DISCOUNT * squares[day] + amount * amount;
  }

  /// Brings the factors up to date, by the empirical Bayes estimate of each weekday's mean.
  void refit(IntToDoubleFunction prior) {
    Arrays.setAll(factors, prior);
    double seen = 0;
    double expected = 0;
    double within = 0;
    double degreesOfFreedom = 0;
    int days = 0;
    for (int day = 0; day < WEEK; day++) {
      if (counts[day] > 0) {
        days++;
        seen += sums[day] / counts[day];
        expected += factors[day];
        within += Math.max(0, squares[day] - sums[day] * sums[day] / counts[day]);
        degreesOfFreedom += counts[day] - 1;
      }
    }
    if (seen == 0 || expected == 0 || days < 2 || degreesOfFreedom < days / 2.0) {
      return;
    }
    double level = seen / expected;
    double noise = within / degreesOfFreedom / (level * level);
    double signal = 0;
    for (int day = 0; day < WEEK; day++) {
      if (counts[day] > 0) {
        double gap = sums[day] / counts[day] / level - factors[day];
        signal += gap * gap / (days - 1) - noise / counts[day] / days;
      }
    }
    for (int day = 0; day < WEEK && signal > 0; day++) {
      if (counts[day] > 0) {
        double observed = sums[day] / counts[day] / level;
        // A quiet weekday has little noise, so one that is always closed comes out near 0.
        double error = noise * (observed + 1 / counts[day]) / counts[day];
        factors[day] += signal / (signal + error) * (observed - factors[day]);
      }
    }
  }
}
