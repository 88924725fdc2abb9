package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatCount;
import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.formatNotice;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.date.EpochDays;
import dev.samw.table.internal.options.TableOptions;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Reads sales in any of three layouts: a column for each item, a row for each, or one for each
/// sale.
public final class SalesReader {
  private static final String NO_NAME = "(no name)";

  private final Table table;
  private final Selection selection;
  private final List<SkippedItem> skipped = new ArrayList<>();
  private final SalesLayout layout;

  /// Null where the file has no dates.
  private final @Nullable DatedPeriods dated;

  private final Timeline timeline;
  private final int size;
  private final Map<String, PeriodTotals> totals;

  /// Reads a file.
  ///
  /// @param listed the items of another table, whose columns are read if the selection names none
  public SalesReader(
      Path file, TableOptions options, Selection selection, Supplier<List<String>> listed) {
    this.selection = selection;
    table = Table.open(file, selection.namedColumns(), options);
    PeriodColumns periods =
        selection.quantity() == null ? PeriodColumns.of(table, selection) : null;
    if (periods != null) {
      layout = new RowPerItem(table, periods, selection);
    } else if (selection.quantity() != null || !selection.keys().isEmpty()) {
      layout = new RowPerSale(table, selection.keys(), selection.quantity());
    } else {
      layout =
          new ColumnPerItem(
              table,
              new ItemColumns(table, skipped).selectColumns(selection, listed.get()),
              selection);
    }
    EpochDays dates = layout.dates;
    if (selection.hasDateRange() && (dates == null || !dates.hasYears())) {
      throw DiagnosticMessage.of(Code.UNUSED_SETTING, "the table has no full dates.")
          .withRemedy("Leave out ", Message.setting("from"), " and ", Message.setting("to"), ".")
          .at(table.location())
          .toException();
    }
    dated = dates == null ? null : inferPeriods(dates);
    size = dated == null ? layout.slots : dated.size();
    DatedPeriods.checkLength(size);
    ReviewPeriod undated =
        Objects.requireNonNullElse(
            selection.period(), periods == null ? ReviewPeriod.PERIOD : periods.period());
    timeline =
        dated == null
            ? new Timeline(undated, List.of())
            : dated.toTimeline(Objects.requireNonNull(dates).hasYears());
    totals = layout instanceof RowPerSale ? new TreeMap<>() : new LinkedHashMap<>();
    aggregate();
  }

  /// Takes the periods in which another table says that an item was out of stock as unknown.
  public void excludeStockouts(Path file, TableOptions options) {
    new InStockTable(file, options, selection, layout, dated)
        .markStockouts(totals, size)
        .forEach(table::addNotice);
  }

  public Sales toSales() {
    ItemKeys keys = layout.keys;
    Map<String, String> families = keys == null ? Map.of() : keys.mapFamilies();
    List<DemandHistory> histories = new ArrayList<>();
    List<SkippedItem> without = new ArrayList<>(skipped);
    totals.forEach((item, ofItem) ->
        ofItem.addTo(timeline.period(), families.getOrDefault(item, item), histories, without));
    // Columns that the user picked out need not all be sales of one business.
    List<List<DemandHistory>> pools =
        selection.columns().isEmpty()
            ? List.of(histories)
            : histories.stream().map(List::of).toList();
    return new Sales(
            table.location(),
            timeline,
            size,
            keys == null ? List.of() : keys.headings(),
            histories,
            pools,
            without,
            table.notices())
        .selectItems(selection.only());
  }

  private DatedPeriods inferPeriods(EpochDays dates) {
    int[] days = dates.stream().filter(selection::includes).toArray();
    if (days.length == 0) {
      IntSummaryStatistics range = dates.stream().summaryStatistics();
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              "the dates run from %s to %s, and none is in the part asked for."
                  .formatted(
                      LocalDate.ofEpochDay(range.getMin()), LocalDate.ofEpochDay(range.getMax())))
          .withRemedy("Change ", Message.setting("from"), " or ", Message.setting("to"), ".")
          .at(table.location())
          .toException();
    }
    if (DatedPeriods.inferFinestPeriod(dates.stream()) == ReviewPeriod.DAY
        && layout instanceof RowPerSale) {
      // The days at the ends of the part belong to it, even if nothing was sold on them.
      IntStream ends =
          dates.stream()
              .filter(day -> !selection.includes(day))
              .map(day ->
                  (int)
                      (day < selection.from().toEpochDay() ? selection.from() : selection.to())
                          .toEpochDay());
      days = IntStream.concat(Arrays.stream(days), ends).toArray();
    }
    return new DatedPeriods(days, selection.period(), table::addFileNotice);
  }

  private void aggregate() {
    EpochDays dates = layout.dates;
    TableRows rows = layout.rows;
    BitSet nameless = new BitSet();
    BitSet filled = new BitSet();
    layout.read((item, slot, amount, column, row) -> {
      if (dates != null && !selection.includes(dates.get(slot))) {
        return;
      }
      int period = dates == null || dated == null ? slot : dated.findPeriod(dates.get(slot));
      if (item.isEmpty()) {
        nameless.set(row);
      } else {
        getTotals(item).add(period, amount, rows, column, row);
      }
      if (period >= 0) {
        filled.set(period);
      }
    });
    if (!nameless.isEmpty()) {
      skipped.add(
          new SkippedItem(
              NO_NAME,
              formatNotice(
                  rows.location(nameless.nextSetBit(0)),
                  "left out ",
                  formatCount(nameless.cardinality(), "row"),
                  " without an item. Write the item in every row.")));
    }
    if (layout instanceof RowPerSale) {
      reportSimilarNames(totals.keySet());
    } else if (dated != null) {
      markAbsent(dated, filled.cardinality());
    }
  }

  private PeriodTotals getTotals(String item) {
    return totals.computeIfAbsent(
        item,
        name -> {
          PeriodTotals.checkMemory(table.location(), totals.size() + 1, size);
          return new PeriodTotals(name, size);
        });
  }

  /// A date with no row is unknown, unless the business is never open on that weekday.
  private void markAbsent(DatedPeriods periods, int filled) {
    int closed = 0;
    for (int period = 0; period < size; period++) {
      if (periods.isClosed(period)) {
        closed++;
        continue;
      }
      for (PeriodTotals ofItem : totals.values()) {
        ofItem.markUnknownIfAbsent(period);
      }
    }
    if (closed > 0) {
      table.addFileNotice(
          "some weekdays never have a row. Those ",
          formatCount(closed, "day"),
          " were taken as closed, with no demand.");
    }
    if (filled < periods.distinctDays() && selection.period() != null) {
      table.addFileNotice(
          "the rows of each ",
          selection.period().label(),
          " were added up; a date with no row added nothing.");
    }
  }

  private void reportSimilarNames(Collection<String> names) {
    Map<String, String> normalized = new HashMap<>();
    List<String> alike =
        names.stream()
            .flatMap(name ->
                Stream.ofNullable(normalized.put(TableKeywords.normalizeName(name), name))
                    .flatMap(other -> Stream.of(other, name)))
            .distinct()
            .toList();
    if (!alike.isEmpty()) {
      table.addFileNotice(
          "names that differ only in case or spacing were planned as different items: ",
          formatList(alike),
          ". If they are one item, spell them alike.");
    }
  }
}
