package dev.samw.internal.search.continuous;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Setting;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.Optional;

/// The cost in the objective of backing off from the constraints.
///
/// @param multipliers the Lagrange multiplier of each constraint; empty if unknown
record ConstraintBackoffCost(ImmutableDoubleArray multipliers) {
  static final ConstraintBackoffCost UNKNOWN = new ConstraintBackoffCost(ImmutableDoubleArray.of());

  /// The z-score of violation above which a point's back-off does not matter.
  private static final double INFEASIBILITY_Z_THRESHOLD = 3;

  /// Returns the cost of the sampler's back-off, or 0 if `point` is clearly infeasible.
  double estimate(Sampler sampler, Sample sample, int point) {
    double cost = 0;
    for (int constraint = 0; constraint < multipliers.size(); constraint++) {
      double error = sample.standardError(point, constraint + 1);
      if (sample.mean(point, constraint + 1) - sampler.backoffDistance(constraint)
          > INFEASIBILITY_Z_THRESHOLD * error) {
        return 0;
      }
      cost += multipliers.get(constraint) * sampler.backoffDistance(constraint);
    }
    return cost;
  }

  /// Warns if an answer is feasible with slack that is worth more than `tolerance`.
  Optional<Message> checkCost(Measurement measured, double tolerance) {
    double cost = 0;
    for (int i = 0; i < multipliers.size(); i++) {
      ConstraintResult constraint = measured.constraints().get(i);
      Estimate value = constraint.value();
      if (value == null || !constraint.isSatisfied()) {
        return Optional.empty();
      }
      // A quantity without noise has no back-off. Its slack is that of a discrete set.
      if (value.halfWidth() > 0 && constraint.status() != ConstraintResult.Status.HELD) {
        cost += multipliers.get(i) * constraint.constraint().slack(value.mean());
      }
    }
    return cost > tolerance
        ? Optional.of(
            Message.of(
                "The policy keeps a distance from its constraints, so that the paths can show them to be"
                    + " met. One nearer to them may be better by about "
                    + Decimals.formatSignificant(cost, 2)
                    + ", which is more than the tolerance. A lower ",
                Setting.TOLERANCE.mention(),
                " goes nearer, given the time: half the distance takes four times as long."))
        : Optional.empty();
  }
}
