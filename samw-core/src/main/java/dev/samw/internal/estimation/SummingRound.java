package dev.samw.internal.estimation;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.execution.Round;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/// A round that adds its chunks into one array, and so can be saved or read part of the way.
public abstract class SummingRound implements Round<double[]> {
  final Tiling tiling;
  final long firstPath;
  final double[] sums;
  private long mergedChunks;
  private long mergedSimulations;

  SummingRound(Tiling tiling, long firstPath, int sums) {
    this.tiling = tiling;
    this.firstPath = firstPath;
    this.sums = new double[sums];
  }

  /// Adds the `summary` of chunk `index` to the sums, and returns its number of simulations.
  abstract long addSummary(long index, double[] summary);

  /// Returns the number of policies, not counting a leader.
  public final int size() {
    return tiling.policies();
  }

  public final long paths() {
    return tiling.paths();
  }

  @Override
  public final long chunkCount() {
    return tiling.chunkCount();
  }

  @Override
  public final void merge(long index, double[] summary) {
    mergedSimulations += addSummary(index, summary);
    mergedChunks = index + 1;
  }

  /// Returns how many chunks are in the sums.
  public final long mergedChunks() {
    return mergedChunks;
  }

  public final long mergedSimulations() {
    return mergedSimulations;
  }

  /// Whether the sums hold all that is merged. If not, a saved round starts again.
  boolean isResumable() {
    return true;
  }

  public final void save(StateWriter out) {
    out.writeText(isResumable() ? layoutKey() : "");
    out.writeLong(mergedChunks);
    out.writeLong(mergedSimulations);
    out.writeDoubles(sums);
  }

  /// Takes over saved progress, if that was made on this very round. A release that cuts rounds in
  /// another way simply starts the round again.
  public final void resume(Saved saved) {
    if (!saved.layoutKey.equals(layoutKey())) {
      return;
    }
    mergedChunks = saved.mergedChunks;
    mergedSimulations = saved.mergedSimulations;
    System.arraycopy(saved.sums, 0, sums, 0, sums.length);
  }

  private String layoutKey() {
    return LongStream.of(firstPath, size(), paths(), tiling.group(), tiling.span(), sums.length)
        .mapToObj(Long::toString)
        .collect(Collectors.joining(" ", "", policyKey()));
  }

  /// Tells apart rounds that are cut alike, but whose sums stand for other policies.
  String policyKey() {
    return "";
  }

  /// The progress that [#save] wrote.
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Saved(String layoutKey, long mergedChunks, long mergedSimulations, double[] sums) {
    public Saved(StateReader in) {
      this(in.readText(), in.readLong(), in.readLong(), in.readDoubles());
    }
  }
}
