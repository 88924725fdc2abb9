/// Turns forecasts into orders, and tunes their safety stock by replaying the history. Start at
/// [dev.samw.plan.internal.order.OrderOptimizer] for one order, and at
/// [dev.samw.plan.internal.order.RollingForecast] for the pass through all periods.
package dev.samw.plan.internal.order;
