package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatCount;
import static dev.samw.table.internal.message.TableMessages.formatList;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import dev.samw.table.internal.layout.ColumnKind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/// A table with a column for each item, and a row for each period or receipt.
final class ColumnPerItem extends SalesLayout {
  private final Table table;
  private final List<Integer> columns;

  /// The rows whose date another row has too.
  private final BitSet duplicateDateRows = new BitSet();

  ColumnPerItem(Table table, List<Integer> columns, Selection selection) {
    TableRows rows = table.load(columns, List.of());
    super(rows, rows.size(), table.dateColumn().isPresent() ? rows.parseDates() : null, null);
    this.table = table;
    this.columns = columns;
    if (dates == null) {
      if (!table.isDateDisabled()) {
        table.addFileNotice(
            "no column was read as dates, so each row is one period, in the file's order. To name one, give ",
            Message.setting("date", "COLUMN"),
            ".");
      }
      return;
    }
    Map<Integer, Integer> firstRows = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      Integer first = firstRows.putIfAbsent(dates.get(row), row);
      if (first != null) {
        duplicateDateRows.set(first);
        duplicateDateRows.set(row);
      }
    }
    if (!duplicateDateRows.isEmpty()) {
      reportRepeatedDates(rows.size() - firstRows.size(), selection);
    }
  }

  @Override
  void read(AmountReader reader) {
    for (int column : columns) {
      double[] amounts = rows.parseNumbers(column);
      for (int row = 0; row < amounts.length; row++) {
        // A receipt leaves blank what it does not hold.
        boolean unsold = duplicateDateRows.get(row) && rows.getText(column, row).isEmpty();
        reader.accept(table.names().get(column), row, unsold ? 0 : amounts[row], column, row);
      }
    }
  }

  /// Several rows of a date beside a column of words are most likely sales of different items.
  private void reportRepeatedDates(int repeats, Selection selection) {
    if (selection.columns().isEmpty()
        && !selection.all()
        && !table.findColumns(column -> table.kind(column) == ColumnKind.TEXT).isEmpty()) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT,
              "the table has several rows for one date, as a list of sales does.")
          .withRemedy(
              "Give ",
              Selection.formatListSettings(),
              ", or ",
              Message.setting("quantity"),
              " alone to add up all rows. The columns are ",
              formatList(table.names()),
              ".")
          .at(table.location())
          .toException();
    }
    table.addFileNotice(
        "dates repeat in ",
        formatCount(repeats, "row"),
        ". The rows of one date were added up, with a blank among them as no sale. For a list of sales, in which a date with no row is zero, give ",
        Message.setting("quantity", "COLUMN"),
        ".");
  }
}
