package dev.samw.internal.policy;

import static dev.samw.internal.number.Decimals.format;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/// Lists `low..high step n` as a person would, in decimals: 0.3, not 0.30000000000000004.
public final class DecimalRanges {
  public static final int MAX_VALUES = 10_000_000;

  /// A list and its copy, and half as much again, which a collector may keep for young objects.
  private static final int BYTES_PER_VALUE = 3 * Double.BYTES;

  /// Below this, integer-valued doubles add exactly.
  private static final double EXACT = 0x1p52;

  /// The highest power of ten that is a double.
  private static final int EXACT_SCALE = 22;

  /// A number this close to one of so few digits is taken to be rounding error away from it.
  private static final MathContext INTENDED_PRECISION = new MathContext(12);

  private static final int ROUNDING_ULPS = 4;

  private DecimalRanges() {}

  /// Returns about how many values a range holds, to within one, without listing them.
  public static double count(double low, double high, double step) {
    return step > 0 && high >= low ? Math.floor((high - low) / step) + 1 : 0;
  }

  /// Returns an error if ranges with `values` values in all are too large to list.
  public static Optional<DiagnosticMessage> checkSize(double values, long heapBytes) {
    if (values > MAX_VALUES) {
      return Optional.of(
          DiagnosticMessage.of(
                  Code.TOO_LARGE, "the ranges hold more values than the limit of 10,000,000.")
              .withRemedy("Take a larger step, then narrow the range around the winner."));
    }
    long needed = (long) (values * BYTES_PER_VALUE);
    if (needed <= heapBytes) {
      return Optional.empty();
    }
    return Optional.of(
        DiagnosticMessage.of(
                Code.TOO_LARGE,
                String.format(
                    Locale.ROOT,
                    "the ranges' %,d values need a heap of about %,d MB, and Java has %,d MB.",
                    (long) values,
                    needed >> 20,
                    heapBytes >> 20))
            .withRemedy(
                "Take a larger step, or give Java more, as with ",
                Message.setting("heap", 2 * (needed >> 20) + "m"),
                "."));
  }

  /// Returns the values in rising order, or throws a message that is to follow its source location.
  public static double[] values(double low, double high, double step) {
    if (!(step > 0)) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "the step is ", format(step), ".")
          .withRemedy("Give one above 0, and put the low end first.")
          .toException();
    }
    boolean bounded = Double.isFinite(low) && Double.isFinite(step) && !Double.isNaN(high);
    Optional<DiagnosticMessage> error =
        checkSize(
            bounded ? count(low, high, step) : Double.POSITIVE_INFINITY,
            Runtime.getRuntime().maxMemory());
    if (error.isPresent()) {
      throw error.get().toException();
    }
    if (high < low
        && (Double.isInfinite(high) || removeRoundingError(high) < removeRoundingError(low))) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL, "the range ", format(low), "..", format(high), " is empty.")
          .withRemedy("Put the low end first.")
          .toException();
    }
    if (isInteger(low) && isInteger(high) && isInteger(step)) {
      return list(((long) high - (long) low) / (long) step, i -> low + i * step);
    }
    double[] values =
        listFractional(
            removeRoundingError(low),
            Math.max(removeRoundingError(low), removeRoundingError(high)),
            removeRoundingError(step));
    for (int i = 1; i < values.length; i++) {
      if (values[i] <= values[i - 1]) {
        throw DiagnosticMessage.of(
                Code.INVALID_MODEL, "the step is too small to change numbers this large.")
            .withRemedy("Raise it.")
            .toException();
      }
    }
    return values;
  }

  private static double[] listFractional(double low, double high, double step) {
    BigDecimal first = Decimals.toDecimal(low);
    BigDecimal stride = Decimals.toDecimal(step);
    long steps =
        Decimals.toDecimal(high).subtract(first).divide(stride, 0, RoundingMode.FLOOR).longValue();
    int scale = Math.max(0, Math.max(first.scale(), stride.scale()));
    double scaledFirst = first.movePointRight(scale).doubleValue();
    double scaledStride = stride.movePointRight(scale).doubleValue();
    if (scale <= EXACT_SCALE && Math.abs(scaledFirst) + (steps + 1) * scaledStride < EXACT) {
      double unit = BigDecimal.TEN.pow(scale).doubleValue();
      return list(steps, i -> (scaledFirst + i * scaledStride) / unit);
    }
    // A step such as 1/3 has no decimal, so its last multiple may land a hair to either side.
    double slack = Math.min(step / 4, ROUNDING_ULPS * Math.ulp(Math.max(-low, high)));
    long last = low + (steps + 1) * step <= high + slack ? steps + 1 : steps;
    return list(last, i -> i > 0 && low + i * step >= high - slack ? high : low + i * step);
  }

  private static double[] list(long steps, IntToDoubleFunction value) {
    double[] values = new double[(int) steps + 1];
    Arrays.setAll(values, value);
    return values;
  }

  private static double removeRoundingError(double value) {
    double rounded = new BigDecimal(value).round(INTENDED_PRECISION).doubleValue();
    boolean near = Math.abs(rounded - value) <= ROUNDING_ULPS * Math.ulp(value);
    return near && value != Math.rint(value) ? rounded : value;
  }

  private static boolean isInteger(double value) {
    return value == Math.rint(value) && Math.abs(value) < EXACT;
  }
}
