package dev.samw.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.statistics.Moments;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// Point estimates against arithmetic, and influence functions against asymptotic variances.
class EstimandTest {
  private static final Estimand RATIO = Estimand.ratio(new Estimand.Mean(0), new Estimand.Mean(1));

  private static double[] computeScores(Estimand estimand, ResponseColumns sample) {
    double[] scores = new double[sample.paths()];
    estimand.estimate(sample).score(sample, scores);
    return scores;
  }

  /// Returns the variance of one path's score, which is n times that of the estimator.
  private static double computeScoreVariance(Estimand estimand, ResponseColumns sample) {
    return Moments.of(computeScores(estimand, sample), 0, sample.paths()).squares()
        / sample.paths();
  }

  @Test
  void aRatioIsOfMeansAndItsScoresFollowTheDeltaMethod() {
    ResponseColumns sample = Samples.of(new double[] {1, 2, 9}, new double[] {1, 4, 1});
    // The ratio is r = 4 / 2, and a score is r + (x - r y) / 2.
    assertThat(RATIO.estimate(sample).value()).isEqualTo(2);
    assertThat(computeScores(RATIO, sample))
        .containsExactly(new double[] {1.5, -1, 5.5}, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0", "1"})
  void aRatioWithADivisorOfZeroIsUndefined(double dividend) {
    ResponseColumns sample = Samples.of(new double[] {dividend, dividend}, new double[] {0, 0});
    assertThat(RATIO.estimate(sample).value()).isNaN();
  }

  @Test
  void aStandardDeviationHasBesselsCorrection() {
    ResponseColumns sample = Samples.of(new double[] {2, 4, 4, 4, 5, 5, 7, 9});
    assertThat(new Estimand.Deviation(0).estimate(sample).value())
        .isCloseTo(Math.sqrt(32 / 7.0), within(1e-12));
  }

  @Test
  void aStandardDeviationHasItsAsymptoticVariance() {
    // (μ₄ - σ⁴) / (4 σ²) for the uniform distribution on [0, 1] is (1/80 - 1/144) / (4/12).
    ResponseColumns uniform = Samples.generate(10_000, i -> (i + 0.5) / 10_000);
    assertThat(computeScoreVariance(new Estimand.Deviation(0), uniform))
        .isCloseTo(1 / 60.0, within(1e-5));
  }

  /// In doubles, 0.07 × 100 is just above 7.
  @ParameterizedTest
  @CsvSource({"0.001, 1", "0.07, 7", "0.5, 50", "0.95, 95", "0.951, 96", "0.999, 100"})
  void aQuantileIsTheSmallestValueThatCoversItsLevel(double level, double expected) {
    ResponseColumns sample = Samples.generate(100, i -> i + 1);
    assertThat(new Estimand.Quantile(0, level).estimate(sample).value()).isEqualTo(expected);
  }

  @Test
  void aQuantileHasItsAsymptoticVariance() {
    // p (1 - p) / f², where the uniform density on [0, 10] is f = 0.1.
    ResponseColumns uniform = Samples.generate(1000, i -> i / 100.0);
    assertThat(computeScoreVariance(new Estimand.Quantile(0, 0.9), uniform))
        .isCloseTo(9, within(1e-9));
  }

  @Test
  void theScoresOfAQuantileWithTiesAverageToIt() {
    ResponseColumns sample = Samples.generate(100, i -> Math.floor(i / 10.0));
    double[] scores = computeScores(new Estimand.Quantile(0, 0.43), sample);
    assertThat(Moments.of(scores, 0, 100).mean()).isCloseTo(4, within(1e-12));
  }

  /// Of 1 to 10, the top quarter is 10, 9 and half of 8, and the bottom quarter 1, 2 and half of 3.
  @ParameterizedTest
  @CsvSource({"0.8, 9.5", "0.75, 9.2", "0.5, 8", "0.25, 1.8", "0.2, 1.5"})
  void aTailMeanSplitsThePathAtItsEdge(double level, double expected) {
    ResponseColumns sample = Samples.generate(10, i -> i + 1);
    assertThat(new Estimand.Cvar(0, level).estimate(sample).value())
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void aTailMeanSplitsAnAtom() {
    // The top half is two values of 10 and three of the eight zeros.
    ResponseColumns sample = Samples.generate(10, i -> i < 2 ? 10 : 0);
    assertThat(new Estimand.Cvar(0, 0.5).estimate(sample).value()).isCloseTo(4, within(1e-12));
  }

  @Test
  void theTailMeanOfAnExponentialHasItsClosedFormAndAsymptoticVariance() {
    // With no memory, the top α = 5% has the mean ln 20 + 1 and the variance (2 α - α²) / α². The
    // midpoints of 100,000 strata understate the last stratum, by about 0.05% of that variance.
    ResponseColumns exponential = Samples.generate(100_000, i -> -Math.log((i + 0.5) / 100_000));
    Estimand tailMean = new Estimand.Cvar(0, 0.95);
    assertThat(tailMean.estimate(exponential).value()).isCloseTo(Math.log(20) + 1, within(1e-3));
    assertThat(computeScoreVariance(tailMean, exponential)).isCloseTo(39, within(0.05));
  }
}
