package dev.samw.internal.statistics;

import dev.samw.Estimate;

/// How often an event came in some independent paths. Its bounds hold however rare the event is,
/// also where it never came, which Student's do not.
///
/// They rest on the inequality of Zubkov and Serov (2013): the probability of k events or fewer is
/// at most Φ(−√(2 n D)), where D is the divergence of the true proportion from (k + 1) / n. That is
/// within one event of the exact binomial tail.
public record Proportion(long events, long paths) implements Frequency {
  /// Halvings that take a bisection of [0, 1] below the precision of any proportion of paths.
  private static final int BISECTIONS = 80;

  @Override
  public double fraction() {
    return (double) events / paths;
  }

  @Override
  public boolean isShownBelow(double level, double critical) {
    double fraction = (events + 1.0) / paths;
    if (level >= 1 || fraction >= level) {
      return level >= 1;
    }
    double divergence =
        fraction * StrictMath.log(fraction / level)
            + (1 - fraction) * (StrictMath.log1p(-fraction) - StrictMath.log1p(-level));
    return 2 * paths * divergence >= critical * critical;
  }

  @Override
  public boolean isShownAbove(double level, double critical) {
    return complement().isShownBelow(1 - level, critical);
  }

  @Override
  public Estimate confidenceInterval(double confidence) {
    double critical = StudentT.computeZScore((1 - confidence) / 2);
    return new Estimate(
        fraction(), events == 0 ? 0 : 1 - complement().upperBound(critical), upperBound(critical));
  }

  private Proportion complement() {
    return new Proportion(paths - events, paths);
  }

  private double upperBound(double critical) {
    double low = fraction();
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      if (isShownBelow(middle, critical)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
