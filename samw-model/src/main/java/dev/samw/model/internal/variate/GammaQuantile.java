package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// The inverse distribution function of the gamma distribution with scale 1.
final class GammaQuantile {
  private static final int MAX_ITERATIONS = 60;

  private GammaQuantile() {}

  static double of(double u, double shape) {
    double z = StandardQuantiles.normal(u);
    if (shape > 400 * (1 + z * z)) {
      return cornishFisher(z, shape);
    }
    double x = guessQuantile(u, z, shape);
    // Down here the lower tail is its leading term to the last digit, and the guess inverts that.
    return x < 1e-17 ? x : refineRoot(x, u, shape);
  }

  /// The Cornish-Fisher expansion, good to about 14 digits where it is used.
  private static double cornishFisher(double z, double shape) {
    double root = Math.sqrt(shape);
    double s = z * z;
    double sum = (((12 * s - 243) * s - 923) * s + 1472) / 204120;
    sum = sum / root + z * ((9 * s + 256) * s - 433) / 38880;
    sum = sum / root - ((3 * s + 7) * s - 16) / 810;
    sum = sum / root + z * (s - 7) / 36;
    return shape + (z * root + (sum / root + (s - 1) / 3));
  }

  private static double guessQuantile(double u, double z, double shape) {
    // Wilson and Hilferty: the cube root is nearly normal.
    double root = 1 - 1 / (9 * shape) + z / (3 * Math.sqrt(shape));
    if (shape >= 0.3 && root > 0.6) {
      return shape * root * root * root;
    }
    double small = Elementary.exp((Elementary.log(u) + SaddlePoint.logFactorial(shape)) / shape);
    if (shape >= 0.3 || small < 0.3) {
      return small;
    }
    double large = Elementary.log(shape / (1 - u));
    return large > 1 ? large - (1 - shape) * Elementary.log(large) : small;
  }

  /// Halley's method on the logarithm of the nearer tail against that of x. That curve is concave,
  /// so the steps cannot cycle.
  private static double refineRoot(double start, double u, double shape) {
    boolean below = u < 0.5;
    double x = start;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double term = SaddlePoint.poissonTerm(shape, x);
      double signed = IncompleteGammaBeta.gamma(shape, x, term);
      double tail =
          below ? IncompleteGammaBeta.lowerTail(signed) : IncompleteGammaBeta.upperTail(signed);
      double derivative = (below ? shape : -shape) * term / tail;
      double newton = Elementary.log((below ? u : 1 - u) / tail) / derivative;
      double bend = 0.5 * newton * (shape - x - derivative);
      double step = Math.abs(bend) < 0.5 ? newton / (1 + bend) : Math.max(-1, Math.min(1, newton));
      x *= Elementary.exp(step);
      // The error left is about the cube of the step, measured in standard deviations.
      if (step * step * (1 + shape) < 1e-9) {
        break;
      }
    }
    return x;
  }
}
