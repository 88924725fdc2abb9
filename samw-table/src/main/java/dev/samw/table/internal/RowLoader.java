package dev.samw.table.internal;

import static dev.samw.table.internal.message.TableMessages.formatCount;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.NumberText;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.date.DateText;
import dev.samw.table.internal.file.DelimitedText;
import dev.samw.table.internal.layout.ColumnKind;
import dev.samw.table.internal.layout.TableLayout;
import dev.samw.table.internal.options.TableLimits;
import dev.samw.table.internal.options.TableOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// One pass over a table, which keeps the rows of data and reports the others.
final class RowLoader {
  /// Equal cells are interned, up to this number of distinct ones.
  private static final int MAX_INTERNED_CELLS = 200_000;

  /// Bytes for a cell's object and text, and for what each row and cell later turn into.
  private static final int NEW_CELL_BYTES = 72;

  private static final int ROW_BYTES = 24;
  private static final int CELL_BYTES = 16;

  /// With fewer amounts above it, a last row could equal their sum by coincidence.
  private static final int MIN_SUMMANDS = 5;

  private static final int MAX_FOOTER_ROWS = 20;

  private record SkippedRows(Row first, int count) {}

  private final Table table;
  private final List<Integer> numbers;
  private final Row header;
  private final int headerExtent;
  private final int dateColumn;

  /// Whether an empty row is a blank cell, as in a model's table of one column of numbers.
  private final boolean readsEmptyRows;

  private final Map<Integer, List<Cell>> columns = new HashMap<>();
  private final Map<Cell, Cell> interned = new HashMap<>();
  private final Map<String, SkippedRows> skipped = new LinkedHashMap<>();
  private final IntStream.Builder lines = IntStream.builder();

  /// In a table without dates, rows of words alone: a footer if no data follows.
  private final List<Row> footerRows = new ArrayList<>();

  private @Nullable Row last;
  private int previousLine;
  private boolean gapReported;
  private int rowCount;
  private long bytes;

  RowLoader(Table table, List<Integer> numbers, List<Integer> texts) {
    this.table = table;
    this.numbers = numbers;
    header = table.layout().header();
    headerExtent = header.width();
    dateColumn = table.dateColumn().orElse(-1);
    List<Row> sample = table.layout().sample();
    readsEmptyRows =
        table.options().syntax() == TableOptions.Syntax.MODEL_KEYS
            && headerExtent == 1
            && numbers.contains(0)
            // In a double-spaced file, no two rows are adjacent.
            && IntStream.range(1, sample.size())
                .anyMatch(i -> sample.get(i).line() == sample.get(i - 1).line() + 1);
    numbers.forEach(column -> columns.put(column, new ArrayList<>()));
    texts.forEach(column -> columns.put(column, new ArrayList<>()));
    table.dateColumn().ifPresent(column -> columns.put(column, new ArrayList<>()));
  }

  TableRows load() {
    int start = table.layout().lastLine();
    table.source().read(row -> row.line() <= start || classifyRow(row));
    if (last != null && isUnlabelledTotal(last)) {
      skipRow(last, "of totals");
      rowCount--;
      columns.values().forEach(cells -> cells.remove(rowCount));
    }
    skipped.forEach((reason, rows) -> table.reportSkipped(rows.first(), rows.count(), reason));
    table.reportSkipped(footerRows, "below the table");
    if (rowCount == 0) {
      throw TableLayout.createNoDataError(table.location(header.line()));
    }
    return new TableRows(table, lines.build().limit(rowCount).toArray(), columns, numbers);
  }

  private boolean classifyRow(Row row) {
    if (readsEmptyRows && last != null) {
      for (int line = previousLine + 1; line < row.line(); line++) {
        addRow(new Row(line, List.of()));
      }
    }
    previousLine = row.line();
    if (repeatsHeader(row)) {
      skipRow(row, "repeating the column names");
    } else if (isTotal(row)) {
      skipRow(row, "of totals");
    } else if (dateColumn >= 0 && hasNeitherDateNorAmount(row)) {
      skipRow(row, "with no date and no amount");
    } else if (dateColumn < 0 && isLoneText(row) && footerRows.size() < MAX_FOOTER_ROWS) {
      footerRows.add(row);
    } else {
      footerRows.forEach(this::addRow);
      footerRows.clear();
      addRow(row);
    }
    return true;
  }

  private void skipRow(Row row, String reason) {
    skipped.merge(
        reason,
        new SkippedRows(row, 1),
        (old, one) -> new SkippedRows(old.first(), old.count() + 1));
  }

  private void addRow(Row row) {
    checkWidth(row);
    columns.forEach((column, cells) -> cells.add(internCell(row.get(column))));
    lines.add(row.line());
    if (headerExtent == 1 && !gapReported && last != null && row.line() > last.line() + 1) {
      gapReported = true;
      table.addNotice(
          table.location(last.line() + 1),
          "empty rows were left out. If they stand for periods, write 0 or n/a in them.");
    }
    last = row;
    bytes += ROW_BYTES + (long) CELL_BYTES * columns.size();
    if (++rowCount > TableLimits.MAX_ROWS || rowCount % 64 == 0) {
      TableLimits.checkSize(table.location(), rowCount, TableLimits.MAX_ROWS, "rows");
      TableLimits.checkMemory(table.location(), bytes);
    }
  }

  private Cell internCell(Cell cell) {
    Cell known = interned.get(cell);
    if (known != null) {
      return known;
    }
    if (interned.size() < MAX_INTERNED_CELLS) {
      interned.put(cell, cell);
    }
    bytes += NEW_CELL_BYTES + cell.text().length();
    return cell;
  }

  /// A separator inside an unquoted cell would move every later cell to the wrong column.
  private void checkWidth(Row row) {
    if (row.cells().size() > header.cells().size()
        && row.width() > headerExtent
        && table.source().origin() instanceof DelimitedText text) {
      throw DiagnosticMessage.of(
              Code.INVALID_TABLE,
              "the row has %s cells, but there are %s."
                  .formatted(row.width(), formatCount(headerExtent, "column name")))
          .withRemedy(
              "Put quotes around a cell that holds ",
              text.separator() == '\t' ? "a tab" : "'" + text.separator() + "'",
              ", or name every column.")
          .at(table.location(row.line()))
          .toException();
    }
  }

  private boolean repeatsHeader(Row row) {
    for (int column = 0; column < headerExtent; column++) {
      if (!row.get(column).text().equalsIgnoreCase(header.get(column).text())) {
        return false;
      }
    }
    return header.cells().stream().anyMatch(cell -> ColumnKind.of(cell) == ColumnKind.TEXT);
  }

  /// A dated row is data even if its item is called "Total".
  private boolean isTotal(Row row) {
    if (dateColumn >= 0) {
      String date = row.get(dateColumn).text();
      return !isNumericDate(date)
          && row.texts().anyMatch(TableKeywords::mentionsTotal)
          && !isDated(row);
    }
    int first = 0;
    while (row.get(first).isBlank()) {
      first++;
    }
    String label = row.get(first).text();
    boolean amongNumbers = first < headerExtent && table.kind(first) == ColumnKind.NUMBER;
    return Character.isLetter(label.charAt(0))
        && (amongNumbers ? TableKeywords.mentionsTotal(label) : TableKeywords.isTotal(label));
  }

  /// A quick test that spares nearly all rows the slower ones.
  private static boolean isNumericDate(String text) {
    return !text.isEmpty()
        && Character.isDigit(text.charAt(0))
        && Character.isDigit(text.charAt(text.length() - 1));
  }

  private boolean isDated(Row row) {
    return DateText.isDate(row.get(dateColumn).text());
  }

  /// Where only names are read from the first column, a lone word is one more name.
  private boolean isLoneText(Row row) {
    return row.cells().size() == 1
        && !(numbers.isEmpty() && columns.containsKey(0))
        && !numbers.contains(0)
        && ColumnKind.of(row.get(0)) == ColumnKind.TEXT;
  }

  private boolean hasNeitherDateNorAmount(Row row) {
    return !isNumericDate(row.get(dateColumn).text())
        && numbers.stream().noneMatch(column -> NumberText.of(row.get(column)).isNumber())
        // Where the rows themselves are counted, one with an item is a sale.
        && !(numbers.isEmpty()
            && row.texts().count() > 1
            && columns.keySet().stream()
                .anyMatch(column -> column != dateColumn && !row.get(column).isBlank()))
        && !isDated(row);
  }

  /// Whether the last row has no date or label, and is the sum of those above.
  private boolean isUnlabelledTotal(Row row) {
    if (dateColumn >= 0 ? isDated(row) : hasLabel(row)) {
      return false;
    }
    boolean enough = dateColumn >= 0;
    boolean any = false;
    for (int column : numbers) {
      List<Cell> cells = columns.getOrDefault(column, List.of());
      if (row.get(column).isBlank()) {
        continue;
      }
      List<NumberText> texts = cells.stream().map(NumberText::of).toList();
      double[] point = texts.stream().mapToDouble(NumberText::withPoint).toArray();
      if (!endsWithSum(point)
          && !endsWithSum(texts.stream().mapToDouble(NumberText::withComma).toArray())) {
        return false;
      }
      any = true;
      enough |=
          Arrays.stream(point).noneMatch(value -> value < 0)
              && Arrays.stream(point).filter(value -> value != 0).count() > MIN_SUMMANDS;
    }
    return any && enough && !table.isDateDisabled();
  }

  private static boolean hasLabel(Row row) {
    return row.cells().stream().anyMatch(cell -> ColumnKind.of(cell) == ColumnKind.TEXT);
  }

  private static boolean endsWithSum(double[] values) {
    double total = values[values.length - 1];
    double sum = Arrays.stream(values, 0, values.length - 1).filter(Double::isFinite).sum();
    return Math.abs(sum - total) <= 1e-9 * Math.abs(total);
  }
}
