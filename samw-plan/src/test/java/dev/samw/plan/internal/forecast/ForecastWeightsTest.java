package dev.samw.plan.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ForecastWeightsTest {
  /// Uncorrelated errors of the variances 1 and 4 have the optimal weights 4/5 and 1/5. The ridge
  /// penalty, 0.08 of the combination's variance of 0.053, moves each weight by under 1%.
  @Test
  void uncorrelatedForecastsAreWeightedByInverseVariance() {
    int size = SmoothedLevels.COUNT;
    int half = size / 2;
    ForecastWeights weights = new ForecastWeights(size);
    PoolErrors pool = new PoolErrors();
    for (int period = 0; period < 100 * size; period++) {
      double[] errors = new double[size];
      errors[period % size] = period % size < half ? 1 : 2;
      weights.observe(errors, 1, pool);
      weights.refit(pool);
    }
    for (int i = 0; i < size; i++) {
      double expected = (i < half ? 0.8 : 0.2) / half;
      assertThat(weights.get(i)).isCloseTo(expected, within(expected / 100));
    }
  }
}
