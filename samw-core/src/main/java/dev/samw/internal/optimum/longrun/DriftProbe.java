package dev.samw.internal.optimum.longrun;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.process.StationaryProcess.Cursor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// Rejects a state that has no bound, before its values fill the heap. It pushes each number of the
/// state as far as the outcomes allow, always by the first action or always by the last.
final class DriftProbe implements StationaryProcess.RowOutcomes {
  /// A state variable that still grows after this number of periods is taken to be unbounded.
  private static final int PERIODS = 20_000;

  /// Periods without a new record, beyond those that a delay or a cycle can account for.
  private static final int MAX_STALLED_PERIODS = 8;

  private final StationaryProcess process;
  private final Cursor cursor;
  private final int column;
  private final int direction;
  private double @Nullable [] furthest;

  private DriftProbe(StationaryProcess process, Cursor cursor, int column, int direction) {
    this.process = process;
    this.cursor = cursor;
    this.column = column;
    this.direction = direction;
  }

  static void check(StationaryProcess process, Runnable checkStop) {
    Cursor cursor = process.open(checkStop);
    for (int column = 0; column < process.stateNames().size(); column++) {
      for (int direction : new int[] {-1, 1}) {
        new DriftProbe(process, cursor, column, direction).walk(false);
        new DriftProbe(process, cursor, column, direction).walk(true);
      }
    }
  }

  @Override
  public void add(double probability, double value, double[] state) {
    if (furthest == null || direction * state[column] > direction * furthest[column]) {
      furthest = state.clone();
    }
  }

  private void walk(boolean byLastAction) {
    cursor.enumerateStarts(this);
    double record = Double.NEGATIVE_INFINITY;
    int maxStalls = MAX_STALLED_PERIODS + process.cycle() + process.stateNames().size();
    for (int period = 0, since = 0; since < maxStalls; period++, since++) {
      double[] state = Objects.requireNonNull(furthest);
      if (direction * state[column] > record) {
        record = direction * state[column];
        since = 0;
        if (period >= PERIODS || Double.isInfinite(record)) {
          throw unboundedState(state[column], period);
        }
      }
      furthest = null;
      int actions = cursor.moveTo(state);
      cursor.enumerateSteps(byLastAction ? actions - 1 : 0, this);
    }
  }

  private InvalidInputException unboundedState(double value, int periods) {
    return DiagnosticMessage.of(
            Code.NOT_APPLICABLE,
            "The state `%s` drifts without end, or has a bound that is too far off: it can %s to %s in %s periods, and go on. The long run needs a bound that it reaches sooner."
                .formatted(
                    process.stateNames().get(column),
                    direction < 0 ? "fall" : "rise",
                    Decimals.format(value),
                    Decimals.formatCount(periods)))
        .withRemedy(
            "Bound it with `"
                + (direction < 0 ? "max" : "min")
                + "` under `next`, beyond where a good policy goes, or by `choices` that keep it in. If it has a bound, count it in larger units. Or use learn, which needs no bound.")
        .toException();
  }
}
