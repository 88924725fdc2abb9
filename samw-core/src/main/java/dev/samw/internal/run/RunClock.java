package dev.samw.internal.run;

import dev.samw.internal.result.StopReason;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/// Decides when a run must stop, and remembers why.
final class RunClock {
  /// The fraction of the time limit that is reserved for measuring the search's leader.
  private static final double DEFAULT_RESERVED_FRACTION = 0.05;

  /// A slow simulator reserves the time of these simulations, up to `MAX_RESERVED_FRACTION`.
  private static final double RESERVED_SIMULATIONS = 28;

  private static final double MAX_RESERVED_FRACTION = 0.35;

  /// How long a cancelled run may go on measuring, in seconds.
  private static final double GRACE_SECONDS = 0.25;

  /// The maximum time that the first chunk of a measurement may add, as on an overloaded machine.
  private static final double MAX_OVERTIME_SECONDS = 5;

  private final long start;
  private final double timeLimit;
  private final BooleanSupplier cancelled;
  private double reservedFraction = DEFAULT_RESERVED_FRACTION;
  private double deadline;
  private double overtimeDeadline;
  private boolean measuring;
  private boolean inGrace;
  private StopReason stopReason = StopReason.DONE;

  /// Counts from `start`, a reading of [System#nanoTime].
  RunClock(long start, Duration timeLimit, BooleanSupplier cancelled) {
    this.start = start;
    this.timeLimit = toSeconds(timeLimit);
    this.cancelled = cancelled;
    deadline = this.timeLimit * (1 - DEFAULT_RESERVED_FRACTION);
  }

  static double toSeconds(Duration duration) {
    return duration.getSeconds() + duration.getNano() / 1e9;
  }

  long start() {
    return start;
  }

  double elapsed() {
    return (System.nanoTime() - start) / 1e9;
  }

  StopReason stopReason() {
    return stopReason;
  }

  void inheritStopReason(RunClock earlier) {
    stopReason = earlier.stopReason;
  }

  /// Whether the user has cancelled the run.
  boolean isInterrupted() {
    if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      stopReason = StopReason.INTERRUPT;
    }
    return stopReason == StopReason.INTERRUPT;
  }

  /// Returns the time that is reserved for measuring, divided by that of the search.
  double measurementTimeRatio() {
    return reservedFraction / (1 - reservedFraction);
  }

  /// Reserves `fraction` of the time limit, which is more than the default.
  void reserveFraction(double fraction) {
    reservedFraction = fraction;
    deadline = Math.min(deadline, timeLimit * (1 - reservedFraction));
  }

  /// Whether to stop now. Work that is `owed` may pass the time limit a little.
  boolean mustStop(boolean owed) {
    if (!inGrace && isInterrupted()) {
      return true;
    }
    boolean late = elapsed() >= (owed && !inGrace ? overtimeDeadline : deadline);
    if (late && !inGrace) {
      stopReason = StopReason.TIME;
    }
    return late;
  }

  /// Ends the search early enough to measure its answer, where a simulation takes so long.
  void reserveForSimulations(double secondsEach) {
    if (!measuring && stopReason == StopReason.DONE) {
      double needed =
          Math.min(RESERVED_SIMULATIONS * secondsEach, MAX_RESERVED_FRACTION * timeLimit);
      deadline = timeLimit - Math.max(needed, reservedFraction * timeLimit);
    }
  }

  /// Reserves the time for measuring again, as the search goes on.
  void resumeSearching() {
    measuring = false;
    deadline = timeLimit * (1 - reservedFraction);
  }

  /// Releases the time that was reserved for measuring.
  void startMeasuring() {
    measuring = true;
    inGrace = stopReason == StopReason.INTERRUPT;
    deadline = inGrace ? elapsed() + GRACE_SECONDS : timeLimit;
    overtimeDeadline = Math.max(timeLimit, elapsed()) + MAX_OVERTIME_SECONDS;
  }
}
