package dev.samw.internal.estimation;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.simulator.Simulator;

/// A round that keeps every value, for a method that needs the paths in order.
public final class ValuesRound implements Round<double[]> {
  private final Tiling tiling;
  private final PolicyRows policies;
  private final long firstPath;
  private final int paths;
  private final double[] values;

  public ValuesRound(Simulator simulator, PolicyRows policies, long firstPath, int paths) {
    tiling = Tiling.of(simulator, policies.size(), policies.width(), paths);
    this.policies = policies;
    this.firstPath = firstPath;
    this.paths = paths;
    values = new double[Math.multiplyExact(policies.size(), paths)];
  }

  /// Returns the value of policy `p` on path `i`, at `p * paths + i`.
  public double[] values() {
    return values;
  }

  @Override
  public long chunkCount() {
    return values.length == 0 ? 0 : tiling.chunkCount();
  }

  @Override
  public long simulationCount() {
    return values.length;
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    return new Copy(Tile.of(tiling, index, policies, firstPath));
  }

  @Override
  public void merge(long index, double[] summary) {
    int corner = tiling.firstPolicy(index) * paths + (int) tiling.firstPath(index);
    copyRows(summary, tiling.policies(index), tiling.paths(index), values, corner, paths);
  }

  private static void copyRows(
      double[] from, int rows, int length, double[] into, int at, int stride) {
    for (int p = 0; p < rows; p++) {
      System.arraycopy(from, p * length, into, at + p * stride, length);
    }
  }

  private record Copy(Tile tile) implements Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      int count = tile.policies().size();
      double[] all = new double[count * tile.paths()];
      tile.simulate(
          context,
          null,
          (values, done, paths) -> copyRows(values, count, paths, all, done, tile.paths()));
      return all;
    }
  }
}
