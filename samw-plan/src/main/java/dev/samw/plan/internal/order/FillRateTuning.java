package dev.samw.plan.internal.order;

import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.FillRateSearch;
import java.util.Arrays;

/// Tunes for a fill rate: the lowest shortage cost whose replay has achieved it.
final class FillRateTuning implements SafetyStockTuning {
  /// The numbers of candidates below and above `initialCost`. Each doubles the previous one.
  private static final int BELOW = 6;

  private static final int ABOVE = 8;
  private static final int CANDIDATES = BELOW + 1 + ABOVE;

  /// The weight of expected shortages beside observed ones, which are rare.
  private static final double EXPECTATION_WEIGHT = 0.3;

  /// A candidate whose shortage exceeds the bound by this factor may hold no stock at all.
  private static final double MAX_INTERPOLATION_RATIO = 4;

  private final double initialCost;
  private final double allowed;
  private final int leadTime;
  private final Stock[] stocks = new Stock[CANDIDATES];
  private final double[] missed = new double[CANDIDATES];
  private double demands;
  private int periodCount;

  FillRateTuning(InventoryParameters parameters) {
    allowed = 1 - parameters.get(InventoryParameter.FILL_RATE);
    initialCost = FillRateSearch.computeInitialCost(parameters);
    leadTime = parameters.leadTime();
    Arrays.setAll(stocks, i -> new Stock(parameters, 0));
  }

  @Override
  public double shortage() {
    double maxMissed = allowed * demands;
    if (maxMissed == 0) {
      return initialCost;
    }
    int feasible = CANDIDATES - 1;
    // If even the highest cost fails, as after a surprise, the bound is relative to its shortage.
    double bound = Math.max(maxMissed, missed[feasible] + maxMissed / 2);
    while (feasible > 0 && missed[feasible - 1] <= bound) {
      feasible--;
    }
    double cost = Math.scalb(initialCost, feasible - BELOW);
    if (feasible == 0 || missed[feasible - 1] > MAX_INTERPOLATION_RATIO * bound) {
      return cost;
    }
    return cost * (1 - (bound - missed[feasible]) / (missed[feasible - 1] - missed[feasible]) / 2);
  }

  @Override
  public void observe(OrderOptimizer choice, double demand, double discount, ReplayCosts shared) {
    double observedWeight = periodCount++ >= leadTime ? 1 - EXPECTATION_WEIGHT : 0;
    demands =
        discount * demands + observedWeight * demand + EXPECTATION_WEIGHT * choice.meanAtArrival();
    for (int i = 0; i < CANDIDATES; i++) {
      double order = choice.computeOrder(stocks[i], Math.scalb(initialCost, i - BELOW));
      double expected = choice.computeMissed(stocks[i], order);
      missed[i] =
          discount * missed[i]
              + EXPECTATION_WEIGHT * expected
              + observedWeight * stocks[i].simulatePeriod(order, demand, 0).missed();
    }
  }
}
