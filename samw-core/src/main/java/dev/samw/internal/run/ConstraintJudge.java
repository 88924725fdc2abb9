package dev.samw.internal.run;

import dev.samw.Estimate;
import dev.samw.internal.outcome.Assessment;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.FeasibilityTest;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.ConstraintResult.Status;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.StudentT;
import org.jspecify.annotations.Nullable;

/// Gives a constraint its status from one measurement.
///
/// @param critical that of one end of a confidence interval, so that the two agree
/// @param isBlackBox whether a response may be deterministic without any structure showing it
record ConstraintJudge(double critical, boolean isBlackBox) {
  /// @param assessment null where the constrained quantity is undefined
  /// @param isDeterministic whether the model's structure shows that no draw affects it
  ConstraintResult judge(
      FeasibilityTest test, @Nullable Assessment assessment, boolean isDeterministic) {
    Constraint constraint = test.constraint();
    if (assessment == null) {
      return new ConstraintResult(
          constraint, constraint.statedMargin(), Status.UNDECIDED, null, false);
    }
    Estimate value = assessment.interval();
    Status status;
    if (isDeterministic) {
      status = constraint.isSatisfiedBy(value.mean()) ? Status.MET : Status.MISSED;
    } else if (isUndecidable(test)) {
      status = Status.UNDECIDED;
    } else if (constraint.estimand() instanceof Estimand.Quantile
        || (constraint.isChanceConstraint() && constraint.hasZeroOrOneBound())) {
      status = Status.of(test, critical);
    } else {
      status =
          switch (assessment.basis()) {
            case BATCH_SUMS -> Status.of(test, critical);
            case OTHER_SUMS, STRUCTURE -> judgeByInterval(constraint, value);
            case CONSTANT_SAMPLE ->
                constraint.isSatisfiedBy(value.mean()) ? Status.HELD : Status.MISSED;
          };
    }
    boolean isFinal = !isDeterministic && (status == Status.HELD || restsOnRareEvents(test));
    return new ConstraintResult(constraint, constraint.statedMargin(), status, value, isFinal);
  }

  /// Whether the verdict depends on an event that no path had, and that may yet be possible.
  private boolean isUndecidable(FeasibilityTest test) {
    Constraint constraint = test.constraint();
    if (!test.hasZeroFailures()) {
      return false;
    }
    return constraint.isChanceConstraint()
        ? constraint.allowsNoFailure() != constraint.strict()
        : constraint.allowsNoFailure() && !constraint.strict() && !isBlackBox;
  }

  private static Status judgeByInterval(Constraint constraint, Estimate value) {
    boolean atLow = constraint.isSatisfiedBy(value.low());
    boolean atHigh = constraint.isSatisfiedBy(value.high());
    return atLow != atHigh ? Status.UNDECIDED : atLow ? Status.MET : Status.MISSED;
  }

  /// Whether a search may have seen none of the events that decide the constraint, and so have
  /// taken it for a constant. The binomial bound allows for that.
  private static boolean restsOnRareEvents(FeasibilityTest test) {
    Constraint constraint = test.constraint();
    if (constraint.estimand() instanceof Estimand.Quantile
        || (constraint.isChanceConstraint() && !constraint.hasZeroOrOneBound())) {
      return false;
    }
    Moments scores = test.estimate().scores();
    return test.hasZeroFailures()
        || (scores.kurtosis() * constraint.estimand().tailFraction() > StudentT.RARE_KURTOSIS
            && scores.count() < OptimalityGap.MIN_EXPECTED_EVENTS * scores.kurtosis());
  }
}
