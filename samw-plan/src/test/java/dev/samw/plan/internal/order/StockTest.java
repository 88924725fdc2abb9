package dev.samw.plan.internal.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.plan.internal.Plans;
import org.junit.jupiter.api.Test;

class StockTest {
  @Test
  void anOrderArrivesAfterTheLeadTimeAndUnmetDemandIsLost() {
    Stock stock = new Stock(Plans.parseParameters("holding=1 setup=20 lead_time=2"), 5);
    assertThat(stock.simulatePeriod(10, 3, 9)).isEqualTo(new Stock.Outcome(20 + 2, 0, 0, 2));
    assertThat(stock.position()).isEqualTo(12);
    assertThat(stock.simulatePeriod(0, 6, 9)).isEqualTo(new Stock.Outcome(9 * 4, 4, 4, 0));
    assertThat(stock.simulatePeriod(0, 3, 9)).isEqualTo(new Stock.Outcome(7, 0, 0, 7));
  }

  @Test
  void aBacklogCostsInEveryPeriodButIsMissedOnce() {
    Stock stock = new Stock(Plans.parseParameters("holding=1 backorders=1"), 0);
    assertThat(stock.simulatePeriod(0, 3, 9)).isEqualTo(new Stock.Outcome(27, 3, 3, 0));
    assertThat(stock.simulatePeriod(0, 2, 9)).isEqualTo(new Stock.Outcome(45, 2, 5, 0));
    assertThat(stock.simulatePeriod(8, 1, 9)).isEqualTo(new Stock.Outcome(2, 0, 0, 2));
  }

  /// Of the first 10 units, 3 and 4 are sold, and 3 expire. The 5 newer units remain.
  @Test
  void theOldestUnitsSellFirstAndExpire() {
    Stock stock = new Stock(Plans.parseParameters("holding=1 shelf_life=2 waste=100"), 10);
    assertThat(stock.simulatePeriod(0, 3, 9).cost()).isEqualTo(7);
    assertThat(stock.simulatePeriod(5, 4, 9)).isEqualTo(new Stock.Outcome(305, 0, 0, 5));
  }
}
