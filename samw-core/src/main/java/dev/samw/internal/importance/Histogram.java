package dev.samw.internal.importance;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import java.io.Serializable;
import java.util.Arrays;

/// A distribution on integers that is uniform inside each of some adjacent bins.
public final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;

  /// Bin `i` holds the integers `[edges[i], edges[i + 1])`.
  private final long[] edges;

  /// For each bin, the sum of the weights up to and including it.
  private final double[] cumulative;

  private Histogram(long[] edges, double[] cumulative) {
    this.edges = edges;
    this.cumulative = cumulative;
  }

  /// Returns the distribution whose bins, between rising `edges`, have positive `weights`.
  public static Histogram of(long[] edges, double[] weights) {
    double[] cumulative = weights.clone();
    for (int bin = 1; bin < cumulative.length; bin++) {
      cumulative[bin] += cumulative[bin - 1];
    }
    return new Histogram(edges.clone(), cumulative);
  }

  /// Returns an integer, from one uniform number for the bin and one for the offset in it.
  public long sample(double binUniform, double offsetUniform) {
    int found = Arrays.binarySearch(cumulative, binUniform * total());
    int bin = found < 0 ? -found - 1 : found;
    return edges[bin] + (long) (offsetUniform * (double) (edges[bin + 1] - edges[bin]));
  }

  /// Returns the probability of `value`.
  public double getProbability(long value) {
    if (value < edges[0] || value >= edges[cumulative.length]) {
      return 0;
    }
    int found = Arrays.binarySearch(edges, value);
    int bin = found < 0 ? -found - 2 : found;
    double weight = cumulative[bin] - (bin == 0 ? 0 : cumulative[bin - 1]);
    return weight / total() / (double) (edges[bin + 1] - edges[bin]);
  }

  private double total() {
    return cumulative[cumulative.length - 1];
  }

  void save(StateWriter out) {
    out.writeList(Arrays.stream(edges).boxed().toList(), out::writeLong);
    out.writeDoubles(cumulative);
  }

  static Histogram read(StateReader in) {
    return new Histogram(
        in.readList(in::readLong).stream().mapToLong(edge -> edge).toArray(), in.readDoubles());
  }
}
