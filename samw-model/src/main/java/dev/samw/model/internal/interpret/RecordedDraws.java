package dev.samw.model.internal.interpret;

/// Values that replace the random variates, such as a recorded history.
@FunctionalInterface
public interface RecordedDraws {
  /// Returns the value in a period of a slot of the [PeriodFrame] that a distribution defines.
  double getValue(int slot, int period);
}
