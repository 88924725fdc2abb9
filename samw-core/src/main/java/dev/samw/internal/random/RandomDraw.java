package dev.samw.internal.random;

import dev.samw.internal.number.Shape;
import java.io.Serializable;
import java.util.List;

/// A draw of a model, as importance sampling sees it. It has a *slot* for each of its elements in
/// each of `periods` periods, numbered with the period running fastest.
///
/// @param variable the name that, with `shape`, gives each element's stream
/// @param label the name that the user wrote
/// @param variableLength whether a path can end early, so that an extreme may lengthen it
/// @param risky whether the model's structure suggests a rare event or a heavy tail in it
/// @param rareOutcomes the uniform numbers of each rare outcome that lies in neither tail
/// @param rareOutcomesMove whether those numbers vary, so that `rareOutcomes` may lack some
public record RandomDraw(
    String variable,
    String label,
    Shape shape,
    int firstPeriod,
    int periods,
    boolean variableLength,
    boolean risky,
    List<UniformRange> rareOutcomes,
    boolean rareOutcomesMove)
    implements Serializable {

  /// The uniform numbers from `low` to `high`.
  public record UniformRange(double low, double high) implements Serializable {}

  public RandomDraw withPeriods(int count) {
    return new RandomDraw(
        variable,
        label,
        shape,
        firstPeriod,
        count,
        variableLength,
        risky,
        rareOutcomes,
        rareOutcomesMove);
  }

  public long slotCount() {
    return (long) shape.size() * periods;
  }
}
