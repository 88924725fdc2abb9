package dev.samw.plan.internal;

import dev.samw.internal.number.ImmutableDoubleArray;
import org.jspecify.annotations.Nullable;

/// What to do about an item today.
///
/// @param forecast the mean demand of each period from today to an order's arrival
/// @param reorderPoint s: order if the position is at most this
/// @param orderUpToLevel S: order up to this
/// @param order null where the stock on hand is not specified
public record Recommendation(
    RuleKind rule,
    ImmutableDoubleArray forecast,
    double reorderPoint,
    double orderUpToLevel,
    @Nullable Double order) {
  public boolean ordersNow() {
    return order != null && order > 0;
  }

  /// Returns the demand that is expected from today to the end of the period of arrival.
  public double totalForecast() {
    return forecast.stream().reduce(0, Double::sum);
  }
}
