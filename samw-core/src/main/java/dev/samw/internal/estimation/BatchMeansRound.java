package dev.samw.internal.estimation;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.ResponseColumns;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/// A round that gives each policy's objective and constrained quantities, as means in a few equal
/// batches of common paths. Any combination of the policies can then be estimated with its error,
/// in memory that does not grow with the paths. What is no plain mean of paths is taken as the mean
/// of their scores.
public final class BatchMeansRound extends SummingRound {
  /// With up to twice this number of paths, each path is one batch.
  private static final int BATCHES = Simulator.BLOCK;

  private final Criteria criteria;
  private final PolicyRows policies;
  private final boolean weighted;
  private final int batches;

  /// Describes a round on a number of paths that [#roundToEqualBatches] leaves as it is.
  public BatchMeansRound(Task task, PolicyRows policies, long firstPath, long paths) {
    super(
        Tiling.withResponses(
            task.simulator(),
            policies.size(),
            policies.width(),
            Tiling.limitPaths(task, paths),
            1 + task.criteria().searchedResponses(),
            CriteriaRound.minBatchSize(task.criteria(), task.simulator().isWeighted())),
        firstPath,
        Math.multiplyExact(
            policies.size(), task.criteria().searchedEstimands().size() * batches(paths)));
    criteria = task.criteria();
    weighted = task.simulator().isWeighted();
    this.policies = policies;
    batches = batches(paths);
  }

  /// Rounds `paths` down to a number that makes equal batches, and is at least 1.
  public static long roundToEqualBatches(long paths) {
    return paths <= 2 * BATCHES ? Math.max(1, paths) : paths / BATCHES * BATCHES;
  }

  public static int batches(long paths) {
    return paths <= 2 * BATCHES ? (int) paths : BATCHES;
  }

  @Override
  public long simulationCount() {
    return tiling.policies() * tiling.paths();
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    int firstBatch = (int) (tiling.firstPath(index) % batches);
    return new BatchSums(
        Tile.of(tiling, index, policies, firstPath), criteria, weighted, batches, firstBatch);
  }

  @Override
  long addSummary(long index, double[] summary) {
    int first = tiling.firstPolicy(index) * (sums.length / tiling.policies());
    for (int i = 0; i < summary.length; i++) {
      sums[first + i] += summary[i];
    }
    return (long) tiling.policies(index) * tiling.paths(index);
  }

  /// A search may follow one round with another of the same size, on the same paths.
  @Override
  String policyKey() {
    return " " + IntStream.range(0, policies.size()).mapToObj(policies::row).toList().hashCode();
  }

  /// Returns the means policy by policy, then in the order of [Criteria#searchedEstimands], with
  /// the batches last. An undefined one is NaN.
  public double[] means() {
    if (tiling.paths() < batches) {
      // With nothing random, the first batch's one path stands for every path.
      return IntStream.range(0, sums.length).mapToDouble(i -> sums[i - i % batches]).toArray();
    }
    long each = tiling.paths() / batches;
    return Arrays.stream(sums).map(sum -> sum / each).toArray();
  }

  /// Paths are assigned to the batches round-robin.
  private record BatchSums(
      Tile tile, Criteria criteria, boolean weighted, int batches, int firstBatch)
      implements Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      List<Estimand> estimands = criteria.searchedEstimands();
      int count = tile.policies().size();
      double[] sums = new double[count * estimands.size() * batches];
      tile.simulate(
          context,
          null,
          criteria,
          weighted,
          (responsesOfPolicy, done, paths) -> {
            double[] scores = new double[paths];
            for (int p = 0, at = 0; p < count; p++) {
              ResponseColumns responses = responsesOfPolicy.apply(p);
              for (Estimand estimand : estimands) {
                score(estimand, responses, scores);
                addToBatches(scores, firstBatch + done, sums, at);
                at += batches;
              }
              if (paths > tile.pathsPerCall()) {
                context.throwIfCancelled();
              }
            }
          });
      return sums;
    }

    private static void score(Estimand estimand, ResponseColumns responses, double[] scores) {
      if (estimand instanceof Estimand.Mean mean && !responses.isWeighted()) {
        Arrays.setAll(scores, i -> responses.get(mean.response(), i));
      } else {
        estimand.estimate(responses).score(responses, scores);
      }
    }

    private void addToBatches(double[] scores, int first, double[] sums, int at) {
      for (int i = 0; i < Math.min(batches, scores.length); i++) {
        double sum = 0;
        for (int path = i; path < scores.length; path += batches) {
          sum += scores[path];
        }
        sums[at + (first + i) % batches] += sum;
      }
    }
  }
}
