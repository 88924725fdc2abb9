package dev.samw.internal.process;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// What can be seen inside a problem's paths: its states and actions. Where a problem lacks one of
/// these forms, the method throws an [dev.samw.InvalidInputException] with the reason.
public interface Dynamics extends Serializable {
  /// The dynamics of a simulator that gives only values.
  Dynamics HIDDEN =
      () -> {
        throw DiagnosticMessage.of(
                Code.NOT_APPLICABLE,
                "This method needs states and actions, which a black-box simulator does not expose.")
            .withRemedy(
                "Use ",
                Message.setting("method", "race"),
                ", or describe the problem as a model file or a MarkovProcess.")
            .toException();
      };

  /// Returns the process over all feasible actions, for the trees.
  DecisionProcess<?, ?> process();

  /// Returns the same for backward induction.
  default FiniteProcess<?, ?> finite() {
    return FiniteProcess.require(process());
  }

  /// Returns the process whose only actions are this policy's.
  default FiniteProcess<?, ?> underPolicy(ImmutableDoubleArray policy) {
    throw DiagnosticMessage.of(
            Code.NOT_APPLICABLE, "Only a policy of a model file has an exact value.")
        .withRemedy("Evaluate it by simulation.")
        .toException();
  }

  /// Says how often `policy` takes an action that is not feasible, if it does on sample paths. The
  /// text is a predicate, whose subject is the policy.
  default Optional<String> describeInfeasibleActions(ImmutableDoubleArray policy) {
    return Optional.empty();
  }

  /// Returns the error for a value whose paths reach the horizon with `probability` before their
  /// stopping condition, if the user did not choose that horizon and it changes the value.
  default Optional<DiagnosticMessage> diagnoseTruncation(double probability) {
    return Optional.empty();
  }

  /// Returns the error for a search whose `winner` may only be best because such a horizon
  /// truncates the paths of another policy. Long work calls `checkStop`.
  default Optional<DiagnosticMessage> diagnoseTruncatedRivals(
      ImmutableDoubleArray winner, Runnable checkStop) {
    return Optional.empty();
  }

  /// Returns what records this policy's paths period by period, where something can.
  default @Nullable Tracer tracer(ImmutableDoubleArray policy) {
    return null;
  }

  /// Returns the warning for a policy whose actions are not all feasible.
  ///
  /// @param violation the predicate that says so, of which `subject` is the subject
  static String formatInfeasibility(String subject, String violation) {
    return "%s %s, so it is infeasible for `exact` and `learn`. To keep it inside, bound its rule with `min`, `max` or `round`."
        .formatted(subject, violation);
  }
}
