package dev.samw.internal.library;

import dev.samw.Outcome;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.util.List;

/// Reads a user's list of outcomes as a distribution.
public final class OutcomeProbabilities {
  /// Allows for rounding, and for a tail that was cut where it is negligible.
  private static final double SLACK = 1e-9;

  private OutcomeProbabilities() {}

  /// Returns the first outcome at which the running probability passes u, for u in (0, 1).
  public static <T> T pick(List<Outcome<T>> outcomes, double u) {
    double target = u * total(outcomes);
    double sum = 0;
    for (Outcome<T> outcome : outcomes) {
      sum += outcome.probability();
      if (sum >= target) {
        return outcome.value();
      }
    }
    throw new AssertionError("The running sum ends at the total");
  }

  /// Returns the sum of the probabilities, having checked that it is as good as 1.
  static double total(List<? extends Outcome<?>> outcomes) {
    double total = 0;
    for (Outcome<?> outcome : outcomes) {
      total += outcome.probability();
    }
    if (Math.abs(total - 1) > SLACK) {
      throw DiagnosticMessage.of(
              Code.INVALID_MODEL,
              "The probabilities of ",
              outcomes.size(),
              " outcomes add up to ",
              total,
              ".")
          .withRemedy("Make that 1.")
          .toException();
    }
    return total;
  }
}
