package dev.samw.report.internal.csv;

import dev.samw.plan.internal.Backtest;
import dev.samw.plan.internal.ItemPlan;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.Recommendation;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.rule.FittedLevels;
import dev.samw.plan.internal.sales.SkippedItem;
import dev.samw.report.internal.format.CliSettingFormatter;
import dev.samw.report.internal.format.OutputTable;
import dev.samw.report.internal.format.SpreadsheetFile;
import dev.samw.report.internal.text.PlanText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// A plan as a table: a row for each item, or for each of its weekdays. A skipped item has its
/// reason.
public final class PlanTable {
  private static final List<String> ORDER_COLUMNS =
      List.of("item", "order_now", "reorder_point", "target", "forecast", "rule", "notes");
  private static final List<String> COLUMNS =
      List.of(
          "item",
          "weekday",
          "s",
          "S",
          "cost",
          "fill_rate",
          "shortage",
          "order_now",
          "periods",
          "backtest_cost",
          "formula_cost",
          "notes",
          "rule",
          "now_s",
          "now_S",
          "forecast",
          "plan_cost",
          "smoothing_cost");

  private PlanTable() {}

  /// Saves it as CSV, or as a workbook that opens with the list of orders.
  public static void save(Plan plan, Path file) {
    List<List<@Nullable Object>> orders = new ArrayList<>();
    plan.sortByOrderNeed().forEach(item -> orders.add(toOrderRow(item)));
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (ItemPlan item : plan.items()) {
      for (int day = 0; day < item.fit().rule().orderUpToLevels().size(); day++) {
        rows.add(toPlanRow(item, day, !item.fit().rule().byWeekday() || day == plan.weekday()));
      }
    }
    for (SkippedItem item : plan.skipped()) {
      orders.add(toSkippedRow(item, ORDER_COLUMNS));
      rows.add(toSkippedRow(item, COLUMNS));
    }
    SpreadsheetFile.write(
        file,
        List.of(
            new OutputTable("Orders", ORDER_COLUMNS, orders),
            new OutputTable("Plan", COLUMNS, rows)));
  }

  private static List<@Nullable Object> toOrderRow(ItemPlan item) {
    Recommendation now = item.now();
    return Arrays.asList(
        item.item(),
        now.order(),
        now.reorderPoint(),
        now.orderUpToLevel(),
        now.totalForecast(),
        now.rule().label(),
        joinWarnings(item));
  }

  /// What is about today stands only in today's row, so that a column adds up over the items.
  private static List<@Nullable Object> toPlanRow(ItemPlan item, int day, boolean today) {
    FittedLevels fit = item.fit();
    Recommendation now = item.now();
    Backtest test = item.backtest();
    return Arrays.asList(
        item.item(),
        fit.rule().byWeekday() ? PlanText.WEEKDAYS.get(day) : "",
        fit.rule().reorderPoint(day),
        fit.rule().orderUpToLevel(day),
        fit.cost().mean(),
        fit.fillRate(),
        fit.parameters().get(InventoryParameter.SHORTAGE),
        today ? now.order() : null,
        item.periods(),
        test == null ? null : test.fixed().cost(),
        test == null ? null : test.formula().cost(),
        joinWarnings(item),
        now.rule().label(),
        today ? now.reorderPoint() : null,
        today ? now.orderUpToLevel() : null,
        today ? now.totalForecast() : null,
        today && test != null ? test.plan().cost() : null,
        today && test != null ? test.smoothing().cost() : null);
  }

  private static List<@Nullable Object> toSkippedRow(SkippedItem item, List<String> columns) {
    List<@Nullable Object> cells = Arrays.asList(new Object[columns.size()]);
    cells.set(columns.indexOf("item"), item.item());
    cells.set(
        columns.indexOf("notes"), "Not planned. " + CliSettingFormatter.format(item.reason()));
    return cells;
  }

  private static String joinWarnings(ItemPlan item) {
    return item.warnings().stream()
        .map(warning -> CliSettingFormatter.format(warning.text()))
        .collect(Collectors.joining(" "));
  }
}
