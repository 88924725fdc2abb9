package dev.samw.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// The margins of constraints, and the back-off that a search leaves inside them.
class ConstraintTest {
  private static Constraint atMost(Estimand estimand, double bound) {
    return new Constraint("", "", estimand, false, bound, null);
  }

  private static Criteria repeat(Constraint constraint, int count) {
    return new Criteria(
        Estimand.Mean.VALUE, Collections.nCopies(count, constraint), List.of(), null);
  }

  @ParameterizedTest
  @CsvSource({"0.95, 0.0025", "0.02, 0.001", "300, 3", "-50, 0.5", "0, 0"})
  void theDefaultMarginFollowsFromTheBound(double bound, double expected) {
    assertThat(atMost(Estimand.Mean.VALUE, bound).statedMargin()).isEqualTo(expected);
  }

  @Test
  void aBoundOfZeroTakesItsMarginFromTheNearestPolicyWithNoise() {
    Constraint constraint = atMost(Estimand.Mean.VALUE, 0);
    // The means are -1000, 0 and -10, and the standard deviations 500, 0 and 30.
    double[][] values = {{-1500, -1000, -500}, {0, 0, 0}, {-40, -10, 20}};
    ImmutableDoubleArray margins =
        Margins.resolveDefaults(
            repeat(constraint, 1),
            ImmutableDoubleArray.of(0),
            values.length,
            p -> List.of(FeasibilityTest.of(constraint, 0, Samples.of(values[p]), new double[3])));
    assertThat(margins.toArray()).containsExactly(0.3);
  }

  /// The normal quantiles are 1.960 for 2.5%, and 2.326 and 3.090 for 1% over 1 and 10 constraints.
  @ParameterizedTest
  @CsvSource({"1, 2.326", "10, 3.090"})
  void theBackoffCoversTheTestAndTheNoiseOfBothSamples(int constraintCount, double noiseZ) {
    Constraint constraint = atMost(Estimand.Mean.VALUE, 5);
    var backoff = ConstraintBackoff.of(repeat(constraint, constraintCount), 0.95, 900, 1600);
    // √(1/900 + 1/1600) = 1/24.
    assertThat(backoff.computeDistance(constraint, 2))
        .isCloseTo(2 * (1.960 / 30 + noiseZ / 24), within(1e-4));
  }

  @Test
  void aChanceConstraintBacksOffOnTheArcsineScale() {
    // 1/2 is sin² 45°, and 15° less gives sin² 30° = 1/4.
    var backoff = new ConstraintBackoff(2 * Math.toRadians(15));
    assertThat(backoff.computeDistance(atMost(new Estimand.Mean(0, true), 0.5), 0))
        .isCloseTo(0.25, within(1e-12));
  }
}
