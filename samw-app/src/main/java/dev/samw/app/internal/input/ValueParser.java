package dev.samw.app.internal.input;

import dev.samw.Tolerance;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.ValueRange;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/// Parses the values of settings, and throws [InvalidValueException] for invalid text.
public final class ValueParser {
  private static final Pattern DURATION_PART = Pattern.compile("([0-9.]+) *(ms|s|min|m|h|d) *");
  private static final Map<String, Double> UNIT_SECONDS =
      Map.of("ms", 1e-3, "s", 1.0, "m", 60.0, "min", 60.0, "h", 3600.0, "d", 86_400.0);

  /// A hundred years, which still fits a long as nanoseconds.
  private static final double MAX_SECONDS = 100 * 365 * 86_400.0;

  private ValueParser() {}

  /// Reads a finite number, such as 0.95, 95% or 1_000. `Double.parseDouble` would also accept NaN
  /// and 5d.
  public static double parseNumber(String text) {
    String stripped = text.strip();
    return stripped.endsWith("%")
        ? toFiniteDouble(
            text,
            parseDecimal(stripped.substring(0, stripped.length() - 1), "a number")
                .scaleByPowerOfTen(-2))
        : toFiniteDouble(text, parseDecimal(text, "a number"));
  }

  private static double toFiniteDouble(String text, BigDecimal decimal) {
    double number = Double.parseDouble(decimal.toString());
    if (!Double.isFinite(number)) {
      throw new InvalidValueException(text, "is too large");
    }
    return number;
  }

  /// Reads 15,20,20, with or without brackets around it or its rows. True is 1 and false 0.
  static ImmutableDoubleArray parseNumbers(String text) {
    Stream<String> items = Arrays.stream(text.replace("[", "").replace("]", "").split(",", -1));
    return ImmutableDoubleArray.of(items.mapToDouble(ValueParser::parseNumberOrBoolean).toArray());
  }

  private static double parseNumberOrBoolean(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true" -> 1;
      case "false" -> 0;
      default -> parseNumber(text);
    };
  }

  /// Reads 1% or 0.1.
  public static Tolerance parseTolerance(String text) {
    return text.endsWith("%")
        ? Tolerance.percent(
            toFiniteDouble(text, parseDecimal(text.substring(0, text.length() - 1), "a number")))
        : Tolerance.amount(parseNumber(text));
  }

  /// Reads LOW..HIGH.
  public static ValueRange parseRange(String text) {
    String[] ends = text.split("\\.\\.", -1);
    if (ends.length != 2) {
      throw new InvalidValueException(text, "is not LOW..HIGH, such as 0..1000");
    }
    return new ValueRange(parseNumber(ends[0]), parseNumber(ends[1]));
  }

  /// Reads 100000, 100_000 or 1e5.
  public static long parseLong(String text) {
    BigDecimal number = parseDecimal(text.replace("_", ""), "an integer");
    if (number.stripTrailingZeros().scale() > 0) {
      throw new InvalidValueException(text, "is not an integer");
    }
    try {
      return number.longValueExact();
    } catch (ArithmeticException _) {
      throw new InvalidValueException(text, "is too large");
    }
  }

  public static int parseInt(String text) {
    long number = parseLong(text);
    if (number != (int) number) {
      throw new InvalidValueException(text, "is too large");
    }
    return (int) number;
  }

  /// Reads 500ms, 30s, 1.5m, 2h or 1h30m.
  public static Duration parseDuration(String text) {
    Matcher part = DURATION_PART.matcher(text);
    double seconds = 0;
    do {
      if (!part.lookingAt()) {
        throw new InvalidValueException(text, "is not a time with its unit, such as 30s, 5m or 2h");
      }
      seconds +=
          parseNumber(part.group(1)) * Objects.requireNonNull(UNIT_SECONDS.get(part.group(2)));
      part.region(part.end(), text.length());
    } while (part.regionStart() < text.length());
    if (seconds < 1e-3) {
      throw new InvalidValueException(text, "is too short. Give 1ms or more");
    }
    return Duration.ofMillis(Math.round(1000 * Math.min(seconds, MAX_SECONDS)));
  }

  public static Path parsePath(String text) {
    if (text.equals("-")) {
      throw new InvalidValueException(
          text, "names no file. For a stream, give /dev/stdin or /dev/stdout");
    }
    try {
      if (!text.isEmpty()) {
        return Path.of(text);
      }
    } catch (InvalidPathException e) {
      throw new InvalidValueException(text, "cannot name a file here: " + e.getReason());
    }
    throw new InvalidValueException(text, "is empty. Give the name of a file");
  }

  private static BigDecimal parseDecimal(String text, String kind) {
    try {
      return new BigDecimal(text.strip().replaceAll("(?<=\\d)_(?=\\d)", ""));
    } catch (NumberFormatException _) {
      String remedy = text.contains(",") ? ". Write it with no comma" : "";
      throw new InvalidValueException(text, "is not " + kind + remedy);
    }
  }
}
