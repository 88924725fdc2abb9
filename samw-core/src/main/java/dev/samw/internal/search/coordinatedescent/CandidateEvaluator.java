package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.estimation.BatchMeansRound;
import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.outcome.ConstraintBackoff;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.SimulationBudget;
import dev.samw.internal.search.sample.ConstraintViolations;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import dev.samw.internal.statistics.PairedDifference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/// Compares candidates with an incumbent on complete, unused paths. Under constraints, a difference
/// is mostly one in violation, and is one in the objective only between feasible policies.
final class CandidateEvaluator {
  /// How much more a constraint's range over the candidates weighs than the objective's.
  private static final double PENALTY = 1000;

  /// As a fraction of the constraint's range, so that the penalty exceeds the objective's range.
  private static final double MIN_STRICT_VIOLATION = 0.01;

  /// What a round showed.
  ///
  /// @param value the objective of each candidate, and then of the incumbent
  record Compared(IntFunction<PairedDifference> difference, IntToDoubleFunction value) {}

  private final Run run;
  private final Task task;
  private final SweepBudget budget;

  CandidateEvaluator(Run run, SweepBudget budget) {
    this.run = run;
    this.budget = budget;
    task = run.task();
  }

  /// Returns the paths on which the outcome of this sweep would be shown to be feasible.
  long pathsForConstraints() {
    long reserved = SimulationBudget.forMeasurement(task, run.settings());
    return reserved > 0 ? reserved : budget.measuringPaths();
  }

  /// Runs a round.
  ///
  /// @param decidingPaths those of the round that will settle the choice, which may be this one
  Compared compare(
      PolicyRows candidates, ImmutableDoubleArray incumbent, long paths, long decidingPaths) {
    if (task.criteria().isUnconstrainedMean()) {
      PairedDifferenceRound round = run.compare(candidates, incumbent, paths);
      double baseline = round.leader().mean();
      return new Compared(
          round::difference,
          c -> c == round.size() ? baseline : baseline + task.sign() * round.mean(c));
    }
    List<ImmutableDoubleArray> rows = new ArrayList<>(List.of(incumbent));
    IntStream.range(0, candidates.size()).mapToObj(candidates::row).forEach(rows::add);
    Sample sample = sample(rows, paths, decidingPaths);
    double[] spreads = FeasibilityFirstComparator.computeRanges(sample.means());
    double[] baseline = computeMerits(sample, 0, spreads);
    return new Compared(
        c ->
            toDifference(sample, Vectors.plus(baseline, -1, computeMerits(sample, c + 1, spreads))),
        c -> -task.sign() * sample.mean((c + 1) % rows.size(), 0));
  }

  /// Returns a point's cost in each batch, with a penalty on the constraints that it violates on
  /// average.
  private double[] computeMerits(Sample sample, int point, double[] spreads) {
    double[] weights = new double[spreads.length];
    weights[0] = 1;
    for (int constraint = 1; constraint < weights.length; constraint++) {
      boolean broken = sample.mean(point, constraint) > 0 && spreads[constraint] > 0;
      weights[constraint] =
          broken ? PENALTY * (spreads[0] > 0 ? spreads[0] : 1) / spreads[constraint] : 0;
      // A constant on a strict bound violates it by almost nothing, so that counts as more.
      if (broken
          && task.criteria().constraints().get(constraint - 1).strict()
          && sample.variance(point, constraint) == 0) {
        double violation = sample.mean(point, constraint) / spreads[constraint];
        weights[constraint] *= Math.max(1, MIN_STRICT_VIOLATION / violation);
      }
    }
    return sample.batches(point, weights);
  }

  /// Returns the cost and the violations of some policies, the first of which shows the
  /// constraints' noise.
  Sample sample(List<ImmutableDoubleArray> rows, long paths, long decidingPaths) {
    long rounded = BatchMeansRound.roundToEqualBatches(Math.max(paths, Sampler.minPaths(task)));
    long firstPath = run.reservePaths(rounded);
    var round = new BatchMeansRound(task, PolicyRows.of(rows), firstPath, rounded);
    run.accumulate(round);
    var violations = new ConstraintViolations(task);
    violations.setBackoff(
        ConstraintBackoff.of(
            task.criteria(),
            run.settings().confidence(),
            pathsForConstraints(),
            Math.max(rounded, decidingPaths)));
    return violations.createSample(
        rows.stream().map(ImmutableDoubleArray::toArray).toList(),
        firstPath,
        rounded,
        round.means(),
        true);
  }

  private static PairedDifference toDifference(Sample sample, double[] batchMeans) {
    return new PairedDifference(
        sample.batches(),
        Vectors.mean(batchMeans) * sample.batches(),
        Vectors.dot(batchMeans, batchMeans));
  }
}
