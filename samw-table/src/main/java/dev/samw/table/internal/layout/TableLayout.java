package dev.samw.table.internal.layout;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.cell.RowSource;
import dev.samw.table.internal.cell.TableKeywords;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/// Where a table starts, among the titles and notes that people put above it.
///
/// @param skipped the rows above the header, and a row of units below it
/// @param sample the first rows of data
public record TableLayout(Row header, List<Row> skipped, List<Row> sample, List<ColumnKind> kinds) {
  private static final int SAMPLE_ROWS = 200;
  private static final int SAMPLE_CELLS = 1_000_000;

  /// How a row compares with the columns below it.
  ///
  /// @param filled its cells in columns that hold anything
  /// @param dates its dates in columns of dates
  /// @param numbers its numbers in columns of numbers
  /// @param mismatches its other cells in those columns
  private record RowMatch(int index, Row row, int filled, int dates, int numbers, int mismatches) {
    boolean isData() {
      return mismatches == 0 && dates + numbers > 0;
    }
  }

  public static List<Row> sample(RowSource source) {
    List<Row> rows = new ArrayList<>();
    source.read(row ->
        rows.add(row) && rows.size() < Math.min(SAMPLE_ROWS, SAMPLE_CELLS / row.cells().size()));
    return rows;
  }

  /// Whether there is a table with numbers and with the `requested` columns.
  public static boolean hasColumns(RowSource source, List<String> requested) {
    TableLayout layout = find(sample(source), requested);
    return layout.kinds.contains(ColumnKind.NUMBER) && containsNames(layout.header, requested);
  }

  public static TableLayout of(RowSource source, List<String> requested) {
    List<Row> rows = sample(source);
    if (rows.isEmpty()) {
      throw DiagnosticMessage.of(Code.INVALID_TABLE, "the table is empty.")
          .withRemedy("It needs a row of column names, and rows of data below.")
          .at(source.location())
          .toException();
    }
    TableLayout layout = find(rows, requested);
    RowMatch match = matchRow(0, layout.header, layout.kinds);
    boolean named = !requested.isEmpty() && containsNames(layout.header, requested);
    if (!named && match.isData() && (match.dates() > 0 || match.filled() == 1)) {
      throw DiagnosticMessage.of(Code.INVALID_TABLE, "the table starts with data.")
          .withRemedy("Add a row of column names above it.")
          .at(source.location(layout.header.line()))
          .toException();
    }
    if (layout.sample.isEmpty()) {
      throw createNoDataError(source.location(layout.header.line()));
    }
    return layout;
  }

  public static InvalidInputException createNoDataError(SourceLocation header) {
    return DiagnosticMessage.of(
            Code.INVALID_TABLE, "there are no rows of data below the column names.")
        .withRemedy("Add some, or name another file.")
        .at(header)
        .toException();
  }

  private static TableLayout find(List<Row> rows, List<String> requested) {
    int width = rows.stream().mapToInt(Row::width).max().orElse(0);
    List<ColumnKind> lower =
        ColumnKind.ofColumns(rows.subList(rows.size() / 2, rows.size()), width);
    int header = header(rows, lower, requested);
    List<Row> skipped = new ArrayList<>(rows.subList(0, header));
    int first = header + 1;
    if (first < rows.size() && isUnitRow(rows.get(first), lower)) {
      skipped.add(rows.get(first++));
    }
    List<Row> sample = rows.subList(first, rows.size());
    return new TableLayout(rows.get(header), skipped, sample, ColumnKind.ofColumns(sample, width));
  }

  /// The header is the fullest row above the data. The first row of data is a candidate too, since
  /// columns can have numbers for names, and so is a lower row with the `requested` names.
  private static int header(List<Row> rows, List<ColumnKind> kinds, List<String> requested) {
    List<RowMatch> candidates = new ArrayList<>();
    boolean inData = false;
    boolean named = false;
    long used = kinds.stream().filter(kind -> kind != ColumnKind.EMPTY).count();
    for (int i = 0; i < rows.size() && !(inData && named); i++) {
      Row row = rows.get(i);
      RowMatch match = matchRow(i, row, kinds);
      if (!inData
          || (match.mismatches() > 0
              && match.dates() + match.numbers() == 0
              && containsNames(row, requested))) {
        candidates.add(match);
        named |= containsNames(row, requested);
      }
      // A few numbers above a much wider table are a note, such as its size.
      inData |=
          match.isData()
              && (match.dates() > 0
                  || 2L * match.filled() >= used
                  || !candidates.stream().allMatch(above -> 2L * above.filled() < used));
    }
    int lowerFirst = inData ? 1 : -1;
    return candidates.stream()
        .max(
            Comparator.comparing((RowMatch match) -> 2L * match.filled() >= used)
                .thenComparing(match -> match.dates() == 0)
                .thenComparing(match -> containsNames(match.row(), requested))
                .thenComparing(match -> !match.isData())
                .thenComparingInt(RowMatch::filled)
                .thenComparingInt(match -> -match.numbers())
                .thenComparing(match ->
                    !isUnitRow(match.row(), kinds)
                        || match.row().texts().anyMatch(TableKeywords::mentionsTime))
                .thenComparingInt(match -> lowerFirst * match.index()))
        .orElseThrow()
        .index();
  }

  private static RowMatch matchRow(int index, Row row, List<ColumnKind> kinds) {
    int filled = 0;
    int dates = 0;
    int numbers = 0;
    int misfits = 0;
    for (int column = 0; column < kinds.size(); column++) {
      ColumnKind expected = kinds.get(column);
      if (expected == ColumnKind.EMPTY || row.get(column).isBlank()) {
        continue;
      }
      filled++;
      ColumnKind found = ColumnKind.of(row.get(column));
      if (expected != ColumnKind.TEXT && found != ColumnKind.EMPTY) {
        misfits += found != expected ? 1 : 0;
        dates += found == expected && found == ColumnKind.DATE ? 1 : 0;
        numbers += found == expected && found == ColumnKind.NUMBER ? 1 : 0;
      }
    }
    return new RowMatch(index, row, filled, dates, numbers, misfits);
  }

  private static boolean containsNames(Row row, List<String> requested) {
    Set<String> names = row.texts().map(TableKeywords::normalizeName).collect(Collectors.toSet());
    return requested.stream().map(TableKeywords::normalizeName).allMatch(names::contains);
  }

  private static boolean isUnitRow(Row row, List<ColumnKind> kinds) {
    RowMatch match = matchRow(0, row, kinds);
    return match.dates() + match.numbers() == 0
        && IntStream.range(0, kinds.size())
            .anyMatch(
                i -> kinds.get(i) == ColumnKind.NUMBER && TableKeywords.isUnit(row.get(i).text()));
  }

  /// The last line before the data.
  public int lastLine() {
    return skipped.stream().mapToInt(Row::line).reduce(header.line(), Math::max);
  }
}
