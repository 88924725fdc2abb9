package dev.samw.internal.search.continuous;

import java.util.ArrayList;
import java.util.List;

/// The constraints as bounds on the distances along a basis's directions. Each is its tangent. One
/// that curves upward in every direction has a best point, and may leave little or no slack around
/// that. Its tangent alone would send steps to and fro across the point, so they are also held to
/// that neighbourhood.
final class LinearizedConstraints {
  /// One for each constraint.
  final List<HalfSpace> tangents = new ArrayList<>();

  /// The region's sides, and then those of each constraint's neighbourhood.
  final List<HalfSpace> sides;

  /// Works out the bounds.
  ///
  /// @param gradients of each response along each direction
  /// @param levels of each response where the distances begin
  LinearizedConstraints(
      SearchBasis basis, List<double[]> gradients, double[] levels, List<HalfSpace> ofRegion) {
    sides = new ArrayList<>(ofRegion);
    for (int constraint = 1; constraint < levels.length; constraint++) {
      double[] rates = new double[gradients.size()];
      // On the way to the best point the tangent falls by this, and the constraint by half.
      double fall = 0;
      for (int j = 0; j < rates.length; j++) {
        rates[j] = gradients.get(j)[constraint];
        fall +=
            rates[j] == 0
                ? 0
                : rates[j] * rates[j] / basis.directions.get(j).significantCurvature(constraint);
      }
      tangents.add(HalfSpace.of(rates, -Math.min(levels[constraint], fall), false));
      double spare = Math.max(0, fall / 2 - levels[constraint]);
      for (int j = 0; j < rates.length && Double.isFinite(fall); j++) {
        double curvature = basis.directions.get(j).significantCurvature(constraint);
        if (curvature > 0) {
          addTrustBounds(j, -rates[j] / curvature, Math.sqrt(2 * spare / curvature));
        }
      }
    }
  }

  private void addTrustBounds(int direction, double middle, double radius) {
    sides.add(new HalfSpace(new int[] {direction}, new double[] {1}, radius + middle, false));
    sides.add(new HalfSpace(new int[] {direction}, new double[] {-1}, radius - middle, false));
  }
}
