package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.result.StopReason;
import dev.samw.plan.internal.ItemPlan;
import dev.samw.plan.internal.Plan;
import dev.samw.plan.internal.RuleKind;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.sales.ItemWarning;
import dev.samw.plan.internal.sales.SkippedItem;
import dev.samw.report.internal.chart.Tiles;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.PlanJson;
import dev.samw.report.internal.text.EstimateText;
import dev.samw.report.internal.text.PlanText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/// The report of `plan`, for a buyer: what to do today, then the backtest, then caveats.
public record PlanReport(Plan plan) implements Report {
  /// With more items or warnings, the backtest or the warnings are summarized.
  private static final int MAX_LISTED = 25;

  private static final int MAX_NAMED_ITEMS = 3;

  @Override
  public JsonObject toJson() {
    return PlanJson.of(plan);
  }

  @Override
  public List<Message> collectWarnings() {
    return plan.notices();
  }

  @Override
  public Document toDocument() {
    var document = new Document("Ordering plan", formatTitle(), null);
    if (plan.stopped() != StopReason.DONE) {
      document.addAlert(EstimateText.describeStop(plan.stopped()), ". These are the items so far.");
    }
    if (!plan.items().isEmpty()) {
      var tables = new PlanTables(plan);
      document
          .addGraphic(_ -> Tiles.ofPlan(plan))
          .addAnswer(describeOrders())
          .add(tables.tabulateOrders())
          .addParagraph(describeColumns())
          .add(tables.tabulateWeekdays())
          .startSection("Backtest");
      if (plan.backtests().isEmpty()) {
        document.addParagraph("The history is too short for a backtest.");
      } else {
        document
            .addParagraph(
                "In the backtest, the last quarter of the history was replayed, with each order made from earlier sales only. The baseline is exponential smoothing with a safety stock. ",
                compareCosts())
            .add(tables.tabulateBacktest(plan.items().size() <= MAX_LISTED));
      }
    }
    document.startSection("Caveats");
    addSkipped(document);
    addWarnings(document);
    return document
        .addParagraph(Plan.CAVEAT)
        .startSection("Reproduce it")
        .add(new Block.Reproduction(plan.seed(), plan.stopped(), null));
  }

  private String formatTitle() {
    List<LocalDate> starts = plan.timeline().starts();
    String title = "Plan for " + formatCount(plan.items().size(), "item");
    return starts.isEmpty()
        ? title
        : "%s, from %s of sales (%s to %s)"
            .formatted(
                title,
                formatCount(starts.size(), plan.timeline().period().label()),
                starts.getFirst(),
                starts.getLast());
  }

  private Message describeOrders() {
    String day =
        plan.timeline().hasWeekdays()
            ? "today, a " + PlanText.WEEKDAYS.get(plan.weekday())
            : "today";
    if (plan.items().stream().allMatch(item -> item.now().order() != null)) {
      long orders = plan.items().stream().filter(item -> item.now().ordersNow()).count();
      return Message.of(
          "Order ", orders == 0 ? "nothing" : formatCount(orders, "item"), " ", day, ".");
    }
    return Message.of(
        "These are the levels for "
            + day
            + ". The inventory position is the stock on hand and on order",
        hasItem(item -> item.fit().parameters().isPositive(InventoryParameter.BACKORDERS))
            ? ", less any backorders"
            : "",
        ". If it is at or below the reorder point, raise it to the order-up-to level",
        hasItem(item -> item.fit().parameters().has(InventoryParameter.PACK))
            ? ", rounding up to whole packs."
            : ".");
  }

  private Message describeColumns() {
    String period = plan.timeline().period().label();
    return Message.of(
        hasItem(item -> item.now().forecast().size() > 1)
            ? "The forecast is the total demand until an order placed today arrives, that "
                + period
                + " included."
            : "The forecast is the demand of the coming " + period + ".",
        hasItem(item -> item.now().rule() == RuleKind.FORECAST)
            ? " Levels that follow it hold for today only, so plan again each " + period + "."
            : " Fixed levels hold for as long as sales go on as they were.",
        plan.timeline().hasWeekdays()
            ? Message.of(" For another day, give ", Message.setting("today"), ".")
            : "");
  }

  private String compareCosts() {
    double planCost = plan.backtestCost(test -> test.plan().cost());
    double smoothingCost = plan.backtestCost(test -> test.smoothing().cost());
    if (Math.abs(planCost - smoothingCost) <= 0.0005 * Math.max(planCost, smoothingCost)) {
      return "They cost the same.";
    }
    return planCost < smoothingCost
        ? "The plan cost " + PlanText.formatPercent(1 - planCost / smoothingCost) + " less."
        : "Smoothing cost " + PlanText.formatPercent(1 - smoothingCost / planCost) + " less.";
  }

  private void addSkipped(Document document) {
    Map<Message, List<String>> byReason = new LinkedHashMap<>();
    for (SkippedItem item : plan.skipped()) {
      byReason.computeIfAbsent(item.reason(), _ -> new ArrayList<>()).add(item.item());
    }
    byReason.forEach((reason, items) ->
        document.addParagraph(
            "Not planned: ",
            plan.stopped() == StopReason.DONE ? String.join(", ", items) : abbreviate(items),
            ". ",
            reason));
  }

  private void addWarnings(Document document) {
    plan.notices().forEach(notice -> document.addAlert("Note: ", notice));
    if (plan.items().stream().mapToInt(item -> item.warnings().size()).sum() <= MAX_LISTED) {
      for (ItemPlan item : plan.items()) {
        item.warnings()
            .forEach(w -> document.addAlert("Warning for ", item.item(), ": ", w.text()));
      }
      return;
    }
    for (ItemWarning.Topic topic : ItemWarning.Topic.values()) {
      List<String> items =
          plan.items().stream()
              .filter(item -> item.warnings().stream().anyMatch(w -> w.topic() == topic))
              .map(ItemPlan::item)
              .toList();
      if (!items.isEmpty()) {
        document.addAlert("Warning for ", abbreviate(items), ": ", topic.summary(), ".");
      }
    }
    document.addParagraph(
        Message.setting("table", "FILE"),
        " and ",
        Message.setting("json"),
        " give each item's backtest and warnings.");
  }

  private static String abbreviate(List<String> items) {
    var named = new ArrayList<>(items.stream().limit(MAX_NAMED_ITEMS).toList());
    if (items.size() > named.size()) {
      named.add(Decimals.formatCount((long) items.size() - named.size()) + " more");
    }
    return TextFormat.joinList(named, "and");
  }

  private boolean hasItem(Predicate<ItemPlan> condition) {
    return plan.items().stream().anyMatch(condition);
  }
}
