package dev.samw.report.internal.format;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import java.util.List;

/// Formats a setting as a flag of the command.
public final class CliSettingFormatter {
  public static final SettingFormatter INSTANCE = CliSettingFormatter::formatSetting;

  private CliSettingFormatter() {}

  public static String format(Message message) {
    return message.format(INSTANCE);
  }

  public static List<String> formatAll(List<Message> messages) {
    return messages.stream().map(CliSettingFormatter::format).toList();
  }

  private static String formatSetting(String name, String value) {
    if (name.equals("heap")) {
      return "SAMW_OPTS=-Xmx" + value;
    }
    return "--" + name + (value.isEmpty() ? "" : " " + quoteForShell(value));
  }

  /// Quotes a `value` such as `total(a)=3`, unless the message has quoted it.
  private static String quoteForShell(String value) {
    boolean hasOperator = value.chars().anyMatch(c -> "()<>".indexOf(c) >= 0);
    return hasOperator && !value.startsWith("'") && !value.startsWith("\"")
        ? "'" + value.replace("'", "'\\''") + "'"
        : value;
  }
}
