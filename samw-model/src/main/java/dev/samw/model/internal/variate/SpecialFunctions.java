package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// The model language's functions of probability. Each gives NaN or infinity where it has no value.
public final class SpecialFunctions {
  private static final double ONE_OVER_ROOT_TWO_PI = 0.3989422804014327;

  /// Mills's ratio is tabulated up to here. Beyond, a continued fraction needs few terms.
  private static final int TABULATED = 8;

  private static final int KNOTS_PER_UNIT = 16;

  /// The number of terms of Taylor's series that give 16 digits within 1/32 of a knot.
  private static final int TERMS = 10;

  private static final double[] MILLS_SERIES = millsSeries();

  /// Beyond this, the normal tail is below the smallest double.
  private static final double NO_TAIL = 39;

  /// The maximum server count at which Erlang's recursion beats the incomplete gamma function.
  private static final int FEW_SERVERS = 100;

  private SpecialFunctions() {}

  /// Returns ln |Γ(x)|.
  public static double lgamma(double x) {
    if (x <= 0) {
      // Euler's reflection formula.
      double sine = StrictMath.sin(Math.PI * Math.abs(x - Math.rint(x)));
      return Elementary.log(Math.PI / sine) - lgamma(1 - x);
    }
    if (x < 1) {
      return SaddlePoint.logFactorial(x) - Elementary.log(x);
    }
    return x >= 2 && x < 3
        ? SaddlePoint.logFactorial(x - 2) + Elementary.log(x - 1)
        : SaddlePoint.logFactorial(x - 1) + 0.0;
  }

  /// Returns the probability that a standard normal draw is at most x.
  public static double normalCdf(double x) {
    double tail = x == 0 ? 0.5 : normalTail(Math.abs(x));
    return x < 0 ? tail : 1 - tail;
  }

  /// Returns the probability that a caller waits, in a queue with Poisson arrivals and exponential
  /// service.
  ///
  /// @param servers need not be an integer
  /// @param load the rate of arrivals times the mean time of service
  public static double erlangC(double servers, double load) {
    if (!(servers >= 0 && load >= 0 && Double.isFinite(servers + load))) {
      return Double.NaN;
    }
    if (load >= servers) {
      return 1;
    }
    double busy = load / servers;
    return load == 0 ? 0 : 1 / (busy + (1 - busy) * inverseErlangB(servers, load));
  }

  private static double inverseErlangB(double servers, double load) {
    if (servers > FEW_SERVERS || servers != Math.rint(servers)) {
      return IncompleteGammaBeta.upperTail(IncompleteGammaBeta.gamma(servers + 1, load))
          / SaddlePoint.poissonTerm(servers, load);
    }
    double perServer = 1 / load;
    double inverse = 1;
    for (double k = 1; k <= servers; k++) {
      inverse = 1 + k * perServer * inverse;
    }
    return inverse;
  }

  private static double normalTail(double x) {
    if (x >= TABULATED) {
      return x > NO_TAIL ? 0 : slowNormalTail(x);
    }
    int knot = (int) (x * KNOTS_PER_UNIT + 0.5);
    double distance = x - (double) knot / KNOTS_PER_UNIT;
    double ratio = 0;
    for (int term = TERMS - 1; term >= 0; term--) {
      ratio = ratio * distance + MILLS_SERIES[knot * TERMS + term];
    }
    return ratio * density(x);
  }

  private static double slowNormalTail(double x) {
    return x == 0
        ? 0.5
        : 0.5 * IncompleteGammaBeta.upperTail(IncompleteGammaBeta.gamma(0.5, 0.5 * x * x));
  }

  private static double density(double x) {
    return ONE_OVER_ROOT_TWO_PI * Elementary.exp(-0.5 * x * x);
  }

  /// Mills's ratio R is the tail over the density. Its series follow from R' = x R - 1.
  private static double[] millsSeries() {
    double[] series = new double[(TABULATED * KNOTS_PER_UNIT + 1) * TERMS];
    for (int knot = 0; knot * TERMS < series.length; knot++) {
      double x = (double) knot / KNOTS_PER_UNIT;
      int at = knot * TERMS;
      series[at] = slowNormalTail(x) / density(x);
      series[at + 1] = x * series[at] - 1;
      for (int term = 2; term < TERMS; term++) {
        series[at + term] = (x * series[at + term - 1] + series[at + term - 2]) / term;
      }
    }
    return series;
  }
}
