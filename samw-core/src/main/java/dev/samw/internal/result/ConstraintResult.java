package dev.samw.internal.result;

import dev.samw.Estimate;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.FeasibilityTest;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/// What is known of one constraint for the chosen policy.
///
/// @param margin the slack that other policies must have for a gap to cover them
/// @param value the constrained quantity out of sample; null if unmeasured or undefined
/// @param isFinal whether a measurement's status stands even if the search showed feasibility
public record ConstraintResult(
    Constraint constraint,
    double margin,
    Status status,
    @Nullable Estimate value,
    boolean isFinal) {
  /// Describes a status that no search can override.
  public ConstraintResult(
      Constraint constraint, double margin, Status status, @Nullable Estimate value) {
    this(constraint, margin, status, value, true);
  }

  /// What the paths show, at the run's confidence.
  public enum Status {
    MET,
    /// The quantity had one value on all paths, which is inside the bound. No structure shows that
    /// it cannot have another.
    HELD,
    MISSED,
    UNDECIDED;

    public static Status of(FeasibilityTest test, double critical) {
      return test.isShownFeasible(critical)
          ? MET
          : test.isShownInfeasible(critical) ? MISSED : UNDECIDED;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /// Whether it counts toward feasibility: it is met, or it held on all paths.
  public boolean isSatisfied() {
    return status == Status.MET || status == Status.HELD;
  }

  /// Whether it is undecided only because no sample can show a bound of 0 or 100%.
  public boolean isUnprovable() {
    return status == Status.UNDECIDED
        && constraint.allowsNoFailure()
        && value != null
        && constraint.isSatisfiedBy(value.mean())
        && constraint.slack(value.mean()) <= 0;
  }
}
