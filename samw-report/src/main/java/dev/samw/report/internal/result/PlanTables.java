package dev.samw.report.internal.result;

import static dev.samw.report.internal.text.PlanText.formatCost;
import static dev.samw.report.internal.text.PlanText.formatLevel;
import static dev.samw.report.internal.text.PlanText.formatPercent;

import dev.samw.internal.number.Decimals;
import dev.samw.plan.internal.Backtest;
import dev.samw.plan.internal.ItemPlan;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.rule.OrderRule;
import dev.samw.report.internal.chart.ItemCharts;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.text.PlanText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// The tables of a [PlanReport].
record PlanTables(Plan plan) {
  Block tabulateOrders() {
    List<ItemPlan> items = plan.sortByOrderNeed();
    Map<String, Function<ItemPlan, String>> columns = new LinkedHashMap<>();
    columns.put("Item", ItemPlan::item);
    if (items.stream().anyMatch(item -> item.now().order() != null)) {
      columns.put(
          "Order now",
          item -> item.now().order() == null ? PlanText.NONE : formatLevel(item.now().order()));
    }
    columns.put("Reorder point", item -> formatReorderPoint(item, item.now().reorderPoint()));
    columns.put("Order-up-to", item -> formatLevel(item.now().orderUpToLevel()));
    columns.put("Forecast", item -> formatForecast(item.now().totalForecast()));
    columns.put("Rule", item -> item.now().rule().label());
    if (items.stream().noneMatch(item -> item.now().rule() == RuleKind.FORECAST)) {
      String period = plan.timeline().period().label();
      columns.put("Cost a " + period, item -> formatCost(item.fit().cost().mean()));
      columns.put("Fill rate", item -> formatPercent(item.fit().fillRate()));
    }
    if (items.stream().anyMatch(ItemPlan::fromFillRate)) {
      columns.put(
          "Shortage cost",
          item -> formatLevel(item.fit().parameters().get(InventoryParameter.SHORTAGE)));
    }
    int textColumnCount = columns.size();
    columns.put("Backtest: plan", toBacktestColumn(test -> test.plan().cost()));
    columns.put("Backtest: smoothing", toBacktestColumn(test -> test.smoothing().cost()));
    columns.put("Saving", toBacktestColumn(test -> test.smoothing().cost() - test.plan().cost()));
    columns.put("Warnings", item -> Integer.toString(item.warnings().size()));
    return new Block.SortableTable(
        List.copyOf(columns.keySet()),
        items.stream()
            .map(item -> columns.values().stream().map(c -> c.apply(item)).toList())
            .toList(),
        textColumnCount,
        row -> inputs -> new ItemCharts(plan, items.get(row)).toHtml(inputs.formatter()));
  }

  private static Function<ItemPlan, String> toBacktestColumn(ToDoubleFunction<Backtest> cost) {
    return item ->
        item.backtest() == null ? PlanText.NONE : formatCost(cost.applyAsDouble(item.backtest()));
  }

  private static String formatForecast(double total) {
    return total < 1
        ? Decimals.formatSignificant(Math.rint(100 * total) / 100, 2)
        : Decimals.formatSignificant(total, 3);
  }

  Block tabulateWeekdays() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(toWeekRow("Item", "", day -> PlanText.WEEKDAYS.get(day).substring(0, 3)));
    for (ItemPlan item : plan.items()) {
      OrderRule rule = item.fit().rule();
      if (item.now().rule() == RuleKind.FIXED && rule.byWeekday()) {
        rows.add(
            toWeekRow(
                item.item(),
                "reorder point",
                day -> formatReorderPoint(item, rule.reorderPoint(day))));
        rows.add(toWeekRow("", "order-up-to", day -> formatLevel(rule.orderUpToLevel(day))));
      }
    }
    return Block.Table.withHeadings(
        "weekdays", "These fixed levels differ by weekday", "llr", rows);
  }

  private static List<String> toWeekRow(String item, String label, IntFunction<String> cell) {
    return Stream.concat(
            Stream.of(item, label), IntStream.range(0, PlanText.WEEKDAYS.size()).mapToObj(cell))
        .toList();
  }

  /// @param byItem whether each item has a row, or only the total does
  Block tabulateBacktest(boolean byItem) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of("Item", "Plan's cost", "Smoothing's", "Plan's fill rate", "Smoothing's")
            .subList(0, byItem ? 5 : 3));
    for (ItemPlan item : plan.items()) {
      Backtest test = item.backtest();
      if (byItem && test != null) {
        rows.add(
            List.of(
                item.item(),
                formatCost(test.plan().cost()),
                formatCost(test.smoothing().cost()),
                formatPercent(test.plan().fillRate()),
                formatPercent(test.smoothing().fillRate())));
      }
    }
    if (!byItem || plan.backtests().size() > 1) {
      rows.add(
          List.of(
              "Total",
              formatCost(plan.backtestCost(test -> test.plan().cost())),
              formatCost(plan.backtestCost(test -> test.smoothing().cost()))));
    }
    return Block.Table.withHeadings("backtest", "", "lr", rows);
  }

  private static String formatReorderPoint(ItemPlan item, double point) {
    // Only a backlog can take the inventory position below 0.
    return point < 0 && !item.fit().parameters().isPositive(InventoryParameter.BACKORDERS)
        ? "none"
        : formatLevel(point);
  }
}
