package dev.samw.model.internal.variate;

import dev.samw.model.internal.math.Elementary;

/// The Poisson, binomial and negative binomial distributions, with their [Distribution]'s
/// arguments.
///
/// A draw is the smallest k whose [#threshold] reaches u. Two shortcuts find nearly every draw
/// without computing one, and give up where u lies too near a step for them to be sure. So the
/// direct draw and a table of thresholds agree to the bit.
///
/// The shortcuts see one family, set by its mean and its *excess*: variance / mean - 1.
enum CountDistribution {
  POISSON,
  BINOMIAL,
  NEGBINOMIAL;

  private static final double UNDECIDED = -1;

  /// Well above the rounding error of a sum of masses, and that of a threshold.
  private static final double MARGIN = 1e-10;

  private static final int MAX_SEARCH_STEPS = 4000;

  /// With less excess than this, no double tells a distribution from the Poisson.
  private static final double NO_EXCESS = 0x1p-60;

  double quantile(double u, double a, double b) {
    // Counting a binomial's failures where they are fewer keeps the walk short.
    boolean mirrored = this == BINOMIAL && b > 0.5;
    double p = mirrored ? 1 - b : b;
    double mean = this == BINOMIAL ? a * p : a;
    if (mean == 0) {
      return mirrored ? a : 0;
    }
    double excess = this == BINOMIAL ? -p : this == POISSON ? 0 : (b - a) / a;
    if (excess > 1e300) {
      // Either the mean or the shape is then below 10^-16, as is P(X > 0).
      return 0;
    }
    double v = mirrored ? 1 - u : u;
    double k = tryFastInverse(v, mean, excess);
    if (k != UNDECIDED) {
      return mirrored ? a - k : k;
    }
    double guess = guessQuantile(v, mean, excess);
    return searchByBisection(u, mirrored ? a - guess : guess, a, b);
  }

  /// Returns the distribution function at k, rounded down where doubles are coarse.
  double threshold(double k, double a, double b) {
    double tail = computeWaitingTimeTail(k, a, b);
    double rounded = IncompleteGammaBeta.upperTail(tail);
    return !IncompleteGammaBeta.isUpper(tail) && 1 - rounded < tail
        ? Math.nextDown(rounded)
        : rounded;
  }

  /// Returns a signed tail of the waiting time for success k + 1. Its upper tail is P(X <= k).
  double computeWaitingTimeTail(double k, double a, double b) {
    if (this == BINOMIAL && k >= a) {
      return 0;
    }
    if (isNearlyPoisson(a, b)) {
      return IncompleteGammaBeta.gamma(k + 1, this == BINOMIAL ? a * b : a);
    }
    return this == BINOMIAL
        ? IncompleteGammaBeta.beta(k + 1, a - k, b, 1 - b)
        : IncompleteGammaBeta.beta(k + 1, shape(a, b), (b - a) / b, a / b);
  }

  /// Returns the probability of k, where more than one outcome is possible.
  double mass(double k, double a, double b) {
    if (isNearlyPoisson(a, b)) {
      return SaddlePoint.poissonTerm(k, this == BINOMIAL ? a * b : a);
    }
    if (this == BINOMIAL) {
      return SaddlePoint.betaTerm(k + 1, a - k + 1, b, 1 - b) / ((a + 1) * b * (1 - b));
    }
    double shape = shape(a, b);
    double failure = (b - a) / b;
    return SaddlePoint.betaTerm(k + 1, shape, failure, a / b) / ((k + shape) * failure);
  }

  private boolean isNearlyPoisson(double a, double b) {
    return this == POISSON || (this == BINOMIAL ? b < NO_EXCESS : !(shape(a, b) < 1e300));
  }

  /// Returns the negative binomial's number of successes.
  private static double shape(double mean, double variance) {
    return Math.max(Double.MIN_NORMAL, mean * (mean / (variance - mean)));
  }

  private static double tryFastInverse(double u, double mean, double excess) {
    double variance = mean * (1 + excess);
    double skew = excess > 0 ? 1 + 2 * excess : 1;
    if (variance >= 10 * skew * skew && u > 1e-4 && u < 1 - 1e-4) {
      double z = StandardQuantiles.normal(u);
      double x = cornishFisher(z, mean, excess);
      // At least twice the first term left out, plus rounding in x and in the thresholds.
      double error =
          skew * skew / variance * skew * (0.1 + z * z * (0.05 + z * z * 0.025))
              + (1e-15 * mean + 1e-8 * Math.sqrt(variance));
      double k = Math.floor(x + error);
      if (k < x - error && k >= 2) {
        return k;
      }
    }
    return mean <= 400 ? searchSequentially(u, mean, excess) : UNDECIDED;
  }

  /// The Cornish-Fisher expansion with Sheppard's correction. Its floor is the draw, or near it.
  private static double cornishFisher(double z, double mean, double excess) {
    double sd = Math.sqrt(mean * (1 + excess));
    double spread = excess * (1 + excess);
    double second = z * (z * z * (2 * spread - 1) - (14 * spread + 2)) * (1.0 / 72);
    return mean + (sd * z + (0.5 + (1 + 2 * excess) * (z * z - 1) * (1.0 / 6) + second / sd));
  }

  /// Adds up the masses from 0, by Panjer's recursion.
  private static double searchSequentially(double u, double mean, double excess) {
    double ratio = 1 + excess;
    // Dividing by the rounded ratio - 1 cancels the error that rounding put in the logarithm.
    double mass = Elementary.exp(ratio == 1 ? -mean : -mean * Elementary.log(ratio) / (ratio - 1));
    double rise = mean / ratio;
    double increment = excess / ratio;
    double left = u - mass;
    double k = 0;
    while (left > 0 && k < MAX_SEARCH_STEPS && rise > 0) {
      k += 1;
      mass *= rise / k;
      rise += increment;
      left -= mass;
    }
    return left < -MARGIN && left + mass > MARGIN ? k : UNDECIDED;
  }

  private static double guessQuantile(double u, double mean, double excess) {
    double shape = mean / (1 + excess);
    double x =
        excess > 1 && shape > 0 && shape < 100
            ? (1 + excess) * StandardQuantiles.gamma(u, shape)
            : cornishFisher(StandardQuantiles.normal(u), mean, excess);
    return Double.isFinite(x) ? Math.floor(x) : Math.floor(mean);
  }

  /// Brackets the draw by ever longer strides from a guess, then bisects.
  private double searchByBisection(double u, double guess, double a, double b) {
    double high = Math.max(0, this == BINOMIAL ? Math.min(a, guess) : guess);
    double low = high;
    double stride = Math.max(1, Math.ulp(high));
    if (threshold(high, a, b) >= u) {
      do {
        high = low;
        low = Math.max(-1, low - stride);
        stride *= 4;
      } while (low >= 0 && threshold(low, a, b) >= u);
    } else {
      do {
        low = high;
        high += stride;
        stride *= 4;
      } while (high <= Double.MAX_VALUE && threshold(high, a, b) < u);
    }
    while (true) {
      double middle = Math.floor(0.5 * low + 0.5 * high);
      if (middle <= low || middle >= high) {
        return high;
      }
      if (threshold(middle, a, b) >= u) {
        high = middle;
      } else {
        low = middle;
      }
    }
  }
}
