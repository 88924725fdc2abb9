package dev.samw.plan.internal;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/// How an item is ordered.
public enum RuleKind {
  /// Levels that follow a forecast, and change from one period to the next.
  FORECAST,
  /// The same levels in every period, or on every Monday, Tuesday and so on.
  FIXED;

  /// Reads a setting, and returns null for `auto`, which leaves the choice to each history.
  public static @Nullable RuleKind parse(String label) {
    return switch (label.toLowerCase(Locale.ROOT)) {
      case "auto" -> null;
      case "forecast" -> FORECAST;
      case "fixed" -> FIXED;
      default ->
          throw DiagnosticMessage.of(
                  Code.INVALID_SETTING, Message.setting("rule", label), " is not known.")
              .withRemedy("Give auto, forecast or fixed.")
              .toException();
    };
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
