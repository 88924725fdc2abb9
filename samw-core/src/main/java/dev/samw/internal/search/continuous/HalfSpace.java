package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/// A linear constraint on a move: its weighted sum is at most the slack, or exactly that.
final class HalfSpace {
  final int[] indices;
  final double[] weights;
  final double slack;
  final boolean equality;

  HalfSpace(int[] at, double[] weights, double slack, boolean exact) {
    this.indices = at;
    this.weights = weights;
    this.slack = slack;
    this.equality = exact;
  }

  /// Takes a weight for every coordinate, and keeps those that are not 0.
  static HalfSpace of(double[] weights, double slack, boolean exact) {
    int[] at = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
    return new HalfSpace(
        at, Arrays.stream(at).mapToDouble(i -> weights[i]).toArray(), slack, exact);
  }

  /// Returns how much of the slack a move uses.
  double dot(double[] move) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += weights[k] * move[indices[k]];
    }
    return sum;
  }

  HalfSpace withSlack(double other) {
    return new HalfSpace(indices, weights, other, equality);
  }

  /// Returns the length of the weights.
  double norm() {
    return Math.sqrt(Vectors.dot(weights, weights));
  }
}
