package dev.samw.plan.internal.sales;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// What the user has said about which of a file's sales to read, and where they are.
///
/// @param columns the items to read, where each has a column
/// @param keys the columns that together name a row's item
/// @param quantity the column of amounts, in a list of sales
/// @param only the items to plan, or none for all
/// @param from the first date to use
/// @param to the last
public record Selection(
    List<String> columns,
    boolean all,
    List<String> keys,
    @Nullable String quantity,
    List<String> only,
    @Nullable ReviewPeriod period,
    LocalDate from,
    LocalDate to) {
  /// Says nothing, and so leaves all to the file.
  public static final Selection ANY =
      new Selection(
          List.of(), false, List.of(), null, List.of(), null, LocalDate.MIN, LocalDate.MAX);

  public Selection {
    if (all && !columns.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("all"),
              " and ",
              Message.setting("column"),
              " both choose the columns.")
          .withRemedy("Give one of them, not both.")
          .toException();
    }
    if ((quantity != null || !keys.isEmpty()) && !columns.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("column"),
              " is for a table with a column for each item.")
          .withRemedy(
              "To pick items from a list of sales, give ", Message.setting("only", "ITEM"), ".")
          .toException();
    }
    if (from.isAfter(to)) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("from", from),
              " is after ",
              Message.setting("to", to),
              ".")
          .withRemedy("Swap them.")
          .toException();
    }
  }

  public Selection withKeys(List<String> names) {
    return new Selection(columns, all, names, quantity, only, period, from, to);
  }

  public Selection withAll() {
    return new Selection(columns, true, keys, quantity, only, period, from, to);
  }

  List<String> namedColumns() {
    return Stream.of(columns.stream(), keys.stream(), Stream.ofNullable(quantity))
        .flatMap(names -> names)
        .toList();
  }

  boolean hasDateRange() {
    return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
  }

  boolean includes(int day) {
    return day >= from.toEpochDay() && day <= to.toEpochDay();
  }

  /// Names the settings that read a table as a list of sales.
  static Message formatListSettings() {
    return Message.of(
        Message.setting("item", "COLUMN"), " ", Message.setting("quantity", "COLUMN"));
  }
}
