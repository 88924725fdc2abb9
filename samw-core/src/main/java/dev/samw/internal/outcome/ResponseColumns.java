package dev.samw.internal.outcome;

import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.WeightedMoments;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// The responses of one policy on a run of paths, as a view of a simulator's output. Under
/// importance sampling it has the paths' weights too.
public final class ResponseColumns {
  private final double[] values;
  private final int start;
  private final int stride;
  private final int paths;
  private final double @Nullable [] weights;
  private final int weightOffset;

  private ResponseColumns(
      double[] values,
      int start,
      int stride,
      int paths,
      double @Nullable [] weights,
      int weightOffset) {
    this.values = values;
    this.start = start;
    this.stride = stride;
    this.paths = paths;
    this.weights = weights;
    this.weightOffset = weightOffset;
  }

  /// Views one of `count` policies, in the layout in which a worker writes responses.
  public static ResponseColumns of(double[] values, int policy, int count, int paths) {
    return new ResponseColumns(values, policy * paths, count * paths, paths, null, 0);
  }

  /// Returns this view with the weight `weights[i]` for path `i`, or with none for null.
  public ResponseColumns withWeights(double @Nullable [] weights) {
    return new ResponseColumns(values, start, stride, paths, weights, 0);
  }

  public int paths() {
    return paths;
  }

  public boolean isWeighted() {
    return weights != null;
  }

  public double get(int response, int path) {
    return values[start + response * stride + path];
  }

  /// Returns the weight of `path`, which is 1 without importance sampling.
  public double getWeight(int path) {
    return weights == null ? 1 : weights[weightOffset + path];
  }

  double sumWeights() {
    double sum = weights == null ? paths : 0;
    for (int i = 0; weights != null && i < paths; i++) {
      sum += weights[weightOffset + i];
    }
    return sum;
  }

  public double[] copy(int response) {
    return Arrays.copyOfRange(values, start + response * stride, start + response * stride + paths);
  }

  double[] copyWeights() {
    double[] copy = new double[paths];
    Arrays.setAll(copy, this::getWeight);
    return copy;
  }

  /// Returns the mean of `response`, which is self-normalised where paths have weights.
  double computeMean(int response) {
    if (weights != null) {
      return WeightedMoments.computeMean(
          values, start + response * stride, weights, weightOffset, paths);
    }
    // Summing distances from the first value gives exactly that value where all are equal.
    double first = get(response, 0);
    double sum = 0;
    for (int i = 0; i < paths; i++) {
      sum += get(response, i) - first;
    }
    return first + sum / paths;
  }

  /// Returns the moments of `response`, or of its scores where paths have weights.
  public Moments moments(int response) {
    int from = start + response * stride;
    return weights == null
        ? Moments.of(values, from, paths)
        : WeightedMoments.of(values, from, weights, weightOffset, paths).toScores();
  }

  /// Returns a view of `count` of these paths.
  public ResponseColumns slice(int first, int count) {
    return new ResponseColumns(values, start + first, stride, count, weights, weightOffset + first);
  }
}
