package dev.samw.internal.estimation;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.statistics.PairedDifference;
import java.io.Serializable;

/// A round like [PairedDifferenceRound], in which the policies follow a common prefix up to a
/// [BranchPoint]. It gives, for each branch, every challenger's paired difference from the leader.
public final class BranchRound extends SummingRound {
  /// Chunks grow with their round only while at least this number of them remain.
  private static final int MIN_CHUNKS = 64;

  /// In periods: from a fraction of a millisecond to a small part of a second.
  private static final long MIN_PERIODS = 1 << 20;

  private static final long MAX_PERIODS = 1 << 26;

  private final BranchPoint branchPoint;
  private final Prefixes prefixes;
  private final PolicyRows challengers;

  /// The policies that are followed up to the branch point.
  public interface Prefixes extends Serializable {
    /// Returns a new copy of the leader's row.
    double[] leader();

    /// Writes the row that a block of paths follows, given the block's first path.
    void copy(long path, double[] into);
  }

  public BranchRound(
      BranchPoint branchPoint,
      Prefixes prefixes,
      PolicyRows challengers,
      long firstPath,
      long paths) {
    super(
        tiling(branchPoint, challengers.size(), paths),
        firstPath,
        offsetOf(branchPoint.branchCount(), challengers, 0));
    this.branchPoint = branchPoint;
    this.prefixes = prefixes;
    this.challengers = challengers;
  }

  /// A chunk takes all the policies, since they share the common prefix and the draws.
  private static Tiling tiling(BranchPoint branchPoint, int policies, long paths) {
    long each =
        branchPoint.countSteps(policies + 1)
            + (long) Tiling.DRAW_COST * (branchPoint.horizon() - branchPoint.first());
    long chunk = Math.clamp(each * (paths / MIN_CHUNKS), MIN_PERIODS, MAX_PERIODS);
    // Two blocks at least, to repay the writing of long rows.
    int span = (int) Math.max(2, chunk / each / BLOCK) * BLOCK;
    return new Tiling(policies, paths, policies, span, BLOCK);
  }

  private static int offsetOf(int branch, PolicyRows challengers, int challenger) {
    return PairedDifference.SIZE * (branch * challengers.size() + challenger);
  }

  @Override
  public long simulationCount() {
    return (tiling.policies() + 1L) * tiling.paths();
  }

  /// Returns the periods that the merged chunks simulated.
  public long countSteps() {
    return mergedSimulations()
        / (tiling.policies() + 1)
        * branchPoint.countSteps(tiling.policies() + 1);
  }

  @Override
  public Chunk<double[]> createChunk(long index) {
    long first = firstPath + tiling.firstPath(index);
    return new Sums(branchPoint, prefixes, challengers, first, tiling.paths(index));
  }

  @Override
  long addSummary(long index, double[] summary) {
    Vectors.add(sums, 1, summary);
    return (tiling.policies() + 1L) * tiling.paths(index);
  }

  /// Returns the difference of `challenger` in `branch`. `sign` is 1 for rewards and -1 for costs.
  public PairedDifference difference(int branch, int challenger, double sign) {
    return PairedDifference.read(
        sums, offsetOf(branch, challengers, challenger), tiling.paths(), sign);
  }

  private record Sums(
      BranchPoint branchPoint, Prefixes prefixes, PolicyRows challengers, long firstPath, int paths)
      implements Chunk<double[]> {
    @Override
    public double[] run(WorkerContext context) {
      int count = challengers.size();
      double[] prefix = prefixes.leader();
      double[] rows = context.rowBuffer((count + 1) * prefix.length);
      challengers.copyAll(0, count, rows);
      System.arraycopy(prefix, 0, rows, count * prefix.length, prefix.length);
      double[] values = context.valueBuffer(branchPoint.branchCount() * (count + 1) * BLOCK);
      double[] sums = new double[offsetOf(branchPoint.branchCount(), challengers, 0)];
      for (int done = 0; done < paths; done += BLOCK) {
        context.throwIfCancelled();
        int now = Math.min(BLOCK, paths - done);
        prefixes.copy(firstPath + done, prefix);
        branchPoint.simulate(context, prefix, rows, count + 1, firstPath + done, now, values);
        add(values, now, sums);
      }
      return sums;
    }

    private void add(double[] values, int now, double[] sums) {
      int count = challengers.size();
      for (int branch = 0, at = 0; at < sums.length; branch++) {
        int led = (branch * (count + 1) + count) * now;
        for (int offset = led - count * now;
            offset < led;
            offset += now, at += PairedDifference.SIZE) {
          PairedDifference.accumulate(values, offset, led, now, sums, at);
        }
      }
    }
  }
}
