package dev.samw.plan.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class WeekdayFactorsTest {
  private final WeekdayFactors factors = new WeekdayFactors();

  @Test
  void withoutNoiseAFactorIsTheWeekdaysRatioToTheMean() {
    double[] week = {10, 10, 10, 10, 10, 20, 0};
    for (int period = 0; period < 21; period++) {
      factors.observe(period, week[period % 7]);
    }
    factors.refit(_ -> 1);
    for (int day = 0; day < 7; day++) {
      assertThat(factors.get(21 + day)).isCloseTo(week[day] / 10, within(1e-9));
    }
  }

  /// Demand alternates between 5 and 15. Over three weeks a weekday's mean is 10 ± 1.7, with a
  /// standard error of 3.3.
  @Test
  void differencesWithinTheNoiseLeaveThePrior() {
    for (int period = 0; period < 21; period++) {
      factors.observe(period, period % 2 == 0 ? 5 : 15);
    }
    factors.refit(_ -> 1);
    for (int day = 0; day < 7; day++) {
      assertThat(factors.get(day)).isEqualTo(1);
    }
  }
}
