package dev.samw.plan.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DemandForecastTest {
  /// The variance is proportional to mean^1.5: 64, 8 and 1 for the first periods, and 27 for the
  /// mean of all, 9.
  private final DemandForecast forecast =
      new DemandForecast(new double[] {16, 4, 1, 15}, 2, 0.5, 1);

  @Test
  void periodsPastTheHorizonHaveTheMeanOfTheLastPeriods() {
    assertThat(forecast.mean(4)).isEqualTo(9);
    assertThat(forecast.total(1, 6)).isEqualTo(4 + 1 + 15 + 9 + 9);
    assertThat(forecast.total(5, 7)).isEqualTo(9 + 9);
  }

  @Test
  void theVarianceGrowsLinearlyUpToTheHorizon() {
    assertThat(forecast.totalVariance(0, 3)).isEqualTo(2 * (64 + 1.5 * 8 + 2 * 1));
    assertThat(forecast.variance(100)).isEqualTo(2 * 3 * 27);
    assertThat(forecast.totalVariance(4, 6)).isEqualTo(2 * 2 * 3 * 27);
  }
}
