package dev.samw.plan.internal.order;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.forecast.DemandForecast;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.OrderRule;

/// Expresses today's orders as a reorder point and an order-up-to level. The orders also depend on
/// when the stock is due, so the levels are those of a nominal case: each period's demand is on its
/// way to it, and the rest is on hand.
public final class ImpliedLevels {
  /// The highest position tried, in standard deviations above the demand up to an arrival.
  private static final double MAX_Z_SCORE = 12;

  private final InventoryParameters parameters;
  private final DemandForecast forecast;
  private final OrderOptimizer optimizer;
  private final double shortage;
  private final double unit;

  public ImpliedLevels(InventoryParameters parameters, OrderInputs inputs) {
    this.parameters = parameters;
    forecast = inputs.forecast();
    optimizer = new OrderOptimizer(parameters, forecast);
    shortage = inputs.shortage();
    unit = forecast.unit();
  }

  /// Returns the levels of the nominal case.
  public OrderRule computeNominal() {
    int periods = parameters.leadTime() + 1;
    double high =
        Math.ceil(
                (forecast.total(0, periods)
                        + MAX_Z_SCORE * Math.sqrt(forecast.totalVariance(0, periods)))
                    / unit)
            + 1;
    if (computeOrder(high) > 0) {
      // All the stock will have expired before an order comes, so every position orders.
      double position = Math.rint(forecast.total(0, periods - 1) / unit);
      double level = position * unit + computeOrder(position);
      return createRule(level - unit, level);
    }
    double low = 0;
    for (double backlog = 1; computeOrder(low) == 0; backlog *= 2) {
      if (!parameters.hasBackorders() || backlog > 1e15) {
        return createRule(-unit, 0);
      }
      high = low;
      low = -backlog;
    }
    for (double middle = Math.floor((low + high) / 2);
        middle > low && middle < high;
        middle = Math.floor((low + high) / 2)) {
      if (computeOrder(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double order = computeOrder(low);
    boolean onePack = parameters.has(InventoryParameter.PACK) && order <= parameters.packSize();
    return createRule(low * unit, low * unit + (onePack ? Math.min(unit, order) : order));
  }

  /// Returns the levels nearest to the nominal ones that give `order` at `position`.
  public OrderRule matchOrder(double order, double position) {
    OrderRule nominal = computeNominal();
    if (nominal.computeOrder(parameters, position, 0) == order) {
      return nominal;
    }
    double batch = nominal.orderUpToLevel(0) - nominal.reorderPoint(0);
    if (order == 0) {
      return createRule(position - unit, position - unit + batch);
    }
    return createRule(Math.max(position, position + order - batch), position + order);
  }

  /// Returns the order at a position that is counted in units.
  private double computeOrder(double units) {
    double left = units * unit;
    double[] due = new double[parameters.leadTime()];
    for (int ahead = due.length - 1; ahead >= 0 && left > 0; ahead--) {
      due[ahead] = Math.min(left, unit * Math.rint(forecast.mean(ahead) / unit));
      left -= due[ahead];
    }
    return optimizer.computeOrder(
        Stock.counted(parameters, left, ImmutableDoubleArray.of(due)), shortage);
  }

  private static OrderRule createRule(double point, double level) {
    return new OrderRule(
        ImmutableDoubleArray.of(OrderRule.roundAmount(point).doubleValue()),
        ImmutableDoubleArray.of(OrderRule.roundAmount(level).doubleValue()));
  }
}
