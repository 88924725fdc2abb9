package dev.samw.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeasibilityTestTest {
  /// The upper 5% point of the normal distribution.
  private static final double Z_95 = 1.6448536;

  private static final Estimand PROBABILITY = new Estimand.Mean(0, true);

  /// The mean is 10, and its standard error 1 / √99 = 0.1005.
  private static final ResponseColumns NINES_AND_ELEVENS =
      Samples.generate(100, i -> i < 50 ? 9 : 11);

  private static FeasibilityTest runTest(
      Estimand estimand, boolean atLeast, double bound, double margin, ResponseColumns sample) {
    var constraint = new Constraint("", "", estimand, atLeast, bound, null);
    return FeasibilityTest.of(constraint, margin, sample, new double[sample.paths()]);
  }

  private static ResponseColumns withEvents(int events, int paths) {
    return Samples.generate(paths, i -> i < events ? 1 : 0);
  }

  /// A slack of 0.3 is 2.985 standard errors.
  @ParameterizedTest
  @CsvSource({"false, 10.3", "true, 9.7"})
  void aMeanIsFeasibleUpToItsTStatistic(boolean atLeast, double bound) {
    FeasibilityTest feasible = runTest(Estimand.Mean.VALUE, atLeast, bound, 0, NINES_AND_ELEVENS);
    assertThat(feasible.slack()).isCloseTo(0.3, within(1e-12));
    assertThat(feasible.isShownFeasible(2.98)).isTrue();
    assertThat(feasible.isShownFeasible(2.99)).isFalse();
    assertThat(feasible.isShownInfeasible(0.1)).isFalse();

    FeasibilityTest reversed = runTest(Estimand.Mean.VALUE, !atLeast, bound, 0, NINES_AND_ELEVENS);
    assertThat(reversed.isShownInfeasible(2.98)).isTrue();
    assertThat(reversed.isShownInfeasible(2.99)).isFalse();
    assertThat(reversed.isShownFeasible(0.1)).isFalse();
  }

  @Test
  void aMarginMovesTheBound() {
    // The slack of 0.3 is 1.99 standard errors above a margin of 0.1, and as far below one of 0.5.
    FeasibilityTest small = runTest(Estimand.Mean.VALUE, false, 10.3, 0.1, NINES_AND_ELEVENS);
    assertThat(small.isShownToHaveMargin(1.98)).isTrue();
    assertThat(small.isShownToHaveMargin(2)).isFalse();
    FeasibilityTest large = runTest(Estimand.Mean.VALUE, false, 10.3, 0.5, NINES_AND_ELEVENS);
    assertThat(large.isShownToLackMargin(1.98)).isTrue();
    assertThat(large.isShownToLackMargin(2)).isFalse();
    assertThat(large.shortfall()).isCloseTo(0.2 / 0.5, within(1e-12));
  }

  /// At a true probability of 5%, 58 paths have no event with probability 0.95^58 = 0.051, so they
  /// show nothing. On 93 paths even one event or none has a probability below 0.05.
  @ParameterizedTest
  @CsvSource({"58, false", "93, true"})
  void aChanceConstraintIsWithinOneEventOfTheBinomialTest(int paths, boolean expected) {
    assertThat(runTest(PROBABILITY, false, 0.05, 0, withEvents(0, paths)).isShownFeasible(Z_95))
        .isEqualTo(expected);
    assertThat(runTest(PROBABILITY, true, 0.95, 0, withEvents(paths, paths)).isShownFeasible(Z_95))
        .isEqualTo(expected);
  }

  /// Of 100 fair coins, 58 or more are heads with probability 0.067, and 59 or more with 0.044.
  @ParameterizedTest
  @CsvSource({"60, true, false", "58, false, false", "42, false, false", "40, false, true"})
  void aMedianIsTestedByTheSignTest(int pathsWithinBound, boolean feasible, boolean infeasible) {
    ResponseColumns sample = Samples.generate(100, i -> i + 1);
    FeasibilityTest test =
        runTest(new Estimand.Quantile(0, 0.5), false, pathsWithinBound, 0, sample);
    assertThat(test.isShownFeasible(Z_95)).isEqualTo(feasible);
    assertThat(test.isShownInfeasible(Z_95)).isEqualTo(infeasible);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLowerBoundOnAQuantileCountsThePathsAboveIt(boolean atLeast) {
    // The 10% quantile of 1 to 1,000 is 100: nine in ten paths must be at or above a lower bound.
    ResponseColumns sample = Samples.generate(1000, i -> i + 1);
    Estimand quantile = new Estimand.Quantile(0, 0.1);
    assertThat(runTest(quantile, atLeast, 50, 0, sample).isShownFeasible(Z_95)).isEqualTo(atLeast);
    assertThat(runTest(quantile, atLeast, 150, 0, sample).isShownInfeasible(Z_95))
        .isEqualTo(atLeast);
  }

  @Test
  void oneEventViolatesAProbabilityOfZero() {
    FeasibilityTest none = runTest(PROBABILITY, false, 0, 0, withEvents(0, 1000));
    assertThat(none.isShownFeasible(5)).isTrue();
    assertThat(none.hasZeroFailures()).isTrue();
    FeasibilityTest one = runTest(PROBABILITY, false, 0, 0, withEvents(1, 1000));
    assertThat(one.isShownInfeasible(5)).isTrue();
    assertThat(one.hasZeroFailures()).isFalse();
  }

  @Test
  void aDeterministicValueNeedsNoMarginAndMayMissByRounding() {
    // In doubles, 1.1 + 2.2 is just above 3.3.
    FeasibilityTest test =
        runTest(Estimand.Mean.VALUE, false, 3.3, 1, Samples.generate(10, _ -> 1.1 + 2.2));
    assertThat(test.slack()).isNegative();
    assertThat(test.isShownToHaveMargin(5)).isTrue();
  }

  @Test
  void anUndefinedRatioIsNeitherFeasibleNorInfeasible() {
    FeasibilityTest test =
        runTest(
            Estimand.ratio(Estimand.Mean.VALUE, Estimand.Mean.VALUE),
            false,
            2,
            0,
            withEvents(0, 10));
    assertThat(test.isShownFeasible(0.1)).isFalse();
    assertThat(test.isShownInfeasible(0.1)).isFalse();
    assertThat(test.shortfall()).isInfinite();
  }

  @Test
  void theCountsOfAQuantileAddUpOverBatches() {
    FeasibilityTest batch =
        runTest(new Estimand.Quantile(0, 0.5), false, 7, 2, Samples.generate(10, i -> i + 1));
    double[] sums = new double[FeasibilityTest.computeSize(false)];
    batch.addTo(sums, 0);
    batch.addTo(sums, 0);
    FeasibilityTest merged = FeasibilityTest.read(batch.constraint(), 2, false, sums, 0);
    assertThat(merged.withinBound()).isEqualTo(new EventCount.Unweighted(2 * 7));
    assertThat(merged.withinMargin()).isEqualTo(new EventCount.Unweighted(2 * 5));
  }
}
