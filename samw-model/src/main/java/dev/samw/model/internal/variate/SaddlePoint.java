package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// Densities in Loader's saddle-point form ("Fast and accurate computation of binomial
/// probabilities", 2000), which loses no digits to cancellation when the parameters are large.
final class SaddlePoint {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
  static final double EULER = 0.5772156649015329;

  /// From here on, six terms of Stirling's series give 15 digits.
  private static final int SERIES_FROM = 10;

  private SaddlePoint() {}

  /// Returns x^a e^-x / Γ(a + 1), for a and x above 0.
  static double poissonTerm(double a, double x) {
    return a < SERIES_FROM
        ? Elementary.exp(a * Elementary.log(x) - x - logFactorial(a))
        : Elementary.exp(-stirlingError(a) - deviance(a, x, a - x) - LOG_ROOT_TWO_PI)
            / Math.sqrt(a);
  }

  /// Returns x^a y^b / B(a, b), where y is 1 - x.
  static double betaTerm(double a, double b, double x, double y) {
    double n = a + b;
    double exponent =
        stirlingError(n) - stirlingError(a) - stirlingError(b) - betaDeviance(a, b, x, y);
    return Elementary.exp(exponent - LOG_ROOT_TWO_PI) * Math.sqrt(a * (b / n));
  }

  /// Returns ln B(a, b).
  static double logBeta(double a, double b) {
    double small = Math.min(a, b);
    double large = Math.max(a, b);
    double logFraction = -StrictMath.log1p(small / large);
    double peak =
        large * logFraction + small * (Elementary.log(small) - Elementary.log(large) + logFraction);
    return peak
        + stirlingError(a)
        + stirlingError(b)
        - stirlingError(a + b)
        + LOG_ROOT_TWO_PI
        - 0.5 * (Elementary.log(small) + logFraction);
  }

  /// Returns how far the logarithm of x^a y^b lies below its peak.
  static double betaDeviance(double a, double b, double x, double y) {
    double excess = a * y - b * x;
    return deviance(a, (a + b) * x, excess) + deviance(b, (a + b) * y, -excess);
  }

  /// Returns a ln(a / m) + m - a. The caller often knows a - m better than subtraction would.
  static double deviance(double a, double m, double difference) {
    double v = 0.5 * difference / (0.5 * a + 0.5 * m);
    if (!(Math.abs(v) < 0.1)) {
      return a * Elementary.log(Math.max(a / m, Double.MIN_VALUE)) - difference;
    }
    double series = 0;
    for (int odd = 17; odd >= 3; odd -= 2) {
      series = (series + 1.0 / odd) * (v * v);
    }
    return v * (difference + a * (2 * series));
  }

  /// Returns ln Γ(a + 1).
  static double logFactorial(double a) {
    if (a < 0.001) {
      // The coefficients are ζ(k) / k. The general form would lose a result this near to zero.
      double rest = 0.4006856343865314 - a * (0.27058080842778454 - a * 0.20738555102867398);
      return a * (-EULER + a * (Math.PI * Math.PI / 12 - a * rest));
    }
    double shifted = a;
    double product = 1;
    while (shifted < SERIES_FROM) {
      shifted += 1;
      product *= shifted;
    }
    return stirlingFormula(shifted) + stirlingError(shifted) - Elementary.log(product);
  }

  /// Returns ln Γ(a + 1) less Stirling's formula for it.
  private static double stirlingError(double a) {
    if (a < SERIES_FROM) {
      return logFactorial(a) - stirlingFormula(a);
    }
    double s = 1 / (a * a);
    double rest = 1.0 / 1680 - s * (1.0 / 1188 - s * (691.0 / 360360));
    return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * rest))) / a;
  }

  private static double stirlingFormula(double a) {
    return (a + 0.5) * Elementary.log(a) - a + LOG_ROOT_TWO_PI;
  }
}
