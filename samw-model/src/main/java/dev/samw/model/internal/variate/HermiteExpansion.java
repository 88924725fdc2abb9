package dev.samw.model.internal.variate;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A distribution as a nondecreasing step function of a standard normal score, expanded in
/// normalized Hermite polynomials. Not thread-safe.
///
/// By Mehler's formula, two such variables whose scores have the correlation ρ have the Pearson
/// correlation Σ ρ^k c_k d_k over k ≥ 1, where c and d are their standardized coefficients.
public final class HermiteExpansion {
  private static final int MAX_TERMS = 1 << 14;
  private static final double TRUNCATION_ERROR = 1e-8;
  private static final int BISECTION_STEPS = 40;

  /// A continuous distribution is discretized into cells of this width, from the score -8 to 8.
  private static final double CELL_WIDTH = 0.02;

  private static final int CELL_COUNT = 801;

  /// The ascending scores at which the function jumps.
  private final double[] scores;

  /// The size of each jump, in standard deviations.
  private final double[] jumps;

  /// The probability that the score is below, and above, each of [#scores].
  private final double[] below;

  private final double[] above;

  /// The normal density times the Hermite polynomial of degree `termCount`, and of one less.
  private final double[] current;

  private final double[] previous;
  private double[] coefficients = new double[64];
  private int termCount;
  private @Nullable HermiteExpansion negation;

  private HermiteExpansion(double[] scores, double[] jumps) {
    this.scores = scores;
    this.jumps = jumps;
    below = Arrays.stream(scores).map(SpecialFunctions::normalCdf).toArray();
    above = Arrays.stream(scores).map(z -> SpecialFunctions.normalCdf(-z)).toArray();
    current =
        Arrays.stream(scores)
            .map(z -> StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI))
            .toArray();
    previous = new double[scores.length];
  }

  /// Returns the expansion of `table`, or null if it has one outcome.
  public static @Nullable HermiteExpansion of(DiscreteTable table) {
    int count = table.size() - 1;
    double[] upperTails = new double[count + 1];
    for (int i = count - 1; i >= 0; i--) {
      upperTails[i] = upperTails[i + 1] + table.probability(i + 1);
    }
    double[] scores = new double[count];
    double[] jumps = new double[count];
    double lowerTail = 0;
    for (int i = 0; i < count; i++) {
      lowerTail += table.probability(i);
      double score =
          StandardQuantiles.normal(Math.max(0x1p-53, Math.min(lowerTail, upperTails[i])));
      scores[i] = lowerTail < upperTails[i] ? score : -score;
      jumps[i] = table.outcome(i + 1) - table.outcome(i);
    }
    var raw = new HermiteExpansion(scores, jumps);
    return standardize(scores, jumps, Math.sqrt(raw.computeComonotonic(raw)));
  }

  /// Returns the expansion of the distribution with the inverse distribution function `quantile`,
  /// or null unless its standard `deviation` is positive and finite.
  public static @Nullable HermiteExpansion of(DoubleUnaryOperator quantile, double deviation) {
    double[] centers =
        IntStream.range(0, CELL_COUNT)
            .mapToDouble(i -> (i - CELL_COUNT / 2) * CELL_WIDTH)
            .toArray();
    double[] values =
        Arrays.stream(centers).map(SpecialFunctions::normalCdf).map(quantile).toArray();
    return standardize(
        Arrays.stream(centers, 1, CELL_COUNT).map(z -> z - CELL_WIDTH / 2).toArray(),
        IntStream.range(1, CELL_COUNT).mapToDouble(i -> values[i] - values[i - 1]).toArray(),
        deviation);
  }

  private static @Nullable HermiteExpansion standardize(
      double[] scores, double[] jumps, double deviation) {
    return deviation > 0
            && Double.isFinite(deviation)
            && Arrays.stream(jumps).allMatch(Double::isFinite)
        ? new HermiteExpansion(scores, Arrays.stream(jumps).map(jump -> jump / deviation).toArray())
        : null;
  }

  /// Returns the Pearson correlation with `other`, if their scores have the correlation `rho`.
  public double computeCorrelation(HermiteExpansion other, double rho) {
    if (rho < 0) {
      return -computeCorrelation(other.negate(), -rho);
    }
    if (rho >= 1) {
      return computeComonotonic(other);
    }
    double sum = 0;
    double sumAtOne = 0;
    double power = rho;
    for (int k = 0; k < MAX_TERMS && power > TRUNCATION_ERROR; k++, power *= rho) {
      double product = getCoefficient(k) * other.getCoefficient(k);
      sum += power * product;
      sumAtOne += product;
    }
    // The series converges slowly near 1, where its remainder tends to a known value.
    return power > TRUNCATION_ERROR
        ? sum + power * power * (computeComonotonic(other) - sumAtOne)
        : sum;
  }

  /// Returns the correlation of the scores that gives the Pearson correlation `target` with
  /// `other`. The `target` must be attainable.
  public double solveScoreCorrelation(HermiteExpansion other, double target) {
    if (target < 0) {
      return -solveScoreCorrelation(other.negate(), -target);
    }
    double low = 0;
    double high = 1;
    for (int step = 0; step < BISECTION_STEPS; step++) {
      double middle = (low + high) / 2;
      if (computeCorrelation(other, middle) < target) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /// Returns the covariance where both have one score: the Fréchet–Hoeffding upper bound.
  private double computeComonotonic(HermiteExpansion other) {
    return sumOrderedJumps(this, other, true) + sumOrderedJumps(other, this, false);
  }

  /// Sums the covariances of each jump of `upper` with the jumps of `lower` at smaller scores.
  private static double sumOrderedJumps(
      HermiteExpansion upper, HermiteExpansion lower, boolean withTies) {
    double sum = 0;
    double lowerSum = 0;
    int j = 0;
    for (int i = 0; i < upper.scores.length; i++) {
      while (j < lower.scores.length
          && (withTies ? lower.scores[j] <= upper.scores[i] : lower.scores[j] < upper.scores[i])) {
        lowerSum += lower.jumps[j] * lower.below[j];
        j++;
      }
      sum += upper.jumps[i] * upper.above[i] * lowerSum;
    }
    return sum;
  }

  private HermiteExpansion negate() {
    if (negation == null) {
      int last = scores.length - 1;
      negation =
          new HermiteExpansion(
              IntStream.rangeClosed(0, last).mapToDouble(i -> -scores[last - i]).toArray(),
              IntStream.rangeClosed(0, last).mapToDouble(i -> jumps[last - i]).toArray());
    }
    return negation;
  }

  /// Returns the coefficient of degree `index + 1`, by the three-term recurrence.
  private double getCoefficient(int index) {
    for (; termCount <= index; termCount++) {
      double root = Math.sqrt(termCount);
      double nextRoot = Math.sqrt(termCount + 1);
      double sum = 0;
      for (int i = 0; i < scores.length; i++) {
        sum += jumps[i] * current[i];
        double next = (scores[i] * current[i] - root * previous[i]) / nextRoot;
        previous[i] = current[i];
        current[i] = next;
      }
      if (termCount == coefficients.length) {
        coefficients = Arrays.copyOf(coefficients, 2 * termCount);
      }
      coefficients[termCount] = sum / nextRoot;
    }
    return coefficients[index];
  }
}
