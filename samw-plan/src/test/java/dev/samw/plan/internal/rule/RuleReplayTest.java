package dev.samw.plan.internal.rule;

import static dev.samw.plan.internal.parameters.InventoryParameter.BACKORDERS;
import static dev.samw.plan.internal.parameters.InventoryParameter.LEAD_TIME;
import static dev.samw.plan.internal.parameters.InventoryParameter.PACK;
import static dev.samw.plan.internal.parameters.InventoryParameter.SETUP;
import static dev.samw.plan.internal.parameters.InventoryParameter.SHELF_LIFE;
import static dev.samw.plan.internal.parameters.InventoryParameter.WASTE;
import static dev.samw.plan.internal.rule.Fixtures.demand;
import static dev.samw.plan.internal.rule.Fixtures.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RuleReplayTest {
  private static OrderRule rule(double point, double target) {
    return new OrderRule(ImmutableDoubleArray.of(point), ImmutableDoubleArray.of(target));
  }

  /// s = 6, S = 10, lead time 1, shelf life 2; holding 1, shortage 100, waste 10, set-up 1000.
  ///
  /// ```
  /// t  position  order  arrives  demand  lost  wasted  kept
  /// 0     10       0       0        3     0      0      7   the first ten, in their first period
  /// 1      7       0       0        2     0      5      0   their second period ends
  /// 2      0      10       0        4     4      0      0
  /// 3     10       0      10        6     0      0      4
  /// 4      4       6       0        1     0      3      0
  /// 5      6       4       6        2     0      0      4   a position equal to s orders
  /// 6      8       0       4        3     0      1      4   the older four sell first
  /// ```
  @Test
  void timesOrdersArrivalsAndWaste() {
    InventoryParameters parameters =
        terms(1, 100, Map.of(LEAD_TIME, 1.0, SHELF_LIFE, 2.0, WASTE, 10.0, SETUP, 1000.0));
    RuleReplay replay =
        RuleReplay.of(rule(6, 10), BigDecimal.ONE, demand(3, 2, 4, 6, 1, 2, 3), parameters);
    assertThat(replay.orders().toArray()).containsExactly(0, 0, 10, 0, 6, 4, 0);
    assertThat(replay.stock().toArray()).containsExactly(7, 0, 0, 4, 0, 4, 4);
    assertThat(replay.costs().toArray()).containsExactly(7, 50, 1400, 4, 1030, 1004, 14);
    assertThat(replay.cost()).isEqualTo(3509.0 / 7);
    assertThat(replay.fillRate()).isCloseTo(17.0 / 21, within(1e-12));
  }

  /// Net stock ends the periods at -3, -4, -4 and 3, after an order of 8 rounded up to 9.
  @Test
  void aBacklogCostsInEveryPeriodAndOrdersAreFullPacks() {
    InventoryParameters parameters =
        terms(1, 10, Map.of(LEAD_TIME, 2.0, BACKORDERS, 1.0, PACK, 3.0));
    RuleReplay replay = RuleReplay.of(rule(4, 5), BigDecimal.ONE, demand(8, 1, 0, 2), parameters);
    assertThat(replay.orders().toArray()).containsExactly(0, 9, 0, 0);
    assertThat(replay.costs().toArray()).containsExactly(30, 40, 40, 3);
    assertThat(replay.fillRate()).isCloseTo(7.0 / 11, within(1e-12));
  }

  /// In doubles, 0.8 - 0.1 is above 0.7, and (0.8 - 0.5) / 0.1 is above 3.
  @Test
  void fractionsAreTakenAsWritten() {
    InventoryParameters parameters = terms(1, 10, Map.of(PACK, 0.1));
    RuleReplay replay =
        RuleReplay.of(rule(0.7, 0.8), new BigDecimal("0.1"), demand(0.1, 0.3, 0), parameters);
    assertThat(replay.orders().toArray())
        .containsExactly(new double[] {0, 0.1, 0.3}, within(1e-12));
  }

  @Test
  void wastesWhatAQueueOfDatedUnitsWould() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      int leadTime = random.nextInt(5);
      int life = 1 + random.nextInt(5);
      int target = 1 + random.nextInt(20);
      int point = random.nextInt(target);
      boolean waits = random.nextBoolean();
      double[] sales = random.ints(40, 0, 9).asDoubleStream().toArray();
      InventoryParameters parameters =
          terms(
              1,
              100,
              Map.of(
                  LEAD_TIME,
                  (double) leadTime,
                  SHELF_LIFE,
                  (double) life,
                  WASTE,
                  1e4,
                  BACKORDERS,
                  waits ? 1.0 : 0.0));
      assertThat(
              RuleReplay.of(rule(point, target), BigDecimal.ONE, demand(sales), parameters)
                  .costs()
                  .toArray())
          .containsExactly(unitByUnit(sales, point, target, leadTime, life, waits));
    }
  }

  private static double[] unitByUnit(
      double[] sales, int point, int target, int leadTime, int life, boolean waits) {
    Deque<Integer> lastPeriods = new ArrayDeque<>();
    int[] due = new int[sales.length + leadTime];
    due[0] = target;
    int coming = target;
    int backlog = 0;
    double[] costs = new double[sales.length];
    for (int t = 0; t < sales.length; t++) {
      int position = lastPeriods.size() + coming - backlog;
      int order = position <= point ? target - position : 0;
      due[t + leadTime] += order;
      coming += order - due[t];
      for (int unit = 0; unit < due[t]; unit++) {
        lastPeriods.add(t + life - 1);
      }
      int unmet = backlog + (int) sales[t];
      while (unmet > 0 && lastPeriods.poll() != null) {
        unmet--;
      }
      backlog = waits ? unmet : 0;
      while (!lastPeriods.isEmpty() && lastPeriods.peek() == t) {
        lastPeriods.remove();
        costs[t] += 1e4;
      }
      costs[t] += lastPeriods.size() + 100.0 * unmet;
    }
    return costs;
  }

  /// m = 5 and σ = √(20/3), so R = ceil(10 + 1.645 × 2.582 × √2) = 17, and Q = √100.
  @Test
  void theFormulaIsTheTextbooks() {
    assertThat(
            SafetyStock.createRule(
                demand(2, 4, 6, 8), terms(1, 9, Map.of(LEAD_TIME, 1.0, SETUP, 10.0))))
        .isEqualTo(rule(16, 26));
  }
}
