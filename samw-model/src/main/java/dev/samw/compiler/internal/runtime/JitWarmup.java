package dev.samw.compiler.internal.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/// The progress of JIT compilation of one vector kernel, shared by all its workers.
///
/// Until it is compiled, vector code is hundreds of times slower than scalar code. So work begins
/// in the scalar kernel, and a long job makes short trial runs of the vector kernel, which trigger
/// compilation, until it proves faster. Where it never does, as without C2, it is never used.
final class JitWarmup {
  /// About as many calls as HotSpot needs before it optimises a method.
  private static final int TRIALS_TO_COMPILE = 700;

  /// After these calls the method is queued for compilation. Further trials only poll for it.
  private static final int TRIALS_TO_ENQUEUE = 4000;

  private static final int LATE_TRIAL_COST_FACTOR = 4;

  /// About what warming up costs, so a job of unknown length loses at most that much again.
  private static final long WORK_BEFORE_TRIALS_NANOS = 1_000_000_000;

  private static final long HEAD_START_NANOS = 300_000_000;
  private static final long EAGER_TRIALS_NANOS = 3_000_000_000L;

  private final AtomicLong scalarNanos = new AtomicLong();
  private final AtomicLong trialNanos = new AtomicLong();
  private final AtomicLong backoffNanos = new AtomicLong();
  private final AtomicInteger trials = new AtomicInteger();
  private volatile boolean ready;
  private volatile boolean abandoned;

  boolean isReady() {
    return ready;
  }

  void setReady() {
    ready = true;
  }

  /// Records that an Int32 kernel has read values outside its bounds.
  void abandon() {
    abandoned = true;
  }

  /// Whether another kernel is worth trying, since this one was abandoned or never became fast.
  boolean hasFailed() {
    return abandoned || (!ready && trialNanos.get() > EAGER_TRIALS_NANOS);
  }

  void recordScalarWork(long nanos) {
    scalarNanos.addAndGet(nanos);
  }

  /// Trials take as long as the work so far, up to three seconds, and then a twentieth of it. They
  /// have a head start on a job that is known to be long, and wait on any other.
  boolean isTrialDue(boolean isLong) {
    long work = scalarNanos.get() + (isLong ? HEAD_START_NANOS : -WORK_BEFORE_TRIALS_NANOS);
    return trialNanos.get() < Math.min(work - backoffNanos.get(), EAGER_TRIALS_NANOS + work / 20);
  }

  boolean mayBeCompiled() {
    return trials.get() >= TRIALS_TO_COMPILE;
  }

  void recordTrial(int calls, long nanos) {
    if (trials.addAndGet(calls) > TRIALS_TO_ENQUEUE) {
      backoffNanos.addAndGet((LATE_TRIAL_COST_FACTOR - 1) * nanos);
    }
    trialNanos.addAndGet(nanos);
  }
}
