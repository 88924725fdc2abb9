package dev.samw.internal.optimum.longrun;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import java.util.List;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;

/// Rejects a graph that outgrows the heap, or the limit on states. Threads may share it.
final class GraphLimit {
  static final int BYTES_BETWEEN_CHECKS = 1 << 20;

  private static final int MAX_STATES = 20_000_000;

  /// The numbers of all rows lie in one array, which doubles as it grows.
  private static final int MAX_VALUES = 1 << 29;

  /// A state's slots in the index and its entries in the arrays of the iteration.
  private static final int OVERHEAD_BYTES = 64;

  /// States enough to tell which of their numbers varies most.
  private static final int STATES_SAMPLED = 100_000;

  private final List<String> names;
  private final StateIndex states;
  private final long heap = Runtime.getRuntime().maxMemory();
  private final AtomicLong bytes = new AtomicLong();

  /// States in drafts, of which several may hold the same.
  private final AtomicLong pendingStates = new AtomicLong();

  GraphLimit(List<String> names, StateIndex states) {
    this.names = names;
    this.states = states;
  }

  /// Counts the memory of more transitions, and of states that a pending block has discovered.
  void add(long moreBytes, int moreDrafted) {
    // An array that doubles holds up to three times its content while it does.
    long rows =
        (states.size() + pendingStates.addAndGet(moreDrafted))
            * (OVERHEAD_BYTES + 3L * Double.BYTES * names.size());
    if (bytes.addAndGet(moreBytes) + rows > heap / 4 * 3) {
      throw tooLarge(
          Message.of(
              "and its transitions no longer fit in a heap of ",
              Decimals.formatCount(heap >> 20),
              " MB."),
          Message.of(
              " Or give Java more, as with ",
              Message.setting("heap", 2 * (heap >> 20) + "m"),
              "."));
    }
  }

  /// Notes that the states of all drafts are now in the index.
  void checkAfterMerge() {
    pendingStates.set(0);
    int max = Math.min(MAX_STATES, MAX_VALUES / Math.max(1, names.size()));
    if (states.size() > max) {
      throw tooLarge(
          Message.of("where the limit is ", Decimals.formatCount(max), "."), Message.EMPTY);
    }
  }

  private InvalidInputException tooLarge(Message cause, Message extraHint) {
    return DiagnosticMessage.of(
            Code.TOO_LARGE,
            "The model has met ",
            Decimals.formatCount(states.size()),
            " states so far, ",
            cause,
            describeWidestColumn())
        .withRemedy(
            "Bound the state, count it in coarser integer units or narrow the choices, or use learn.",
            extraHint)
        .toException();
  }

  private String describeWidestColumn() {
    String sentence = "";
    int max = 1;
    int stride = 1 + states.size() / STATES_SAMPLED;
    for (int column = 0; column < names.size(); column++) {
      var values = new TreeSet<Double>();
      for (int state = states.size() - 1; state >= 0; state -= stride) {
        values.add(states.get(state, column));
      }
      if (values.size() > max) {
        max = values.size();
        sentence =
            " `%s` varies most, with at least %s values from %s to %s."
                .formatted(
                    names.get(column),
                    Decimals.formatCount(max),
                    Decimals.format(values.first()),
                    Decimals.format(values.last()));
      }
    }
    return sentence;
  }
}
