package dev.samw.internal.tail;

import dev.samw.Tolerance;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.ResponseColumns;
import dev.samw.internal.outcome.SampleEstimate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// The probed policies on ordinary paths, which forced paths are compared with.
///
/// @param values the responses on `paths` paths, in a worker's layout
/// @param sign the factor that converts a value into a reward
/// @param constrained whether the policy with the best objective may be infeasible
record Baseline(
    ForcedBatch batch,
    ImmutableDoubleArray values,
    int paths,
    List<Target> targets,
    Tolerance tolerance,
    double sign,
    boolean constrained)
    implements Serializable {

  /// A part of an estimand that is linear in the paths' scores.
  ///
  /// @param side as [Series] takes it
  /// @param scale the change in the mean score that changes the estimand by about 1
  private record Part(Estimand estimand, int side, double scale) {}

  /// Returns the median value of the policy with the best objective.
  double computeTypicalValue() {
    double[] all = values.toArray();
    double[] sorted = view(all, findLeader(all, targets.getFirst().estimand()), paths).copy(0);
    Arrays.sort(sorted);
    return sorted[paths / 2];
  }

  /// Lists the series of all targets. Probabilities, which have exact intervals on ordinary paths,
  /// are included only for a `risky` draw.
  List<Series> listSeries(boolean risky) {
    double[] all = values.toArray();
    List<Series> series = new ArrayList<>();
    for (Target target : targets) {
      boolean probability = target.estimand() instanceof Estimand.Mean mean && mean.isProbability();
      if (target.isObjective()) {
        addObjective(target, all, series);
      } else if (risky || !probability) {
        double bias = target.isSearched() ? target.constraintMargin() : 0;
        for (int policy = 0; policy < (target.isSearched() ? policyCount() : 1); policy++) {
          addOwn(target, policy, bias, all, series);
        }
      }
    }
    return series;
  }

  /// A rare loss of a policy that already trails cannot change an unconstrained search's answer.
  private void addObjective(Target target, double[] all, List<Series> series) {
    int leader = target.isSearched() ? findLeader(all, target.estimand()) : 0;
    double value = target.estimand().estimate(view(all, leader, paths)).value();
    double bias = target.isSearched() && Double.isFinite(value) ? tolerance.amountAt(value) : 0;
    addOwn(target, leader, bias, all, series);
    for (int policy = 0; policy < policyCount(); policy++) {
      if (policy == leader) {
        continue;
      }
      if (!isLinear(target.estimand(), all, leader) || !isLinear(target.estimand(), all, policy)) {
        addOwn(target, policy, bias, all, series);
        continue;
      }
      Series.Scorer first = createScorer(target.estimand(), all, policy);
      Series.Scorer second = createScorer(target.estimand(), all, leader);
      Series.Scorer difference =
          (output, count) -> {
            double[] scores = first.score(output, count);
            double[] subtracted = second.score(output, count);
            for (int i = 0; i < count; i++) {
              scores[i] -= subtracted[i];
            }
            return scores;
          };
      int side = target.isSearched() && !constrained ? (int) sign : 0;
      series.add(
          new Series(target, difference, side, Series.NEGLIGIBLE_FRACTION * bias, all, paths));
    }
  }

  private void addOwn(Target target, int policy, double bias, double[] all, List<Series> series) {
    for (Part part : split(target.estimand(), all, policy)) {
      series.add(
          new Series(
              target,
              createScorer(part.estimand(), all, policy),
              part.side(),
              Series.NEGLIGIBLE_FRACTION * bias * part.scale(),
              all,
              paths));
    }
  }

  /// A quantile has no part, as no rare event moves it far.
  private List<Part> split(Estimand estimand, double[] all, int policy) {
    if (isLinear(estimand, all, policy)) {
      return List.of(new Part(estimand, 0, 1));
    }
    return switch (estimand) {
      case Estimand.Constant _, Estimand.Mean _, Estimand.Quantile _ -> List.of();
      case Estimand.Deviation(int response) -> List.of(new Part(new Estimand.Mean(response), 0, 0));
      case Estimand.Cvar(int response, double level) ->
          List.of(
              new Part(
                  new Estimand.Mean(response), level >= 0.5 ? 1 : -1, estimand.tailFraction()));
      case Estimand.Combined combined ->
          combined.arguments().stream().flatMap(each -> split(each, all, policy).stream()).toList();
    };
  }

  /// Whether the ordinary paths give `estimand` an influence function that holds on forced ones.
  private boolean isLinear(Estimand estimand, double[] all, int policy) {
    if (estimand instanceof Estimand.Mean) {
      return true;
    }
    double value = estimand.estimate(view(all, policy, paths)).value();
    return estimand.tailFraction() == 1
        && Double.isFinite(value)
        && (estimand instanceof Estimand.Combined combined
            ? combined.arguments().stream().allMatch(each -> isLinear(each, all, policy))
            : !(estimand instanceof Estimand.Deviation) || value > 0);
  }

  private Series.Scorer createScorer(Estimand estimand, double[] all, int policy) {
    if (estimand instanceof Estimand.Mean mean) {
      return (output, count) -> view(output, policy, count).copy(mean.response());
    }
    SampleEstimate estimate = estimand.estimate(view(all, policy, paths));
    return (output, count) -> {
      double[] scores = new double[count];
      estimate.score(view(output, policy, count), scores);
      return scores;
    };
  }

  private int findLeader(double[] all, Estimand objective) {
    int leader = 0;
    double best = Double.NEGATIVE_INFINITY;
    for (int policy = 0; policy < policyCount(); policy++) {
      double reward = sign * objective.estimate(view(all, policy, paths)).value();
      if (reward > best) {
        best = reward;
        leader = policy;
      }
    }
    return leader;
  }

  private int policyCount() {
    return batch.policies().size();
  }

  private ResponseColumns view(double[] output, int policy, int count) {
    return ResponseColumns.of(output, policy, policyCount(), count);
  }
}
