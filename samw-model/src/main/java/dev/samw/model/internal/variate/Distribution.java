package dev.samw.model.internal.variate;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.math.Elementary;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/// The distributions that take up to three numbers, passed as `a`, `b` and `c` with 0 for those not
/// used.
///
/// The compiler shares a [StandardQuantiles] draw among policies and scales it itself, so it
/// repeats the formulas of [#quantile] operation for operation.
public enum Distribution {
  UNIFORM("low must not be above high; swap them or correct one", "low", "high"),
  INTEGER(
      "low and high must be integers, with low not above high; round(...) makes an integer",
      "low",
      "high"),
  NORMAL("sd must be at least 0; max(0, ...) keeps it so", "mean", "sd"),
  LOGNORMAL("sigma must be at least 0; max(0, ...) keeps it so", "mu", "sigma"),
  EXPONENTIAL("mean must be at least 0; max(0, ...) keeps it so", "mean"),
  GAMMA("shape must be above 0 and scale at least 0; max(...) keeps them so", "shape", "scale"),
  WEIBULL("shape must be above 0 and scale at least 0; max(...) keeps them so", "shape", "scale"),
  TRIANGULAR("mode must lie from low to high; give the three in that order", "low", "mode", "high"),
  BERNOULLI("p must lie from 0 to 1; write 30% as 0.3", "p"),
  BINOMIAL(
      "n must be an integer of at least 0, and p must lie from 0 to 1; round(...) makes n an integer",
      "n",
      "p"),
  POISSON("mean must be at least 0; max(0, ...) keeps it so", "mean"),
  NEGBINOMIAL(
      "mean must be at least 0 and variance at least the mean; for less spread use binomial",
      "mean",
      "variance"),
  BETA("a and b must be above 0; max(...) keeps them so", "a", "b"),
  PERT("mode must lie from low to high; give the three in that order", "low", "mode", "high"),
  GEOMETRIC("mean must be at least 0; max(0, ...) keeps it so", "mean"),
  GUMBEL("scale must be at least 0; max(0, ...) keeps it so", "location", "scale"),
  PARETO("shape must be above 0 and scale at least 0; max(...) keeps them so", "shape", "scale"),
  STUDENT("freedom must be above 0; max(...) keeps it so", "freedom");

  private static final int ENTRIES_BETWEEN_CHECKS = 1024;

  /// Above this mean, a geometric draw is too large for a double to show a fraction.
  private static final double CONTINUOUS_MEAN = 1e40;

  private final String rule;
  private final String argumentNames;

  Distribution(String rule, String... argumentNames) {
    this.rule = rule;
    this.argumentNames = String.join(",", argumentNames);
  }

  /// Returns the name that a model file uses.
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /// Returns the names of the arguments, in order.
  public List<String> argumentNames() {
    return List.of(argumentNames.split(",", -1));
  }

  /// Whether every draw is an integer.
  public boolean isDiscrete() {
    return switch (this) {
      case INTEGER, BERNOULLI, BINOMIAL, POISSON, NEGBINOMIAL, GEOMETRIC -> true;
      default -> false;
    };
  }

  /// Returns how many of the first arguments fix the shape, where the inverse takes a search and so
  /// gains from [InterpolatedQuantile]. Otherwise it returns 0.
  public int shapeArgumentCount() {
    return switch (this) {
      case GAMMA, STUDENT -> 1;
      case BETA -> 2;
      case PERT -> 3;
      default -> 0;
    };
  }

  /// Whether these arguments name a distribution.
  public boolean accepts(double a, double b, double c) {
    return areFinite(a, b, c)
        && switch (this) {
          case UNIFORM -> a <= b;
          case INTEGER -> a <= b && isInteger(a) && isInteger(b);
          case NORMAL, LOGNORMAL, GUMBEL -> b >= 0;
          case EXPONENTIAL, POISSON, GEOMETRIC -> a >= 0;
          case GAMMA, WEIBULL, PARETO -> a > 0 && b >= 0;
          case BETA -> a > 0 && b > 0;
          case STUDENT -> a > 0;
          case TRIANGULAR, PERT -> a <= b && b <= c;
          case BERNOULLI -> a >= 0 && a <= 1;
          case BINOMIAL -> a >= 0 && isInteger(a) && b >= 0 && b <= 1;
          case NEGBINOMIAL -> a >= 0 && b >= a;
        };
  }

  /// Returns the cause and the remedy where the arguments are not accepted, otherwise null.
  public @Nullable String findArgumentError(double a, double b, double c) {
    if (accepts(a, b, c)) {
      return null;
    }
    double[] values = {a, b, c};
    List<String> names = argumentNames();
    StringBuilder call = new StringBuilder(keyword()).append('(');
    for (int i = 0; i < names.size(); i++) {
      call.append(i == 0 ? "" : ", ").append(names.get(i));
      call.append(" = ").append(Decimals.format(values[i]));
    }
    return call
        + ") is impossible: "
        + (areFinite(a, b, c) ? rule : "every argument must be finite; look for an overflow");
  }

  /// Returns the inverse distribution function at u in (0, 1), or NaN where not accepted.
  public double quantile(double u, double a, double b, double c) {
    if (!accepts(a, b, c)) {
      return Double.NaN;
    }
    return switch (this) {
      case UNIFORM -> a + (b - a) * u;
      case INTEGER -> {
        double drawn = a + Math.floor(u * (b - a + 1));
        yield drawn < b ? drawn : b;
      }
      case NORMAL -> a + b * StandardQuantiles.normal(u);
      case LOGNORMAL -> Elementary.exp(a + b * StandardQuantiles.normal(u));
      case EXPONENTIAL -> a * StandardQuantiles.exponential(u);
      case GAMMA -> b * StandardQuantiles.gamma(u, a);
      case WEIBULL -> b * StandardQuantiles.weibull(u, a);
      case TRIANGULAR -> triangularQuantile(u, a, b, c);
      case BERNOULLI -> u > 1 - a ? 1 : 0;
      case BINOMIAL -> CountDistribution.BINOMIAL.quantile(u, a, b);
      case POISSON -> CountDistribution.POISSON.quantile(u, a, b);
      case NEGBINOMIAL -> CountDistribution.NEGBINOMIAL.quantile(u, a, b);
      case BETA -> BetaQuantile.of(u, a, b);
      case PERT ->
          a == c
              ? a
              : Math.min(
                  c,
                  a
                      + (c - a)
                          * BetaQuantile.of(u, pertShape(b - a, c - a), pertShape(c - b, c - a)));
      case GEOMETRIC ->
          a > CONTINUOUS_MEAN
              ? a * StandardQuantiles.exponential(u)
              : CountDistribution.NEGBINOMIAL.quantile(u, a, geometricVariance(a));
      case GUMBEL -> a + b * StandardQuantiles.gumbel(u);
      case PARETO -> b * StandardQuantiles.pareto(u, a);
      case STUDENT -> StandardQuantiles.student(u, a);
    };
  }

  /// Returns the mean, for accepted arguments. It is infinite or NaN where there is none.
  public double mean(double a, double b, double c) {
    return switch (this) {
      case UNIFORM, INTEGER -> 0.5 * a + 0.5 * b;
      case NORMAL, EXPONENTIAL, BERNOULLI, POISSON, NEGBINOMIAL, GEOMETRIC -> a;
      case LOGNORMAL -> Elementary.exp(a + 0.5 * b * b);
      case GAMMA, BINOMIAL -> a * b;
      case WEIBULL -> b * Elementary.exp(SaddlePoint.logFactorial(1 / a));
      case TRIANGULAR -> (a + b + c) / 3;
      case BETA -> a / (a + b);
      case PERT -> (a + 4 * b + c) / 6;
      case GUMBEL -> a + b * SaddlePoint.EULER;
      case PARETO -> a > 1 ? b * a / (a - 1) : Double.POSITIVE_INFINITY;
      case STUDENT -> a > 1 ? 0 : Double.NaN;
    };
  }

  /// Returns the standard deviation, on the same terms as [#mean].
  public double standardDeviation(double a, double b, double c) {
    double mean = mean(a, b, c);
    return switch (this) {
      case UNIFORM -> (b - a) / Math.sqrt(12);
      case INTEGER -> Math.sqrt((b - a) * (b - a + 2) / 12);
      case NORMAL -> b;
      case LOGNORMAL -> mean * Math.sqrt(StrictMath.expm1(b * b));
      case EXPONENTIAL -> a;
      case GAMMA -> Math.sqrt(a) * b;
      case WEIBULL ->
          mean
              * Math.sqrt(
                  StrictMath.expm1(
                      SaddlePoint.logFactorial(2 / a) - 2 * SaddlePoint.logFactorial(1 / a)));
      case TRIANGULAR -> Math.sqrt(((c - a) * (c - a) - (b - a) * (c - b)) / 18);
      case BERNOULLI -> Math.sqrt(a * (1 - a));
      case BINOMIAL -> Math.sqrt(mean * (1 - b));
      case POISSON -> Math.sqrt(a);
      case NEGBINOMIAL -> Math.sqrt(b);
      case BETA -> Math.sqrt(mean * (b / (a + b)) / (a + b + 1));
      case PERT -> Math.sqrt(Math.abs((mean - a) * (c - mean)) / 7);
      case GEOMETRIC -> Math.sqrt(geometricVariance(a));
      case GUMBEL -> b * Math.PI / Math.sqrt(6);
      case PARETO -> a > 2 ? mean / Math.sqrt(a * (a - 2)) : Double.POSITIVE_INFINITY;
      case STUDENT -> a > 2 ? Math.sqrt(a / (a - 2)) : Double.POSITIVE_INFINITY;
    };
  }

  /// Returns a table that gives the same draw as [#quantile] for every u at least 2^-53 from 0 and
  /// 1. It is null for a continuous distribution, for arguments that are not accepted, and where it
  ///    would need more than `maxEntries`.
  public @Nullable DiscreteTable tabulate(double a, double b, double c, int maxEntries) {
    return tabulate(a, b, c, maxEntries, () -> {});
  }

  /// The same, running `cancellationCheck` now and then so that a long table can be cancelled.
  public @Nullable DiscreteTable tabulate(
      double a, double b, double c, int maxEntries, Runnable cancellationCheck) {
    if (!isDiscrete() || !accepts(a, b, c)) {
      return null;
    }
    double first = quantile(Uniforms.MIN_UNIFORM, a, b, c);
    double last = quantile(1 - Uniforms.MIN_UNIFORM, a, b, c);
    boolean countable = Math.max(Math.abs(first), Math.abs(last)) < 0x1p53;
    if (!countable || last - first >= maxEntries) {
      return null;
    }
    int size = (int) (last - first) + 1;
    double[] outcomes = new double[size];
    double[] probabilities = new double[size];
    double[] thresholds = new double[size];
    for (int i = 0; i < size; i++) {
      if (i % ENTRIES_BETWEEN_CHECKS == 0) {
        cancellationCheck.run();
      }
      outcomes[i] = first + i;
      probabilities[i] = size == 1 ? 1 : mass(first + i, a, b);
      thresholds[i] = i == size - 1 ? 1 : threshold(first + i, a, b);
    }
    return new DiscreteTable(outcomes, probabilities, thresholds);
  }

  private double mass(double k, double a, double b) {
    return switch (this) {
      case INTEGER -> 1 / (b - a + 1);
      case BERNOULLI -> k == 1 ? a : 1 - a;
      case GEOMETRIC -> CountDistribution.NEGBINOMIAL.mass(k, a, geometricVariance(a));
      default -> CountDistribution.valueOf(name()).mass(k, a, b);
    };
  }

  /// Returns the largest u that draws `k` or less.
  private double threshold(double k, double a, double b) {
    return switch (this) {
      case INTEGER -> {
        double u = Math.nextUp((k - a + 1) / (b - a + 1));
        while (quantile(u, a, b, 0) > k) {
          u = Math.nextDown(u);
        }
        yield u;
      }
      case BERNOULLI -> 1 - a;
      case GEOMETRIC -> CountDistribution.NEGBINOMIAL.threshold(k, a, geometricVariance(a));
      default -> CountDistribution.valueOf(name()).threshold(k, a, b);
    };
  }

  /// A geometric count is the negative binomial one with this variance.
  private static double geometricVariance(double mean) {
    return mean * (1 + mean);
  }

  /// Returns the beta shape for one end of a PERT distribution, given its distance from the mode.
  private static double pertShape(double distance, double width) {
    return 1 + 4 * (distance / width);
  }

  private static double triangularQuantile(double u, double low, double mode, double high) {
    double width = high - low;
    if (width == 0) {
      return low;
    }
    double below = (mode - low) / width;
    return u < below
        ? low + width * Math.sqrt(u * below)
        : high - width * Math.sqrt((1 - u) * ((high - mode) / width));
  }

  private static boolean areFinite(double a, double b, double c) {
    return Double.isFinite(a) && Double.isFinite(b) && Double.isFinite(c);
  }

  private static boolean isInteger(double x) {
    return x == Math.rint(x);
  }
}
