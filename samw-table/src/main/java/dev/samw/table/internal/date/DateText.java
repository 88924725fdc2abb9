package dev.samw.table.internal.date;

import dev.samw.table.internal.cell.NumberText;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/// Reads one date, in any common format, as a count of days from 1970.
public final class DateText {
  /// The order of a date's numbers, where its format leaves that open.
  public enum Order {
    DMY,
    MDY,
    YMD
  }

  public static final int NONE = Integer.MIN_VALUE;

  /// Fewer numbers could be evenly spaced by coincidence.
  private static final int MIN_EVENLY_SPACED = 4;

  /// A time of day, with its zone. The date is taken as written, whatever the zone.
  static final Pattern TIME =
      Pattern.compile(
          "(?:T|,? (?:at )?)(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)?(?: ?([aApP])\\.?[mM]\\.?)?"
              + "(?: ?(?:Z|[A-Z]{3,4}))?(?: ?[-+]\\d\\d(?::?\\d\\d)?)?");

  /// Spreadsheets count days from 30 December 1899. These are the years 1954 to 2119.
  private static final int MIN_SERIAL = 20_000;

  private static final int MAX_SERIAL = 80_000;
  private static final int SERIAL_OF_1970 = 25_569;
  private static final int MAX_LENGTH = 60;
  private static final Pattern SERIAL = Pattern.compile("(\\d{5})(?:[.,]\\d+)?");
  private static final Pattern WEEK = Pattern.compile("(\\d{4})[- ]?w(\\d\\d?)(?:-([1-7]))?");
  private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");
  private static final Pattern CHARACTERS = Pattern.compile("[\\p{L}\\d ,./'()-]+");
  private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

  /// In English, German, French, Spanish, Italian, Portuguese and Dutch.
  private static final List<String> MONTHS =
      List.of(
          " january januar janner janvier enero gennaio janeiro januari",
          " february februar fevrier febrero febbraio fevereiro februari",
          " march marz mrz mars marzo marco maart mrt",
          " april avril abril aprile",
          " may mai mayo maggio maio mei",
          " june juni juin junio giugno junho",
          " july juli juillet julio luglio julho",
          " august aout agosto augustus",
          " september septembre septiembre settembre setembro",
          " october oktober octobre octubre ottobre outubro",
          " november novembre noviembre novembro",
          " december dezember decembre diciembre dicembre dezembro");

  private static final Pattern FILLER =
      Pattern.compile(
          "st|nd|rd|th|er|of|de|m|[年月日火水木金土]|(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)"
              + "(?:day)?|mo|di|mi|do|fr|sa|so|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch"
              + "|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche");

  private DateText() {}

  /// Whether the text is a date in some order, with or without a time.
  public static boolean isDate(String text) {
    if (text.length() > MAX_LENGTH || text.chars().noneMatch(Character::isDigit)) {
      return false;
    }
    String date = TIME.matcher(text).replaceFirst("");
    for (Order order : Order.values()) {
      if (parseDay(date, order) != NONE) {
        return true;
      }
    }
    return YearlessDates.parseMonthDay(date) != null;
  }

  /// Whether numbers such as 45322 or 20240131 are dates a week or a month apart, or a day in the
  /// second form. A run of 45322, 45323 and so on could as well number items.
  public static boolean areEvenlySpacedDates(List<String> numbers) {
    int[] days = numbers.stream().mapToInt(number -> parseDay(number, Order.YMD)).toArray();
    if (days.length < MIN_EVENLY_SPACED || IntStream.of(days).anyMatch(day -> day == NONE)) {
      return false;
    }
    IntSummaryStatistics steps =
        IntStream.range(1, days.length).map(i -> days[i] - days[i - 1]).summaryStatistics();
    return steps.getMin() >= 28
        ? steps.getMax() <= 31
        : steps.getMin() == steps.getMax()
            && (steps.getMin() == 7
                || (steps.getMin() == 1 && numbers.get(0).length() == "20240131".length()));
  }

  /// The day of a text without a time, or [#NONE]. A month stands for its first day.
  public static int parseDay(String text, Order order) {
    String normalized = NumberText.toAscii(text).toLowerCase(Locale.ROOT);
    if (normalized.length() > MAX_LENGTH || !CHARACTERS.matcher(normalized).matches()) {
      return NONE;
    }
    Matcher serial = SERIAL.matcher(normalized);
    if (serial.matches()) {
      int days = Integer.parseInt(serial.group(1));
      return days >= MIN_SERIAL && days <= MAX_SERIAL ? days - SERIAL_OF_1970 : NONE;
    }
    Matcher week = WEEK.matcher(normalized);
    return week.matches() ? parseWeek(week) : parseTokens(normalized, order);
  }

  private static int parseWeek(Matcher week) {
    // 4 January is always in week 1.
    LocalDate first = LocalDate.of(Integer.parseInt(week.group(1)), 1, 4);
    int number = Integer.parseInt(week.group(2));
    if (!first.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(number)) {
      return NONE;
    }
    int weekday = week.group(3) == null ? 1 : Integer.parseInt(week.group(3));
    return (int) first.toEpochDay() + 7 * (number - 1) + weekday - first.getDayOfWeek().getValue();
  }

  private static int parseTokens(String text, Order order) {
    List<String> numbers = new ArrayList<>();
    int month = 0;
    Matcher token = TOKEN.matcher(stripAccents(text));
    while (token.find()) {
      String word = token.group();
      if (Character.isDigit(word.charAt(0))) {
        numbers.add(word);
      } else if (!FILLER.matcher(word).matches()) {
        if (month != 0 || findMonth(word) == 0) {
          return NONE;
        }
        month = findMonth(word);
      }
    }
    return month == 0
        ? parseNumbers(numbers, order)
        : parseNamedMonth(Integer.toString(month), numbers, order);
  }

  /// Returns the month that a text names and no more, or 0.
  public static int parseMonth(String text) {
    String word = stripAccents(text).toLowerCase(Locale.ROOT).replace(".", "");
    return word.chars().allMatch(Character::isLetter) ? findMonth(word) : 0;
  }

  private static String stripAccents(String text) {
    return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFD)).replaceAll("");
  }

  private static int findMonth(String word) {
    int found = 0;
    for (int month = 1; month <= MONTHS.size() && word.length() >= 3; month++) {
      if (MONTHS.get(month - 1).contains(" " + word)) {
        if (found != 0) {
          return 0;
        }
        found = month;
      }
    }
    return found;
  }

  private static int parseNamedMonth(String month, List<String> numbers, Order order) {
    if (numbers.size() == 1) {
      return toEpochDay(numbers.get(0), month, "1");
    }
    if (numbers.size() != 2) {
      return NONE;
    }
    String first = numbers.get(0);
    String last = numbers.get(1);
    boolean yearFirst = first.length() == 4 || (order == Order.YMD && last.length() != 4);
    return yearFirst ? toEpochDay(first, month, last) : toEpochDay(last, month, first);
  }

  private static int parseNumbers(List<String> numbers, Order order) {
    if (numbers.isEmpty() || numbers.size() > 3) {
      return NONE;
    }
    String first = numbers.get(0);
    if (numbers.size() == 1) {
      return parseDigits(first, order);
    }
    String second = numbers.get(1);
    if (numbers.size() == 2) {
      if (first.length() == 4) {
        return toEpochDay(first, second, "1");
      }
      return second.length() == 4 ? toEpochDay(second, first, "1") : NONE;
    }
    String third = numbers.get(2);
    return switch (first.length() == 4 ? Order.YMD : order) {
      case DMY -> toEpochDay(third, second, first);
      case MDY -> toEpochDay(third, first, second);
      case YMD -> toEpochDay(first, second, third);
    };
  }

  private static int parseDigits(String digits, Order order) {
    if (digits.length() == 6) {
      return toEpochDay(digits.substring(0, 4), digits.substring(4), "1");
    }
    if (digits.length() != 8) {
      return NONE;
    }
    int yearFirst = toEpochDay(digits.substring(0, 4), digits.substring(4, 6), digits.substring(6));
    return yearFirst != NONE
        ? yearFirst
        : parseNumbers(
            List.of(digits.substring(0, 2), digits.substring(2, 4), digits.substring(4)), order);
  }

  private static int toEpochDay(String year, String month, String day) {
    if ((year.length() != 2 && year.length() != 4) || month.length() > 2 || day.length() > 2) {
      return NONE;
    }
    int number = Integer.parseInt(year);
    if (year.length() == 2) {
      // POSIX's rule for strptime.
      number += number < 69 ? 2000 : 1900;
    }
    if (number < 1700 || number > 2199) {
      return NONE;
    }
    try {
      return (int)
          LocalDate.of(number, Integer.parseInt(month), Integer.parseInt(day)).toEpochDay();
    } catch (DateTimeException e) {
      return NONE;
    }
  }
}
