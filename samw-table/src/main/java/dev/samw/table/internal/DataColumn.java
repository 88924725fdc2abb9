package dev.samw.table.internal;

import static dev.samw.table.internal.message.TableMessages.formatCount;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.table.internal.date.DateColumn;
import dev.samw.table.internal.date.DateGrid;
import dev.samw.table.internal.layout.ColumnKind;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// One column of a table, as a list for a model's `data`, in order of date if it has dates.
///
/// @param values finite numbers, at least one
/// @param notices what was left out or rearranged, to show as warnings
/// @param shifted null if each value is at the position of its row. Otherwise the error to report
///   where the model relies on positions, as an index, weights and `seasonal` do
/// @param gaps null if the table has no dates, or if the user has said to count rows
public record DataColumn(
    ImmutableDoubleArray values,
    List<String> notices,
    @Nullable String shifted,
    @Nullable DateGaps gaps) {
  /// Reads a column, or throws [InvalidInputException] naming the file, line and remedy.
  public static DataColumn read(Path file, String column, TableOptions options) {
    String blanks = getSkipOrZero(options, TableSetting.BLANKS);
    String gaps = getSkipOrZero(options, TableSetting.GAPS);
    Table table = Table.open(file, List.of(column), options);
    int index = table.findColumn(column);
    TableRows rows = table.load(List.of(index), List.of());
    double[] numbers = rows.parseNumbers(index);
    DateColumn dates = table.dateColumn().isEmpty() ? null : rows.readDateColumn();
    int[] sequence = sortRows(table, rows, dates);
    int[] unknown = Arrays.stream(sequence).filter(row -> Double.isNaN(numbers[row])).toArray();
    for (int row : unknown) {
      DiagnosticMessage error = rows.findError(index, row);
      if (error != null) {
        throw error.toException();
      }
      numbers[row] = "zero".equals(blanks) ? 0 : Double.NaN;
    }
    double[] ordered = Arrays.stream(sequence).mapToDouble(row -> numbers[row]).toArray();
    double[] values = Arrays.stream(ordered).filter(Double::isFinite).toArray();
    if (values.length == 0) {
      throw DiagnosticMessage.of(Code.INVALID_TABLE, "column ", quote(column), " has no numbers.")
          .withRemedy("Name another.")
          .at(table.location())
          .toException();
    }
    String shifted = null;
    if (blanks == null && unknown.length > 0) {
      SourceLocation first = rows.location(unknown[0]);
      String found = "column " + quote(column) + " has " + formatCount(unknown.length, "blank");
      table.addNotice(
          first,
          found,
          ", left out as unknown. To count blanks as 0, give ",
          options.format(TableSetting.BLANKS, "zero"),
          ".");
      if (Arrays.stream(ordered, 0, values.length).anyMatch(Double::isNaN)) {
        shifted =
            first.label()
                + ": "
                + found
                + ", and leaving a blank out moves every later value to another position. Fill in"
                + " the cells, or give "
                + options.formatAlternatives(TableSetting.BLANKS, "zero", "skip")
                + ".";
      }
    }
    DateGaps dateGaps = null;
    if ("zero".equals(gaps)) {
      DateGrid grid =
          DateGaps.requireOneRowPerPeriod(table, dates == null ? null : dates.fitGrid(sequence));
      double[] filled = new double[grid.countPeriods()];
      for (int i = 0; i < ordered.length; i++) {
        filled[grid.getPeriod(i)] = ordered[i];
      }
      values = Arrays.stream(filled).filter(Double::isFinite).toArray();
      dateGaps = DateGaps.ofFilled(table, grid, filled);
    } else if (gaps == null && dates != null) {
      int[] known = Arrays.stream(sequence).filter(row -> !Double.isNaN(numbers[row])).toArray();
      dateGaps = DateGaps.of(table, rows, dates, sequence, known);
    }
    return new DataColumn(
        ImmutableDoubleArray.of(values),
        table.notices().stream().map(Message::toString).toList(),
        shifted,
        dateGaps);
  }

  private static @Nullable String getSkipOrZero(TableOptions options, TableSetting setting) {
    String value = options.get(setting);
    if (value != null && !value.equals("skip") && !value.equals("zero")) {
      throw options.rejectValue(setting, "skip", "zero");
    }
    return value;
  }

  /// Reads a column of names, in the order in which [#read] gives the file's other columns.
  public static List<String> readLabels(Path file, String column, TableOptions options) {
    Table table = Table.open(file, List.of(column), options);
    int index = table.findColumn(column);
    List<Integer> numbers =
        table.findColumns(other -> table.kind(other) == ColumnKind.NUMBER && other != index);
    TableRows rows = table.load(numbers, List.of(index));
    List<String> labels = new ArrayList<>();
    DateColumn dates = table.dateColumn().isEmpty() ? null : rows.readDateColumn();
    for (int row : sortRows(table, rows, dates)) {
      if (rows.getText(index, row).isEmpty()) {
        throw DiagnosticMessage.of(Code.INVALID_TABLE, "column ", quote(column), " is blank.")
            .withRemedy("Give each row a name.")
            .at(rows.location(row))
            .toException();
      }
      labels.add(rows.getText(index, row));
    }
    return labels;
  }

  private static int[] sortRows(Table table, TableRows rows, @Nullable DateColumn dates) {
    int[] asWritten = IntStream.range(0, rows.size()).toArray();
    if (dates == null) {
      return asWritten;
    }
    int[] sequence = dates.sortRows();
    if (!Arrays.equals(sequence, asWritten)) {
      table.addFileNotice(
          "the rows were put in order of "
              + quote(table.names().get(table.dateColumn().getAsInt()))
              + ". To keep the file's order, give ",
          table.options().format(TableSetting.DATE, "none"),
          ".");
    }
    return sequence;
  }
}
