package dev.samw.report.internal.chart;

import dev.samw.internal.number.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/// An axis: its title, its range, and ticks few enough for a phone.
record ChartAxis(String title, double low, double high, boolean logarithmic, List<Tick> ticks) {
  private static final int MAX_TICKS = 7;

  /// The characters of all labels, with the gaps between them, that fit across a phone.
  private static final int MAX_LABEL_CHARACTERS = 40;

  private static final double MARGIN = 0.04;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  record Tick(double value, String label) {}

  /// Covers the finite values with a margin. If all are integers, so are the ticks.
  static ChartAxis around(String title, DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    double low = sorted.length == 0 ? 0 : sorted[0];
    double high = sorted.length == 0 ? 0 : sorted[sorted.length - 1];
    double margin = high * MARGIN - low * MARGIN;
    if (margin <= Math.max(1e-300, 1e-13 * Math.abs(high))) {
      margin = high == 0 ? 1 : Math.max(1e-300, Math.abs(high) / 10);
    }
    boolean integral = Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
    return between(title, low - margin, high + margin, integral);
  }

  /// Reaches from 0 to a little above the largest value.
  static ChartAxis fromZero(String title, DoubleStream values) {
    double high = values.filter(Double::isFinite).max().orElse(0);
    return between(title, 0, high > 0 ? high * (1 + MARGIN) : 1, false);
  }

  static ChartAxis between(String title, double low, double high, boolean integral) {
    double from = Math.max(low, -Double.MAX_VALUE);
    double to = Math.min(high, Double.MAX_VALUE);
    return new ChartAxis(title, from, to, false, chooseLinearTicks(from, to, integral));
  }

  /// Covers the positive values with a margin.
  static ChartAxis logarithmic(String title, DoubleStream values) {
    double[] sorted = values.filter(v -> v > 0 && Double.isFinite(v)).sorted().toArray();
    double low = sorted.length == 0 ? 1 : sorted[0];
    double high = sorted.length == 0 ? 1 : sorted[sorted.length - 1];
    double factor = Math.max(1.1, StrictMath.pow(high, MARGIN) / StrictMath.pow(low, MARGIN));
    return logarithmic(title, low / factor, high * factor);
  }

  static ChartAxis logarithmic(String title, double low, double high) {
    double to = Math.min(high, Double.MAX_VALUE);
    double from = Math.max(low, Double.MIN_NORMAL);
    List<Tick> ticks =
        to / from < 10 ? chooseLinearTicks(from, to, false) : chooseLogTicks(from, to);
    return new ChartAxis(title + " (log scale)", from, to, true, ticks);
  }

  /// Returns 0 for the low end, and 1 for the high.
  double toFraction(double value) {
    return (applyScale(value) - applyScale(low)) / (applyScale(high) - applyScale(low));
  }

  /// Halves keep a difference from overflowing.
  private double applyScale(double value) {
    return logarithmic ? StrictMath.log(Math.max(value, Double.MIN_VALUE)) : value / 2;
  }

  /// Takes the smallest step of 1, 2 or 5 times a power of ten whose labels fit.
  private static List<Tick> chooseLinearTicks(double low, double high, boolean integral) {
    int minPower = (int) Math.floor(StrictMath.log10(high / MAX_TICKS - low / MAX_TICKS));
    List<Tick> last = List.of();
    for (int power = integral ? Math.max(0, minPower) : minPower; ; power++) {
      for (int digit : new int[] {1, 2, 5}) {
        List<Tick> ticks = listMultiples(BigDecimal.valueOf(digit, -power), low, high);
        if (ticks.size() < 2 && !last.isEmpty()) {
          return List.of(last.getFirst(), last.getLast());
        }
        if (ticks.size() < 2 || fits(ticks)) {
          return ticks;
        }
        last = ticks;
      }
    }
  }

  private static List<Tick> listMultiples(BigDecimal step, double low, double high) {
    List<Tick> ticks = new ArrayList<>();
    BigDecimal at = new BigDecimal(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
    for (; at.doubleValue() <= high; at = at.add(step)) {
      ticks.add(new Tick(at.doubleValue(), Decimals.formatSignificant(at.doubleValue(), 15)));
    }
    return ticks;
  }

  private static List<Tick> chooseLogTicks(double low, double high) {
    int first = (int) Math.floor(StrictMath.log10(low));
    int last = (int) Math.floor(StrictMath.log10(high));
    int[] digits = high / low < 100 ? new int[] {1, 2, 5} : new int[] {1};
    int stride = (last - first) / MAX_TICKS + 1;
    List<Tick> ticks = new ArrayList<>();
    for (int power = first; power <= last; power++) {
      for (int digit : digits) {
        double value = BigDecimal.valueOf(digit, -power).doubleValue();
        if (power % stride == 0 && value >= low && value <= high) {
          boolean positional = first >= -3 && last <= 4;
          String times = digit == 1 ? "" : digit + "×";
          ticks.add(
              new Tick(
                  value,
                  positional
                      ? Decimals.formatSignificant(value, 1)
                      : times + formatPowerOfTen(power)));
        }
      }
    }
    return ticks;
  }

  private static String formatPowerOfTen(int power) {
    var text = new StringBuilder(power < 0 ? "10⁻" : "10");
    Integer.toString(Math.abs(power))
        .chars()
        .forEach(c -> text.append(SUPERSCRIPTS.charAt(c - '0')));
    return power == 0 ? "1" : text.toString();
  }

  private static boolean fits(List<Tick> ticks) {
    return ticks.size() <= MAX_TICKS
        && ticks.size() * (measureLabelWidth(ticks) + 2) <= MAX_LABEL_CHARACTERS;
  }

  /// Returns the characters in the longest label.
  static int measureLabelWidth(List<Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }
}
