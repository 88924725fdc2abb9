package dev.samw.table.internal.options;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;

/// The largest table that is read.
public final class TableLimits {
  public static final long MAX_BYTES = 2_000_000_000L;
  public static final int MAX_ROWS = 20_000_000;
  public static final int MAX_COLUMNS = 100_000;
  public static final int MAX_ROW_CHARACTERS = 4_000_000;

  private TableLimits() {}

  public static void checkSize(SourceLocation location, long size, long limit, String unit) {
    if (size > limit) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "a table may have at most %s %s.".formatted(Decimals.formatCount(limit), unit))
          .withRemedy("Split it, or leave out what is not needed.")
          .at(location)
          .toException();
    }
  }

  /// Rejects `bytes` that would leave less than half of the heap for the work that follows.
  public static void checkMemory(SourceLocation location, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap / 2) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE, "the table does not fit in Java's ", heap >> 20, " MB of memory.")
          .withRemedy(
              "Split it, or allow more, as with ",
              Message.setting("heap", 4 * (heap >> 20) + "m"),
              ".")
          .at(location)
          .toException();
    }
  }
}
