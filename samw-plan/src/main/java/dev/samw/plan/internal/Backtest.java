package dev.samw.plan.internal;

import dev.samw.plan.internal.order.OrderReplay;
import dev.samw.plan.internal.rule.RuleReplay;

/// Four ways of ordering, replayed on the last quarter of a history's known periods.
///
/// @param start the first period replayed, as an index of the timeline. The replays have an entry
///   for each known period from there on
/// @param plan the recommended rule, as it would have been recommended in each period
/// @param smoothing the exponential smoothing baseline
/// @param fixed the best fixed levels for the first three quarters
/// @param formula the safety-stock formula's fixed levels for the same
public record Backtest(
    int start, OrderReplay plan, OrderReplay smoothing, RuleReplay fixed, RuleReplay formula) {
  public int periods() {
    return plan.costs().size();
  }
}
