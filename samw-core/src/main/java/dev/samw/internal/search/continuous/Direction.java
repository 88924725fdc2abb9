package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.Sample;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// One line along which a local search probes, with what it has learnt there. Distances are in
/// multiples of the vector. Along an integer direction only integer multiples are policies.
final class Direction {
  /// As fractions of the box: the initial radius of the probes, and the bounds on later ones.
  static final double INITIAL_RADIUS = 0.25;

  private static final double MAX_RADIUS = 0.3;
  private static final double MIN_RADIUS = 1e-5;

  /// The standard errors at which all of a search's paths should show the curvature. Probes that
  /// lie closer are lost in noise, and ones that lie further are misled by any lopsidedness.
  private static final double TARGET_CURVATURE_Z = 6;

  /// Probes need lie no closer than this fraction of the scatter of single paths' optima.
  private static final double SCATTER_FRACTION = 0.4;

  private static final double MIN_RADIUS_FACTOR = 0.5;
  private static final double MAX_RADIUS_FACTOR = 1.5;

  /// Standard errors by which the curvature must be too clear, too faint, or above 0, to be
  /// believed.
  private static final double SHRINK_Z = 1.5;

  private static final double GROW_Z = 0.5;
  private static final double CONVEXITY_Z = 3;

  final double[] vector;
  final boolean integer;

  /// Each response's gradient: in the latest round, as blended for the next step, and as a mean.
  final double[] gradients;

  final double[] blendedGradients;
  final double[] meanGradients;

  /// The mean of the centres at which the mean gradients were measured.
  private final double[] meanCentre;

  /// The mean curvature over recent rounds.
  double curvature;

  /// Each constraint's mean curvature, and the variance of that on one path.
  private final double[] constraintCurvatures;

  private final double[] constraintVariances;

  /// How far from the centre the probes lie.
  private double radius;

  /// Probes that lie closer than this have returned the centre's value.
  private double flatWithin;

  private double paths;

  /// The variances on one path of the gradient and of the curvature, with their degrees of freedom.
  private double gradientVariance;

  private double curvatureVariance;
  private double degreesOfFreedom;

  Direction(UnitBox box, int coordinate, int responseCount) {
    integer = !box.isReal(coordinate);
    vector = new double[box.size()];
    vector[coordinate] = integer ? box.spacing(coordinate) : 1;
    gradients = new double[responseCount];
    blendedGradients = new double[responseCount];
    meanGradients = new double[responseCount];
    meanCentre = new double[box.size()];
    constraintCurvatures = new double[responseCount];
    constraintVariances = new double[responseCount];
    radius = Math.max(integer ? 1 : 0, distance(INITIAL_RADIUS));
  }

  double radius() {
    return integer ? Math.rint(radius) : radius;
  }

  /// Returns the distance at which some coordinate has moved by `fraction` of the box.
  double distance(double fraction) {
    return fraction / Arrays.stream(vector).map(Math::abs).max().orElseThrow();
  }

  double gradientVariance() {
    return gradientVariance;
  }

  double curvatureVariance() {
    return curvatureVariance;
  }

  double curvatureError() {
    return paths == 0 ? 0 : Math.sqrt(curvatureVariance / paths);
  }

  boolean isClearlyConvex() {
    return curvature > CONVEXITY_Z * curvatureError();
  }

  /// Returns a curvature that errs on the high side, and so gives a step that errs on the short.
  double conservativeCurvature() {
    return Math.max(Math.max(curvature, -curvature / 2), curvatureError());
  }

  /// Blends in the latest gradients with a weight, and adds what a step has changed in the cost's.
  void blendGradients(double gain, double change) {
    Vectors.add(blendedGradients, gain, Vectors.plus(gradients, -1, blendedGradients));
    blendedGradients[0] += change;
  }

  boolean hasVariance() {
    return degreesOfFreedom > 0;
  }

  /// Takes a round's estimates, batch by batch. Its curvatures are null if it had one probe.
  void update(Sample sample, double[] gradient, double @Nullable [] curvatures) {
    paths += sample.paths();
    double fraction = sample.paths() / paths;
    for (int response = 0; response < gradients.length; response++) {
      meanGradients[response] += fraction * (gradients[response] - meanGradients[response]);
    }
    Vectors.add(meanCentre, fraction, Vectors.plus(sample.points().getFirst(), -1, meanCentre));
    curvature += fraction * ((curvatures == null ? 0 : Vectors.mean(curvatures)) - curvature);
    if (sample.batches() > 1) {
      degreesOfFreedom += sample.batches() - 1;
      double weight = (sample.batches() - 1) / degreesOfFreedom;
      gradientVariance += weight * (sample.variance(gradient) - gradientVariance);
      curvatureVariance +=
          weight * ((curvatures == null ? 0 : sample.variance(curvatures)) - curvatureVariance);
    }
  }

  /// Takes a constraint's curvatures from the round that was learnt last.
  void updateConstraint(int constraint, Sample sample, double[] curvatures) {
    if (sample.batches() > 1) {
      double fraction = sample.paths() / paths;
      constraintCurvatures[constraint] +=
          fraction * (Vectors.mean(curvatures) - constraintCurvatures[constraint]);
      constraintVariances[constraint] +=
          fraction * (sample.variance(curvatures) - constraintVariances[constraint]);
    }
  }

  /// Returns a constraint's curvature if that is significantly above 0, and otherwise 0.
  double significantCurvature(int constraint) {
    double error = Math.sqrt(constraintVariances[constraint] / paths);
    return constraintCurvatures[constraint] > CONVEXITY_Z * error
        ? constraintCurvatures[constraint]
        : 0;
  }

  /// Returns the mean gradients, with the constraints' extrapolated to `point` by their curvatures.
  double[] gradientsAt(double[] point) {
    double along =
        Vectors.dot(Vectors.plus(point, -1, meanCentre), vector) / Vectors.dot(vector, vector);
    double[] carried = meanGradients.clone();
    for (int constraint = 1; constraint < carried.length; constraint++) {
      carried[constraint] += along * significantCurvature(constraint);
    }
    return carried;
  }

  /// Multiplies the weight of the earlier rounds by `factor`.
  void discount(double factor) {
    paths *= factor;
    degreesOfFreedom *= Math.sqrt(factor);
  }

  /// Sets the radius of the next probes.
  ///
  /// @param allPaths about how many paths the entire search can give each probe
  /// @param moved how far the centre has just gone along this line
  void adaptRadius(double allPaths, double moved) {
    double before = radius;
    boolean flat =
        curvature == 0 && gradientVariance == 0 && Arrays.stream(gradients).allMatch(s -> s == 0);
    flatWithin = flat ? 2 * radius : 0.9 * flatWithin;
    double requested =
        Math.max(radius * computeRadiusFactor(allPaths), Math.min(Math.abs(moved) / 2, 2 * radius));
    double min =
        Math.max(integer ? 1 : distance(MIN_RADIUS), Math.min(flatWithin, distance(MAX_RADIUS)));
    radius = Math.max(min, Math.min(requested, distance(MAX_RADIUS)));
    double ratio = Math.min(before / radius, radius / before);
    discount(ratio * ratio);
  }

  private double computeRadiusFactor(double allPaths) {
    if (!hasVariance()) {
      return Math.sqrt(MIN_RADIUS_FACTOR);
    }
    // The fraction of the gradient's noise that closer probes would swell: 3 for independent noise,
    // and 0 for smooth paths.
    double roughness =
        gradientVariance == 0 ? 0 : curvatureVariance * radius * radius / (4 * gradientVariance);
    // Where paths share nothing, the noise of a curvature falls with the square of the radius.
    double needed =
        TARGET_CURVATURE_Z * Math.min(1, roughness) * Math.sqrt(curvatureVariance / allPaths);
    double atLeast = Math.abs(curvature) - SHRINK_Z * curvatureError();
    double atMost = Math.abs(curvature) + GROW_Z * curvatureError();
    // A window that narrows slowly with the paths keeps the kinks of single paths in view.
    needed =
        Math.max(
            needed,
            SCATTER_FRACTION
                * Math.sqrt(gradientVariance)
                / StrictMath.pow(allPaths, 1.0 / 6)
                / radius);
    double change =
        needed == 0 ? 0 : Math.sqrt(needed / Math.max(atLeast, Math.min(needed, atMost)));
    // On a straight line, closer probes would learn nothing.
    if (Math.abs(curvature) * radius < 1e-9 * Math.abs(gradients[0])) {
      change = Math.max(1, change);
    }
    return Math.clamp(change, MIN_RADIUS_FACTOR, MAX_RADIUS_FACTOR);
  }
}
