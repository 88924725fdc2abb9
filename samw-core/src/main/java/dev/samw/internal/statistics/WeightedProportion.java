package dev.samw.internal.statistics;

import dev.samw.Estimate;
import dev.samw.internal.simulator.Simulator;

/// The self-normalised frequency of an event on weighted paths, for which no binomial bound holds.
///
/// Its bounds are the empirical Bernstein bounds of Maurer and Pontil (2009, Theorem 4), on the
/// terms w (event − p). Each side takes the range of those terms on that side alone, so the lower
/// bound of a rare event scales with its probability.
///
/// @param scores the moments of p + w (event − p), as [WeightedMoments#toScores] gives them
public record WeightedProportion(Moments scores) implements Frequency {
  @Override
  public double fraction() {
    return Math.clamp(scores.mean(), 0, 1);
  }

  @Override
  public boolean isShownBelow(double level, double critical) {
    return computeBound(1, critical) <= level;
  }

  @Override
  public boolean isShownAbove(double level, double critical) {
    return computeBound(-1, critical) >= level;
  }

  @Override
  public Estimate confidenceInterval(double confidence) {
    double critical = StudentT.computeZScore((1 - confidence) / 2);
    return new Estimate(fraction(), computeBound(-1, critical), computeBound(1, critical));
  }

  /// Returns the upper bound for a `side` of 1, and the lower bound for -1.
  private double computeBound(int side, double critical) {
    if (scores.count() < 2) {
      return side > 0 ? 1 : 0;
    }
    // This is log(2 / δ), with Birnbaum's lower bound on the normal tail δ beyond `critical`.
    double exponent =
        critical * critical / 2
            + StrictMath.log(
                Math.sqrt(2 * Math.PI) * (critical + Math.sqrt(critical * critical + 4)));
    double range = Simulator.MAX_WEIGHT * (side > 0 ? 1 - fraction() : fraction());
    double distance =
        Math.sqrt(2 * exponent) * scores.standardError()
            + 7 * range * exponent / (3 * (scores.count() - 1));
    return Math.clamp(fraction() + side * distance, 0, 1);
  }
}
