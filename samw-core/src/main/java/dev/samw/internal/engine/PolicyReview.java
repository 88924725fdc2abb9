package dev.samw.internal.engine;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.Dynamics;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.Run;
import org.jspecify.annotations.Nullable;

/// Checks a measured policy against what its simulator does not enforce.
final class PolicyReview {
  private PolicyReview() {}

  /// Returns `result`, unless a horizon that the user did not choose has changed its value or,
  /// after a search, may have changed its policy.
  static Result requireUntruncated(Run run, Result result) {
    ImmutableDoubleArray policy = result.policy();
    if (policy == null || result.measurement() == null) {
      return result;
    }
    Dynamics dynamics = run.task().dynamics();
    requireUntruncated(dynamics, result);
    if (result.method() != null) {
      try {
        dynamics
            .diagnoseTruncatedRivals(policy, run::throwIfStopped)
            .ifPresent(PolicyReview::reject);
      } catch (RunStoppedException _) {
        return result.withRun(run.stopReason(), result.warnings(), result.work());
      }
    }
    return result;
  }

  /// Throws if such a horizon has changed the measured value of `result`.
  static void requireUntruncated(Dynamics dynamics, Result result) {
    Measurement measured = result.measurement();
    String prefix = result.method() == null ? "" : "under the best policy found, ";
    dynamics
        .diagnoseTruncation(measured == null ? 0 : measured.truncatedFraction())
        .map(error -> error.withPrefix(prefix))
        .ifPresent(PolicyReview::reject);
  }

  private static void reject(DiagnosticMessage error) {
    throw error.toException();
  }

  /// Warns if `policy` or `against` takes actions that are not feasible.
  static void warnOfInfeasibleActions(
      Run run, ImmutableDoubleArray policy, @Nullable ImmutableDoubleArray against) {
    warnOfInfeasibleActions(run, against == null ? "The policy" : "The first policy", policy);
    if (against != null) {
      warnOfInfeasibleActions(run, "The second policy", against);
    }
  }

  private static void warnOfInfeasibleActions(
      Run run, String subject, ImmutableDoubleArray policy) {
    run.task()
        .dynamics()
        .describeInfeasibleActions(policy)
        .ifPresent(violation -> run.warn(Dynamics.formatInfeasibility(subject, violation)));
  }
}
