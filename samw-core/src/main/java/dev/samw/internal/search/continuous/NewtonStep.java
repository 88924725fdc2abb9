package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.Sample;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/// The step that the gradients and curvatures of a basis call for, inside the region and the
/// linearised constraints.
final class NewtonStep {
  /// Where the curvature is unknown, a step is at most this multiple of the probes' radius.
  private static final double TRUST_RADIUS_FACTOR = 3;

  /// A step that a constraint holds back is still damped by this fraction of the cost's gradient.
  private static final double MIN_STEEPNESS = 0.03;

  /// The distance along each direction.
  final double[] distances;

  /// The curvature that the step assumes along each: never so small that it would run away.
  final double[] stiffness;

  /// The weight of each response in the Lagrangian: 1 for the cost, then the multipliers.
  final double[] weights;

  /// The step's squared length, weighted by curvature.
  final double size;

  private final SearchBasis basis;
  private final List<HalfSpace> constraints;

  /// Works out a step.
  ///
  /// @param sides the region's constraints on the distances
  /// @param gradients of each response along each direction
  /// @param levels of each response at the centre
  /// @param earlier the last step's weights
  NewtonStep(
      SearchBasis basis,
      IntPredicate probed,
      List<HalfSpace> sides,
      List<double[]> gradients,
      double[] levels,
      double[] earlier) {
    this.basis = basis;
    int count = gradients.size();
    double[] trusted = new double[count];
    stiffness = new double[count];
    double largest = 0;
    for (int j = 0; j < count; j++) {
      Direction direction = basis.directions.get(j);
      trusted[j] = TRUST_RADIUS_FACTOR * direction.radius();
      if (direction.isClearlyConvex()) {
        trusted[j] = Math.max(trusted[j], direction.distance(Direction.INITIAL_RADIUS));
      }
      double steepness =
          Math.max(
              Math.abs(Vectors.dot(earlier, gradients.get(j))),
              MIN_STEEPNESS * Math.abs(gradients.get(j)[0]));
      stiffness[j] = Math.max(direction.conservativeCurvature(), steepness / trusted[j]);
      largest = Math.max(largest, stiffness[j] * trusted[j] * trusted[j]);
    }
    double[] target = new double[count];
    for (int j = 0; j < count; j++) {
      stiffness[j] =
          Math.max(stiffness[j], (largest > 0 ? 1e-12 * largest : 1) / (trusted[j] * trusted[j]));
      target[j] = -gradients.get(j)[0] / stiffness[j];
      trusted[j] = probed.test(j) ? trusted[j] : 0;
    }
    var model = new LinearizedConstraints(basis, gradients, levels, sides);
    constraints = model.tangents;
    var projection = HildrethProjection.within(target, stiffness, trusted, model.sides);
    double[] multipliers = projection.project(constraints);
    distances = projection.move();
    weights = new double[levels.length];
    Arrays.setAll(weights, response -> response == 0 ? 1 : multipliers[response - 1]);
    size = weightedDot(distances, distances);
  }

  /// Returns the size that noise alone would give a step from this sample.
  double expectedNoise(Sample sample) {
    double variance = 0;
    for (int j = 0; j < distances.length; j++) {
      variance += distances[j] == 0 ? 0 : basis.directions.get(j).gradientVariance() / stiffness[j];
    }
    for (int constraint = 1; constraint < weights.length; constraint++) {
      variance +=
          weights[constraint] > 0
              ? sample.variance(0, constraint) / sensitivity(constraints.get(constraint - 1))
              : 0;
    }
    return variance / sample.paths();
  }

  /// Returns the cosine of the angle to another step, weighted by curvature.
  double cosineWith(double[] other) {
    double otherSize = weightedDot(other, other);
    return size * otherSize == 0 ? 0 : weightedDot(distances, other) / Math.sqrt(size * otherSize);
  }

  private double weightedDot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += stiffness[j] * a[j] * b[j];
    }
    return sum;
  }

  /// Returns how far a constraint's violation moves for each unit of its multiplier.
  private double sensitivity(HalfSpace constraint) {
    double sum = 0;
    for (int k = 0; k < constraint.indices.length; k++) {
      sum += constraint.weights[k] * constraint.weights[k] / stiffness[constraint.indices[k]];
    }
    return sum;
  }
}
