package dev.samw.plan.internal.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LatticeDistributionTest {
  private static final double E_MINUS_2 = Math.exp(-2);

  /// For Poisson(2), P(0) = e⁻² and P(1) = 2e⁻².
  @Test
  void aVarianceEqualToTheMeanGivesAPoissonDistribution() {
    LatticeDistribution poisson = LatticeDistribution.of(2, 2, 1);
    assertThat(poisson.expectedSurplus(2)).isCloseTo(4 * E_MINUS_2, within(1e-6));
    assertThat(poisson.expectedShortage(1)).isCloseTo(1 + E_MINUS_2, within(1e-6));
  }

  /// In steps of 10, the mean is 1 and the variance 2: the geometric distribution 1/2, 1/4, ...
  @Test
  void aLargerVarianceGivesANegativeBinomialDistribution() {
    assertThat(LatticeDistribution.of(10, 200, 10).expectedSurplus(20))
        .isCloseTo(20.0 / 2 + 10.0 / 4, within(1e-5));
  }

  @Test
  void aSmallerVarianceShiftsAPoissonDistribution() {
    LatticeDistribution shifted = LatticeDistribution.of(7, 2, 1);
    assertThat(shifted.expectedSurplus(5)).isZero();
    assertThat(shifted.expectedSurplus(6)).isCloseTo(E_MINUS_2, within(1e-6));
  }

  @Test
  void theSumOfTwoPoissonVariablesIsPoisson() {
    LatticeDistribution sum =
        LatticeDistribution.of(0.5, 0.5, 1).convolve(LatticeDistribution.of(1.5, 1.5, 1));
    assertThat(sum.expectedSurplus(2)).isCloseTo(4 * E_MINUS_2, within(1e-6));
  }

  /// The geometric distribution, clamped to [1, 2.5], is 1, 2 and 2.5 with 3/4, 1/8 and 1/8.
  @Test
  void clampingBetweenStepsPreservesTheMean() {
    assertThat(LatticeDistribution.of(1, 2, 1).clamp(1, 2.5).expectedShortage(0))
        .isCloseTo(0.75 + 2.0 / 8 + 2.5 / 8, within(1e-6));
  }
}
