package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// The regularised incomplete gamma and beta functions, in bounded time.
///
/// Each returns a *signed tail*: the lower tail, or minus the upper one, whichever it can compute
/// to full relative precision. [#lowerTail] and [#upperTail] read it.
final class IncompleteGammaBeta {
  /// Beyond this shape the saddle-point formula is good to about 10^-12, and series are slow.
  private static final double LARGE = 1e6;

  private static final double PRECISION = 0x1p-52;
  private static final int MAX_TERMS = 20_000;

  private IncompleteGammaBeta() {}

  static double lowerTail(double tail) {
    return isUpper(tail) ? 1 + tail : tail;
  }

  static double upperTail(double tail) {
    return isUpper(tail) ? -tail : 1 - tail;
  }

  /// The sign bit decides, so that an upper tail of zero stays one.
  static boolean isUpper(double tail) {
    return Double.doubleToRawLongBits(tail) < 0;
  }

  /// Returns the signed tail at x of the gamma distribution of shape a.
  static double gamma(double a, double x) {
    return a > LARGE
        ? saddlePoint(SaddlePoint.deviance(a, x, a - x), (x - a) / Math.sqrt(a), 1 / Math.sqrt(a))
        : gamma(a, x, SaddlePoint.poissonTerm(a, x));
  }

  /// The same for a moderate shape, given the [SaddlePoint#poissonTerm].
  static double gamma(double a, double x, double term) {
    if (x > a + 1) {
      return -(a * term / gammaFraction(a, x));
    }
    if (a < 0.001) {
      return -upperOfTinyShape(a, x);
    }
    double sum = 1;
    double addend = 1;
    for (int n = 1; addend > sum * PRECISION; n++) {
      addend *= x / (a + n);
      sum += addend;
    }
    return term * sum;
  }

  /// Returns the signed tail at x of the beta distribution, where y is 1 - x.
  static double beta(double a, double b, double x, double y) {
    return beta(a, b, x, y, SaddlePoint.betaTerm(a, b, x, y));
  }

  /// The same, given the [SaddlePoint#betaTerm].
  static double beta(double a, double b, double x, double y, double term) {
    if (Math.min(a, b) > LARGE) {
      double scale = Math.sqrt(1 / a + 1 / b);
      return saddlePoint(
          SaddlePoint.betaDeviance(a, b, x, y), (b * x - a * y) * scale, (1 / a - 1 / b) / scale);
    }
    boolean below = (a + 1) * y > (b + 1) * x;
    if (term == 0) {
      return below ? 0.0 : -0.0;
    }
    return below ? term / betaFraction(a, b, x, y) : -(term / betaFraction(b, a, y, x));
  }

  /// Legendre's continued fraction, by Lentz's method.
  private static double gammaFraction(double a, double x) {
    double value = x + 1 - a;
    double c = value;
    double d = 0;
    for (int n = 1; n < MAX_TERMS && Math.abs(c * d - 1) > PRECISION; n++) {
      double numerator = n * (a - n);
      double denominator = x - a + (2 * n + 1);
      d = 1 / (denominator + numerator * d);
      c = denominator + numerator / c;
      value *= c * d;
    }
    return value;
  }

  /// The fraction of DiDonato and Morris (1992), which keeps its digits where x is near 1.
  private static double betaFraction(double a, double b, double x, double y) {
    double excess = a * y - b * x + 1;
    double value = a / (a + 1) * excess;
    double c = value;
    double d = 0;
    for (int n = 1; n < MAX_TERMS && Math.abs(c * d - 1) > PRECISION; n++) {
      double width = a + (2 * n - 1);
      double shared = n * ((b - n) * x) / width;
      double numerator = (a + (n - 1)) / width * ((a + b + (n - 1)) * x) * shared;
      double denominator = n + shared + (a + n) / (width + 2) * (excess + n * (1 + y));
      d = 1 / (denominator + numerator * d);
      c = denominator + numerator / c;
      value *= c * d;
    }
    return value;
  }

  /// The lower tail is so near 1 here that its complement needs a series of its own.
  private static double upperOfTinyShape(double a, double x) {
    double sum = 0;
    double power = 1;
    for (int n = 1; Math.abs(power) > PRECISION; n++) {
      power *= -x / n;
      sum += power / (a + n);
    }
    double logLeading = a * Elementary.log(x) - SaddlePoint.logFactorial(a);
    return -StrictMath.expm1(logLeading) - Elementary.exp(logLeading) * a * sum;
  }

  /// The formula of Lugannani and Rice (1980).
  ///
  /// @param score the standardised distance from the mean
  /// @param halfSkew half the skewness, which gives the formula's limit at the mean
  private static double saddlePoint(double deviance, double score, double halfSkew) {
    if (deviance > 700) {
      return score < 0 ? 0.0 : -0.0;
    }
    double root = Math.copySign(Math.sqrt(2 * deviance), score);
    double density = Elementary.exp(-deviance) / Math.sqrt(2 * Math.PI);
    double correction = density * (Math.abs(root) < 1e-4 ? halfSkew / 3 : 1 / root - 1 / score);
    double normalTail = 0.5 * upperTail(gamma(0.5, deviance));
    return score < 0 ? normalTail + correction : -(normalTail - correction);
  }
}
