package dev.samw.internal.diagnostic;

/// A front end's syntax for a setting: a flag, a keyword argument or a method call.
@FunctionalInterface
public interface SettingFormatter {
  /// Formats a setting.
  ///
  /// @param name in lower case with hyphens, such as `first-paths`
  /// @param value the value to show with it, or nothing
  String format(String name, String value);
}
