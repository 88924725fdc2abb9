package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.variate.DiscreteTable;
import java.util.List;

/// A draw that no policy affects, made before the kernel runs.
///
/// @param streams for each element, the name that its uniform numbers come from
/// @param atStart whether it is made once for a path, rather than in each period
/// @param tables for [Kind#TABLE], a run of `cycle` for each element, or one run for all
/// @param cycle period `t` uses the table at `t` modulo this
public record SharedDraw(
    List<String> streams, boolean atStart, Kind kind, List<DiscreteTable> tables, int cycle) {
  /// The transform of the uniform variate.
  public enum Kind {
    UNIFORM,
    NORMAL,
    EXPONENTIAL,
    TABLE
  }

  boolean isNonNegative() {
    return kind != Kind.NORMAL && tables.stream().allMatch(table -> table.outcome(0) >= 0);
  }
}
