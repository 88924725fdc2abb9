package dev.samw.internal.statistics;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.statistics.distribution.TDistribution;

/// Bounds and intervals from Student's t distribution.
public final class StudentT {
  /// The library's last digits depend on the processor, through `Math.exp` and its kin.
  private static final MathContext DIGITS = new MathContext(7, RoundingMode.CEILING);

  /// With more degrees of freedom, only the sixth digit still falls.
  private static final double MAX_DEGREES_OF_FREEDOM = 1e6;

  /// Values with a kurtosis below this have no rare events to speak of. An exponential has 9.
  public static final double RARE_KURTOSIS = 20;

  private StudentT() {}

  /// Returns the upper `alpha` quantile of Student's t with `sampleSize - 1` degrees of freedom.
  public static double computeCriticalValue(double alpha, long sampleSize) {
    double exact =
        TDistribution.of(Math.min(sampleSize - 1.0, MAX_DEGREES_OF_FREEDOM))
            .inverseSurvivalProbability(alpha);
    return new BigDecimal(exact).round(DIGITS).doubleValue();
  }

  /// Returns the same for very many paths, whose mean is as good as normal.
  public static double computeZScore(double alpha) {
    return computeCriticalValue(alpha, Long.MAX_VALUE);
  }

  /// Returns the mean of two or more values with Student's interval, widened for their skewness.
  ///
  /// The unadjusted interval misses 7.5% of the time, not 5%, where ten rare events are expected.
  /// The factor is twice the skewness term in the Edgeworth expansion of its coverage, and fades as
  /// 1 / n. The term alone is right on average, but still misses 6% of the time for some rates of
  /// events.
  public static Estimate confidenceInterval(Moments moments, double confidence) {
    double alpha = (1 - confidence) / 2;
    double z = computeZScore(alpha);
    double term = Math.max(0, (z * z + 3) * (z * z - 1)) / 9;
    double widening = 1 + term * moments.squaredSkewnessOfMean();
    double half =
        computeCriticalValue(alpha, (long) moments.count()) * widening * moments.standardError();
    if (!Double.isFinite(moments.mean() + half)) {
      throw DiagnosticMessage.of(
              Code.UNDEFINED_VALUE,
              "The values vary too widely to be added up: by more than about 1e150.")
          .withRemedy("State them in larger units, or use a smaller penalty.")
          .toException();
    }
    return new Estimate(moments.mean(), moments.mean() - half, moments.mean() + half);
  }

  /// Raises a one-sided critical value by the first Cornish-Fisher term of the t statistic.
  ///
  /// @param skewnessOfMean γ / √n, for n values with the skewness γ
  public static double adjustForSkewness(double criticalValue, double skewnessOfMean) {
    return criticalValue + skewnessOfMean * (2 * criticalValue * criticalValue + 1) / 6;
  }

  /// Does the same with the skewness taken at its maximum: the root of the kurtosis, less what
  /// ordinary values have.
  public static double adjustForRareEvents(double criticalValue, double kurtosis, long sampleSize) {
    return kurtosis > RARE_KURTOSIS
        ? adjustForSkewness(criticalValue, Math.sqrt((kurtosis - RARE_KURTOSIS) / sampleSize))
        : criticalValue;
  }
}
