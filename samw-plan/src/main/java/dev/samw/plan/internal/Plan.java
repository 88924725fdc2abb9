package dev.samw.plan.internal;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.result.StopReason;
import dev.samw.plan.internal.sales.SkippedItem;
import dev.samw.plan.internal.sales.Timeline;
import java.time.DayOfWeek;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/// Ordering rules for the items of a file.
///
/// @param today the weekday whose rule gave each order for now
/// @param notices what was left out or assumed in reading the files
public record Plan(
    Timeline timeline,
    DayOfWeek today,
    List<ItemPlan> items,
    List<SkippedItem> skipped,
    List<Message> notices,
    long seed,
    double confidence,
    StopReason stopped) {

  /// What holds for every plan, however good its history.
  public static final Message CAVEAT =
      Message.of(
          "Sales understate demand in periods that were sold out or closed, so the levels may be too low. Where you know of such periods, leave their amounts blank or give ",
          Message.setting("in-stock", "FILE"),
          ".");

  /// Returns today as a rule counts it, from 0 for Monday.
  public int weekday() {
    return today.getValue() - 1;
  }

  /// Returns the items, with those that are to be ordered now in front.
  public List<ItemPlan> sortByOrderNeed() {
    return items.stream().sorted(Comparator.comparing(item -> !item.now().ordersNow())).toList();
  }

  public List<Backtest> backtests() {
    return items.stream().map(ItemPlan::backtest).filter(Objects::nonNull).toList();
  }

  /// Returns one rule's cost for a period of the backtest, added up over the items.
  public double backtestCost(ToDoubleFunction<Backtest> cost) {
    return backtests().stream().mapToDouble(cost).reduce(0, Double::sum);
  }
}
