package dev.samw.internal.outcome;

import dev.samw.internal.statistics.StudentT;

/// How far inside its constraints a search should aim, so that the measurement of its answer is
/// likely to show that all are satisfied.
///
/// @param deviations the distance, in standard deviations of one path
public record ConstraintBackoff(double deviations) {
  /// The probability that is allowed for some feasibility test to fail from noise alone.
  private static final double FAILURE_PROBABILITY = 0.01;

  /// The smallest target for a probability, as a fraction of its bound.
  private static final double MIN_PROBABILITY_FRACTION = 0.1;

  /// Works it out.
  ///
  /// @param measured the paths that will judge the constraints
  /// @param searched those on which the search sees how far inside them it is
  public static ConstraintBackoff of(
      Criteria criteria, double confidence, long measured, long searched) {
    double testZ = StudentT.computeZScore((1 - confidence) / 2);
    double noiseZ =
        StudentT.computeZScore(FAILURE_PROBABILITY / Math.max(1, criteria.constraints().size()));
    return new ConstraintBackoff(
        testZ / Math.sqrt((double) measured) + noiseZ * Math.sqrt(1.0 / measured + 1.0 / searched));
  }

  /// Returns the back-off of `constraint`, whose quantity has `deviation` on one path.
  public double computeDistance(Constraint constraint, double deviation) {
    if (!constraint.isChanceConstraint()) {
      return deviations * deviation;
    }
    if (constraint.bound() <= 0 || constraint.bound() >= 1) {
      return 0;
    }
    // On the scale of asin √p, a proportion has a standard deviation of 1/2, whatever p is.
    double probability = constraint.atLeast() ? 1 - constraint.bound() : constraint.bound();
    double root =
        StrictMath.sin(Math.max(0, StrictMath.asin(Math.sqrt(probability)) - deviations / 2));
    return probability - Math.max(root * root, MIN_PROBABILITY_FRACTION * probability);
  }
}
