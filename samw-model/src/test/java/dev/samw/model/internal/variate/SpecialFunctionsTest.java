package dev.samw.model.internal.variate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// Expected values come from Commons Numbers and Statistics, or from a formula.
class SpecialFunctionsTest {
  @Test
  void normalCdfKeepsItsDigitsInTheTail() {
    NormalDistribution reference = NormalDistribution.of(0, 1);
    for (double x = -37; x < 9; x += 0.0173) {
      double expected = reference.cumulativeProbability(x);
      assertThat(SpecialFunctions.normalCdf(x))
          .as("at %s", x)
          .isCloseTo(expected, within(expected * 1e-13 * (1 + x * x / 100)));
    }
    assertThat(SpecialFunctions.normalCdf(0)).isEqualTo(0.5);
    assertThat(SpecialFunctions.normalCdf(Double.NEGATIVE_INFINITY)).isZero();
    assertThat(SpecialFunctions.normalCdf(Double.NaN)).isNaN();
  }

  @Test
  void lgammaMatches() {
    for (double x = 1e-300; x < 1e300; x *= x > 1e-3 && x < 1e3 ? 1.01 : 1e3) {
      double expected = LogGamma.value(x);
      assertThat(SpecialFunctions.lgamma(x))
          .as("at %s", x)
          .isCloseTo(expected, within(2e-14 * Math.max(1, Math.abs(expected))));
    }
    assertThat(SpecialFunctions.lgamma(1)).isZero();
    assertThat(SpecialFunctions.lgamma(2)).isZero();
    assertThat(SpecialFunctions.lgamma(-0.5))
        .isCloseTo(Math.log(2 * Math.sqrt(Math.PI)), within(1e-14));
    assertThat(SpecialFunctions.lgamma(-3)).isInfinite();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.5", "2, 1", "18, 13.3", "100, 3", "101, 95", "5000, 4950"})
  void erlangCMatchesItsFormInPoissonTerms(int servers, double load) {
    PoissonDistribution calls = PoissonDistribution.of(load);
    double waiting = calls.probability(servers) * servers / (servers - load);
    double expected = waiting / (calls.cumulativeProbability(servers - 1) + waiting);
    assertThat(SpecialFunctions.erlangC(servers, load))
        .isCloseTo(expected, within(1e-11 * expected));
  }

  @Test
  void erlangCHasEdges() {
    assertThat(SpecialFunctions.erlangC(3, 3)).isEqualTo(1);
    assertThat(SpecialFunctions.erlangC(3, 0)).isZero();
    assertThat(SpecialFunctions.erlangC(-1, 1)).isNaN();
    assertThat(SpecialFunctions.erlangC(2.5, 1)).isStrictlyBetween(1.0 / 11, 1.0 / 3);
  }
}
