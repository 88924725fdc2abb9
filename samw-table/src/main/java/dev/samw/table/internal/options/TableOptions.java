package dev.samw.table.internal.options;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// What the user has said about a table, as they typed it. The reader checks the values.
public record TableOptions(Syntax syntax, Map<TableSetting, String> settings) {
  /// How the user gives the settings, and so how a message names them.
  public enum Syntax {
    /// The table has no settings.
    NONE(""),
    MODEL_KEYS(""),
    SETTINGS(""),
    ITEMS_SETTINGS("items-"),
    IN_STOCK_SETTINGS("in-stock-");

    /// A further table shares the settings of the sales, except the sheet and the encoding.
    private final String prefix;

    Syntax(String prefix) {
      this.prefix = prefix;
    }
  }

  public TableOptions {
    settings = Map.copyOf(settings);
  }

  public @Nullable String get(TableSetting setting) {
    return settings.get(setting);
  }

  /// Names a setting with a value.
  public Message format(TableSetting setting, String value) {
    if (syntax == Syntax.MODEL_KEYS || syntax == Syntax.NONE) {
      return Message.of("`", setting.key(), ": ", value, "`");
    }
    return Message.setting(
        (setting == TableSetting.SHEET || setting == TableSetting.ENCODING ? syntax.prefix : "")
            + setting.key().replace('_', '-'),
        value);
  }

  /// Returns the error for an invalid value of `setting`, which lists the `allowed` ones.
  public InvalidInputException rejectValue(TableSetting setting, String... allowed) {
    return DiagnosticMessage.of(
            Code.INVALID_SETTING,
            format(setting, settings.getOrDefault(setting, "")),
            " is not known.")
        .withRemedy("Give ", formatAlternatives(setting, allowed), ".")
        .toException();
  }

  public Message formatAlternatives(TableSetting setting, String... values) {
    return Arrays.stream(values)
        .map(value -> format(setting, value))
        .reduce((first, next) -> Message.of(first, " or ", next))
        .orElse(Message.EMPTY);
  }
}
