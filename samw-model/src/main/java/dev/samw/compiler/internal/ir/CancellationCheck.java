package dev.samw.compiler.internal.ir;

/// Polls for cancellation in one thread. The work reports its steps, each about one operation on a
/// block of paths, and the callback runs every [#STEPS_BETWEEN_CHECKS] steps.
public final class CancellationCheck {
  /// A fraction of a millisecond in compiled code, and a tenth of a second in cold code.
  public static final int STEPS_BETWEEN_CHECKS = 1 << 17;

  /// The steps that it costs to compile an operation, or to make a scalar call for a block.
  public static final int SLOW_STEP_COST = 32;

  private Runnable throwIfCancelled = () -> {};
  private long steps;

  /// Sets the callback, which throws once the work is cancelled.
  public void setCallback(Runnable throwIfCancelled) {
    this.throwIfCancelled = throwIfCancelled;
  }

  public void addSteps(long done) {
    steps += done;
    if (steps >= STEPS_BETWEEN_CHECKS) {
      check();
    }
  }

  public void check() {
    steps = 0;
    throwIfCancelled.run();
  }
}
