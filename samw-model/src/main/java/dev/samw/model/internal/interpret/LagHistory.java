package dev.samw.model.internal.interpret;

/// What `lag` reads.
@FunctionalInterface
public interface LagHistory {
  /// The past before the start.
  LagHistory NONE = (slot, periodsAgo) -> 0;

  /// Returns what a slot of the [PeriodFrame] held at least one period ago.
  double getValue(int slot, int periodsAgo);
}
