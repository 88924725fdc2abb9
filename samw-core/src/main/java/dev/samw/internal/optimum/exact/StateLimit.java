package dev.samw.internal.optimum.exact;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/// Rejects a process with more states than backward induction will hold.
final class StateLimit {
  private static final long MAX_STATES = 2_000_000;

  /// A node, its entry in a hash table and a list, and its action.
  private static final int OVERHEAD_BYTES = 160;

  /// Either is about a second of work, after which a forecast beats waiting to be sure.
  private static final long TRANSITIONS_BEFORE_FORECAST = 20_000_000;

  private static final long STATES_BEFORE_FORECAST = 250_000;

  private static final String REMEDY =
      "Use fewer or coarser states, narrower choices or a shorter horizon, or search by"
          + " simulation with solve.";

  private final long bytesPerEntry;
  private final long capacity;
  private final AtomicLong states = new AtomicLong();

  StateLimit(int bytesPerState) {
    bytesPerEntry = (long) bytesPerState + OVERHEAD_BYTES;
    capacity = Runtime.getRuntime().maxMemory() / 4 * 3 / bytesPerEntry;
  }

  /// Counts one more state.
  void add() {
    long count = states.incrementAndGet();
    if (count > Math.min(MAX_STATES, capacity)) {
      throw tooLarge("reaches");
    }
  }

  /// Fails early if periods as large as the last, which did not shrink, would pass the limit. Once
  /// that is so it stays so as the period fills, so when it is asked does not change the outcome.
  void checkGrowth(long transitions, int previous, int last, int periodsLeft) {
    long count = states.get();
    if ((transitions > TRANSITIONS_BEFORE_FORECAST || count > STATES_BEFORE_FORECAST)
        && last >= previous
        && count + (long) last * periodsLeft > Math.min(MAX_STATES, capacity)) {
      throw tooLarge("is on course for");
    }
  }

  private InvalidInputException tooLarge(String finding) {
    String tooMany =
        String.format(
            Locale.ROOT,
            "The model %s more than %,d states",
            finding,
            Math.min(capacity, MAX_STATES));
    Message detail =
        capacity < MAX_STATES
            ? Message.of(
                ", which is all that exact can hold in this heap (its limit in a larger one, as with ",
                Message.setting("heap", ((2 * MAX_STATES * bytesPerEntry) >> 20) + "m"),
                String.format(Locale.ROOT, ", is %,d).", MAX_STATES))
            : Message.of(", the limit of exact.");
    return DiagnosticMessage.of(Code.TOO_LARGE, tooMany, detail).withRemedy(REMEDY).toException();
  }
}
