package dev.samw.internal.request;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/// The values that the paper's methods map onto [0, 1].
public record ValueRange(double low, double high) implements Serializable {
  public ValueRange {
    if (!(low < high && Double.isFinite(high - low))) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("range"),
              " must run upwards, not from ",
              Decimals.format(low),
              " to ",
              Decimals.format(high),
              ".")
          .withRemedy("Give a low end that is below the high end.")
          .toException();
    }
  }

  /// Returns the narrowest range that holds a pilot's values, or some range if they are equal.
  public static ValueRange around(DoubleStream values) {
    DoubleSummaryStatistics seen = values.summaryStatistics();
    double low = seen.getMin();
    return new ValueRange(
        low, low < seen.getMax() ? seen.getMax() : low + Math.max(1, Math.abs(low)));
  }
}
