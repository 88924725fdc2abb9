package dev.samw.internal.outcome;

import dev.samw.internal.number.Decimals;
import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/// A constraint on an outcome of the chosen policy. An array has one for each element.
///
/// @param text the constraint as the user wrote it, without its margin
/// @param element which element of an array this is about, such as `t = 3`, or nothing
/// @param atLeast whether the estimand must be at or above the bound, and not at or below it
/// @param margin as the user gave it, or null for the default
/// @param strict whether a value on the bound violates the constraint, as with `<` and `>`
public record Constraint(
    String text,
    String element,
    Estimand estimand,
    boolean atLeast,
    double bound,
    @Nullable Double margin,
    boolean strict)
    implements Serializable {
  /// The relative distance from the bound that rounding alone can give a deterministic value.
  private static final double ROUNDING = 1e-12;

  /// Describes a constraint that the bound itself satisfies.
  public Constraint(
      String text,
      String element,
      Estimand estimand,
      boolean atLeast,
      double bound,
      @Nullable Double margin) {
    this(text, element, estimand, atLeast, bound, margin, false);
  }

  /// Returns the text, with the element where there is one.
  public String label() {
    return element.isEmpty() ? text : text + " (" + element + ")";
  }

  /// Returns by how much a value of the estimand is on the right side of the bound.
  public double slack(double value) {
    return atLeast ? value - bound : bound - value;
  }

  /// Whether `value` satisfies this. One within rounding error of the bound counts as on it.
  public boolean isSatisfiedBy(double value) {
    double rounding = ROUNDING * Math.abs(bound);
    return strict ? slack(value) > rounding : slack(value) >= -rounding;
  }

  /// Returns the slack that a policy must have for the gap to cover it. A policy that sits on a
  /// constraint could never be judged. The default for a bound of 0 is 0, and a search then sets it
  /// by the noise.
  public double statedMargin() {
    return margin != null ? margin : defaultMargin(bound);
  }

  /// Returns a twentieth of the way to the nearer of 0 and 1 between them, and otherwise 1%.
  static double defaultMargin(double bound) {
    BigDecimal size = Decimals.toDecimal(Math.abs(bound));
    return bound > 0 && bound < 1
        ? size.min(BigDecimal.ONE.subtract(size)).divide(BigDecimal.valueOf(20)).doubleValue()
        : size.movePointLeft(2).doubleValue();
  }

  /// Whether the estimand is the probability of an event.
  public boolean isChanceConstraint() {
    return estimand instanceof Estimand.Mean mean && mean.isProbability();
  }

  /// Whether it asks for at most 0 or for at least 100%.
  public boolean allowsNoFailure() {
    return bound == (atLeast ? 1 : 0);
  }

  /// Whether the bound is 0 or 1, where many quantities can go no further.
  public boolean hasZeroOrOneBound() {
    return bound == 0 || bound == 1;
  }
}
