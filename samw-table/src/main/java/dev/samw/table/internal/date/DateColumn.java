package dev.samw.table.internal.date;

import static dev.samw.table.internal.message.TableMessages.formatNotice;
import static dev.samw.table.internal.message.TableMessages.quote;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.date.DateText.Order;
import dev.samw.table.internal.options.TableOptions;
import dev.samw.table.internal.options.TableSetting;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A column of dates. One order of day, month and year must fit all of it.
public final class DateColumn {
  /// How much shorter a history one reading of two-digit years must give to be believed.
  private static final int MIN_SPAN_RATIO = 4;

  /// The day that one text stands for in each order.
  private record Interpretations(int dayFirst, int monthFirst, int yearFirst) {
    static Interpretations of(String text) {
      return new Interpretations(
          DateText.parseDay(text, Order.DMY),
          DateText.parseDay(text, Order.MDY),
          DateText.parseDay(text, Order.YMD));
    }

    int getDay(Order order) {
      return switch (order) {
        case DMY -> dayFirst;
        case MDY -> monthFirst;
        case YMD -> yearFirst;
      };
    }
  }

  private final List<Cell> cells;
  private final IntFunction<SourceLocation> locator;
  private final TableOptions options;
  private final int[] seconds;

  private final Interpretations[] days;

  private final List<Order> orders;
  private final boolean hasYears;

  public DateColumn(
      List<Cell> cells,
      IntFunction<SourceLocation> locator,
      TableOptions options,
      Consumer<Message> notices) {
    this.cells = cells;
    this.locator = locator;
    this.options = options;
    seconds = new int[cells.size()];
    days = new Interpretations[cells.size()];
    String[] texts = new String[cells.size()];
    Map<String, String> distinct = new LinkedHashMap<>();
    Matcher time = DateText.TIME.matcher("");
    for (int row = 0; row < days.length; row++) {
      String text = cells.get(row).text();
      if (text.indexOf(':') >= 0 && time.reset(text).find()) {
        seconds[row] = parseSeconds(time);
        text = text.substring(0, time.start()) + text.substring(time.end());
      }
      texts[row] = distinct.computeIfAbsent(text, Function.identity());
    }
    Map<String, Interpretations> known = new HashMap<>();
    YearlessDates yearless = YearlessDates.of(distinct.keySet());
    hasYears = yearless == null || !areDays(yearless);
    if (yearless != null && !hasYears) {
      yearless
          .toEpochDays()
          .forEach((text, day) -> known.put(text, new Interpretations(day, day, day)));
      notices.accept(
          formatNotice(
              locator.apply(0),
              quote(texts[0]),
              " was read as a day with no year, so the weekdays are unknown. If the number is a year, give ",
              options.format(TableSetting.DATE_FORMAT, "my"),
              "."));
    }
    Arrays.setAll(days, row -> known.computeIfAbsent(texts[row], Interpretations::of));
    orders = findMatchingOrders();
  }

  private boolean areDays(YearlessDates dates) {
    String letters = getFormatLetters();
    YearlessDates.Meaning meaning =
        letters.length() != 2
            ? dates.inferMeaning()
            : letters.contains("D") ? YearlessDates.Meaning.DAYS : YearlessDates.Meaning.YEARS;
    String example = quote(cells.get(0).text());
    if (meaning == YearlessDates.Meaning.UNCLEAR) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT,
              "the date ",
              example,
              " is ambiguous: its number could be a day or a year.")
          .withRemedy(
              "Give ",
              options.format(TableSetting.DATE_FORMAT, "dm"),
              " for a day, or ",
              options.format(TableSetting.DATE_FORMAT, "my"),
              " for a year.")
          .at(locator.apply(0))
          .toException();
    }
    if (meaning == YearlessDates.Meaning.DAYS && dates.overlaps()) {
      throw DiagnosticMessage.of(
              Code.AMBIGUOUS_INPUT,
              "dates such as %s have no year, and may cover more than one.".formatted(example))
          .withRemedy("Write them with their years.")
          .at(locator.apply(0))
          .toException();
    }
    return meaning == YearlessDates.Meaning.DAYS;
  }

  /// Each row's day.
  public EpochDays toEpochDays() {
    int[] first = days(orders.get(0));
    for (Order other : orders) {
      if (!Arrays.equals(first, days(other))) {
        throw createAmbiguityError(other);
      }
    }
    return new EpochDays(first, hasYears);
  }

  private int[] days(Order order) {
    return Arrays.stream(days).mapToInt(day -> day.getDay(order)).toArray();
  }

  /// The rows from the earliest to the latest. An ambiguity that cannot change this is let be.
  public int[] sortRows() {
    int[] first = sortRows(orders.get(0));
    for (Order other : orders) {
      if (!Arrays.equals(days(orders.get(0)), days(other))
          && !Arrays.equals(first, sortRows(other))) {
        throw createAmbiguityError(other);
      }
    }
    return first;
  }

  private int[] sortRows(Order order) {
    return IntStream.range(0, days.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(row -> days[row].getDay(order))
                .thenComparingInt(row -> seconds[row]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /// Returns the periods of the sorted rows `sequence`, or null if they are not evenly spaced. Of
  /// several orders of day and month, it takes the one that leaves the fewest periods empty.
  public @Nullable DateGrid fitGrid(int[] sequence) {
    int[] times = Arrays.stream(sequence).map(row -> seconds[row]).toArray();
    return orders.stream()
        .map(order ->
            DateGrid.fit(
                Arrays.stream(sequence).map(row -> days[row].getDay(order)).toArray(), times))
        .filter(Objects::nonNull)
        .min(Comparator.comparingInt(DateGrid::countPeriods))
        .orElse(null);
  }

  private static int parseSeconds(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    String half = time.group(4);
    if (half != null) {
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    return 3600 * hour + 60 * Integer.parseInt(time.group(2)) + second;
  }

  private List<Order> findMatchingOrders() {
    List<Order> allowed = getAllowedOrders();
    List<Order> left = new ArrayList<>(allowed);
    for (int row = 0; row < days.length; row++) {
      Interpretations day = days[row];
      left.removeIf(order -> day.getDay(order) == DateText.NONE);
      if (left.isEmpty()) {
        throw createParseError(row, allowed);
      }
    }
    // 31/01/24 is also 24 January 2031, but then a month of sales would span decades.
    if (left.size() > 1 && left.contains(Order.YMD)) {
      long yearFirst = computeSpan(Order.YMD);
      left.removeIf(order -> computeSpan(order) > MIN_SPAN_RATIO * yearFirst + 366);
      if (left.stream().anyMatch(order -> yearFirst > MIN_SPAN_RATIO * computeSpan(order) + 366)) {
        left.remove(Order.YMD);
      }
    }
    return left;
  }

  private long computeSpan(Order order) {
    IntSummaryStatistics range = Arrays.stream(days(order)).summaryStatistics();
    return (long) range.getMax() - range.getMin();
  }

  /// A pattern such as DD/MM/YYYY or %m/%d/%y counts for the order of its letters.
  private String getFormatLetters() {
    String format = Objects.requireNonNullElse(options.get(TableSetting.DATE_FORMAT), "");
    return format
        .toUpperCase(Locale.ROOT)
        .replace("%B", "M")
        .replaceAll("[^DMY]", "")
        .replaceAll("(.)\\1+", "$1");
  }

  private List<Order> getAllowedOrders() {
    if (options.get(TableSetting.DATE_FORMAT) == null) {
      return List.of(Order.values());
    }
    String letters = getFormatLetters();
    for (Order order : Order.values()) {
      if (letters.startsWith(order.name())
          || (letters.length() == 2 && order.name().contains(letters))) {
        return List.of(order);
      }
    }
    throw options.rejectValue(TableSetting.DATE_FORMAT, "dmy", "mdy", "ymd");
  }

  private InvalidInputException createParseError(int row, List<Order> allowed) {
    String text = cells.get(row).text();
    String quoted = quote(text);
    DiagnosticMessage error;
    if (text.isEmpty()) {
      error =
          DiagnosticMessage.of(Code.INVALID_TABLE, "the row has no date.")
              .withRemedy("Fill it in, or delete the row.");
    } else if (!DateText.isDate(text)) {
      error =
          DiagnosticMessage.of(Code.INVALID_TABLE, quoted, " is not a date.")
              .withRemedy("Write it as 2024-01-31, or delete the row.");
    } else if (allowed.size() == 1) {
      error =
          DiagnosticMessage.of(
                  Code.INVALID_TABLE,
                  quoted,
                  " does not fit ",
                  options.format(TableSetting.DATE_FORMAT, formatOrder(allowed.get(0))),
                  ".")
              .withRemedy("Correct the one or the other.");
    } else {
      error =
          DiagnosticMessage.of(
                  Code.INVALID_TABLE,
                  quoted,
                  " has its day and month in another order than the dates above it.")
              .withRemedy("Write all dates alike.");
    }
    return error
        .withRemedy(
            error.remedyMessage(),
            " If these are not the rows' dates, give ",
            options.formatAlternatives(TableSetting.DATE, "COLUMN", "none"),
            ".")
        .at(locator.apply(row))
        .toException();
  }

  private InvalidInputException createAmbiguityError(Order other) {
    Order first = orders.get(0);
    int row = Arrays.mismatch(days(first), days(other));
    return DiagnosticMessage.of(
            Code.AMBIGUOUS_INPUT,
            "the date ",
            quote(cells.get(row).text()),
            " is ambiguous: it could be ",
            LocalDate.ofEpochDay(days[row].getDay(first)),
            " or ",
            LocalDate.ofEpochDay(days[row].getDay(other)),
            ", and no other date settles the order of day and month.")
        .withRemedy(
            "Give ",
            options.formatAlternatives(
                TableSetting.DATE_FORMAT, formatOrder(first), formatOrder(other)),
            ".")
        .at(locator.apply(row))
        .toException();
  }

  private static String formatOrder(Order order) {
    return order.name().toLowerCase(Locale.ROOT);
  }
}
