package dev.samw.internal.execution;

/// Unwinds the work of a run that is out of time or budget, or was cancelled.
public final class RunStoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunStoppedException() {
    super(null, null, false, false);
  }
}
