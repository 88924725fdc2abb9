package dev.samw.plan.internal.parameters;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/// A cost or condition of an item, which a setting or a column of the items' table can give.
public enum InventoryParameter {
  HOLDING,
  SHORTAGE,
  FILL_RATE,
  SETUP,
  LEAD_TIME,
  SHELF_LIFE,
  WASTE,
  BACKORDERS,
  PACK,
  ON_HAND,
  ON_ORDER;

  static final double MAX_VALUE = 1e12;
  private static final double MIN_POSITIVE = 1e-9;

  /// Ten years of days.
  private static final int MAX_PERIODS = 3650;

  private static final double MAX_FILL_RATE = 0.9999;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Message setting() {
    return Message.setting(column().replace('_', '-'));
  }

  /// Returns a value that is valid for this parameter.
  ///
  /// @param row the row of the table that gives it, or null for a setting
  public double validate(double value, @Nullable SourceLocation row) {
    boolean positive = value >= MIN_POSITIVE && value <= MAX_VALUE;
    boolean periods = value == Math.rint(value) && value <= MAX_PERIODS;
    String requirement =
        switch (this) {
          case HOLDING, SETUP, WASTE, ON_ORDER ->
              positive || value == 0 ? "" : "0, or from 1e-9 to 1e12";
          case SHORTAGE, PACK -> positive ? "" : "above 0 (from 1e-9 to 1e12)";
          case FILL_RATE ->
              value > 0 && value <= MAX_FILL_RATE
                  ? ""
                  : "a fraction above 0 and at most 99.99%, such as 95% or 0.95";
          case LEAD_TIME ->
              periods && value >= 0 ? "" : "an integer number of periods from 0 to " + MAX_PERIODS;
          case SHELF_LIFE ->
              periods && value >= 1 ? "" : "an integer number of periods from 1 to " + MAX_PERIODS;
          case BACKORDERS -> value == 0 || value == 1 ? "" : "yes or no";
          case ON_HAND -> Math.abs(value) <= MAX_VALUE ? "" : "at most 1e12";
        };
    if (!requirement.isEmpty()) {
      DiagnosticMessage error =
          DiagnosticMessage.of(
                  row == null ? Code.INVALID_SETTING : Code.INVALID_TABLE,
                  row == null ? setting() : column(),
                  " cannot be ",
                  Decimals.format(value),
                  ".")
              .withRemedy("It must be ", requirement, ".");
      throw (row == null ? error : error.at(row)).toException();
    }
    return value;
  }
}
