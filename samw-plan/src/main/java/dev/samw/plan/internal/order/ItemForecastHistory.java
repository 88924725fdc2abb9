package dev.samw.plan.internal.order;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.forecast.DemandForecast;
import dev.samw.plan.internal.forecast.ForecastPool;
import dev.samw.plan.internal.forecast.ItemForecaster;
import dev.samw.plan.internal.forecast.LifeCycle;
import dev.samw.plan.internal.forecast.PoolErrors;
import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// One item's rolling forecasts and safety-stock tuning, recorded for the requested periods.
public final class ItemForecastHistory {
  /// While demand is steady, the tuning has a memory of about a thousand periods.
  private static final double STEADY_DISCOUNT = 0.999;

  private final ImmutableDoubleArray demand;
  private final ItemForecaster forecaster;
  private final @Nullable InventoryParameters parameters;
  private final @Nullable SafetyStockTuning tuning;
  private final double discount;
  private final int firstRequested;
  private final List<OrderInputs> inputs = new ArrayList<>();

  /// The replay of the tuned rule, from the item's first sale on.
  private final @Nullable Stock stock;

  /// Of that replay in each period: the cost apart from shortage, and the units short.
  private final double[] costs;

  private final double[] shortages;

  ItemForecastHistory(RollingForecast.Member member, ForecastPool pool, ReplayCosts pooled) {
    demand = member.history().demand();
    parameters = member.parameters();
    firstRequested = member.firstRequested();
    forecaster =
        parameters == null
            ? pool.add(member.history(), 0, 1)
            : pool.add(
                member.history(), parameters.leadTime(), OrderOptimizer.computeHorizon(parameters));
    tuning = parameters == null ? null : SafetyStockTuning.of(parameters, pooled);
    discount = pool.discountFactor();
    stock =
        parameters == null || firstRequested == Integer.MAX_VALUE ? null : new Stock(parameters, 0);
    costs = new double[stock == null ? 0 : demand.size()];
    shortages = new double[costs.length];
    Arrays.fill(costs, Double.NaN);
  }

  /// Returns the inputs of the order in `period`, which is at least `firstRequested`.
  public OrderInputs getInputs(int period) {
    return inputs.get(period - firstRequested);
  }

  /// Returns what the tuned rule cost in a period, or NaN if it is unknown or before the first
  /// sale.
  public double cost(int period, double shortage) {
    return costs[period] + shortage * shortages[period];
  }

  public LifeCycle lifeCycle() {
    return forecaster.lifeCycle();
  }

  void advance(int period, PoolErrors errors, ReplayCosts shared) {
    DemandForecast forecast = forecaster.forecast();
    if (parameters != null && tuning != null) {
      double shortage = tuning.shortage();
      if (period >= firstRequested) {
        inputs.add(new OrderInputs(forecast, shortage, forecaster.beatsTheMean()));
      }
      if (period < demand.size() && !Double.isNaN(demand.get(period)) && lifeCycle().hasSold()) {
        OrderOptimizer optimizer = new OrderOptimizer(parameters, forecast);
        tuning.observe(
            optimizer,
            demand.get(period),
            forecaster.isSteady() ? STEADY_DISCOUNT : discount,
            shared);
        if (stock != null) {
          Stock.Outcome outcome =
              stock.simulatePeriod(optimizer.computeOrder(stock, shortage), demand.get(period), 0);
          costs[period] = outcome.cost();
          shortages[period] = outcome.shortfall();
        }
      }
    }
    forecaster.observe(errors);
  }
}
