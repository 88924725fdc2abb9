package dev.samw.internal.blackbox;

import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.ResponseColumns;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.FailureSkipping;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;

/// The responses that a search sees for a failed simulation. They make the objective as bad as it
/// can be, and violate the constraints. They alternate between two paths, so that an objective that
/// is a standard deviation is penalized too.
final class FailurePenalty implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int PATHS = 2;

  /// Response `r` on path `i` is at `r * PATHS + i % PATHS`.
  private final double[] responses;

  private final BitSet assigned = new BitSet();

  FailurePenalty(Task task) {
    responses = new double[PATHS * (1 + task.simulator().responseCount())];
    Arrays.fill(responses, 1);
    assignResponses(task.criteria().objective(), -task.sign(), FailureSkipping.PENALTY);
    for (Constraint constraint : task.criteria().constraints()) {
      // A search scales each constraint by its range, which a huge violation would distort.
      double magnitude = 2 * Math.abs(constraint.bound()) + 1;
      assignResponses(constraint.estimand(), constraint.atLeast() ? -1 : 1, magnitude);
    }
  }

  double getResponse(int response, long path) {
    return responses[response * PATHS + (int) (path % PATHS)];
  }

  /// Sets each unassigned response of `estimand` in turn, to maximize `direction` times its value.
  private void assignResponses(Estimand estimand, double direction, double magnitude) {
    double[][] candidates =
        estimand instanceof Estimand.Mean mean && mean.isProbability()
            ? new double[][] {{0, 0}, {1, 1}}
            : estimand instanceof Estimand.Mean
                ? new double[][] {{magnitude, magnitude}, {-magnitude, -magnitude}}
                : new double[][] {{1, 1}, {magnitude, 2 * magnitude}, {-magnitude, -2 * magnitude}};
    for (int response : estimand.responses().filter(r -> !assigned.get(r)).distinct().toArray()) {
      double[] worst = candidates[0];
      double worstScore = Double.NEGATIVE_INFINITY;
      for (double[] candidate : candidates) {
        System.arraycopy(candidate, 0, responses, response * PATHS, PATHS);
        double score =
            direction * estimand.estimate(ResponseColumns.of(responses, 0, 1, PATHS)).value();
        if (score > worstScore) {
          worst = candidate;
          worstScore = score;
        }
      }
      System.arraycopy(worst, 0, responses, response * PATHS, PATHS);
      assigned.set(response);
    }
  }
}
