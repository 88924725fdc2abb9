package dev.samw.internal.outcome;

import dev.samw.Estimate;
import java.util.function.IntPredicate;

/// An estimand's confidence interval, and what it rests on. An end that the paths do not bound is
/// infinite.
public record Assessment(Estimate interval, Basis basis) {
  /// What an interval rests on.
  public enum Basis {
    /// The sums that a [FeasibilityTest] on the same paths has, so that the two agree.
    BATCH_SUMS,
    /// Other sums or bounds, so that only the interval can judge a constraint.
    OTHER_SUMS,
    /// The structure of the model, in which no draw affects the estimand.
    STRUCTURE,
    /// Paths that all gave the same score, which says nothing of the size of any other.
    CONSTANT_SAMPLE
  }

  public static Assessment ofDeterministic(double value) {
    return new Assessment(new Estimate(value, value, value), Basis.STRUCTURE);
  }

  /// Returns `value` with an interval that is open at both ends.
  public static Assessment ofUnbounded(double value, Basis basis) {
    return new Assessment(
        new Estimate(value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), basis);
  }

  /// Returns the exact value instead of an open interval, if `estimand` has no random response.
  public Assessment refineByStructure(Estimand estimand, IntPredicate isRandom) {
    boolean isExact = isOpen() && estimand.responses().noneMatch(isRandom);
    return isExact ? ofDeterministic(value()) : this;
  }

  public double value() {
    return interval.mean();
  }

  public boolean isOpen() {
    return !Double.isFinite(interval.halfWidth());
  }
}
