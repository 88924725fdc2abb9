package dev.samw.plan.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SeasonalIndexEstimatorTest {
  /// Every year's mean is 11. Its December sells 22, and each other month 10.
  @Test
  void anIndexIsTheMonthsRatioToTheYearlyMean() {
    double[] indices = createEstimator().estimateIndices(12, false);
    assertThat(indices[0]).isCloseTo(10.0 / 11, within(1e-6));
    assertThat(indices[11]).isCloseTo(2, within(1e-6));
  }

  /// The two Decembers weigh 1 and 0.7, and the prior weighs as sales of 3 √11.
  @Test
  void anIndexIsShrunkTowardThePrior() {
    double[] prior = new double[12];
    Arrays.fill(prior, 0.5);
    double priorWeight = 3 * Math.sqrt(11);
    assertThat(createEstimator().estimateIndices(prior, false)[11])
        .isCloseTo((1.7 * 22 + priorWeight * 0.5) / (1.7 * 11 + priorWeight), within(1e-9));
  }

  private static SeasonalIndexEstimator createEstimator() {
    double[] sales = new double[24];
    Arrays.setAll(sales, month -> month % 12 == 11 ? 22 : 10);
    return SeasonalIndexEstimator.of(
        12, ImmutableDoubleArray.of(sales), 0, 0, 24, 24, new WeekdayFactors());
  }
}
