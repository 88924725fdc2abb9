package dev.samw.internal.number;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/// Writes numbers the same way on every JDK and in every locale.
public final class Decimals {
  /// The number of significant digits that any decimal keeps when stored as a double.
  private static final int SAFE_DIGITS = 15;

  /// The number of significant digits that tells any two doubles apart.
  private static final int ALL_DIGITS = 17;

  private Decimals() {}

  /// Returns the shortest decimal that reads back as a finite number.
  public static BigDecimal toDecimal(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = SAFE_DIGITS; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (digits == ALL_DIGITS || Double.parseDouble(rounded.toString()) == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  /// Writes any number for a message: as [#formatExact] does, or in a word if it is not finite.
  public static String format(double value) {
    if (Double.isFinite(value)) {
      return formatExact(value);
    }
    return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
  }

  /// Returns the shortest text that reads back as this finite number: 15, 0.3, 1.5e-9.
  public static String formatExact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    BigDecimal digits = toDecimal(value);
    int exponent = exponent(digits);
    if (exponent >= -6 && exponent < 21) {
      return digits.toPlainString();
    }
    return digits.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /// Returns a count with its thousands marked: 5,451,776.
  public static String formatCount(long count) {
    return groupThousands(Long.toString(count));
  }

  /// Returns a count that may be vast: 5,451,776, or about 1.2e191.
  public static String formatCount(BigInteger count) {
    return count.abs().doubleValue() < 1e15
        ? formatCount(count.longValue())
        : "about " + formatReadable(new BigDecimal(count, new MathContext(2)));
  }

  /// Rounds to some significant digits, but never those before the point: 0.0123, 90.1, 12,345.
  public static String formatSignificant(double value, int digits) {
    return formatSignificant(value, digits, RoundingMode.HALF_EVEN);
  }

  /// Like [#formatSignificant(double, int)]. A bound stays true if it is rounded outward.
  public static String formatSignificant(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return format(value);
    }
    BigDecimal number = toDecimal(value);
    int decimals = Math.abs(value) < 1e15 ? 0 : Integer.MIN_VALUE;
    decimals = Math.max(decimals, digits - 1 - exponent(number));
    return formatReadable(number.setScale(decimals, mode).stripTrailingZeros());
  }

  /// Returns `fraction` as a percentage: 95%, 99.9%.
  public static String formatPercent(double fraction) {
    return toDecimal(fraction)
            .movePointRight(2)
            .round(new MathContext(12))
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }

  /// Returns `fraction` as a percentage with `decimals` digits after the point: 95.0%.
  public static String formatPercent(double fraction, int decimals) {
    return toDecimal(fraction).movePointRight(2).setScale(decimals, RoundingMode.HALF_UP) + "%";
  }

  /// Writes all of a number's digits for a person, with an exponent only where it is extreme.
  public static String formatReadable(BigDecimal number) {
    int exponent = exponent(number);
    if (number.signum() != 0 && (exponent < -6 || exponent >= 15)) {
      return number.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
    return exponent < 4 ? number.toPlainString() : groupThousands(number.toPlainString());
  }

  private static String groupThousands(String number) {
    var text = new StringBuilder(number);
    int first = number.startsWith("-") ? 1 : 0;
    int point = number.indexOf('.');
    for (int at = (point < 0 ? number.length() : point) - 3; at > first; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  /// Returns the power of ten of the first digit.
  static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }
}
