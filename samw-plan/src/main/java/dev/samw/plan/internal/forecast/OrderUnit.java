package dev.samw.plan.internal.forecast;

import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.rule.Demand;

/// The amount in which orders are counted, by the rule of [Demand#unit] on the sales so far.
final class OrderUnit {
  private int decimals;
  private double total;
  private int sales;
  private double unit = 1;

  void observe(double amount) {
    if (amount > 0) {
      total += amount;
      sales++;
      if (amount != Math.rint(amount) && decimals < 15) {
        decimals = Math.max(decimals, Decimals.toDecimal(amount).scale());
      }
      unit = decimals == 0 ? 1 : Demand.unit(decimals, total / sales).doubleValue();
    }
  }

  double get() {
    return unit;
  }
}
