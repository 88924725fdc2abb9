package dev.samw.model.internal.checked;

import dev.samw.internal.number.Shape;
import java.io.Serializable;

/// Finite numbers that each path gives beside its value, of which outcomes are statistics.
///
/// @param value evaluated for each element, with its indices at the levels from 0
/// @param eachPeriod whether it is evaluated after the objective of each counted period, which
///   gives each element a run of numbers. Otherwise it is evaluated once, as `terminal` is
public record Response(Shape shape, Expression value, boolean eachPeriod) implements Serializable {
  /// Returns its number of values on a path with `countedPeriods` counted periods.
  public int size(int countedPeriods) {
    return shape.size() * (eachPeriod ? countedPeriods : 1);
  }
}
