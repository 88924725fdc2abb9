package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// Inverse distribution functions at location 0 and scale 1, for u in (0, 1).
public final class StandardQuantiles {
  /// With more degrees of freedom, two terms of correction to a normal draw give 14 digits.
  private static final double NEARLY_NORMAL = 1e6;

  /// Within this distance of a half, a normal draw needs no logarithm.
  static final double CENTRE = 0.425;

  private StandardQuantiles() {}

  /// Wichura's rational approximations (Algorithm AS 241, 1988), good to about 16 digits.
  public static double normal(double u) {
    double q = u - 0.5;
    return Math.abs(q) <= CENTRE
        ? centreNumerator(q) / centreDenominator(q)
        : tailQuantile(u, tailDepth(u));
  }

  /// How far u lies in its tail: minus the logarithm of that tail's probability.
  static double tailDepth(double u) {
    return -Elementary.log(Math.min(u, 1 - u));
  }

  /// The normal draw where u is further than [#CENTRE] from a half.
  static double tailQuantile(double u, double depth) {
    double r = Math.sqrt(depth);
    return Math.copySign(r <= 5 ? tail(r - 1.6) : farTail(r - 5), u - 0.5);
  }

  public static double exponential(double u) {
    return -Elementary.log(1 - u);
  }

  static double gamma(double u, double shape) {
    return shape == 1 ? exponential(u) : GammaQuantile.of(u, shape);
  }

  static double weibull(double u, double shape) {
    return Elementary.exp(Elementary.log(exponential(u)) / shape);
  }

  static double gumbel(double u) {
    return -Elementary.log(-Elementary.log(u));
  }

  static double pareto(double u, double shape) {
    return Elementary.exp(exponential(u) / shape);
  }

  /// Inverts through the beta distribution of f / (f + t^2), for f degrees of freedom.
  static double student(double u, double freedom) {
    if (freedom > NEARLY_NORMAL) {
      // Fisher's expansion: Abramowitz and Stegun, 26.7.5.
      double z = normal(u);
      double s = z * z;
      return z * (1 + ((s + 1) / 4 + ((5 * s + 16) * s + 3) / (96 * freedom)) / freedom);
    }
    if (u == 0.5) {
      return 0;
    }
    double logOdds = BetaQuantile.logOdds(2 * Math.min(u, 1 - u), freedom / 2, 0.5);
    return Math.copySign(Math.sqrt(freedom) * Elementary.exp(-0.5 * logOdds), u - 0.5);
  }

  static double centreNumerator(double q) {
    double r = 0.180625 - q * q;
    double low =
        cubic(r, 3.3871328727963665, 133.14166789178438, 1971.5909503065513, 13731.69376550946);
    double high =
        cubic(r, 45921.95393154987, 67265.7709270087, 33430.57558358813, 2509.0809287301227);
    return q * (low + (r * r) * (r * r) * high);
  }

  static double centreDenominator(double q) {
    double r = 0.180625 - q * q;
    double low = cubic(r, 1, 42.31333070160091, 687.1870074920579, 5394.196021424751);
    double high =
        cubic(r, 21213.794301586597, 39307.89580009271, 28729.085735721943, 5226.495278852854);
    return low + (r * r) * (r * r) * high;
  }

  private static double tail(double r) {
    double r4 = (r * r) * (r * r);
    double above =
        cubic(r, 1.4234371107496835, 4.630337846156546, 5.769497221460691, 3.6478483247632045)
            + r4
                * cubic(
                    r,
                    1.2704582524523684,
                    0.2417807251774506,
                    0.022723844989269184,
                    0.0007745450142783414);
    double below =
        cubic(r, 1, 2.053191626637759, 1.6763848301838038, 0.6897673349851)
            + r4
                * cubic(
                    r,
                    0.14810397642748008,
                    0.015198666563616457,
                    0.0005475938084995345,
                    1.0507500716444169e-9);
    return above / below;
  }

  private static double farTail(double r) {
    double r4 = (r * r) * (r * r);
    double above =
        cubic(r, 6.657904643501103, 5.463784911164114, 1.7848265399172913, 0.29656057182850487)
            + r4
                * cubic(
                    r,
                    0.026532189526576124,
                    0.0012426609473880784,
                    2.7115555687434876e-5,
                    2.0103343992922881e-7);
    double below =
        cubic(r, 1, 0.599832206555888, 0.1369298809227358, 0.014875361290850615)
            + r4
                * cubic(
                    r,
                    0.0007868691311456133,
                    1.8463183175100548e-5,
                    1.421511758316446e-7,
                    2.0442631033899397e-15);
    return above / below;
  }

  private static double cubic(double x, double c0, double c1, double c2, double c3) {
    return (c0 + c1 * x) + (x * x) * (c2 + c3 * x);
  }
}
