package dev.samw.table.internal.date;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The evenly spaced periods, such as days or months, on which sorted dates fall. Weekdays and
/// times of day that the dates always skip, such as weekends, are not periods.
public final class DateGrid {
  /// With more periods than this for each row, the dates are taken for those of separate events.
  private static final int MAX_PERIODS_PER_ROW = 20;

  private static final int DAYS_PER_WEEK = 7;
  private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);

  private final int[] periods;
  private final int periodsPerDay;
  private final List<DayOfWeek> closedWeekdays;

  /// 365 or 52 if the dates omit only 29 February or week 53, and otherwise 0.
  private final int periodsPerYear;

  private DateGrid(int[] periods, int periodsPerDay, List<DayOfWeek> closedWeekdays) {
    this(periods, periodsPerDay, closedWeekdays, 0);
  }

  private DateGrid(
      int[] periods, int periodsPerDay, List<DayOfWeek> closedWeekdays, int periodsPerYear) {
    this.periodsPerYear = periodsPerYear;
    this.periods = periods;
    this.periodsPerDay = periodsPerDay;
    this.closedWeekdays = closedWeekdays;
  }

  /// Returns the grid of the epoch `days` with the times of day `seconds`, or null if none fits.
  static @Nullable DateGrid fit(int[] days, int[] seconds) {
    int[] indices = IntStream.range(1, days.length).toArray();
    long[] steps =
        Arrays.stream(indices)
            .mapToLong(i -> 86_400L * (days[i] - days[i - 1]) + (seconds[i] - seconds[i - 1]))
            .toArray();
    long median = Arrays.stream(steps).sorted().skip(steps.length / 2).findFirst().orElse(0);
    // Months differ in length, and days too where clocks change.
    if (Arrays.stream(steps).allMatch(step -> Math.abs(step - median) <= median / 4)) {
      return new DateGrid(IntStream.range(0, days.length).toArray(), 0, List.of());
    }
    if (Arrays.stream(indices).anyMatch(i -> days[i] == days[i - 1] && steps[i - 1] > 0)) {
      return fitWeekdays(days, seconds);
    }
    DateGrid coarse = fitMultiples(days);
    return coarse != null ? coarse : fitWeekdays(days, new int[days.length]);
  }

  /// Fits periods of several days, such as weeks or months, or returns null.
  private static @Nullable DateGrid fitMultiples(int[] days) {
    int[] steps =
        IntStream.range(1, days.length)
            .map(i -> days[i] - days[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    int median = steps[(steps.length - 1) / 2];
    double month = 365.25 / 12;
    double months = Math.rint(median / month);
    double length = Math.abs(median - months * month) < 3 && months > 0 ? months * month : median;
    int[] periods = new int[days.length];
    for (int i = 1; i < days.length; i++) {
      double step = (days[i] - days[i - 1]) / length;
      if (median == 1 || Math.abs(step - Math.rint(step)) > 0.25) {
        return null;
      }
      periods[i] = periods[i - 1] + (int) Math.rint(step);
    }
    return new DateGrid(periods, 0, List.of(), findPeriodsPerYear(days));
  }

  /// Returns 365 or 52 if `days` are consecutive days or weeks but for omitted leap periods, and
  /// otherwise 0.
  private static int findPeriodsPerYear(int[] days) {
    boolean isDaily = true;
    boolean isWeekly = true;
    for (int i = 1; i < days.length && (isDaily || isWeekly); i++) {
      int step = days[i] - days[i - 1];
      LocalDate previous = LocalDate.ofEpochDay(days[i - 1]);
      isDaily &= step == 1 || (step == 2 && MonthDay.from(previous.plusDays(1)).equals(LEAP_DAY));
      // A week may be dated by the Sunday before it.
      isWeekly &=
          step == DAYS_PER_WEEK
              || (step == 2 * DAYS_PER_WEEK
                  && (isInLeapWeek(previous.plusWeeks(1))
                      || isInLeapWeek(previous.plusWeeks(1).plusDays(1))));
    }
    return isDaily ? 365 : isWeekly ? 52 : 0;
  }

  private static boolean isInLeapWeek(LocalDate date) {
    return date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR) == 53;
  }

  /// Fits a period to each time of day on each open weekday, or returns null.
  private static @Nullable DateGrid fitWeekdays(int[] days, int[] seconds) {
    Map<Integer, Integer> rowsByTime = new TreeMap<>();
    Arrays.stream(seconds).forEach(time -> rowsByTime.merge(time, 1, Integer::sum));
    long dayCount = Arrays.stream(days).distinct().count();
    int span = days[days.length - 1] - days[0];
    if (rowsByTime.values().stream().anyMatch(rows -> 2L * rows <= dayCount)
        || span > MAX_PERIODS_PER_ROW * dayCount) {
      return null;
    }
    Set<DayOfWeek> closed = findClosedWeekdays(days);
    int[] times = rowsByTime.keySet().stream().mapToInt(Integer::intValue).toArray();
    int[] periods = new int[days.length];
    for (int i = 1; i < days.length; i++) {
      int openDays = 0;
      for (int day = days[i - 1]; day < days[i]; day++) {
        openDays += closed.contains(getWeekday(day)) ? 0 : 1;
      }
      periods[i] =
          periods[i - 1]
              + openDays * times.length
              + Arrays.binarySearch(times, seconds[i])
              - Arrays.binarySearch(times, seconds[i - 1]);
    }
    return new DateGrid(periods, times.length, List.copyOf(closed), findPeriodsPerYear(days));
  }

  /// A weekday is closed if no row has it, and it was skipped twice or is part of the weekend.
  private static Set<DayOfWeek> findClosedWeekdays(int[] days) {
    Set<DayOfWeek> closed = EnumSet.noneOf(DayOfWeek.class);
    int last = days[days.length - 1];
    for (int day = days[0]; day <= Math.min(last, days[0] + DAYS_PER_WEEK); day++) {
      if (day + DAYS_PER_WEEK <= last || getWeekday(day).compareTo(DayOfWeek.SATURDAY) >= 0) {
        closed.add(getWeekday(day));
      }
    }
    Arrays.stream(days).forEach(day -> closed.remove(getWeekday(day)));
    return closed;
  }

  private static DayOfWeek getWeekday(int epochDay) {
    return LocalDate.ofEpochDay(epochDay).getDayOfWeek();
  }

  /// Returns the grid of other dates, which fall on the ascending `selected` periods of this one.
  public DateGrid select(int[] selected) {
    return new DateGrid(
        Arrays.stream(selected).map(period -> period - selected[0]).toArray(),
        periodsPerDay,
        closedWeekdays);
  }

  /// Returns the period of the date at `index`, counted from 0 at the first date.
  public int getPeriod(int index) {
    return periods[index];
  }

  /// Returns the position in `cycle` of the date at `index`. A cycle of one year has no position
  /// for an omitted leap day or week 53.
  public int getPhase(int index, int cycle) {
    return (cycle == periodsPerYear ? index : periods[index]) % cycle;
  }

  /// Returns the number of periods from the first date to the last.
  public int countPeriods() {
    return periods[periods.length - 1] + 1;
  }

  /// Returns the first index that differs from its period, or -1.
  public int findFirstShift() {
    return IntStream.range(0, periods.length).filter(i -> periods[i] != i).findFirst().orElse(-1);
  }

  /// Returns the first index with the same period as the one before it, or -1.
  public int findFirstRepeat() {
    return IntStream.range(1, periods.length)
        .filter(i -> periods[i] == periods[i - 1])
        .findFirst()
        .orElse(-1);
  }

  public List<DayOfWeek> closedWeekdays() {
    return closedWeekdays;
  }

  /// Returns the number of periods in the day or the week that a `cycle` seems to mean, if that
  /// `cycle` would not keep to it, and otherwise 0.
  public int findIntendedCycle(int cycle) {
    int openDays = DAYS_PER_WEEK - closedWeekdays.size();
    int week = periodsPerDay * openDays;
    if (periodsPerDay > 1 && cycle == 24 && periodsPerDay < 24) {
      return periodsPerDay;
    }
    if (week == 0 || cycle % week == 0) {
      return 0;
    }
    boolean calendarWeek = cycle % (DAYS_PER_WEEK * periodsPerDay) == 0;
    boolean workingWeek = periodsPerDay == 1 && cycle >= 5 && cycle < openDays;
    return calendarWeek || (workingWeek && findFirstShift() >= 0) ? week : 0;
  }
}
