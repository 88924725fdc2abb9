package dev.samw.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import org.junit.jupiter.api.Test;

class WeightedMomentsTest {
  /// The weighted mean is 12 / 4 = 3, so the scores less the mean are −4, −1, 0.5 and 4.5.
  @Test
  void partsMergeIntoTheMomentsOfTheScores() {
    double[] values = {1, 2, 4, 12};
    double[] weights = {2, 1, 0.5, 0.5};
    double[] sums = new double[WeightedMoments.SIZE];
    WeightedMoments.of(values, 2, weights, 2, 2).addTo(sums, 0);
    WeightedMoments.of(values, 0, weights, 0, 2).addTo(sums, 0);
    Moments scores = WeightedMoments.read(sums, 0).toScores();
    assertThat(new double[] {scores.mean(), scores.squares(), scores.cubes(), scores.fourths()})
        .containsExactly(new double[] {3, 37.5, 26.25, 667.125}, within(1e-9));
  }

  @Test
  void aVastValueWithATinyWeightDoesNotAbsorbTheOthers() {
    assertThat(
            WeightedMoments.computeMean(new double[] {1e20, 3}, 0, new double[] {1e-20, 1}, 0, 2))
        .isCloseTo(4, within(1e-12));
  }

  /// Maurer and Pontil's range term is 7 × 2 × log(2 / 0.025) / (3 × 9,999) = 0.00205.
  @Test
  void anEventThatNeverCameHasTheBernsteinRangeTermAsItsBound() {
    Estimate interval =
        new WeightedProportion(new Moments(10_000, 0, 0, 0, 0)).confidenceInterval(0.95);
    assertThat(interval.low()).isZero();
    assertThat(interval.high()).isBetween(0.002045, 0.00206);
  }
}
