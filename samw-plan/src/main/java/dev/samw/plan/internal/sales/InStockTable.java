package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatCount;
import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.formatNotice;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.date.EpochDays;
import dev.samw.table.internal.layout.ColumnKind;
import dev.samw.table.internal.options.TableOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// A table in the layout of the sales, which says with true or false whether an item was in stock.
final class InStockTable {
  private final Table table;
  private final SalesLayout layout;
  private final @Nullable DatedPeriods periods;

  InStockTable(
      Path file,
      TableOptions options,
      Selection selection,
      SalesLayout sales,
      @Nullable DatedPeriods periods) {
    this.periods = periods;
    ItemKeys keys = sales.keys;
    table = Table.openBooleans(file, selection.keys(), options);
    PeriodColumns columns = PeriodColumns.of(table, Selection.ANY);
    if (columns != null) {
      List<String> names = table.names().stream().map(TableKeywords::normalizeName).toList();
      boolean sameKeys =
          keys != null
              && keys.headings().stream()
                  .allMatch(
                      key -> !key.isEmpty() && names.contains(TableKeywords.normalizeName(key)));
      layout =
          new RowPerItem(
              table,
              columns,
              Selection.ANY.withKeys(keys != null && sameKeys ? keys.headings() : List.of()));
    } else if (sales instanceof RowPerSale && keys != null) {
      layout = new RowPerSale(table, selection.keys(), findBooleanColumn(selection));
    } else {
      layout = new ColumnPerItem(table, findNumberColumns(List.of()), Selection.ANY.withAll());
    }
    EpochDays dates = layout.dates;
    boolean coarser =
        dates != null
            && sales.dates != null
            && !(layout instanceof RowPerSale)
            && DatedPeriods.inferFinestPeriod(dates.stream())
                    .compareTo(DatedPeriods.inferFinestPeriod(sales.dates.stream()))
                > 0
            && periods != null
            && DatedPeriods.inferFinestPeriod(dates.stream()) != periods.period();
    if ((dates == null) != (periods == null) || coarser) {
      throw createMismatchError("its periods are not those of the sales.");
    }
  }

  /// Makes each period out of stock unknown, and returns what the user should know of this table.
  List<Message> markStockouts(Map<String, PeriodTotals> totals, int size) {
    Map<String, PeriodTotals> normalized = new HashMap<>();
    totals.forEach(
        (item, ofItem) -> normalized.putIfAbsent(TableKeywords.normalizeName(item), ofItem));
    Map<String, Optional<PeriodTotals>> found = new HashMap<>();
    EpochDays dates = layout.dates;
    BitSet covered = new BitSet();
    layout.read((item, slot, inStock, column, row) -> {
      int period = dates == null || periods == null ? slot : periods.findPeriod(dates.get(slot));
      Optional<PeriodTotals> ofItem =
          found.computeIfAbsent(
              item,
              name ->
                  Optional.ofNullable(
                      totals.getOrDefault(
                          name, normalized.get(TableKeywords.normalizeName(name)))));
      if (period < 0 || period >= size || ofItem.isEmpty()) {
        return;
      }
      covered.set(period);
      if (inStock == 0) {
        ofItem.get().outOfStock(period);
      } else if (inStock != 1
          && (!Double.isNaN(inStock) || layout.rows.findError(column, row) != null)) {
        throw DiagnosticMessage.of(
                Code.INVALID_TABLE,
                quote(layout.rows.getText(column, row)),
                " does not say whether the item was in stock.")
            .withRemedy("Write true or false.")
            .at(layout.rows.location(row))
            .toException();
      }
    });
    Set<PeriodTotals> listed =
        found.values().stream().flatMap(Optional::stream).collect(Collectors.toSet());
    if (listed.isEmpty()) {
      throw createMismatchError(
          "none of its items is among the sales, which are of "
              + formatList(totals.keySet())
              + ".");
    }
    List<Message> notices = new ArrayList<>();
    List<String> unlisted =
        totals.keySet().stream().filter(item -> !listed.contains(totals.get(item))).toList();
    if (!unlisted.isEmpty() && !(layout instanceof RowPerSale)) {
      notices.add(
          formatNotice(
              table.location(),
              "nothing is said of ",
              formatList(unlisted),
              ", which were taken as always in stock."));
    }
    if (covered.isEmpty() || (covered.cardinality() < size && !(layout instanceof RowPerSale))) {
      notices.add(
          formatNotice(
              table.location(),
              "nothing is said of ",
              formatCount(size - covered.cardinality(), "period"),
              " of the sales, in which all items were taken as in stock."));
    }
    return notices;
  }

  /// In a list, it is the one column of booleans.
  private String findBooleanColumn(Selection selection) {
    List<Integer> columns = findNumberColumns(selection.keys());
    List<Integer> stock =
        columns.stream()
            .filter(
                column -> TableKeywords.normalizeName(table.names().get(column)).contains("stock"))
            .toList();
    List<Integer> likely = columns.size() > 1 ? stock : columns;
    if (likely.size() != 1) {
      throw createMismatchError(
          "it needs one column of true and false, such as 'in_stock', beside the date and the item.");
    }
    return table.names().get(likely.get(0));
  }

  private List<Integer> findNumberColumns(List<String> keys) {
    List<Integer> taken = keys.stream().map(table::findColumn).toList();
    return table.findValueColumns(c -> table.kind(c) == ColumnKind.NUMBER && !taken.contains(c));
  }

  private InvalidInputException createMismatchError(String cause) {
    return DiagnosticMessage.of(Code.INVALID_TABLE, cause)
        .withRemedy(
            "Give ",
            Message.setting("in-stock"),
            " a table with the items and dates of the sales, and true or false for the amounts.")
        .at(table.location())
        .toException();
  }
}
