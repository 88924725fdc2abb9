package dev.samw;

/// Why a run ended.
public enum Ending {
  /// The method finished, or spent its [Solver#budget].
  DONE,
  /// The time limit came first.
  TIME_LIMIT,
  /// It was cancelled, or its thread was interrupted.
  CANCELLED
}
