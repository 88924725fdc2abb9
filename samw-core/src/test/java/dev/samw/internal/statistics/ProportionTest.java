package dev.samw.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProportionTest {
  /// At a level on the edge of the bound, the exact binomial tail is just within the probability
  /// allowed.
  @ParameterizedTest
  @CsvSource({"0, 1000", "1, 20", "3, 100000", "50, 1000", "990, 1000"})
  void boundsLieWithinOneEventOutsideTheExactOnes(int events, int paths) {
    double high = new Proportion(events, paths).confidenceInterval(0.95).high();
    BinomialDistribution atEdge = BinomialDistribution.of(paths, high);
    assertThat(atEdge.cumulativeProbability(events)).isLessThanOrEqualTo(0.025);
    assertThat(atEdge.cumulativeProbability(events + 1)).isGreaterThan(0.0249);
    assertThat(new Proportion(paths - events, paths).confidenceInterval(0.95).low())
        .isCloseTo(1 - high, within(1e-12));
  }

  @Test
  void zeroEventsHaveAPositiveUpperBound() {
    Estimate none = new Proportion(0, 1000).confidenceInterval(0.95);
    assertThat(none.low()).isZero();
    assertThat(none.high()).isGreaterThan(1 - Math.pow(0.025, 1 / 1000.0));
  }
}
