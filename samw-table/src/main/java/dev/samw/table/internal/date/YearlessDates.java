package dev.samw.table.internal.date;

import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Dates such as `05-Mar`, whose number is a day or else a year. Which it is shows in the complete
/// column: only one reading gives a history without wide gaps, or one in the order of the rows.
final class YearlessDates {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:(\\d\\d?)(?:st|nd|rd|th)?[-. /]*(\\p{L}{3,})\\.?|(\\p{L}{3,})[-. /]*(\\d\\d?)(?:st|nd|rd|th)?)");

  /// Dates make sense as days if they are about a week apart at most, and as months if a quarter.
  private static final double MAX_DAY_GAP = 8;

  private static final double MAX_MONTH_GAP = 3.5;

  /// Up to this number of dates, all of one month, could as well be years.
  private static final int MAX_AMBIGUOUS_COUNT = 7;

  private static final int LEAP_YEAR = 2000;

  /// How a column's numbers are to be read.
  enum Meaning {
    DAYS,
    YEARS,
    UNCLEAR
  }

  private final Map<String, MonthDay> dates;

  private YearlessDates(Map<String, MonthDay> dates) {
    this.dates = dates;
  }

  /// Takes the different texts of a column in their order, and returns null if one is of another
  /// form.
  static @Nullable YearlessDates of(Collection<String> texts) {
    Map<String, MonthDay> dates = new LinkedHashMap<>();
    for (String text : texts) {
      MonthDay date = parseMonthDay(text);
      if (date == null) {
        return null;
      }
      dates.put(text, date);
    }
    return new YearlessDates(dates);
  }

  static @Nullable MonthDay parseMonthDay(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return null;
    }
    boolean numberFirst = form.group(1) != null;
    int month = DateText.parseMonth(form.group(numberFirst ? 2 : 3));
    int day = Integer.parseInt(form.group(numberFirst ? 1 : 4));
    return month > 0 && day > 0 && day <= Month.of(month).maxLength()
        ? MonthDay.of(month, day)
        : null;
  }

  Meaning inferMeaning() {
    if (dates.keySet().stream()
        .anyMatch(text -> DateText.parseDay(text, DateText.Order.DMY) == DateText.NONE)) {
      return Meaning.DAYS;
    }
    int[] days = toEpochDays().values().stream().mapToInt(Integer::intValue).toArray();
    int[] months =
        dates.values().stream()
            .mapToInt(date -> 12 * date.getDayOfMonth() + date.getMonthValue())
            .toArray();
    if (dates.values().stream().map(MonthDay::getMonth).distinct().count() == 1
        && dates.size() <= MAX_AMBIGUOUS_COUNT) {
      return dates.size() == 1 ? Meaning.YEARS : Meaning.UNCLEAR;
    }
    boolean asDays = computeMeanGap(days) <= MAX_DAY_GAP;
    boolean asYears = computeMeanGap(months) <= MAX_MONTH_GAP;
    if (asDays == asYears) {
      asDays = computeMedianStep(days) <= MAX_DAY_GAP;
      asYears = computeMedianStep(months) <= MAX_MONTH_GAP;
    }
    return asDays == asYears ? Meaning.UNCLEAR : asDays ? Meaning.DAYS : Meaning.YEARS;
  }

  /// Whether the dates go round the full year and past its end, so that years could overlap.
  boolean overlaps() {
    List<MonthDay> written = List.copyOf(dates.values());
    boolean wraps =
        IntStream.range(1, written.size())
            .anyMatch(
                i -> Math.abs(toDayOfYear(written.get(i)) - toDayOfYear(written.get(i - 1))) > 300);
    return wraps && computeGapBefore(findFirstDate()) <= MAX_DAY_GAP;
  }

  /// Returns each text's day from 1970, in a made-up year that starts after the longest gap.
  Map<String, Integer> toEpochDays() {
    MonthDay first =
        computeGapBefore(findFirstDate()) > MAX_DAY_GAP
            ? findFirstDate()
            : Collections.min(dates.values());
    MonthDay leapDay = MonthDay.of(2, 29);
    int february = dates.containsValue(leapDay) ? LEAP_YEAR : LEAP_YEAR + 2;
    int year = first.isAfter(leapDay) ? february - 1 : february;
    Map<String, Integer> days = new LinkedHashMap<>();
    dates.forEach((text, date) ->
        days.put(text, (int) date.atYear(date.isBefore(first) ? year + 1 : year).toEpochDay()));
    return days;
  }

  private MonthDay findFirstDate() {
    return Collections.max(
        new TreeSet<>(dates.values()), Comparator.comparingInt(this::computeGapBefore));
  }

  private int computeGapBefore(MonthDay date) {
    return dates.values().stream()
        .mapToInt(other -> 1 + Math.floorMod(toDayOfYear(date) - toDayOfYear(other) - 1, 366))
        .min()
        .orElseThrow();
  }

  private static int toDayOfYear(MonthDay date) {
    return date.atYear(LEAP_YEAR).getDayOfYear();
  }

  private static double computeMeanGap(int[] values) {
    IntSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return (double) (range.getMax() - range.getMin()) / (values.length - 1);
  }

  private static int computeMedianStep(int[] values) {
    return IntStream.range(1, values.length)
        .map(i -> Math.abs(values[i] - values[i - 1]))
        .sorted()
        .skip((values.length - 1) / 2)
        .findFirst()
        .orElseThrow();
  }
}
