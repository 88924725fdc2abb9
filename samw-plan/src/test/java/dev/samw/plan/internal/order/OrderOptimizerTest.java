package dev.samw.plan.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.plan.internal.Plans;
import dev.samw.plan.internal.forecast.DemandForecast;
import dev.samw.plan.internal.parameters.InventoryParameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderOptimizerTest {
  /// The order-up-to level is the quantile of demand at shortage / (shortage + overage cost).
  ///
  /// For Poisson(4), F(3) = 0.433, F(4) = 0.629, F(6) = 0.889, F(7) = 0.949, F(8) = 0.979 and F(9)
  /// = 0.992. A lead time of 1 gives Poisson(8), with F(11) = 0.888 and F(12) = 0.936.
  @ParameterizedTest
  @CsvSource({
    "holding=1, 1, 0, 4",
    "holding=1, 9, 0, 7",
    "holding=1, 99, 0, 9",
    "holding=1, 9, 3, 4",
    "holding=1, 9, 8, 0",
    "holding=1 shelf_life=1 waste=9, 9, 0, 4",
    "holding=1 backorders=1 lead_time=1, 9, 0, 12"
  })
  void ordersUpToTheNewsvendorQuantile(
      String settings, double shortage, double onHand, double expected) {
    // The variance is 0.5 × 4^1.5, which equals the mean.
    DemandForecast poisson = new DemandForecast(new double[] {4}, 0.5, 0, 1);
    assertThat(computeOrder(settings, poisson, onHand, shortage)).isEqualTo(expected);
  }

  /// Demand is 10 in every period. At a set-up cost of 80, an order for 3, 4 or 5 periods costs
  /// 36.7, 35 or 36 a period. With a shelf life of 3, a fourth period's units would expire. A lead
  /// time of 1 loses the first period's sales, whatever is ordered.
  @ParameterizedTest
  @CsvSource({
    "holding=1 setup=80, 0, 40",
    "holding=1 setup=80, 10, 0",
    "holding=1 setup=80 shelf_life=3 waste=1, 0, 30",
    "holding=1 pack=4, 0, 12",
    "holding=1 lead_time=1, 0, 10",
    "holding=1 lead_time=1, 14, 6"
  })
  void constantDemandGivesTheOptimalLotSize(String settings, double onHand, double expected) {
    DemandForecast constant = new DemandForecast(new double[] {10}, 0, 0, 1);
    assertThat(computeOrder(settings, constant, onHand, 9)).isEqualTo(expected);
  }

  private static double computeOrder(
      String settings, DemandForecast forecast, double onHand, double shortage) {
    InventoryParameters parameters = Plans.parseParameters(settings);
    return new OrderOptimizer(parameters, forecast)
        .computeOrder(new Stock(parameters, onHand), shortage);
  }
}
