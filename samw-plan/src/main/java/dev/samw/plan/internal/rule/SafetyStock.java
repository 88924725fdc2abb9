package dev.samw.plan.internal.rule;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.math.BigDecimal;

/// The textbook rule: normal safety stock at 95% service, and the economic order quantity.
public final class SafetyStock {
  private static final double NORMAL_95 = 1.645;

  /// Keeps the rounding of a sum from lifting an integer to the next.
  private static final double ROUNDING = 1e-9;

  private SafetyStock() {}

  public static OrderRule createRule(Demand demand, InventoryParameters parameters) {
    double periods = parameters.leadTime() + 1;
    double cover =
        periods * demand.mean() + NORMAL_95 * demand.standardDeviation() * Math.sqrt(periods);
    return computeLevels(cover, demand.mean(), demand.unit(), parameters);
  }

  /// Returns the levels that reorder below a cover, in economic orders for a mean demand.
  public static OrderRule computeLevels(
      double cover, double mean, BigDecimal unit, InventoryParameters parameters) {
    long reorderPoint = (long) Math.ceil(cover / unit.doubleValue() - ROUNDING) - 1;
    long batch = Math.max(1, Math.round(computeEoq(parameters, mean) / unit.doubleValue()));
    return new OrderRule(
        ImmutableDoubleArray.of(unit.multiply(BigDecimal.valueOf(reorderPoint)).doubleValue()),
        ImmutableDoubleArray.of(
            unit.multiply(BigDecimal.valueOf(reorderPoint + batch)).doubleValue()));
  }

  /// Where holding is free, only the shelf life limits an order.
  public static double computeEoq(InventoryParameters parameters, double mean) {
    if (!parameters.isPositive(InventoryParameter.SETUP)) {
      return 0;
    }
    return parameters.holdingCost() > 0
        ? Math.sqrt(2 * parameters.setupCost() * mean / parameters.holdingCost())
        : parameters.shelfLife() * mean;
  }
}
