package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// The inverse distribution function of the beta distribution. It works with the log odds of the
/// draw, which keep their digits near both 0 and 1.
final class BetaQuantile {
  private static final int MAX_ITERATIONS = 100;

  /// Beyond these log odds, a tail is its leading term to the last digit.
  private static final double FAR = 40;

  /// With both shapes above this, the log odds are normal to more digits than a draw has.
  private static final double NORMAL_SHAPES = 1e15;

  private BetaQuantile() {}

  static double of(double u, double a, double b) {
    return logistic(logOdds(u, a, b));
  }

  /// Returns ln(x / (1 - x)) for the draw x.
  static double logOdds(double u, double a, double b) {
    return u <= 0.5 ? invertLowerHalf(u, a, b) : -invertLowerHalf(1 - u, b, a);
  }

  static double logistic(double logOdds) {
    double odds = Elementary.exp(-Math.abs(logOdds));
    return (logOdds < 0 ? odds : 1) / (1 + odds);
  }

  private static double invertLowerHalf(double u, double a, double b) {
    double guess =
        Elementary.log(a)
            - Elementary.log(b)
            + StandardQuantiles.normal(u) * Math.sqrt(Math.min(Double.MAX_VALUE, 1 / a + 1 / b));
    if (Math.min(a, b) > NORMAL_SHAPES) {
      return guess;
    }
    // Each tail lies below its leading term, so inverting those terms brackets the answer.
    double logBeta = SaddlePoint.logBeta(a, b);
    double low = (Elementary.log(u) + (Elementary.log(a) + logBeta)) / a;
    double high = -(Elementary.log(1 - u) + (Elementary.log(b) + logBeta)) / b;
    double far = FAR + Elementary.log(1 + Math.max(a, b));
    if (low < -far) {
      return low;
    }
    if (high > far && lowerTail(far, a, b) < u) {
      return high;
    }
    return refineRoot(
        Math.max(low, Math.min(high, guess)), low - 1, Math.min(far, high + 1), u, a, b);
  }

  private static double lowerTail(double logOdds, double a, double b) {
    return IncompleteGammaBeta.lowerTail(
        IncompleteGammaBeta.beta(a, b, logistic(logOdds), logistic(-logOdds)));
  }

  /// Halley's method on the logarithm of the tail, with bisection where it leaves the bracket.
  private static double refineRoot(
      double start, double min, double max, double u, double a, double b) {
    double low = min;
    double high = max;
    double s = Math.min(start, high);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double x = logistic(s);
      double y = logistic(-s);
      double term = SaddlePoint.betaTerm(a, b, x, y);
      double tail = IncompleteGammaBeta.lowerTail(IncompleteGammaBeta.beta(a, b, x, y, term));
      low = tail < u ? s : low;
      high = tail < u ? high : s;
      double derivative = term / tail;
      double newton = Elementary.log(u / tail) / derivative;
      double bend = 0.5 * newton * (a * y - b * x - derivative);
      double step = Math.abs(bend) < 0.5 ? newton / (1 + bend) : newton;
      // The error left is about the cube of the step, measured in standard deviations.
      if (step * step * (1 + Math.min(a, b)) < 1e-10) {
        return s + step;
      }
      s = s + step > low && s + step < high ? s + step : 0.5 * (low + high);
    }
    return s;
  }
}
