package dev.samw.internal.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Goal;
import dev.samw.internal.sensitivity.ValueDistribution.Bin;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValueDistributionTest {
  private static final double[] THOUSAND =
      IntStream.rangeClosed(1, 1000).asDoubleStream().toArray();

  @Test
  void theBadTailIsHighForCosts() {
    ValueDistribution costs = ValueDistribution.of(THOUSAND, Goal.MINIMIZE);
    assertThat(costs.median()).isEqualTo(500.5);
    assertThat(costs.worst()).isEqualTo(1000);
    assertThat(costs.tails())
        .extracting(ValueDistribution.Tail::from)
        .containsExactly(951.0, 991.0);
    assertThat(costs.tails().get(0).mean()).isCloseTo(975.5, within(1e-9));
    assertThat(costs.bins().stream().mapToInt(Bin::bad).sum()).isEqualTo(50);
    assertThat(costs.bins().get(0).bad()).isZero();
  }

  @Test
  void theBadTailIsLowForRewards() {
    ValueDistribution rewards = ValueDistribution.of(THOUSAND, Goal.MAXIMIZE);
    assertThat(rewards.worst()).isEqualTo(1);
    assertThat(rewards.tails())
        .extracting(ValueDistribution.Tail::from)
        .containsExactly(50.0, 10.0);
    assertThat(rewards.tails().get(0).mean()).isCloseTo(25.5, within(1e-9));
    assertThat(rewards.bins().get(0).bad()).isEqualTo(rewards.bins().get(0).paths());
  }

  @Test
  void fewPathsStateNoTail() {
    assertThat(ValueDistribution.of(new double[99], Goal.MINIMIZE).tails()).isEmpty();
  }

  @Test
  void fewValuesGetABinEachDespiteRounding() {
    assertThat(ValueDistribution.of(new double[] {0.1 + 0.2, 0.3, 7}, Goal.MINIMIZE).bins())
        .containsExactly(new Bin(0.3, 0.3, 2, 0), new Bin(7, 7, 1, 0));
  }

  @Test
  void evenlySpreadValuesOnALatticeMakeEvenBars() {
    double[] threes = IntStream.range(0, 1200).mapToDouble(i -> 3 * (i % 60)).toArray();
    assertThat(ValueDistribution.of(threes, Goal.MINIMIZE).bins())
        .hasSize(30)
        .allMatch(b -> b.paths() == 40);
  }

  @Test
  void aStrayValueIsCountedButDoesNotSqueezeTheRest() {
    double[] values = IntStream.range(0, 2000).mapToDouble(i -> i == 0 ? 1e300 : i).toArray();
    ValueDistribution outcomes = ValueDistribution.of(values, Goal.MINIMIZE);
    assertThat(outcomes.worst()).isEqualTo(1e300);
    assertThat(outcomes.beyond()).isEqualTo(2);
    assertThat(outcomes.bins()).hasSizeBetween(35, 41);
  }

  @Test
  void aBandGivesThePercentilesOfEachPeriod() {
    List<double[]> paths = IntStream.range(0, 100).mapToObj(i -> new double[] {7, i}).toList();
    List<PeriodBand.Moment> moments = PeriodBand.of("stock", 4, paths).moments();
    assertThat(moments.get(0)).isEqualTo(new PeriodBand.Moment(4, 7, 7, 7, 7, 7, 7));
    PeriodBand.Moment spread = moments.get(1);
    assertThat(spread.mean()).isCloseTo(49.5, within(1e-9));
    assertThat(List.of(spread.p5(), spread.p25(), spread.p75(), spread.p95()))
        .containsExactly(5.0, 25.0, 75.0, 95.0);
  }
}
