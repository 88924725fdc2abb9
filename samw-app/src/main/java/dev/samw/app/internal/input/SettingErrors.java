package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import org.jspecify.annotations.Nullable;

/// The errors of a setting, whose message starts with that setting.
public final class SettingErrors {
  private SettingErrors() {}

  /// Returns the error that `name` has no effect under `condition`, such as "with" and a setting.
  public static InvalidInputException createUnused(String name, Object... condition) {
    return DiagnosticMessage.of(
            Code.UNUSED_SETTING,
            Message.setting(name),
            " has no effect ",
            Message.of(condition),
            ".")
        .withRemedy("Leave it out.")
        .toException();
  }

  /// Returns the error that `name` has an invalid value. `cause` continues the sentence.
  public static InvalidInputException createInvalid(String name, Object cause, Object... remedy) {
    return DiagnosticMessage.of(Code.INVALID_SETTING, Message.setting(name), " ", cause)
        .withRemedy(remedy)
        .toException();
  }

  /// Returns the first error of `exception`, with `prefix` before its cause.
  static InvalidInputException addPrefix(InvalidInputException exception, Object... prefix) {
    return DiagnosticMessage.listFrom(exception)
        .getFirst()
        .withPrefix(prefix)
        .toException(exception);
  }

  /// Rejects a specified `value` outside `1..max`.
  public static void requireCount(String name, @Nullable Integer value, int max) {
    if (value != null && (value < 1 || value > max)) {
      String cause = "must be from 1 to " + Decimals.formatCount(max) + ", not " + value + ".";
      throw createInvalid(name, cause, "Change it, or leave it out for the default.");
    }
  }
}
