package dev.samw.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.Estimate;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StudentTTest {
  private static final int PATHS = 10_000;

  /// Sums the probability of every count of events, so there is no sampling error.
  @ParameterizedTest
  @ValueSource(ints = {10, 13, 20, 100})
  void anIntervalOnFewRareEventsKeepsItsConfidence(int expected) {
    double truth = (double) expected / PATHS;
    BinomialDistribution events = BinomialDistribution.of(PATHS, truth);
    double covered = 0;
    for (int eventCount = 0; eventCount < 2 * expected + 20; eventCount++) {
      double[] values = new double[PATHS];
      Arrays.fill(values, 0, eventCount, 1);
      Estimate interval = StudentT.confidenceInterval(Moments.of(values, 0, PATHS), 0.95);
      if (interval.low() <= truth && truth <= interval.high()) {
        covered += events.probability(eventCount);
      }
    }
    // Counts are integers, and one more or fewer moves the coverage by up to half a percent at 100.
    assertThat(covered).isBetween(0.945, 0.99);
  }
}
