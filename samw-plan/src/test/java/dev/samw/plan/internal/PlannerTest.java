package dev.samw.plan.internal;

import static dev.samw.plan.internal.parameters.InventoryParameter.FILL_RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.ReviewPeriod;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  /// Weekly demand with a yearly season and a peak.
  private static double[] seasonal(int seed, int weeks) {
    return Plans.samplePoisson(
        seed, weeks, t -> 12 + 6 * Math.sin(t * 2 * Math.PI / 52.18) + (t % 52 == 48 ? 25 : 0));
  }

  /// Every item's later sales change, in size and in their decimals.
  @ParameterizedTest
  @CsvSource({
    "WEEK, true, holding=1 shortage=9 lead_time=2",
    "WEEK, true, holding=1 shortage=9 lead_time=30 setup=40 backorders=1",
    "DAY, false, holding=1 shortage=9 shelf_life=3 waste=2 pack=4",
    "PERIOD, false, holding=1 fill_rate=0.95"
  })
  void ordersDependOnlyOnEarlierPeriods(ReviewPeriod period, boolean seasons, String parameters) {
    double[][] items =
        IntStream.range(0, 3)
            .mapToObj(i -> seasons ? seasonal(i, 120) : Plans.samplePoisson(i, 120, t -> 12))
            .toArray(double[][]::new);
    Backtest before = Plans.plan(period, Plans.parseParameters(parameters), null, items).backtest();
    int change = 100;
    for (double[] item : items) {
      for (int t = change; t < item.length; t++) {
        item[t] = 3 * item[t] + 0.5;
      }
    }
    Backtest after = Plans.plan(period, Plans.parseParameters(parameters), null, items).backtest();
    int same = change - before.start() + 1;
    assertThat(after.plan().orders().stream().limit(same).toArray())
        .containsExactly(before.plan().orders().stream().limit(same).toArray());
    assertThat(after.plan().orders()).isNotEqualTo(before.plan().orders());
  }

  /// With a lead time of 1, what is on order is last week's order. Both start from the same stock.
  @Tag("reference")
  @Test
  void planningOnceAPeriodCostsWhatTheBacktestSays() {
    String parameters = "holding=1 shortage=9 lead_time=1";
    double[][] items = {seasonal(1, 88), seasonal(2, 88)};
    Backtest test =
        Plans.plan(ReviewPeriod.WEEK, Plans.parseParameters(parameters), null, items).backtest();
    double onHand = test.plan().stock().get(0);
    double due = test.plan().orders().get(0);
    double total = test.plan().costs().get(0);
    for (int week = test.start() + 1; week < items[0].length; week++) {
      double order =
          Plans.plan(
                  ReviewPeriod.WEEK,
                  Plans.parseParameters(parameters + " on_hand=" + onHand + " on_order=" + due),
                  null,
                  Arrays.copyOf(items[0], week),
                  Arrays.copyOf(items[1], week))
              .now()
              .order();
      double net = onHand + due - items[0][week];
      total += net > 0 ? net : -9 * net;
      onHand = Math.max(0, net);
      due = order;
    }
    assertThat(total / test.periods()).isCloseTo(test.plan().cost(), withinPercentage(2));
  }

  /// Demand goes from 10 to 20 inside the backtest. From 30 periods later the plan is compared, on
  /// the same demand, with one whose history was always at 20. It must make up nine tenths of what
  /// fixed levels lose.
  @Tag("reference")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "shortage=9 lead_time=1",
        "shortage=9 setup=50",
        "shortage=9 pack=12 lead_time=1",
        "shortage=9 shelf_life=2 waste=3",
        "shortage=9 backorders=1 lead_time=2",
        "fill_rate=0.95 lead_time=1"
      })
  void recoversFromADoubling(String settings) {
    InventoryParameters parameters = Plans.parseParameters("holding=1 " + settings);
    double[] high = Plans.samplePoisson(1, 800, t -> 20);
    double[] doubled = high.clone();
    System.arraycopy(Plans.samplePoisson(2, 620, t -> 10), 0, doubled, 0, 620);
    ItemPlan plan = Plans.plan(ReviewPeriod.PERIOD, parameters, null, doubled);
    Backtest knowing = Plans.plan(ReviewPeriod.PERIOD, parameters, null, high).backtest();
    assertThat(plan.now().rule()).isEqualTo(RuleKind.FORECAST);
    assertThat(plan.now().forecast().get(0)).isCloseTo(20, within(3.0));
    if (parameters.has(FILL_RATE)) {
      assertThat(plan.backtest().plan().fillRate()).isCloseTo(0.95, within(0.005));
      assertThat(late(plan.backtest().plan().stock()) / late(knowing.plan().stock()))
          .isCloseTo(1.41, within(0.005));
    } else {
      double baseline = late(knowing.plan().costs());
      assertThat(late(plan.backtest().plan().costs()) / baseline).isBetween(1.005, 1.325);
      assertThat(late(plan.backtest().fixed().costs()) / baseline).isBetween(1.25, 16.5);
      assertThat(late(plan.backtest().plan().costs()) - baseline)
          .isLessThan((late(plan.backtest().fixed().costs()) - baseline) / 10);
    }
  }

  @Test
  void aConstantDemandKeepsFixedLevels() {
    double[] demand = new double[40];
    Arrays.fill(demand, 7);
    assertThat(
            Plans.plan(
                    ReviewPeriod.DAY, Plans.parseParameters("holding=1 shortage=5"), null, demand)
                .now()
                .rule())
        .isEqualTo(RuleKind.FIXED);
  }

  /// The plan's replay moves the stock in Java, and that of the fixed levels runs the model.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "lead_time=2 shelf_life=3 waste=2 setup=9",
        "lead_time=1 shelf_life=2 waste=2 backorders=1 pack=2.5"
      })
  void fixedLevelsReplayAsTheirModelDoes(String settings) {
    double[] demand =
        Arrays.stream(Plans.samplePoisson(1, 120, t -> 30)).map(amount -> amount / 10).toArray();
    Backtest test =
        Plans.plan(
                ReviewPeriod.PERIOD,
                Plans.parseParameters("holding=1 shortage=9 " + settings),
                RuleKind.FIXED,
                demand)
            .backtest();
    assertThat(test.plan().costs().toArray())
        .containsExactly(test.fixed().costs().toArray(), within(1e-9));
  }

  private static double late(ImmutableDoubleArray values) {
    return values.stream().skip(50).average().orElseThrow();
  }
}
