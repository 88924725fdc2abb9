package dev.samw.report.internal.text;

import dev.samw.internal.number.Decimals;
import java.util.List;

/// The formats of the numbers in a plan's tables and charts.
public final class PlanText {
  public static final List<String> WEEKDAYS =
      List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");

  /// The cell that has no value.
  public static final String NONE = "-";

  private PlanText() {}

  public static String formatLevel(double level) {
    return level == (long) level ? Decimals.formatCount((long) level) : Decimals.formatExact(level);
  }

  public static String formatCost(double cost) {
    return Decimals.formatSignificant(cost, 3);
  }

  public static String formatPercent(double fraction) {
    return Double.isFinite(fraction) ? Decimals.formatPercent(fraction, 1) : NONE;
  }
}
