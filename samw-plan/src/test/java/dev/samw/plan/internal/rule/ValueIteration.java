package dev.samw.plan.internal.rule;

import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import org.jspecify.annotations.Nullable;

/// Long-run costs by dynamic programming, for integer amounts and no lead time or shelf life.
record ValueIteration(Demand demand, InventoryParameters terms) {
  /// Stock runs from minus this to this.
  private static final int MAX_STOCK = 250;

  private static final int PERIODS = 7 * 60;

  /// Returns the mean cost of a period under a rule or, for null, under the best of all orders.
  double cost(@Nullable OrderRule rule) {
    double[] values = new double[2 * MAX_STOCK + 1];
    double halfway = 0;
    for (int t = 2 * PERIODS - 1; t >= 0; t--) {
      values = before(values, t % 7, rule);
      halfway = t == PERIODS ? values[MAX_STOCK] : halfway;
    }
    return (values[MAX_STOCK] - halfway) / PERIODS;
  }

  private double[] before(double[] next, int weekday, @Nullable OrderRule rule) {
    double[] stocked = stocked(next, demand.selectWeekday(weekday));
    double setup = terms.get(InventoryParameter.SETUP);
    double[] values = new double[next.length];
    double best = Double.POSITIVE_INFINITY;
    for (int i = next.length - 1; i >= 0; i--) {
      if (rule == null) {
        values[i] = Math.min(stocked[i], setup + best);
      } else {
        boolean orders = i - MAX_STOCK <= rule.reorderPoint(weekday);
        values[i] =
            orders ? setup + stocked[MAX_STOCK + (int) rule.orderUpToLevel(weekday)] : stocked[i];
      }
      best = Math.min(best, stocked[i]);
    }
    return values;
  }

  /// Returns the expected cost from each level of stock, once the order has come.
  private double[] stocked(double[] next, double[] sales) {
    double holding = terms.get(InventoryParameter.HOLDING);
    double shortage = terms.get(InventoryParameter.SHORTAGE);
    int lowest = terms.isPositive(InventoryParameter.BACKORDERS) ? -MAX_STOCK : 0;
    double[] values = new double[next.length];
    for (int i = 0; i < next.length; i++) {
      for (double sale : sales) {
        int net = i - MAX_STOCK - (int) sale;
        double cost = net > 0 ? holding * net : -shortage * net;
        values[i] += (cost + next[MAX_STOCK + Math.max(lowest, net)]) / sales.length;
      }
    }
    return values;
  }
}
