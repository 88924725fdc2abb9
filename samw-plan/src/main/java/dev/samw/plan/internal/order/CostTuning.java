package dev.samw.plan.internal.order;

import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.Arrays;

/// Tunes for the min cost. A candidate's costs so far, in units of a period's typical cost, are the
/// negative log-likelihood under which a quantile is estimated. The pool's costs and a prior are
/// added, so with few periods the item follows its pool, and with no pool the specified cost.
final class CostTuning implements SafetyStockTuning {
  /// The specified cost times 1/4, 1/2, 1, 2 and 4.
  static final int CANDIDATES = 5;

  private static final int SPECIFIED = CANDIDATES / 2;

  /// The max weight of the pool's costs, in periods of the item.
  private static final double MAX_POOL_WEIGHT = 200;

  private final double shortage;

  private final ReplayCosts pool;
  private final ReplayCosts itemCosts = new ReplayCosts();
  private final Stock[] stocks = new Stock[CANDIDATES];
  private final int leadTime;
  private int periodCount;

  CostTuning(InventoryParameters parameters, ReplayCosts pool) {
    this.pool = pool;

    shortage = parameters.shortageCost();
    leadTime = parameters.leadTime();
    Arrays.setAll(stocks, i -> new Stock(parameters, 0));
  }

  @Override
  public double shortage() {
    double typical = itemCosts.mean(SPECIFIED);
    double pooled = Math.clamp(pool.count() - itemCosts.count(), 0, MAX_POOL_WEIGHT);
    double[] penalties = new double[CANDIDATES];
    for (int i = 0; i < CANDIDATES; i++) {
      double costs =
          (typical > 0 ? itemCosts.count() * itemCosts.mean(i) / typical : 0)
              + pooled * pool.mean(i);
      // The prior is normal, with a deviation of one doubling.
      penalties[i] = costs + (i - SPECIFIED) * (i - SPECIFIED) / 2.0;
    }
    int best = SPECIFIED;
    for (int i = 0; i < CANDIDATES; i++) {
      best = penalties[i] < penalties[best] ? i : best;
    }
    // The lowest point of the parabola through the best candidate and its neighbours.
    int middle = Math.clamp(best, 1, CANDIDATES - 2);
    double curvature = penalties[middle - 1] - 2 * penalties[middle] + penalties[middle + 1];
    double vertex =
        curvature > 0
            ? middle + (penalties[middle - 1] - penalties[middle + 1]) / (2 * curvature)
            : best;
    return shortage * StrictMath.pow(2, Math.clamp(vertex, 0, CANDIDATES - 1) - SPECIFIED);
  }

  @Override
  public void observe(OrderOptimizer choice, double demand, double discount, ReplayCosts shared) {
    double[] costs = new double[CANDIDATES];
    for (int i = 0; i < CANDIDATES; i++) {
      costs[i] =
          stocks[i]
              .simulatePeriod(
                  choice.computeOrder(stocks[i], Math.scalb(shortage, i - SPECIFIED)),
                  demand,
                  shortage)
              .cost();
    }
    // Until the first order arrives, all candidates are alike.
    if (periodCount++ >= leadTime) {
      itemCosts.discount(discount);
      itemCosts.add(costs, 1);
      double typical = 0;
      for (int i = 0; i < CANDIDATES; i++) {
        typical += itemCosts.mean(i) / CANDIDATES;
      }
      if (typical > 1e-100) {
        shared.add(costs, 1 / typical);
      }
    }
  }
}
