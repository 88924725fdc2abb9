/// From histories of sales to a plan for each item, with its backtest. Start at
/// [dev.samw.plan.internal.Planner].
package dev.samw.plan.internal;
