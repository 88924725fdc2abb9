package dev.samw.internal.estimation;

import dev.samw.Estimate;
import dev.samw.internal.estimation.MeasurementChunk.Layout;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Assessment;
import dev.samw.internal.outcome.Assessment.Basis;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.FeasibilityTest;
import dev.samw.internal.outcome.MeanIntervals;
import dev.samw.internal.outcome.OutcomeSums;
import dev.samw.internal.outcome.ResponseColumns;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.Moments;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/// A round that measures one policy: its objective, outcomes and constraints, the mean of every
/// response, and its difference from a second policy. The sums hold the moments of a [Layout], and
/// then the [OutcomeSums].
public final class MeasurementRound extends SummingRound {
  /// A batch that a stop leaves shorter than this is dropped, if there is an earlier one.
  private static final int MIN_LAST_BATCH_SIZE = 256;

  private final ImmutableDoubleArray policy;
  private final @Nullable ImmutableDoubleArray against;
  private final Simulator simulator;
  private final Criteria criteria;
  private final MeanIntervals means;
  private final Layout layout;
  private final OutcomeSums outcomes;
  private final int batchPaths;
  private final Map<ImmutableDoubleArray, IntPredicate> randomResponses = new HashMap<>();
  private double[] batch = new double[0];
  private int bufferedPaths;

  /// Whether a batch was ended before it was full, so that the sums cannot be gone on with.
  private boolean endedEarly;

  /// Describes a round whose intervals have the level `confidence`.
  public MeasurementRound(
      Task task,
      double confidence,
      ImmutableDoubleArray policy,
      @Nullable ImmutableDoubleArray against,
      long firstPath,
      long paths) {
    boolean weighted = task.simulator().isWeighted();
    var outcomes = new OutcomeSums(task.criteria(), confidence, against != null, weighted);
    var layout =
        new Layout(
            task.simulator().responseCount(),
            against != null,
            task.criteria().truncationResponse(),
            weighted,
            outcomes.columns(),
            outcomes.policies());
    super(
        createTiling(task.simulator(), policy, paths, layout),
        firstPath,
        layout.momentsSize() + outcomes.size());
    this.policy = policy;
    this.against = against;
    this.outcomes = outcomes;
    this.layout = layout;
    simulator = task.simulator();
    criteria = task.criteria();
    means = new MeanIntervals(confidence, weighted);
    batchPaths =
        outcomes.size() == 0 ? 0 : Tiling.computeBatchSize(paths, paths, layout.retainedColumns());
    outcomes.planBatches(paths, batchPaths);
  }

  private static Tiling createTiling(
      Simulator simulator, ImmutableDoubleArray policy, long paths, Layout layout) {
    Tiling tiling =
        Tiling.withResponses(simulator, 1, policy.size(), paths, 1 + simulator.responseCount(), 0);
    return layout.retainedColumns() == 0
        ? tiling
        : tiling.withReturnedColumns(layout.retainedColumns());
  }

  @Override
  public long simulationCount() {
    return policyCount() * tiling.paths();
  }

  private long policyCount() {
    return against == null ? 1 : 2;
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    return new MeasurementChunk(
        policy,
        against,
        layout,
        firstPath + tiling.firstPath(index),
        tiling.paths(index),
        tiling.pathsPerCall());
  }

  @Override
  long addSummary(long index, double[] summary) {
    layout.merge(summary, sums);
    if (batchPaths > 0) {
      bufferPaths(summary, tiling.paths(index));
    }
    if (index == chunkCount() - 1) {
      endBatch();
    }
    return policyCount() * tiling.paths(index);
  }

  private void bufferPaths(double[] summary, int paths) {
    int columns = layout.retainedColumns();
    if (batch.length == 0) {
      batch = new double[columns * batchPaths];
    }
    for (int done = 0; done < paths; ) {
      int now = Math.min(paths - done, batchPaths - bufferedPaths);
      for (int column = 0; column < columns; column++) {
        System.arraycopy(
            summary,
            layout.momentsSize() + column * paths + done,
            batch,
            column * batchPaths + bufferedPaths,
            now);
      }
      done += now;
      bufferedPaths += now;
      if (bufferedPaths == batchPaths) {
        endBatch();
      }
    }
  }

  /// Adds the paths that are held to the outcomes, where the round was stopped.
  public void flushPartialBatch() {
    endedEarly = bufferedPaths > 0;
    endBatch();
  }

  private void endBatch() {
    if (bufferedPaths >= MIN_LAST_BATCH_SIZE
        || (bufferedPaths > 0 && bufferedPaths == moments(0).count())) {
      int from = layout.weightColumn() * batchPaths;
      double[] weights =
          layout.weighted() ? Arrays.copyOfRange(batch, from, from + bufferedPaths) : null;
      int count = outcomes.policies();
      outcomes.add(
          ResponseColumns.of(batch, 0, count, batchPaths)
              .withWeights(weights)
              .slice(0, bufferedPaths),
          ResponseColumns.of(batch, count - 1, count, batchPaths)
              .withWeights(weights)
              .slice(0, bufferedPaths),
          sums,
          layout.momentsSize());
    }
    bufferedPaths = 0;
  }

  @Override
  boolean isResumable() {
    return bufferedPaths == 0 && !endedEarly && outcomes.isStateInSums();
  }

  /// Sums that an earlier release saved lack the state that is outside them, and must not match.
  @Override
  String policyKey() {
    return outcomes.isStateInSums() ? "" : " pooled";
  }

  /// Returns the moments of a response, or of its scores on weighted paths. Response 0 is the
  /// value.
  public Moments moments(int response) {
    return layout.read(sums, response);
  }

  /// Returns the same for the value less that of the second policy, which there must be.
  public Moments differenceMoments() {
    return moments(layout.differenceColumn());
  }

  /// Returns whether a draw can affect each response of `row`. The analysis runs on first use.
  private IntPredicate findRandomResponses(ImmutableDoubleArray row) {
    return response ->
        randomResponses
            .computeIfAbsent(row, _ -> simulator.findRandomResponses(row.toArray()))
            .test(response);
  }

  /// Whether the structure of the model shows that no draw affects `estimand`.
  public boolean isDeterministic(Estimand estimand) {
    return estimand.responses().noneMatch(findRandomResponses(policy));
  }

  /// Returns an estimand of the criteria with its interval, unless it is undefined.
  public Optional<Estimate> estimate(Estimand estimand) {
    return assess(estimand).map(Assessment::interval);
  }

  /// Returns the same, with what the interval rests on. Any mean of a response may be asked for.
  public Optional<Assessment> assess(Estimand estimand) {
    IntPredicate isRandom = findRandomResponses(policy);
    if (!(estimand instanceof Estimand.Mean(int response, boolean isProbability))) {
      return outcomes
          .assess(estimand, isRandom, sums, layout.momentsSize())
          .map(assessment -> requireEnoughPaths(assessment).refineByStructure(estimand, isRandom));
    }
    Moments moments = moments(response);
    Assessment assessed =
        (isProbability && simulator.isRandom())
            ? means.assessProbability(moments)
            : means.assessMean(moments, Math.abs(moments.mean()));
    return Optional.of(requireEnoughPaths(assessed).refineByStructure(estimand, isRandom));
  }

  /// Whether the paths have weights, and are too few for an interval.
  public boolean hasTooFewWeightedPaths() {
    return layout.weighted() && moments(0).count() < Simulator.MIN_WEIGHTED_PATHS;
  }

  private Assessment requireEnoughPaths(Assessment assessment) {
    return hasTooFewWeightedPaths()
        ? Assessment.ofUnbounded(assessment.value(), Basis.OTHER_SUMS)
        : assessment;
  }

  public FeasibilityTest feasibilityTest(int index) {
    return outcomes.feasibilityTest(index, sums, layout.momentsSize());
  }

  /// Returns the objective less the second policy's, if there is one and both are defined.
  public Optional<Assessment> assessDifference() {
    if (against == null) {
      return Optional.empty();
    }
    IntPredicate isRandom = findRandomResponses(policy);
    IntPredicate isAgainstRandom = findRandomResponses(against);
    // The rounding error of a difference grows with the values, however small it is itself.
    Moments difference = differenceMoments();
    double scale =
        Math.abs(moments(0).mean()) + moments(0).standardDeviation() + Math.abs(difference.mean());
    Optional<Assessment> assessed =
        criteria.hasMeanObjective()
            ? Optional.of(means.assessMean(difference, scale))
            : outcomes.assessDifference(isRandom, isAgainstRandom, sums, layout.momentsSize());
    return assessed.map(assessment ->
        (policy.equals(against) && assessment.value() == 0)
            ? Assessment.ofDeterministic(0)
            : requireEnoughPaths(assessment)
                .refineByStructure(criteria.objective(), isRandom.or(isAgainstRandom)));
  }

  /// Returns the larger of the policies' fractions of paths that the horizon ended before `until`.
  public double computeTruncatedFraction() {
    Integer response = criteria.truncationResponse();
    if (response == null) {
      return 0;
    }
    return Math.max(
        moments(response).mean(),
        against == null ? 0 : moments(layout.againstTruncationColumn()).mean());
  }

  /// Returns the larger kurtosis of the value and of its difference from the second policy's.
  public double kurtosis() {
    return Math.max(moments(0).kurtosis(), against == null ? 0 : differenceMoments().kurtosis());
  }
}
