package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatList;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.layout.ColumnKind;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/// A table with a row for each item, whose columns are periods.
final class RowPerItem extends SalesLayout {
  private final List<Integer> periods;
  private final List<String> items;

  RowPerItem(Table table, PeriodColumns found, Selection selection) {
    if (!selection.columns().isEmpty()) {
      throw DiagnosticMessage.of(Code.INVALID_SETTING, "the table has a row for each item.")
          .withRemedy(
              "Instead of ",
              Message.setting("column"),
              ", give ",
              Message.setting("only", "ITEM"),
              ".")
          .at(table.location())
          .toException();
    }
    boolean named = !selection.keys().isEmpty();
    List<Integer> labels =
        named
            ? selection.keys().stream().map(table::findColumn).distinct().toList()
            : findLabelColumns(table, found.columns());
    TableRows rows = table.load(found.columns(), labels);
    ItemKeys keys =
        named ? new ItemKeys(table, rows, labels) : ItemKeys.ofShortestPrefix(table, rows, labels);
    super(rows, found.columns().size(), found.dated() ? table.parseColumnDates() : null, keys);
    periods = found.columns();
    items = IntStream.range(0, rows.size()).mapToObj(keys::getItem).toList();
    table.addFileNotice(
        "the columns from ",
        quote(table.names().get(periods.get(0))),
        " were read as periods, and each row as an item named by ",
        keys.headings().contains("") ? "its first cells" : formatList(keys.headings()),
        keys.countItems() < rows.size() ? ". Rows of one name were added up." : ".");
  }

  @Override
  void read(AmountReader reader) {
    for (int slot = 0; slot < periods.size(); slot++) {
      double[] amounts = rows.parseNumbers(periods.get(slot));
      for (int row = 0; row < amounts.length; row++) {
        reader.accept(items.get(row), slot, amounts[row], periods.get(slot), row);
      }
    }
  }

  /// Returns the columns before the first period, or else the first that is no period.
  private static List<Integer> findLabelColumns(Table table, List<Integer> periods) {
    int firstPeriod = Collections.min(periods);
    List<Integer> leading =
        table.findColumns(column -> column < firstPeriod && table.kind(column) != ColumnKind.EMPTY);
    if (!leading.isEmpty()) {
      return leading;
    }
    Set<Integer> taken = Set.copyOf(periods);
    List<Integer> others = table.findColumns(column -> !taken.contains(column));
    if (others.isEmpty()) {
      throw DiagnosticMessage.of(Code.INVALID_TABLE, "the columns are dates.")
          .withRemedy("Add a first column with each row's item.")
          .at(table.location())
          .toException();
    }
    return others.subList(0, 1);
  }
}
