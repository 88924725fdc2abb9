package dev.samw.plan.internal;

import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.formatNotice;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.plan.internal.parameters.CountedStock;
import dev.samw.plan.internal.parameters.InventoryParameter;
import dev.samw.plan.internal.parameters.InventoryParameters;
import dev.samw.plan.internal.parameters.ItemsTable;
import dev.samw.plan.internal.sales.DemandHistory;
import dev.samw.plan.internal.sales.Sales;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/// What is to be planned.
///
/// @param common the parameters of every item, unless its row of `items` says otherwise
/// @param today the day of the stock on hand, or null for the one after the history
/// @param rule the rule for all items, or null to choose for each
public record PlanRequest(
    Sales sales,
    InventoryParameters common,
    @Nullable ItemsTable items,
    @Nullable Today today,
    @Nullable RuleKind rule) {
  public PlanRequest {
    if ((common.has(InventoryParameter.ON_HAND) || common.has(InventoryParameter.ON_ORDER))
        && sales.histories().size() > 1) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              InventoryParameter.ON_HAND.setting(),
              " and ",
              InventoryParameter.ON_ORDER.setting(),
              " are for one item.")
          .withRemedy(
              "For several, give ",
              Message.setting("items", "FILE"),
              " with the columns item, on_hand and on_order.")
          .toException();
    }
  }

  /// Rejects parameters that could plan no item, or that would have no effect.
  public static void check(InventoryParameters common, @Nullable ItemsTable items) {
    common.requireOneObjective();
    if (items == null) {
      common.requireComplete();
    }
    for (List<InventoryParameter> pair :
        List.of(
            List.of(InventoryParameter.WASTE, InventoryParameter.SHELF_LIFE),
            List.of(InventoryParameter.ON_ORDER, InventoryParameter.ON_HAND))) {
      InventoryParameter needed = pair.get(1);
      if (common.has(pair.get(0)) && !common.has(needed) && (items == null || !items.has(needed))) {
        throw DiagnosticMessage.of(
                Code.UNUSED_SETTING,
                pair.get(0).setting(),
                " has no effect without ",
                needed.setting(),
                ".")
            .withRemedy("Give both or neither.")
            .toException();
      }
    }
  }

  /// Returns what is known of an item, or throws where that is wrong or not enough.
  ItemInput getItemInput(DemandHistory history) {
    InventoryParameters parameters =
        common.overriddenBy(items == null ? Map.of() : items.readParameters(history.item()));
    parameters.requireComplete();
    ImmutableDoubleArray due =
        items == null ? ImmutableDoubleArray.of() : items.readDue(history.item());
    double onHand = parameters.get(InventoryParameter.ON_HAND);
    CountedStock stock =
        due.size() > 0
            ? CountedStock.of(onHand, due)
            : CountedStock.spread(
                onHand, parameters.get(InventoryParameter.ON_ORDER), parameters.leadTime());
    return new ItemInput(
        history, parameters, parameters.has(InventoryParameter.ON_HAND) ? stock : null);
  }

  /// Returns the period for which to order.
  int period() {
    return sales.periods() + (today == null ? 0 : today.countPeriodsAfter(sales.timeline()));
  }

  DayOfWeek weekday() {
    return DayOfWeek.of(sales.timeline().weekday(period()) + 1);
  }

  /// Returns the files' notices, and one for each way in which their items fail to match.
  List<Message> notices() {
    List<Message> notices = new ArrayList<>(sales.notices());
    if (items == null) {
      return notices;
    }
    notices.addAll(items.notices());
    List<String> unlisted =
        sales.histories().stream()
            .map(DemandHistory::item)
            .filter(item -> items.findItem(item).isEmpty())
            .toList();
    if (!unlisted.isEmpty()) {
      notices.add(
          formatNotice(
              items.location(),
              "there is no row for %s, so only the terms given for all items apply there."
                  .formatted(formatList(unlisted))));
    }
    Set<String> unsold = new LinkedHashSet<>(items.items());
    sales.names().forEach(item -> items.findItem(item).ifPresent(unsold::remove));
    if (!unsold.isEmpty()) {
      notices.add(
          formatNotice(
              items.location(),
              "no sales were read for %s, so there is no plan.".formatted(formatList(unsold))));
    }
    return notices;
  }
}
