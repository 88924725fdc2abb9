package dev.samw.plan.internal.rule;

import static dev.samw.plan.internal.parameters.InventoryParameter.BACKORDERS;
import static dev.samw.plan.internal.parameters.InventoryParameter.FILL_RATE;
import static dev.samw.plan.internal.parameters.InventoryParameter.LEAD_TIME;
import static dev.samw.plan.internal.parameters.InventoryParameter.PACK;
import static dev.samw.plan.internal.parameters.InventoryParameter.SETUP;
import static dev.samw.plan.internal.parameters.InventoryParameter.SHELF_LIFE;
import static dev.samw.plan.internal.parameters.InventoryParameter.SHORTAGE;
import static dev.samw.plan.internal.parameters.InventoryParameter.WASTE;
import static dev.samw.plan.internal.rule.Fixtures.days;
import static dev.samw.plan.internal.rule.Fixtures.demand;
import static dev.samw.plan.internal.rule.Fixtures.fit;
import static dev.samw.plan.internal.rule.Fixtures.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleSearchTest {
  private static final Demand ZERO_TO_NINE = demand(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);

  /// The newsvendor's ratio is 3/4, so S = 7, which costs (28 + 3 × 3) / 10 and misses 3 of 45.
  @Test
  void findsTheNewsvendorsLevelAndItsWorth() {
    FittedLevels fit = fit(ZERO_TO_NINE, terms(1, 3, Map.of()));
    assertThat(fit.rule())
        .isEqualTo(new OrderRule(ImmutableDoubleArray.of(6), ImmutableDoubleArray.of(7)));
    assertThat(fit.cost().mean()).isCloseTo(3.7, within(2 * fit.cost().halfWidth()));
    assertThat(fit.fillRate()).isCloseTo(42.0 / 45, within(0.002));
    assertThat(fit.gap().isWithinTolerance()).isTrue();
  }

  @Test
  void anItemThatNeverSoldIsNeverOrdered() {
    FittedLevels fit = fit(demand(0, 0, 0, 0), terms(1, 9, Map.of(SETUP, 5.0)));
    assertThat(fit.rule())
        .isEqualTo(new OrderRule(ImmutableDoubleArray.of(-1), ImmutableDoubleArray.of(0)));
    assertThat(fit.cost().mean()).isZero();
  }

  @Test
  void aConstantDemandIsSatisfiedAtNoCost() {
    FittedLevels fit = fit(demand(1_234_567, 1_234_567), terms(1, 9, Map.of(LEAD_TIME, 2.0)));
    assertThat(fit.rule().orderUpToLevel(0)).isEqualTo(3 * 1_234_567);
    assertThat(fit.cost().high()).isZero();
  }

  /// An order every n periods costs 80 / n + 10 (n - 1) / 2, whose minimum, 35, is at n = 4.
  @Test
  void aConstantDemandGetsTheEconomicOrder() {
    FittedLevels fit = fit(demand(10, 10, 10), terms(1, 50, Map.of(SETUP, 80.0)));
    assertThat(fit.rule().orderUpToLevel(0)).isEqualTo(40);
    assertThat(fit.cost().mean()).isCloseTo(35, within(1e-9));
  }

  /// Of 100 evenly spread amounts, the ratio 0.895 picks the 90th. One further costs 0.1% more.
  @ParameterizedTest
  @CsvSource({"5000000,20000", "0,0.01"})
  void worksInMillionsAndInFractions(double minDemand, double spacing) {
    double[] sales =
        IntStream.range(0, 100)
            .mapToDouble(i -> Math.round(100 * (minDemand + i * spacing)) / 100.0)
            .toArray();
    OrderRule rule = fit(demand(sales), terms(0.105, 0.895, Map.of())).rule();
    assertThat(rule.orderUpToLevel(0)).isCloseTo(sales[89], within(1.01 * spacing));
    assertThat(rule.orderUpToLevel(0) - rule.reorderPoint(0))
        .isCloseTo(Math.min(1, spacing), within(1e-9));
  }

  /// Shelf life counts from arrival, so orders of 5 can all be sold. With lost sales and a life of
  /// 1, though, the first order is only ever replaced, every fourth period, and the other three
  /// lose 45.
  @Test
  void theLeadTimeMayBeLongerThanTheShelfLife() {
    FittedLevels fit =
        fit(
            demand(5, 5, 5),
            terms(1, 9, Map.of(LEAD_TIME, 3.0, SHELF_LIFE, 1.0, WASTE, 2.0, BACKORDERS, 1.0)));
    assertThat(fit.rule().orderUpToLevel(0)).isEqualTo(20);
    assertThat(fit.cost().mean()).isZero();
    FittedLevels lost =
        fit(demand(5, 5, 5), terms(1, 9, Map.of(LEAD_TIME, 3.0, SHELF_LIFE, 1.0, WASTE, 2.0)));
    assertThat(lost.rule().orderUpToLevel(0)).isEqualTo(5);
    assertThat(lost.cost().mean()).isEqualTo(3 * 45 / 4.0);
  }

  /// Over 3 periods demand is 100 × binomial(3, 0.05), at most 100 with probability 0.993 and at
  /// most 200 with 0.9999. So the ratio 0.999 asks for 200, which is above the first range.
  @Test
  void widensARangeWhoseEdgeIsBest() {
    Demand lumpy = demand(100, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    InventoryParameters parameters = terms(1, 999, Map.of(LEAD_TIME, 2.0, BACKORDERS, 1.0));
    assertThat(new LevelEstimates(lumpy, parameters).createTargetRange(64).high()).isLessThan(200);
    assertThat(fit(lumpy, parameters).rule().orderUpToLevel(0)).isEqualTo(200);
  }

  /// A pack of 12 lasts four periods and leaves 9, 6, 3 and 0.
  @Test
  void ordersFullPacks() {
    assertThat(fit(demand(3, 3, 3), terms(1, 50, Map.of(PACK, 12.0))).cost().mean())
        .isCloseTo(4.5, within(1e-9));
  }

  /// S = 7 meets 93.3% and S = 8 meets 97.8%; the newsvendor takes 8 from a shortage cost of 4.
  @Test
  void findsTheShortageCostOfAFillRate() {
    InventoryParameters parameters = terms(1, 1, Map.of(FILL_RATE, 0.95));
    FittedLevels fit = FillRateSearch.search(parameters, priced -> fit(ZERO_TO_NINE, priced));
    assertThat(fit.rule().orderUpToLevel(0)).isEqualTo(8);
    assertThat(fit.parameters().get(SHORTAGE)).isCloseTo(4, withinPercentage(10));
  }

  @Test
  void goesByWeekdayOnlyWhereThereIsAPattern() {
    double[] week = {4, 4, 5, 6, 20, 30, 0};
    OrderRule rule = fit(days(35, day -> week[day % 7]), terms(1, 9, Map.of())).rule();
    assertThat(rule.orderUpToLevels().toArray()).containsExactly(week);
    Random random = new Random(1);
    long patterns =
        IntStream.range(0, 1000)
            .filter(i -> days(70, day -> random.nextInt(20)).hasWeeklyPattern())
            .count();
    // One is expected, and more than five has a probability of 0.0006.
    assertThat(patterns).isLessThanOrEqualTo(5);
  }

  /// Without a lead time, an (s, S) rule is the best of all, so value iteration gives the optimum.
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "false,false,60,9",
    "false,true,60,9",
    "false,true,300,0.5",
    "true,false,0,9",
    "true,true,150,9"
  })
  void comesWithinTheToleranceOfTheOptimum(
      boolean weekly, boolean backorders, double setup, double shortage) {
    int[] levels =
        weekly ? new int[] {6, 5, 8, 8, 16, 24, 4} : new int[] {12, 12, 12, 12, 12, 12, 12};
    Random random = new Random(1);
    Demand demand = days(140, day -> levels[day % 7] / 2 + random.nextInt(levels[day % 7] + 1));
    if (!weekly) {
      demand = demand(demand.amounts().toArray());
    }
    InventoryParameters parameters =
        terms(1, shortage, Map.of(SETUP, setup, BACKORDERS, backorders ? 1.0 : 0.0));
    OrderRule rule = fit(demand, parameters).rule();
    assertThat(rule.byWeekday()).isEqualTo(weekly);
    ValueIteration exact = new ValueIteration(demand, parameters);
    assertThat(exact.cost(rule)).isCloseTo(exact.cost(null), withinPercentage(1));
  }

  /// A steady week orders on fixed days, and in the second case is not worth stocking at all.
  @ParameterizedTest
  @CsvSource({"1,20,30", "0,400,3"})
  void isNotStuckWithItsFirstOrderDays(double backorders, double setup, double shortage) {
    int[] levels = {0, 20, 10, 18, 14, 14, 1};
    Demand demand = days(70, day -> levels[day % 7] + day % 3);
    InventoryParameters parameters =
        terms(1, shortage, Map.of(SETUP, setup, BACKORDERS, backorders));
    ValueIteration exact = new ValueIteration(demand, parameters);
    assertThat(exact.cost(fit(demand, parameters).rule()))
        .isCloseTo(exact.cost(null), withinPercentage(1));
  }
}
