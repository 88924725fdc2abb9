package dev.samw.plan.internal.order;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.Demand;

/// How some way of ordering would have done on the known periods of a backtest, as they came.
///
/// @param cost the mean for one period
/// @param fillRate the fraction of demand served from stock, or NaN where there was none
/// @param forecasts what was expected of each period, at its start
/// @param costs in each period
/// @param orders placed in each period
/// @param stock on hand at the end of each period
public record OrderReplay(
    double cost,
    double fillRate,
    ImmutableDoubleArray forecasts,
    ImmutableDoubleArray costs,
    ImmutableDoubleArray orders,
    ImmutableDoubleArray stock) {
  /// A way of ordering, which is asked about the periods in their order.
  public interface OrderPolicy {
    /// Returns the stock on hand to start with in a period.
    double getInitialStock(int period);

    double computeOrder(int period, Stock stock);

    /// Returns the forecast, made in `period`, of the demand in `period + ahead`.
    double forecast(int period, int ahead);
  }

  /// Replays some periods of a history.
  ///
  /// @param periods known ones, in order
  /// @param warmup how many of them only bring the stock into its steady state, and are not counted
  public static OrderReplay of(
      OrderPolicy policy,
      ImmutableDoubleArray history,
      int[] periods,
      int warmup,
      InventoryParameters parameters) {
    int count = periods.length - warmup;
    double[] forecasts = new double[count];
    double[] costs = new double[count];
    double[] orders = new double[count];
    double[] endingStock = new double[count];
    double demand = 0;
    double missed = 0;
    Stock stock = new Stock(parameters, policy.getInitialStock(periods[0]));
    for (int i = -warmup; i < count; i++) {
      int period = periods[warmup + i];
      double order = policy.computeOrder(period, stock);
      Stock.Outcome outcome =
          stock.simulatePeriod(order, history.get(period), parameters.shortageCost());
      if (i >= 0) {
        forecasts[i] = policy.forecast(period, 0);
        costs[i] = outcome.cost();
        orders[i] = order;
        endingStock[i] = outcome.endingStock();
        demand += history.get(period);
        missed += outcome.missed();
      }
    }
    return new OrderReplay(
        Demand.mean(costs),
        1 - missed / demand,
        ImmutableDoubleArray.of(forecasts),
        ImmutableDoubleArray.of(costs),
        ImmutableDoubleArray.of(orders),
        ImmutableDoubleArray.of(endingStock));
  }
}
