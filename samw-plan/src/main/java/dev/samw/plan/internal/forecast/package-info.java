/// Forecasts the demand of all items together, one period at a time, so that no forecast can see
/// the period that it is for. Start at [dev.samw.plan.internal.forecast.ItemForecaster].
package dev.samw.plan.internal.forecast;
