package dev.samw.plan.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.sales.ReviewPeriod;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/// Compares the plan with the optimal policy, from value iteration, on the same Poisson demand. The
/// expected ranges are those of the table in `docs/plan.md`, in percent above the optimal cost.
@Tag("reference")
class PlanQualityTest {
  private static final int PERIODS = 12_000;

  /// An item's mean demand and parameters, and the bounds of value iteration.
  private record Item(double mean, String settings, int maxPosition, int maxOrder) {}

  private final DoubleSummaryStatistics planExcess = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics fixedExcess = new DoubleSummaryStatistics();

  @Test
  void nonPerishableItems() {
    runBacktests(
        new Item(5, "holding=1 shortage=9", 20, 20),
        new Item(5, "holding=1 shortage=4 lead_time=2", 24, 12),
        new Item(5, "holding=1 shortage=19 lead_time=1", 22, 14),
        new Item(0.3, "holding=1 shortage=20 lead_time=1 setup=5", 8, 8),
        new Item(5, "holding=1 shortage=9 setup=64", 45, 45),
        new Item(5, "holding=1 shortage=9 setup=30 lead_time=1", 40, 30),
        new Item(3, "holding=1 shortage=9 pack=12 lead_time=2", 36, 24));
    assertRange(planExcess, -0.3, 0.9, 0.1);
    assertRange(fixedExcess, -0.4, 4.7, 0.1);
  }

  @Test
  void aShelfLifeBeyondTheLeadTime() {
    runBacktests(new Item(4, "holding=0.3 shortage=9 shelf_life=2 waste=4 lead_time=1", 22, 12));
    assertRange(planExcess, 0.2, 0.2, 0.1);
    assertRange(fixedExcess, 6.7, 6.7, 0.1);
  }

  @Test
  void packsAndALeadTimeBeyondTheShelfLife() {
    runBacktests(
        new Item(4, "holding=0.1 shortage=5 shelf_life=2 waste=2 lead_time=3 pack=6", 42, 12),
        new Item(2, "holding=0.1 shortage=5 shelf_life=2 waste=2 lead_time=3 pack=6", 42, 12),
        new Item(3, "holding=1 shortage=9 shelf_life=3 waste=3 lead_time=4 pack=12", 60, 12),
        new Item(10, "holding=1 shortage=9 shelf_life=1 waste=2 lead_time=2 pack=4", 60, 20),
        new Item(
            8, "holding=0.2 shortage=4 shelf_life=3 waste=2 lead_time=4 pack=12 setup=10", 96, 36));
    assertRange(planExcess, -0.7, 0.8, 0.1);
    assertRange(fixedExcess, 17, 543, 1);
  }

  private void runBacktests(Item... items) {
    for (Item item : items) {
      InventoryParameters parameters = Plans.parseParameters(item.settings());
      double[] demand = Plans.samplePoisson(1, PERIODS, _ -> item.mean());
      Backtest backtest = Plans.plan(ReviewPeriod.PERIOD, parameters, null, demand).backtest();
      assertThat(backtest.periods()).isEqualTo(3000);
      double optimum =
          new OptimalPolicy(parameters, item.mean(), item.maxPosition(), item.maxOrder())
              .cost(demand, backtest.start());
      planExcess.accept(100 * (backtest.plan().cost() / optimum - 1));
      fixedExcess.accept(100 * (backtest.fixed().cost() / optimum - 1));
    }
  }

  /// Asserts that the extremes of `actual`, rounded to `precision`, are `min` and `max`.
  private static void assertRange(
      DoubleSummaryStatistics actual, double min, double max, double precision) {
    assertThat(new double[] {actual.getMin(), actual.getMax()})
        .containsExactly(new double[] {min, max}, within(precision / 2));
  }
}
