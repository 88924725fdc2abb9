package dev.samw.internal.estimation;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.PairedDifference;
import dev.samw.internal.statistics.PairedDifferences;
import dev.samw.internal.statistics.StudentT;

/// A round that gives each challenger's paired difference from one leader, on common random
/// numbers. A difference is positive where the challenger is better.
public final class PairedDifferenceRound extends SummingRound implements PairedDifferences {

  /// The memory that a round takes for each challenger.
  public static final int BYTES_PER_POLICY = PairedDifference.SIZE * Double.BYTES;

  private final PolicyRows challengers;
  private final ImmutableDoubleArray leader;
  private final double sign;

  /// Describes a round. `sign` is 1 for rewards and -1 for costs.
  public PairedDifferenceRound(
      Simulator simulator,
      double sign,
      PolicyRows challengers,
      ImmutableDoubleArray leader,
      long firstPath,
      long paths) {
    super(
        Tiling.of(simulator, challengers.size(), challengers.width(), paths),
        firstPath,
        offsetOf(challengers.size()));
    this.challengers = challengers;
    this.leader = leader;
    this.sign = sign;
  }

  /// The leader's moments come first, in the sums and in a summary.
  private static int offsetOf(int challenger) {
    return Moments.SIZE + PairedDifference.SIZE * challenger;
  }

  @Override
  public long simulationCount() {
    return (tiling.policies() + tiling.groupCount()) * tiling.paths();
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    return new PowerSums(Tile.of(tiling, index, challengers, firstPath), leader);
  }

  @Override
  long addSummary(long index, double[] summary) {
    int shift = PairedDifference.SIZE * tiling.firstPolicy(index);
    if (shift == 0) {
      Moments.read(summary, 0).addTo(sums, 0);
    }
    for (int i = offsetOf(0); i < summary.length; i++) {
      sums[shift + i] += summary[i];
    }
    return (tiling.policies(index) + 1L) * tiling.paths(index);
  }

  @Override
  public Moments leader() {
    return Moments.read(sums, 0);
  }

  @Override
  public PairedDifference difference(int challenger) {
    return PairedDifference.read(sums, offsetOf(challenger), paths(), sign);
  }

  @Override
  public double kurtosis(int challenger) {
    return PairedDifference.kurtosis(sums, offsetOf(challenger), paths());
  }

  /// Few rare events make Student's bound too low, so it is raised by the skewness that they allow.
  @Override
  public double bound(int challenger, double criticalValue) {
    return difference(challenger)
        .bound(StudentT.adjustForRareEvents(criticalValue, kurtosis(challenger), paths()));
  }

  private record PowerSums(Tile tile, ImmutableDoubleArray leader) implements Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      int count = tile.policies().size();
      double[] sums = new double[offsetOf(count)];
      tile.simulate(
          context,
          leader,
          (values, done, paths) -> {
            Moments.of(values, count * paths, paths).addTo(sums, 0);
            for (int p = 0; p < count; p++) {
              PairedDifference.accumulate(
                  values, p * paths, count * paths, paths, sums, offsetOf(p));
            }
          });
      return sums;
    }
  }
}
