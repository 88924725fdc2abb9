package dev.samw.compiler.internal.ir;

/// Thrown where a model exceeds a size limit. The interpreter then runs it, with the same values.
public final class NotCompilableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotCompilableException() {
    super(null, null, false, false);
  }
}
