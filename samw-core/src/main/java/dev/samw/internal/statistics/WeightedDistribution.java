package dev.samw.internal.statistics;

import java.util.Arrays;

/// The empirical distribution of weighted values.
public final class WeightedDistribution {
  private final double[] sorted;

  /// The sum of the weights up to each index of `sorted`. A tie has its weight at one index.
  private final double[] cumulative;

  public WeightedDistribution(double[] values, double[] weights) {
    sorted = values.clone();
    Arrays.sort(sorted);
    cumulative = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      cumulative[Arrays.binarySearch(sorted, values[i])] += weights[i];
    }
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /// Returns the smallest value with a fraction `level` of the weight at or below it.
  public double findQuantile(double level) {
    double target = level * cumulative[cumulative.length - 1];
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] >= target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return sorted[low];
  }
}
