package dev.samw.internal.number;

import dev.samw.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/// A mean and its interval, with digits only as far as the interval gives them a meaning.
public record RoundedEstimate(String mean, String low, String high) {
  /// Beyond these, the digits of a long sum of doubles are rounding error.
  private static final MathContext TRUSTED = new MathContext(14, RoundingMode.HALF_EVEN);

  private static final String OPEN = "open";

  /// The digits of a mean whose interval has an open end, and of the other end.
  private static final int OPEN_DIGITS = 4;

  private static final int MAX_SHORT_DIGITS = 10;

  public static RoundedEstimate of(Estimate estimate) {
    return of(estimate.mean(), estimate.low(), estimate.high());
  }

  /// Rounds a fraction, and writes it as a percentage.
  public static RoundedEstimate percent(Estimate fraction) {
    RoundedEstimate hundredths =
        of(100 * fraction.mean(), 100 * fraction.low(), 100 * fraction.high());
    return new RoundedEstimate(
        hundredths.mean + "%", appendPercent(hundredths.low), appendPercent(hundredths.high));
  }

  private static String appendPercent(String end) {
    return end.equals(OPEN) ? OPEN : end + "%";
  }

  /// Rounds so that half the interval is 3 to 30 units of the last digit, and the ends outward.
  public static RoundedEstimate of(double mean, double low, double high) {
    double half = high / 2 - low / 2;
    if (!Double.isFinite(mean)) {
      return new RoundedEstimate(Decimals.formatSignificant(mean, OPEN_DIGITS), OPEN, OPEN);
    }
    if (!Double.isFinite(half)) {
      // A short decimal is a value that the paths had, and no average, so it keeps its digits.
      boolean isShort = roundTrusted(mean).precision() <= MAX_SHORT_DIGITS;
      return new RoundedEstimate(
          isShort ? formatTrusted(mean) : Decimals.formatSignificant(mean, OPEN_DIGITS),
          formatEnd(low, RoundingMode.FLOOR),
          formatEnd(high, RoundingMode.CEILING));
    }
    if (half <= Math.abs(mean) * 1e-14) {
      String certain = formatTrusted(mean);
      return new RoundedEstimate(certain, certain, certain);
    }
    // Where one end is very near the mean, as at a jump, rounding must not carry the mean past it.
    double nearer = Math.min(mean - low, high - mean);
    double precision = (nearer > 0 && nearer < half / 20) ? half / 100 : half;
    int decimals =
        -Decimals.exponent(Decimals.toDecimal(Math.max(Double.MIN_VALUE, precision / 3)));
    return new RoundedEstimate(
        round(mean, decimals, RoundingMode.HALF_EVEN),
        round(low, decimals, RoundingMode.FLOOR),
        round(high, decimals, RoundingMode.CEILING));
  }

  private static String formatTrusted(double value) {
    return Decimals.formatReadable(roundTrusted(value));
  }

  private static BigDecimal roundTrusted(double value) {
    return new BigDecimal(value).round(TRUSTED).stripTrailingZeros();
  }

  private static String formatEnd(double end, RoundingMode mode) {
    return Double.isFinite(end) ? Decimals.formatSignificant(end, OPEN_DIGITS, mode) : OPEN;
  }

  private static String round(double value, int decimals, RoundingMode mode) {
    return Decimals.formatReadable(Decimals.toDecimal(value).setScale(decimals, mode));
  }

  /// Whether the interval has no width.
  public boolean isExact() {
    return low.equals(mean) && high.equals(mean);
  }

  /// Whether neither end of the interval is bounded.
  public boolean isOpen() {
    return low.equals(OPEN) && high.equals(OPEN);
  }

  /// Returns "89.7 to 90.5", "89.7 or more", "90.5 or less" or "open".
  public String formatInterval() {
    if (low.equals(OPEN)) {
      return isOpen() ? OPEN : high + " or less";
    }
    return low + (high.equals(OPEN) ? " or more" : " to " + high);
  }

  /// Returns "90.1 (89.7 to 90.5)", or the mean alone where it is certain.
  @Override
  public String toString() {
    return isExact() ? mean : mean + " (" + formatInterval() + ")";
  }
}
