package dev.samw.plan.internal.order;

import dev.samw.plan.internal.forecast.DemandForecast;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.rule.OrderRule;

/// All that an item's order in one period rests on, worked out from the periods before it alone.
///
/// @param shortage the cost that the order assumes for a unit short
/// @param beatsTheMean whether the forecasts had been closer than the mean of the history
public record OrderInputs(DemandForecast forecast, double shortage, boolean beatsTheMean) {
  public double computeOrder(InventoryParameters parameters, Stock stock) {
    return OrderRule.roundAmount(
            new OrderOptimizer(parameters, forecast).computeOrder(stock, shortage))
        .doubleValue();
  }
}
