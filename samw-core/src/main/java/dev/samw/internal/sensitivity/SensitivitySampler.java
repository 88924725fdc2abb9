package dev.samw.internal.sensitivity;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.internal.estimation.CriteriaRound;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.run.Run;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.PairedDifference;
import dev.samw.internal.statistics.StudentT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Simulates on paths that no search uses, in growing batches, until its time is up.
final class SensitivitySampler {
  /// No interval or spread is reported from fewer.
  static final int MIN_PATHS = 16;

  private static final int MAX_BATCH_VALUES = 1 << 20;
  private static final int MAX_WEIGHTED_BATCH_PATHS = 2048;

  /// A tail objective that needs more paths than this gets intervals with open ends.
  private static final int MAX_TAIL_OBJECTIVE_PATHS = 1 << 15;

  /// A trial round has the paths divided by this, in case there is no time for all.
  private static final int TRIAL_DIVISOR = 8;

  private final Run run;
  private double deadlineFraction;

  /// When the first batch ended. A program may be slow to start, which no one part should pay for.
  private double started;

  private boolean truncated;

  SensitivitySampler(Run run) {
    this.run = run;
  }

  /// Returns a path that no search reaches, since those count up from 0. A program's paths end at
  /// 2^32, as its seeds do.
  long firstPath() {
    boolean program = run.task().simulator().kind() == Simulator.Kind.PROGRAM;
    return program ? (1L << 32) - (1 << 20) : 1L << 62;
  }

  /// Sets the fraction of the time after which no batch begins.
  void setDeadline(double fraction) {
    this.deadlineFraction = fraction;
  }

  /// Whether time is up. Whoever asks gives up some work if it is.
  boolean isLate() {
    run.throwIfStopped();
    boolean late =
        run.work().seconds()
            > started
                + deadlineFraction * ((double) run.settings().timeLimit().toSeconds() - started);
    truncated |= late;
    return late;
  }

  /// Whether anything has had fewer paths than it asked for.
  boolean wasTruncated() {
    return truncated;
  }

  boolean isWeighted() {
    return run.task().simulator().isWeighted();
  }

  /// Returns the minimum number of paths behind a histogram or a comparison.
  int minPaths() {
    return Math.clamp(
        run.task().criteria().objective().minPaths(),
        isWeighted() ? Simulator.MIN_WEIGHTED_PATHS : MIN_PATHS,
        MAX_TAIL_OBJECTIVE_PATHS);
  }

  /// Returns the distribution of one policy's value on up to `paths` paths, or null if there was no
  /// time for [#minPaths].
  @Nullable ValueDistribution sampleDistribution(ImmutableDoubleArray policy, int paths) {
    Goal goal = run.task().goal();
    if (isWeighted()) {
      List<WeightedValues.Path> sample = new ArrayList<>();
      runBatches(
          paths,
          MAX_WEIGHTED_BATCH_PATHS,
          (firstPath, size) ->
              run.execute(
                  new SimpleRound<WeightedValues.Path[]>(
                      1,
                      size,
                      _ -> new WeightedValues.Request(policy, firstPath, size),
                      (batch, _) -> Collections.addAll(sample, batch))));
      return sample.size() < minPaths()
          ? null
          : ValueDistribution.of(new WeightedValues(sample), goal);
    }
    List<double[]> batches = new ArrayList<>();
    simulate(PolicyRows.of(List.of(policy)), paths, (values, size) -> batches.add(values));
    double[] values = batches.stream().flatMapToDouble(Arrays::stream).toArray();
    return values.length < minPaths() ? null : ValueDistribution.of(values, goal);
  }

  /// A neighbour beside the policy.
  ///
  /// @param difference its objective less the policy's, which is NaN where one is undefined
  /// @param infeasible whether it was infeasible on these paths
  record Compared(Estimate difference, long paths, boolean infeasible) {}

  /// Compares each neighbour on up to `paths` paths, or none if there was no time for [#minPaths].
  List<Compared> compare(
      List<ImmutableDoubleArray> neighbours, ImmutableDoubleArray policy, int paths) {
    return run.task().criteria().isUnconstrainedMean()
        ? simulateDifferences(neighbours, policy, paths).stream()
            .filter(moments -> moments.count() >= minPaths())
            .map(moments -> new Compared(interval(moments), (long) moments.count(), false))
            .toList()
        : compareByCriteria(neighbours, policy, paths);
  }

  /// A round of criteria cannot be extended, so each longer one replaces the last.
  private List<Compared> compareByCriteria(
      List<ImmutableDoubleArray> neighbours, ImmutableDoubleArray policy, int paths) {
    List<Compared> found = List.of();
    ImmutableDoubleArray margins = run.task().criteria().statedMargins();
    // A slow simulator cannot spare the paths of a trial.
    boolean compiled = run.task().simulator().kind() == Simulator.Kind.COMPILED;
    try {
      for (int size :
          compiled && paths > minPaths()
              ? new int[] {Math.max(minPaths(), paths / TRIAL_DIVISOR), paths}
              : new int[] {paths}) {
        if (!isLate()) {
          CriteriaRound round =
              new CriteriaRound(
                  run.task(), margins, PolicyRows.of(neighbours), policy, firstPath(), size);
          run.accumulate(round);
          found =
              IntStream.range(0, neighbours.size())
                  .mapToObj(p -> readComparison(round, p, neighbours.get(p).equals(policy)))
                  .toList();
        }
      }
    } catch (RunStoppedException _) {
      truncated = true;
    }
    return found;
  }

  /// The result has judged the policy itself, on more paths than these.
  private Compared readComparison(CriteriaRound round, int neighbour, boolean isPolicy) {
    double criticalValue =
        StudentT.computeCriticalValue((1 - run.settings().confidence()) / 2, round.paths());
    double sign = run.task().sign();
    boolean bounded = isPolicy || round.hasEnoughPaths();
    Estimate difference =
        new Estimate(
            sign * round.mean(neighbour),
            bounded
                ? sign * round.bound(neighbour, -sign * criticalValue)
                : Double.NEGATIVE_INFINITY,
            bounded
                ? sign * round.bound(neighbour, sign * criticalValue)
                : Double.POSITIVE_INFINITY);
    boolean fails =
        round.feasibilityTests(neighbour).stream()
            .anyMatch(constraint ->
                isPolicy
                    ? constraint.isShownInfeasible(criticalValue)
                    : !constraint.seemsFeasible());
    return new Compared(difference, round.paths(), fails);
  }

  private List<Moments> simulateDifferences(
      List<ImmutableDoubleArray> neighbours, ImmutableDoubleArray policy, int paths) {
    int count = neighbours.size();
    List<ImmutableDoubleArray> rows = new ArrayList<>(neighbours);
    rows.add(policy);
    List<Moments> differences = new ArrayList<>();
    simulate(
        PolicyRows.of(rows),
        paths,
        (values, size) -> {
          for (int row = 0; row < count; row++) {
            Moments batch = PairedDifference.moments(values, row * size, count * size, size);
            if (row < differences.size()) {
              differences.set(row, differences.get(row).plus(batch));
            } else {
              differences.add(batch);
            }
          }
        });
    return differences;
  }

  /// A difference whose square overflows comes from a penalty such as 1e300, and gets no width.
  private Estimate interval(Moments difference) {
    double mean = difference.mean();
    return Double.isFinite(difference.squares())
        ? StudentT.confidenceInterval(difference, run.settings().confidence())
        : new Estimate(mean, mean, mean);
  }

  private void simulate(PolicyRows rows, int paths, ObjIntConsumer<double[]> reader) {
    int largest = Math.max(MIN_PATHS, Integer.highestOneBit(MAX_BATCH_VALUES / rows.size()));
    runBatches(
        paths,
        largest,
        (firstPath, size) -> reader.accept(run.simulateValues(rows, firstPath, size), size));
  }

  /// Simulates one batch.
  @FunctionalInterface
  private interface BatchRunner {
    void run(long firstPath, int size);
  }

  /// Cuts `paths` into batches that double up to `largest`, and runs those that there is time for.
  private void runBatches(int paths, int largest, BatchRunner batchRunner) {
    try {
      for (int done = 0; done < paths && !isLate(); ) {
        int size = Math.min(paths - done, Math.min(largest, Math.max(MIN_PATHS, done)));
        batchRunner.run(firstPath() + done, size);
        started = started > 0 ? started : run.work().seconds();
        done += size;
        run.setProgress((double) done / paths);
      }
    } catch (RunStoppedException _) {
      truncated = true;
    }
  }
}
