package dev.samw.table.internal;

import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.NumberText;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.date.DateColumn;
import dev.samw.table.internal.date.EpochDays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// The rows of data of a table, in the file's order, for the columns that were asked for.
public final class TableRows {
  private final Table table;
  private final int[] lines;
  private final Map<Integer, List<Cell>> columns;
  private final DecimalMarks marks;

  TableRows(Table table, int[] lines, Map<Integer, List<Cell>> columns, List<Integer> numbers) {
    this.table = table;
    this.lines = lines;
    this.columns = columns;
    marks = new DecimalMarks(table, numbers.stream().map(this::getCells).toList());
  }

  public int size() {
    return lines.length;
  }

  public SourceLocation location(int row) {
    return table.location(lines[row]);
  }

  public String getText(int column, int row) {
    return getCells(column).get(row).text();
  }

  /// A column's numbers, with NaN for a blank and for what [#findError] explains.
  public double[] parseNumbers(int column) {
    List<Cell> cells = getCells(column);
    return cells.stream().allMatch(cell -> cell.isUnknown() || !Double.isNaN(parseBoolean(cell)))
        ? cells.stream().mapToDouble(TableRows::parseBoolean).toArray()
        : marks.parseColumn(cells, this::location);
  }

  /// A column that holds nothing but yes and no is read as 1 and 0.
  private static double parseBoolean(Cell cell) {
    return TableKeywords.parseBoolean(cell.text())
        .map(truth -> truth ? 1.0 : 0.0)
        .orElse(Double.NaN);
  }

  /// For a cell that gave NaN: null if it is blank or says "unknown", and otherwise what is wrong.
  public @Nullable DiagnosticMessage findError(int column, int row) {
    Cell cell = getCells(column).get(row);
    if (cell.isUnknown()) {
      return null;
    }
    DiagnosticMessage error;
    if (NumberText.of(cell).isNumber()) {
      error =
          DiagnosticMessage.of(Code.INVALID_TABLE, " has the other decimal mark.")
              .withRemedy("Write all numbers alike.");
    } else if (cell.text().startsWith("=")) {
      error =
          DiagnosticMessage.of(Code.INVALID_TABLE, " is a formula without its result.")
              .withRemedy("Open the file in a spreadsheet and save it again.");
    } else {
      error =
          DiagnosticMessage.of(Code.INVALID_TABLE, " is not a number.")
              .withRemedy("Correct it, or leave the cell blank.");
    }
    return error
        .withPrefix(quote(cell.text()), " in column ", quote(table.names().get(column)))
        .at(location(row));
  }

  /// Each row's date. The table must have a column of dates.
  public EpochDays parseDates() {
    return readDateColumn().toEpochDays();
  }

  DateColumn readDateColumn() {
    return new DateColumn(
        getCells(table.dateColumn().orElseThrow()),
        this::location,
        table.options(),
        table::addNotice);
  }

  private List<Cell> getCells(int column) {
    return Objects.requireNonNull(columns.get(column));
  }
}
