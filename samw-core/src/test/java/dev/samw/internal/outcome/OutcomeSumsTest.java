package dev.samw.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutcomeSumsTest {
  private static final ResponseColumns ONE_TO_HUNDRED = Samples.generate(100, i -> i + 1);

  private static OutcomeSums createSums(Estimand objective, boolean paired) {
    var criteria = new Criteria(objective, List.of(), List.of(), null);
    var outcomes = new OutcomeSums(criteria, 0.95, paired, false);
    outcomes.planBatches(100, 100);
    return outcomes;
  }

  @Test
  void aMedianHasADistributionFreeInterval() {
    Estimand median = new Estimand.Quantile(0, 0.5);
    OutcomeSums outcomes = createSums(median, false);
    double[] sums = new double[outcomes.size()];
    outcomes.add(ONE_TO_HUNDRED, ONE_TO_HUNDRED, sums, 0);
    // The binomial 95% interval runs from order statistic 40 to 61. The bound may add one rank.
    Estimate estimate = outcomes.assess(median, _ -> true, sums, 0).orElseThrow().interval();
    assertThat(estimate.mean()).isEqualTo(50);
    assertThat(estimate.low()).isBetween(39.0, 40.0);
    assertThat(estimate.high()).isBetween(61.0, 62.0);
  }

  @Test
  void theDifferenceOfShiftedTailMeansIsTheShift() {
    OutcomeSums outcomes = createSums(new Estimand.Cvar(0, 0.5), true);
    double[] sums = new double[outcomes.size()];
    outcomes.add(Samples.generate(100, i -> i + 4), ONE_TO_HUNDRED, sums, 0);
    Estimate difference =
        outcomes.assessDifference(_ -> true, _ -> true, sums, 0).orElseThrow().interval();
    assertThat(difference.mean()).isCloseTo(3, within(1e-9));
  }
}
