package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatCount;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Finds the length of a period from a file's dates, and the period of each date.
final class DatedPeriods {
  /// The max number of periods in a history, which is over 130 years of days.
  static final int MAX_PERIODS = 50_000;

  /// A first or last period counts if the file covers this fraction of its open days.
  private static final double MIN_COVERAGE = 0.8;

  /// This ratio of a gap to the median gap suggests a mistyped date or a lost part of the file.
  private static final int LONG_GAP_RATIO = 10;

  private static final int WEEK = 7;

  /// The different days of the file, in order.
  private final int[] days;

  private final ReviewPeriod period;
  private final boolean[] open = new boolean[WEEK];

  /// The first day of each period, and of the one after the last.
  private final int[] bounds;

  DatedPeriods(int[] dates, @Nullable ReviewPeriod specified, Consumer<Message> notices) {
    days = Arrays.stream(dates).distinct().sorted().toArray();
    Arrays.stream(days).forEach(day -> open[ReviewPeriod.weekday(day)] = true);
    ReviewPeriod finest = inferFinestPeriod(Arrays.stream(days));
    ReviewPeriod unit = specified == null ? finest : specified;
    int stride = specified == null && unit != ReviewPeriod.DAY ? inferStride(unit) : 1;
    period = stride == 1 ? unit : ReviewPeriod.PERIOD;
    if (stride > 1) {
      notices.accept(
          Message.of(
              "the dates are ",
              formatCount(stride, unit.label()),
              " apart, which was taken as one period. For another, give ",
              Message.setting("period"),
              "."));
    }
    int[] all = bounds(unit, stride, finest == ReviewPeriod.DAY);
    bounds =
        finest == ReviewPeriod.DAY && unit != ReviewPeriod.DAY ? trimIncomplete(all, notices) : all;
    reportLongestGap(notices);
  }

  static void checkLength(int periods) {
    if (periods > MAX_PERIODS) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "The history has %s, and the limit is %s."
                  .formatted(formatCount(periods, "period"), formatCount(MAX_PERIODS, "period")))
          .withRemedy(
              "Look for a mistyped year, add a column of dates, or give a longer ",
              Message.setting("period"),
              ".")
          .toException();
    }
  }

  /// Returns the periods, with their dates unless those have a made-up year.
  Timeline toTimeline(boolean withDates) {
    return new Timeline(
        period,
        Arrays.stream(bounds, 0, withDates ? size() : 0).mapToObj(LocalDate::ofEpochDay).toList());
  }

  ReviewPeriod period() {
    return period;
  }

  int size() {
    return bounds.length - 1;
  }

  int distinctDays() {
    return days.length;
  }

  /// Returns the period of a day, or -1 if that period was left out.
  int findPeriod(int day) {
    int found = Arrays.binarySearch(bounds, day);
    int index = found >= 0 ? found : -found - 2;
    return index < size() ? index : -1;
  }

  /// Whether a period is a day on whose weekday the file never has a row, in three weeks or more.
  boolean isClosed(int index) {
    return period == ReviewPeriod.DAY
        && size() > 2 * WEEK
        && !open[ReviewPeriod.weekday(bounds[index])];
  }

  /// Returns the shortest period that some dates can be counted in.
  static ReviewPeriod inferFinestPeriod(IntStream dates) {
    int[] days = dates.distinct().sorted().toArray();
    if (days.length < 2) {
      return ReviewPeriod.DAY;
    }
    int minGap = computeGaps(days).min().orElseThrow();
    int median = computeMedianGap(days);
    boolean oneInAMonth =
        Arrays.stream(days).mapToObj(day -> YearMonth.from(toDate(day))).distinct().count()
            == days.length;
    // A month's total may be dated on its first or last working day.
    boolean sameDayOfMonth =
        Arrays.stream(days).map(day -> toDate(day).getDayOfMonth()).distinct().count() == 1;
    boolean monthEnds = Arrays.stream(days).allMatch(day -> toDate(day + 1).getDayOfMonth() == 1);
    if (oneInAMonth
        && (sameDayOfMonth || monthEnds || (minGap >= 25 && median > 28 && median <= 33))) {
      return ReviewPeriod.MONTH;
    }
    boolean weekly =
        computeGaps(days).allMatch(gap -> gap % WEEK == 0) || (minGap >= 4 && median == WEEK);
    return weekly ? ReviewPeriod.WEEK : ReviewPeriod.DAY;
  }

  /// How many weeks or months there are between dates, as in a file of fortnights or quarters.
  private int inferStride(ReviewPeriod unit) {
    int[] steps =
        IntStream.range(1, days.length)
            .map(i ->
                unit == ReviewPeriod.WEEK
                    ? (days[i] - days[i - 1] + WEEK / 2) / WEEK
                    : (int)
                        YearMonth.from(toDate(days[i - 1]))
                            .until(YearMonth.from(toDate(days[i])), ChronoUnit.MONTHS))
            .toArray();
    int minGap = Arrays.stream(steps).min().orElse(1);
    return Arrays.stream(steps).allMatch(step -> step % minGap == 0) ? minGap : 1;
  }

  private int[] bounds(ReviewPeriod unit, int stride, boolean daily) {
    LocalDate first = toDate(days[0]);
    LocalDate start =
        switch (unit) {
          case MONTH -> first.withDayOfMonth(1);
          case WEEK -> first.minusDays(daily ? ReviewPeriod.weekday(days[0]) : computeWeekOffset());
          default -> first;
        };
    ChronoUnit step =
        unit == ReviewPeriod.MONTH
            ? ChronoUnit.MONTHS
            : unit == ReviewPeriod.WEEK ? ChronoUnit.WEEKS : ChronoUnit.DAYS;
    int count = (int) start.until(toDate(days[days.length - 1]), step) / stride + 1;
    checkLength(count);
    return IntStream.rangeClosed(0, count)
        .map(i -> (int) start.plus((long) i * stride, step).toEpochDay())
        .toArray();
  }

  /// How far before the first date weeks must start, where a holiday has moved some dates.
  private int computeWeekOffset() {
    return Arrays.stream(days)
        .map(day -> Math.floorMod(days[0] - day, WEEK))
        .filter(earlier -> earlier <= WEEK / 2)
        .max()
        .orElse(0);
  }

  /// Part of a week or month would pass for a complete one with low sales.
  private int[] trimIncomplete(int[] all, Consumer<Message> notices) {
    int from = isComplete(all[0], all[1], notices) ? 0 : 1;
    int to = all.length;
    if (to > 2 && !isComplete(all[to - 2], all[to - 1], notices)) {
      to--;
    }
    if (to - from < 2) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING, "The dates cover no complete ", period.label(), ".")
          .withRemedy("Give a shorter ", Message.setting("period"), ".")
          .toException();
    }
    return Arrays.copyOfRange(all, from, to);
  }

  private boolean isComplete(int start, int end, Consumer<Message> notices) {
    int[] openDays =
        IntStream.range(start, end).filter(day -> open[ReviewPeriod.weekday(day)]).toArray();
    long covered =
        Arrays.stream(openDays)
            .filter(day -> day >= days[0] && day <= days[days.length - 1])
            .count();
    if (covered >= MIN_COVERAGE * openDays.length) {
      return true;
    }
    notices.accept(
        Message.of(
            "the %s from %s was left out, since the dates cover only part of it."
                .formatted(period.label(), toDate(start))));
    return false;
  }

  private void reportLongestGap(Consumer<Message> notices) {
    List<Integer> gaps = computeGaps(days).boxed().toList();
    int longest = computeGaps(days).max().orElse(0);
    if (longest > LONG_GAP_RATIO * computeMedianGap(days)) {
      int at = gaps.indexOf(longest);
      notices.accept(
          Message.of(
              "there is no row between ",
              toDate(days[at]),
              " and ",
              toDate(days[at + 1]),
              ". Check that no date is mistyped and no part of the file is missing."));
    }
  }

  private static int computeMedianGap(int[] days) {
    int[] gaps = computeGaps(days).sorted().toArray();
    return gaps.length == 0 ? 0 : gaps[(gaps.length - 1) / 2];
  }

  private static IntStream computeGaps(int[] days) {
    return IntStream.range(1, days.length).map(i -> days[i] - days[i - 1]);
  }

  private static LocalDate toDate(int day) {
    return LocalDate.ofEpochDay(day);
  }
}
