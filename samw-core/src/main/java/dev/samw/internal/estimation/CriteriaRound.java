package dev.samw.internal.estimation;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.BatchEstimate;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.FeasibilityTest;
import dev.samw.internal.outcome.ResponseColumns;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Task;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.PairedDifference;
import dev.samw.internal.statistics.PairedDifferences;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/// A round like [PairedDifferenceRound] for a task with constraints, or whose objective is no mean.
/// It gives each challenger's paired difference in the objective, and each policy's feasibility
/// test for each constraint. The leader counts as policy [#size], after the challengers.
public final class CriteriaRound extends SummingRound implements PairedDifferences {
  /// The minimum number of paths in a batch, and in its tail if the estimand has one.
  private static final int MIN_BATCH_SIZE = 1024;

  private static final int MIN_TAIL_PATHS = 200;

  /// A policy's sums hold its objective, its paired difference, and then its feasibility tests.
  private static final int DIFFERENCE_OFFSET = BatchEstimate.SIZE;

  private static final int CONSTRAINTS_OFFSET = DIFFERENCE_OFFSET + PairedDifference.SIZE;

  private final Criteria criteria;
  private final ImmutableDoubleArray margins;
  private final boolean weighted;
  private final double sign;
  private final PolicyRows challengers;
  private final ImmutableDoubleArray leader;

  /// The policies whose objective and constraints were all defined on at least one batch.
  private final BitSet definedOnBatch = new BitSet();

  /// Describes a round, with a margin for each constraint. There may be no challengers.
  public CriteriaRound(
      Task task,
      ImmutableDoubleArray margins,
      PolicyRows challengers,
      ImmutableDoubleArray leader,
      long firstPath,
      long paths) {
    super(
        Tiling.withResponses(
            task.simulator(),
            challengers.size(),
            leader.size(),
            paths,
            1 + task.criteria().searchedResponses(),
            minBatchSize(task.criteria(), task.simulator().isWeighted())),
        firstPath,
        Math.multiplyExact(
            challengers.size() + 1, sumsPerPolicy(task.criteria(), task.simulator().isWeighted())));
    weighted = task.simulator().isWeighted();
    this.criteria = task.criteria();
    this.sign = task.sign();
    this.margins = margins;
    this.challengers = challengers;
    this.leader = leader;
  }

  /// Returns the memory that a round takes for each challenger.
  public static int bytesPerPolicy(Task task) {
    return sumsPerPolicy(task.criteria(), task.simulator().isWeighted()) * Double.BYTES;
  }

  private static int sumsPerPolicy(Criteria criteria, boolean weighted) {
    return offsetOfTest(criteria.constraints().size(), weighted);
  }

  /// Returns where the test of `constraint` begins in a policy's sums.
  private static int offsetOfTest(int constraint, boolean weighted) {
    return CONSTRAINTS_OFFSET + constraint * FeasibilityTest.computeSize(weighted);
  }

  /// Plain means need no batches, since any parts of them add up. A weighted mean is a ratio.
  static int minBatchSize(Criteria criteria, boolean weighted) {
    return criteria.searchedEstimands().stream()
        .filter(estimand -> !(estimand instanceof Estimand.Mean))
        .mapToInt(
            estimand -> (int) Math.max(MIN_BATCH_SIZE, MIN_TAIL_PATHS / estimand.tailFraction()))
        .max()
        .orElse(weighted ? MIN_BATCH_SIZE : 0);
  }

  @Override
  public long simulationCount() {
    return (tiling.policies() + tiling.groupCount()) * tiling.paths();
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    return new CriteriaSums(
        Tile.of(tiling, index, challengers, firstPath), leader, criteria, weighted, margins);
  }

  @Override
  long addSummary(long index, double[] summary) {
    int first = tiling.firstPolicy(index);
    int count = tiling.policies(index);
    for (int p = 0; p < count; p++) {
      addSummary(summary, offsetOf(p), first + p);
    }
    if (first == 0) {
      addSummary(summary, offsetOf(count), size());
    }
    return (count + 1L) * tiling.paths(index);
  }

  private void addSummary(double[] summary, int from, int policy) {
    int to = offsetOf(policy);
    // Sums that were resumed stand for the batches before them.
    if (!definedOnBatch.get(policy) && (isDefined(summary, from) || isDefined(policy))) {
      definedOnBatch.set(policy);
    }
    BatchEstimate.read(summary, from).addTo(sums, to);
    for (int i = DIFFERENCE_OFFSET; i < CONSTRAINTS_OFFSET; i++) {
      sums[to + i] += summary[from + i];
    }
    for (int constraint = 0; constraint < margins.size(); constraint++) {
      readTest(summary, from, constraint).addTo(sums, to + offsetOfTest(constraint, weighted));
    }
  }

  /// Whether the objective and the constraints of `policy` were defined on every batch.
  public boolean isDefined(int policy) {
    return isDefined(sums, offsetOf(policy));
  }

  private boolean isDefined(double[] from, int at) {
    return BatchEstimate.read(from, at).isDefined()
        && IntStream.range(0, margins.size())
            .allMatch(constraint -> readTest(from, at, constraint).estimate().isDefined());
  }

  /// Whether they were defined on some batches only, as a ratio is whose divisor is a rare event. A
  /// longer round has longer batches.
  public boolean isPartlyDefined(int policy) {
    return definedOnBatch.get(policy) && !isDefined(policy);
  }

  @Override
  boolean isResumable() {
    return definedOnBatch.stream().allMatch(this::isDefined);
  }

  private int offsetOf(int policy) {
    return policy * sumsPerPolicy(criteria, weighted);
  }

  private FeasibilityTest readTest(double[] from, int at, int constraint) {
    return FeasibilityTest.read(
        criteria.constraints().get(constraint),
        margins.get(constraint),
        weighted,
        from,
        at + offsetOfTest(constraint, weighted));
  }

  @Override
  public Moments leader() {
    return objective(size()).scores();
  }

  /// Returns a policy's objective, on the paths merged so far.
  public BatchEstimate objective(int policy) {
    return BatchEstimate.read(sums, offsetOf(policy));
  }

  /// Returns a policy's objective, with the sign that makes higher better.
  public double reward(int policy) {
    return sign * objective(policy).value();
  }

  /// Returns a policy's feasibility test for each constraint.
  public List<FeasibilityTest> feasibilityTests(int policy) {
    List<FeasibilityTest> constraints = new ArrayList<>(margins.size());
    for (int constraint = 0; constraint < margins.size(); constraint++) {
      constraints.add(readTest(sums, offsetOf(policy), constraint));
    }
    return constraints;
  }

  @Override
  public PairedDifference difference(int policy) {
    return PairedDifference.read(
        sums, offsetOf(policy) + DIFFERENCE_OFFSET, objective(policy).paths(), sign);
  }

  @Override
  public double mean(int policy) {
    return difference(policy).mean() + correction(policy);
  }

  /// Whether the objective's tail has enough paths for its scores to bound a difference.
  public boolean hasEnoughPaths() {
    return paths() >= criteria.objective().minPaths();
  }

  @Override
  public double bound(int policy, double criticalValue) {
    double correction = correction(policy);
    return difference(policy).bound(criticalValue)
        + correction
        + Math.signum(criticalValue) * BatchEstimate.biasAllowance(correction);
  }

  private double correction(int policy) {
    return sign * (objective(policy).correction() - objective(size()).correction());
  }

  @Override
  public double kurtosis(int policy) {
    return PairedDifference.kurtosis(sums, offsetOf(policy) + DIFFERENCE_OFFSET, paths());
  }

  private record CriteriaSums(
      Tile tile,
      ImmutableDoubleArray leader,
      Criteria criteria,
      boolean weighted,
      ImmutableDoubleArray margins)
      implements Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      int count = tile.policies().size() + 1;

      double[] sums = new double[count * sumsPerPolicy(criteria, weighted)];
      tile.simulate(
          context,
          leader,
          criteria,
          weighted,
          (responses, _, paths) -> add(responses, count, paths, sums, context));
      return sums;
    }

    private void add(
        IntFunction<ResponseColumns> responses,
        int count,
        int paths,
        double[] sums,
        WorkerContext context) {
      // The leader's scores come first here, and move to the second half for the others to meet.
      double[] scores = new double[2 * paths];
      for (int p = count - 1; p >= 0; p--) {
        if (paths >= MIN_BATCH_SIZE) {
          context.throwIfCancelled();
        }
        ResponseColumns batch = responses.apply(p);
        int at = p * sumsPerPolicy(criteria, weighted);
        BatchEstimate.of(criteria.objective(), batch, scores).addTo(sums, at);
        if (p == count - 1) {
          System.arraycopy(scores, 0, scores, paths, paths);
        }
        PairedDifference.accumulate(scores, 0, paths, paths, sums, at + DIFFERENCE_OFFSET);
        for (int constraint = 0; constraint < margins.size(); constraint++) {
          FeasibilityTest.of(
                  criteria.constraints().get(constraint), margins.get(constraint), batch, scores)
              .addTo(sums, at + offsetOfTest(constraint, weighted));
        }
      }
    }
  }
}
