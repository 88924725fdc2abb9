package dev.samw.internal.estimation;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.policy.PermutedRows;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.simulator.Simulator;

/// A round that gives each policy's mean on common paths. It takes the policies in a scattered
/// order, so one that is cut short has looked all over the set.
public final class MeansRound extends SummingRound {
  private final PermutedRows policies;

  public MeansRound(Simulator simulator, PolicyRows policies, long firstPath, long paths) {
    super(
        Tiling.of(simulator, policies.size(), policies.width(), paths), firstPath, policies.size());
    this.policies = new PermutedRows(policies);
  }

  @Override
  public long simulationCount() {
    return tiling.policies() * tiling.paths();
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    return new Sum(Tile.of(tiling, index, policies, firstPath));
  }

  @Override
  long addSummary(long index, double[] summary) {
    int first = tiling.firstPolicy(index);
    for (int i = 0; i < summary.length; i++) {
      sums[first + i] += summary[i];
    }
    return (long) summary.length * tiling.paths(index);
  }

  /// Checkpoint format 1 holds unpermuted sums under the empty key, so its round is run again.
  @Override
  String policyKey() {
    return policies.isIdentity() ? "" : " scattered";
  }

  /// Returns the number of policies with at least one merged path.
  public int countEvaluated() {
    return mergedChunks() >= tiling.groupCount()
        ? tiling.policies()
        : tiling.firstPolicy(mergedChunks());
  }

  public double mean(int policy) {
    int index = policies.permutedIndex(policy);
    return sums[index] / tiling.countMergedPaths(index, mergedChunks());
  }

  /// Returns the tried policy whose mean times `sign` is highest. Ties go to the first.
  public int findBest(double sign) {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int first = 0; first < countEvaluated(); first += tiling.group()) {
      double scale = sign / tiling.countMergedPaths(first, mergedChunks());
      for (int p = first; p < Math.min(tiling.policies(), first + tiling.group()); p++) {
        double reward = sums[p] * scale;
        if (reward > highest
            || (reward == highest && policies.sourceIndex(p) < policies.sourceIndex(best))) {
          highest = reward;
          best = p;
        }
      }
    }
    return policies.sourceIndex(best);
  }

  private record Sum(Tile tile) implements Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      double[] sums = new double[tile.policies().size()];
      tile.simulate(
          context,
          null,
          (values, done, paths) -> {
            for (int p = 0; p < sums.length; p++) {
              sums[p] += sum(values, p * paths, paths);
            }
          });
      return sums;
    }

    /// Four chains of additions, since one would wait on the previous sum.
    private static double sum(double[] values, int from, int count) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      int i = from;
      for (; i < from + count - 3; i += 4) {
        a += values[i];
        b += values[i + 1];
        c += values[i + 2];
        d += values[i + 3];
      }
      for (; i < from + count; i++) {
        a += values[i];
      }
      return (a + b) + (c + d);
    }
  }
}
