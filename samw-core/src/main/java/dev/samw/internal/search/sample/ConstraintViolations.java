package dev.samw.internal.search.sample;

import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.ConstraintBackoff;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.request.Task;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/// Converts a round's means into what a search minimises: the cost, and the violation of each
/// constraint after it is tightened by a [ConstraintBackoff].
public final class ConstraintViolations {
  /// Beyond this a value is a penalty, whose square must not overflow.
  private static final double MAX_MAGNITUDE = 1e100;

  /// The minimum back-off, even without noise, as a fraction of a constraint's margin.
  private static final double MIN_BACKOFF_FRACTION = 1e-3;

  /// The weight that the earlier rounds keep in the estimate of a constraint's noise.
  private static final double VARIANCE_DECAY = 0.8;

  private static final double BERNSTEIN_FACTOR = 1.25;

  /// The largest back-off of a weighted probability, as a fraction of its bound.
  private static final double MAX_PROBABILITY_BACKOFF = 0.9;

  private final Task task;
  private final List<Constraint> constraints;
  private final double[] variances;

  /// Whether each constraint's quantity has differed between two batches of some policy.
  private final boolean[] noisy;

  /// For a constraint with no margin, a size taken from how much its quantity varied at first.
  private final double[] scales;

  private double degreesOfFreedom;
  private ConstraintBackoff backoff = new ConstraintBackoff(0);

  public ConstraintViolations(Task task) {
    this.task = task;
    constraints = task.criteria().constraints();
    variances = new double[constraints.size()];
    noisy = new boolean[constraints.size()];
    scales = constraints.stream().mapToDouble(Constraint::statedMargin).toArray();
  }

  public int responseCount() {
    return 1 + constraints.size();
  }

  public void setBackoff(ConstraintBackoff backoff) {
    this.backoff = backoff;
  }

  /// Converts a round's `means` in place. If `independent`, its first point updates the variances.
  public Sample createSample(
      List<double[]> points, long firstPath, long paths, double[] means, boolean independent) {
    var sample = new Sample(points, firstPath, paths, means);
    for (int response = 0; response < responseCount(); response++) {
      double sign = response == 0 ? -task.sign() : constraints.get(response - 1).atLeast() ? -1 : 1;
      sample.transform(response, mean -> Math.clamp(sign * mean, -MAX_MAGNITUDE, MAX_MAGNITUDE));
      // What is undefined, as 0 / 0 is, counts as a little worse than anything else.
      DoubleSummaryStatistics defined = sample.summarizeDefined(response);
      double worst =
          defined.getCount() == 0
              ? 0
              : 2 * defined.getMax() - defined.getMin() + Math.abs(defined.getMax()) / 100;
      sample.transform(response, mean -> Double.isNaN(mean) ? worst : mean);
      if (response > 0 && scales[response - 1] == 0 && defined.getCount() > 0) {
        scales[response - 1] = (defined.getMax() - defined.getMin()) / 100;
      }
    }
    if (independent && sample.batches() > 1) {
      degreesOfFreedom = VARIANCE_DECAY * degreesOfFreedom + sample.batches() - 1;
      double fraction = (sample.batches() - 1) / degreesOfFreedom;
      Arrays.setAll(
          variances, l -> variances[l] + fraction * (sample.variance(0, l + 1) - variances[l]));
    }
    for (int l = 0; l < constraints.size(); l++) {
      int index = l;
      noisy[l] |=
          IntStream.range(0, sample.size()).anyMatch(p -> sample.variance(p, index + 1) > 0);
      double shift =
          backoffDistance(l) + (constraints.get(l).atLeast() ? 1 : -1) * constraints.get(l).bound();
      sample.transform(
          l + 1, isExact(l) ? mean -> computeExactViolation(index, mean) : mean -> mean + shift);
    }
    return sample;
  }

  /// Whether a constraint has shown no noise on a discrete set. The best policy may then sit on its
  /// bound, so there is no back-off.
  private boolean isExact(int constraint) {
    return !noisy[constraint]
        && (degreesOfFreedom > 0 || !task.simulator().isRandom())
        && !task.space().hasReal()
        && !constraints.get(constraint).isChanceConstraint();
  }

  /// Keeps the violation away from 0, so that a value on the bound is on the side that the
  /// comparison gives it, and a slight violation is not outweighed by the cost.
  ///
  /// @param signedValue the constrained quantity, negated where the bound is a lower one
  private double computeExactViolation(int index, double signedValue) {
    Constraint constraint = constraints.get(index);
    double value = constraint.atLeast() ? -signedValue : signedValue;
    return constraint.isSatisfiedBy(value)
        ? Math.min(-constraint.slack(value), -MIN_BACKOFF_FRACTION * scales[index])
        : Math.max(-constraint.slack(value), scales[index]);
  }

  double backoffDistance(int constraint) {
    if (!task.simulator().isRandom()
        && !task.space().hasReal()
        && !constraints.get(constraint).strict()) {
      // Neither noise nor rounding can move such a policy across a bound that it sits on.
      return 0;
    }
    double deviation = Math.sqrt(variances[constraint]);
    double needed =
        task.simulator().isWeighted()
            ? computeWeightedDistance(constraints.get(constraint), deviation)
            : backoff.computeDistance(constraints.get(constraint), deviation);
    return Math.max(needed, MIN_BACKOFF_FRACTION * scales[constraint]);
  }

  /// On weighted paths, a probability or a quantile must pass an empirical Bernstein test. At 95%
  /// on n paths, that takes 1.0 / √n deviations more than Student's, and 20.5 / n for its range.
  /// The back-off is at least 4.3 / √n deviations, which gives both terms in its units.
  private double computeWeightedDistance(Constraint constraint, double deviation) {
    double deviations = backoff.deviations();
    double distance = BERNSTEIN_FACTOR * deviations * deviation;
    if (!constraint.isChanceConstraint()) {
      return constraint.estimand() instanceof Estimand.Quantile ? distance : deviations * deviation;
    }
    double probability = constraint.atLeast() ? 1 - constraint.bound() : constraint.bound();
    return Math.min(
        distance + BERNSTEIN_FACTOR * deviations * deviations,
        MAX_PROBABILITY_BACKOFF * probability);
  }
}
