package dev.samw.internal.simulator;

/// A worker whose calls may be slow, and which can give up in the middle of one.
public interface Cancellable {
  /// Sets a check to run periodically, which throws once the work is cancelled.
  void setCancellationCheck(Runnable cancellationCheck);
}
