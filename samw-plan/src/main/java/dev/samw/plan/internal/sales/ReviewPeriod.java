package dev.samw.plan.internal.sales;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;

/// How often stock is reviewed, and so the unit of every cost, lead time and shelf life.
public enum ReviewPeriod {
  DAY,
  WEEK,
  MONTH,
  /// Of another length, or of one that the file does not give.
  PERIOD;

  public static ReviewPeriod parse(String label) {
    for (ReviewPeriod period : List.of(DAY, WEEK, MONTH)) {
      if (period.label().equalsIgnoreCase(label)) {
        return period;
      }
    }
    throw DiagnosticMessage.of(
            Code.INVALID_SETTING, Message.setting("period", label), " is not known.")
        .withRemedy("Give day, week or month.")
        .toException();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /// Counts from Monday, which is 0.
  static int weekday(int day) {
    return LocalDate.ofEpochDay(day).getDayOfWeek().getValue() - 1;
  }
}
