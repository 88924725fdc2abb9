package dev.samw.internal.run;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Work;
import dev.samw.internal.simulator.Simulator;
import org.jspecify.annotations.Nullable;

/// Says, as a run on a black box begins, how many simulations it plans and how long they may take.
final class WorkNotice {
  /// If the rate is unknown after this delay, the count is reported before the duration.
  private static final double NOTICE_DELAY_SECONDS = 1;

  /// The rate is measured over this window, or in a short run over 1 / `RATE_WINDOW_DIVISOR` of it.
  private static final double RATE_WINDOW_SECONDS = 0.5;

  private static final long RATE_WINDOW_DIVISOR = 10;

  /// A run is short if it would end within this time even at its initial rate.
  private static final double SHORT_RUN_SECONDS = 10;

  /// A library logs only what may keep its user waiting longer than this, in seconds.
  private static final double LOG_THRESHOLD_SECONDS = 30;

  private static final double MINUTE = 60;
  private static final double HOUR = 3600;
  private static final double DAY = 86_400;

  private final long planned;

  private final double timeLimit;
  private final boolean java;

  /// The work when the pace began to be taken. The first simulations bear the cost of starting.
  private Work baseline;

  private long maxPathsSeen;
  private boolean started;
  private boolean counted;
  private boolean timed;

  /// Begins with the work that the run has done already, which a checkpoint may have brought.
  WorkNotice(long planned, Work before, Task task, Settings settings) {
    this.planned = planned;
    baseline = before;
    timeLimit = RunClock.toSeconds(settings.timeLimit());
    java = task.simulator().kind() == Simulator.Kind.JAVA;
  }

  /// Whether it has reported the duration, and so has no more to say.
  boolean isComplete() {
    return timed;
  }

  /// Returns what there is to say now, which is nothing most of the time.
  @Nullable Message pollNotice(Work work) {
    if (!started && work.paths() > baseline.paths()) {
      started = true;
      baseline = work;
    }
    long done = work.paths() - baseline.paths();
    double seconds = work.seconds() - baseline.seconds();
    // Work arrives in chunks, so the rate is true only at the moment that one ends.
    boolean arrived = work.paths() > maxPathsSeen;
    maxPathsSeen = Math.max(maxPathsSeen, work.paths());
    long left = Math.max(0, planned - work.paths());
    boolean isShort = work.seconds() * left < SHORT_RUN_SECONDS * work.paths();
    boolean paced =
        arrived
            && done > 0
            && (seconds >= RATE_WINDOW_SECONDS
                || (isShort && done >= planned / RATE_WINDOW_DIVISOR));
    if (!paced && (counted || work.seconds() < NOTICE_DELAY_SECONDS)) {
      return null;
    }
    counted = true;
    String plan =
        "This run plans about "
            + Decimals.formatCount(planned)
            + " simulations, or more where policies are close.";
    Message hint =
        Message.of(" To set the number yourself, use ", Setting.BUDGET.mention("N"), ".");
    if (!paced) {
      return Message.of(plan, hint);
    }
    timed = true;
    double expected = seconds / done * left;
    String cut =
        expected > timeLimit
            ? ", but it stops at its time limit of " + formatDuration(timeLimit)
            : "";
    Message message =
        Message.of(
            plan,
            " At the pace of the first they may take ",
            formatDuration(expected),
            cut,
            ".",
            hint);
    if (java && expected > LOG_THRESHOLD_SECONDS) {
      System.getLogger("dev.samw").log(System.Logger.Level.INFO, message.toString());
    }
    return message;
  }

  private static String formatDuration(double seconds) {
    if (seconds < 2 * MINUTE) {
      return Decimals.formatSignificant(seconds, 2) + " s";
    }
    if (seconds < 2 * HOUR) {
      return Math.round(seconds / MINUTE) + " minutes";
    }
    return seconds < 2 * DAY
        ? Math.round(seconds / HOUR) + " hours"
        : Decimals.formatCount(Math.round(seconds / DAY)) + " days";
  }
}
