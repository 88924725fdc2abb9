package dev.samw.table.internal.layout;

import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.date.DateText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The columns of a table that gives its dates in parts: a year with a month and perhaps a day, or
/// a year with a week or a quarter. An absent part is -1.
public record DateParts(int year, int quarter, int month, int week, int day) {
  private static final Pattern YEAR = Pattern.compile("\\d{4}");
  private static final Pattern PART_NUMBER = Pattern.compile("(?i)(?:w|kw|q)? ?(\\d\\d?)");

  /// Returns null unless the names and the first row give a date.
  public static @Nullable DateParts of(List<String> names, TableLayout layout) {
    int day = findColumn(names, "day|day of month|tag|jour|día|dia");
    int month = findColumn(names, "month|mon|mth|monat|mois|mes");
    int week = findColumn(names, "week|wk|iso week|kw|woche|semaine|semana");
    boolean days = month >= 0 && day >= 0 && layout.kinds().get(day) == ColumnKind.NUMBER;
    DateParts parts =
        new DateParts(
            findColumn(names, "year|yr|jahr|année|annee|año|ano"),
            findColumn(names, "quarter|qtr|quartal"),
            month,
            days ? -1 : week,
            days ? day : -1);
    boolean dated =
        parts.year >= 0
            && parts.columns().size() > 1
            && layout.sample().stream()
                .anyMatch(
                    row -> ColumnKind.of(parts.joinDate(row).get(parts.year)) == ColumnKind.DATE);
    return dated ? parts : null;
  }

  /// Returns the columns that are used.
  public List<Integer> columns() {
    return Stream.of(year, week >= 0 ? week : month >= 0 ? month : quarter, day)
        .filter(column -> column >= 0)
        .toList();
  }

  /// Replaces the year in `row` by the complete date.
  public Row joinDate(Row row) {
    String text = row.get(year).text();
    if (!YEAR.matcher(text).matches()) {
      return row;
    }
    String part = row.get(columns().get(1)).text();
    Matcher small = PART_NUMBER.matcher(part);
    int number = small.matches() ? Integer.parseInt(small.group(1)) : DateText.parseMonth(part);
    if (number == 0) {
      text += " " + part + "?";
    } else if (week >= 0) {
      text += "-W" + number;
    } else {
      text +=
          "-"
              + (month >= 0 ? number : 3 * number - 2)
              + "-"
              + (day >= 0 ? row.get(day).text() : "1");
    }
    List<Cell> cells = new ArrayList<>(row.cells());
    cells.set(year, Cell.of(text));
    return new Row(row.line(), cells);
  }

  private static int findColumn(List<String> names, String words) {
    Pattern name = Pattern.compile("(?:" + words + ")(?: ?(?:no\\.?|nr|number))?");
    return IntStream.range(0, names.size())
        .filter(i -> name.matcher(names.get(i)).matches())
        .findFirst()
        .orElse(-1);
  }
}
