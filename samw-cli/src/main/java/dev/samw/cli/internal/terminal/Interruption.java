package dev.samw.cli.internal.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/// Carries Ctrl-C to a command, and holds the exit until that command has printed what it has.
public final class Interruption {
  /// The JVM ignores a second Ctrl-C, so a command that does not stop must not hold it for ever.
  private static final int TIMEOUT_SECONDS = 20;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean polled;
  private volatile boolean requested;

  /// Returns the cancellation flag. Ctrl-C ends at once a command that has not called this.
  BooleanSupplier startPolling() {
    polled = true;
    return this::isRequested;
  }

  public boolean isRequested() {
    return requested;
  }

  public void requestAndWait() {
    requested = true;
    try {
      if (polled) {
        finished.await(TIMEOUT_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public void markFinished() {
    finished.countDown();
  }
}
