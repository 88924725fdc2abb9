package dev.samw.plan.internal.sales;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;

/// The consecutive periods that all histories of a file share.
///
/// @param starts each period's first day, or none where the file has no dates
public record Timeline(ReviewPeriod period, List<LocalDate> starts) {
  private static final double DAYS_IN_YEAR = 365.25;

  public boolean hasWeekdays() {
    return period == ReviewPeriod.DAY && !starts.isEmpty();
  }

  /// Returns the weekday of a period, also of a later one, from 0 for Monday. It is 0 if unknown.
  public int weekday(int index) {
    return hasWeekdays() ? starts.get(0).plusDays(index).getDayOfWeek().getValue() - 1 : 0;
  }

  /// Names a period by its first day, or else by its number.
  public String formatPeriod(int index) {
    return starts.isEmpty() ? period.label() + " " + (index + 1) : starts.get(index).toString();
  }

  /// Returns how many complete periods lie between the last one and `date`, or else 0.
  public long countPeriodsUntil(LocalDate date) {
    if (starts.isEmpty() || periodsInYear() == 0) {
      return 0;
    }
    return Math.max(0, starts.getLast().until(date, unit()) / length() - 1);
  }

  /// Returns how many periods a year has, or 0 if their length is not known.
  public double periodsInYear() {
    if (period == ReviewPeriod.PERIOD && starts.size() < 2) {
      return 0;
    }
    return (unit() == ChronoUnit.MONTHS ? 12 : DAYS_IN_YEAR) / length();
  }

  /// Quarters differ in their days, so periods that are full months are counted in months.
  private ChronoUnit unit() {
    boolean months =
        period == ReviewPeriod.MONTH
            || (period == ReviewPeriod.PERIOD
                && starts.stream().allMatch(start -> start.getDayOfMonth() == 1));
    return months ? ChronoUnit.MONTHS : ChronoUnit.DAYS;
  }

  /// Returns the length of a period, in its [#unit].
  private long length() {
    return switch (period) {
      case DAY, MONTH -> 1;
      case WEEK -> 7;
      case PERIOD -> starts.get(0).until(starts.get(1), unit());
    };
  }
}
