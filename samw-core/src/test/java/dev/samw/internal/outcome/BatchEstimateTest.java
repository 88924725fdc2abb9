package dev.samw.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.Proportion;
import org.junit.jupiter.api.Test;

class BatchEstimateTest {
  private static final Estimand RATIO = Estimand.ratio(new Estimand.Mean(0), new Estimand.Mean(1));

  private static BatchEstimate estimate(Estimand estimand, double[]... columns) {
    return BatchEstimate.of(estimand, Samples.of(columns), new double[columns[0].length]);
  }

  @Test
  void aMeanHasStudentsInterval() {
    // Tables give 2.776 as the 97.5% point of t with 4 degrees of freedom.
    Estimate interval =
        estimate(Estimand.Mean.VALUE, new double[] {1, 2, 3, 4, 5}).confidenceInterval(0.95);
    assertThat(interval.low()).isCloseTo(3 - 2.776 * Math.sqrt(2.5 / 5), within(1e-3));
    assertThat(interval.high()).isCloseTo(3 + 2.776 * Math.sqrt(2.5 / 5), within(1e-3));
  }

  @Test
  void aRatioHasQuenouillesBiasCorrection() {
    // The batch gives 8 / 6, and its halves 2 / 2 and 6 / 4.
    BatchEstimate ratio = estimate(RATIO, new double[] {1, 1, 3, 3}, new double[] {1, 1, 1, 3});
    assertThat(ratio.value()).isCloseTo(2 * 8 / 6.0 - (1 + 1.5) / 2, within(1e-12));
  }

  @Test
  void aRatioWithAnUndefinedHalfIsNotCorrected() {
    BatchEstimate ratio = estimate(RATIO, new double[] {1, 1, 3, 3}, new double[] {0, 0, 1, 3});
    assertThat(ratio.value()).isEqualTo(2);
  }

  @Test
  void aBoundCoversABiasThatFallsWithTheRootOfTheBatchSize() {
    // A bias of 1 on a batch is √2 on each half. The true value is 0, and there is no noise.
    var biased = new BatchEstimate(new Moments(100, 1, 0, 0, 0), 1 - Math.sqrt(2));
    assertThat(biased.bound(-1, 2)).isBetween(-0.1, 0.0);
  }

  @Test
  void batchesMergeInProportionToTheirPaths() {
    double[] sums = new double[BatchEstimate.SIZE];
    new BatchEstimate(Moments.of(new double[] {0, 2}, 0, 2), 0.4).addTo(sums, 0);
    new BatchEstimate(Moments.of(new double[] {5, 5, 5, 5, 5, 5}, 0, 6), 0.8).addTo(sums, 0);
    BatchEstimate merged = BatchEstimate.read(sums, 0);
    assertThat(merged.paths()).isEqualTo(8);
    assertThat(merged.value()).isCloseTo(32 / 8.0 + (2 * 0.4 + 6 * 0.8) / 8, within(1e-12));
    assertThat(merged.scores().squares()).isCloseTo(16 + 4 + 6, within(1e-12));
  }

  @Test
  void onlyZerosAndOnesMakeAProportion() {
    assertThat(estimate(Estimand.Mean.VALUE, new double[] {0, 1, 1, 0, 0}).proportion())
        .isEqualTo(new Proportion(2, 5));
    assertThat(estimate(Estimand.Mean.VALUE, new double[] {0, 0.5, 0.5, 1, 0}).proportion())
        .isNull();
  }
}
