package dev.samw.internal.outcome;

import dev.samw.Estimate;
import dev.samw.internal.outcome.Assessment.Basis;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.Proportion;
import dev.samw.internal.statistics.StudentT;
import dev.samw.internal.statistics.WeightedProportion;

/// The confidence intervals of means, from the moments of their values or of their weighted scores.
public record MeanIntervals(double confidence, boolean weighted) {
  public Assessment assessProbability(Moments moments) {
    if (weighted) {
      return new Assessment(
          new WeightedProportion(moments).confidenceInterval(confidence), Basis.OTHER_SUMS);
    }
    var events =
        new Proportion(Math.round(moments.mean() * moments.count()), (long) moments.count());
    return new Assessment(events.confidenceInterval(confidence), Basis.BATCH_SUMS);
  }

  /// Returns the mean, whose interval is open if the values did not vary.
  ///
  /// @param scale the size of the terms behind each value, which sets their rounding error
  public Assessment assessMean(Moments moments, double scale) {
    double deviation = moments.standardDeviation();
    if (!(deviation > BatchEstimate.SUM_ROUNDING * scale) && !Double.isInfinite(deviation)) {
      return Assessment.ofUnbounded(moments.mean(), Basis.CONSTANT_SAMPLE);
    }
    Estimate interval = StudentT.confidenceInterval(moments, confidence);
    if (!weighted) {
      return new Assessment(interval, Basis.BATCH_SUMS);
    }
    // Weighted scores stay skewed, so the end toward their long tail reaches further.
    var scores = new BatchEstimate(moments, 0);
    double critical = StudentT.computeCriticalValue((1 - confidence) / 2, scores.paths());
    return new Assessment(
        new Estimate(
            moments.mean(),
            Math.min(interval.low(), scores.bound(-1, critical)),
            Math.max(interval.high(), scores.bound(1, critical))),
        Basis.OTHER_SUMS);
  }
}
