package dev.samw.plan.internal.sales;

import dev.samw.table.internal.Table;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.date.DateText;
import dev.samw.table.internal.layout.ColumnKind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The columns of a table that are periods, by their names: dates, months, or numbers such as
/// `d_1`.
///
/// @param columns in order of time, unless they are dated
/// @param period what the names say of their length
record PeriodColumns(List<Integer> columns, boolean dated, ReviewPeriod period) {
  private static final int MIN_DATED = 3;
  private static final int MIN_NUMBERED = 4;

  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?:(?<day>d|day|tag|jour)|(?<week>w|wk|week|kw|cw|woche|semaine)|(?<month>m|month|monat|mois)|p|t|q|period|periode)?[ .#-]*(?<number>\\d{1,5})");

  /// Returns null where the table has no such columns.
  static @Nullable PeriodColumns of(Table table, Selection selection) {
    if (table.findDatedColumns().size() >= MIN_DATED) {
      return new PeriodColumns(table.findDatedColumns(), true, ReviewPeriod.PERIOD);
    }
    // Items can be numbered too, but then it is the rows that count periods.
    if (table.dateColumn().isPresent()
        || !selection.columns().isEmpty()
        || table.names().stream().anyMatch(TableKeywords::isPeriodIndex)) {
      return null;
    }
    List<Integer> columns = new ArrayList<>();
    ReviewPeriod period = ReviewPeriod.PERIOD;
    int previous = 0;
    for (int column = 1; column < table.names().size(); column++) {
      Matcher name = NUMBERED.matcher(TableKeywords.normalizeName(table.names().get(column)));
      int month = DateText.parseMonth(table.names().get(column));
      if (month == 0 && !name.matches()) {
        continue;
      }
      int number = month > 0 ? month : Integer.parseInt(name.group("number"));
      // Weeks and months start again with each year.
      boolean follows =
          number == previous + 1
              || (number == 1 && (previous == 12 || previous == 52 || previous == 53));
      if (!columns.isEmpty() && !follows) {
        return null;
      }
      columns.add(column);
      previous = number;
      period = month > 0 ? ReviewPeriod.MONTH : parsePeriod(name);
    }
    // Names such as 1 or P1 could be items, and are if the user asks for all columns.
    boolean labelled =
        (table.kind(0) == ColumnKind.TEXT && !selection.all())
            || (period != ReviewPeriod.PERIOD
                && !NUMBERED.matcher(TableKeywords.normalizeName(table.names().get(0))).matches()
                && DateText.parseMonth(table.names().get(0)) == 0);
    return columns.size() >= MIN_NUMBERED && labelled
        ? new PeriodColumns(columns, false, period)
        : null;
  }

  private static ReviewPeriod parsePeriod(Matcher name) {
    return Stream.of(ReviewPeriod.DAY, ReviewPeriod.WEEK, ReviewPeriod.MONTH)
        .filter(period -> name.group(period.label()) != null)
        .findFirst()
        .orElse(ReviewPeriod.PERIOD);
  }
}
