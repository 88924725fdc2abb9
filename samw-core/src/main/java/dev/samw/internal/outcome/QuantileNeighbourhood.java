package dev.samw.internal.outcome;

import dev.samw.internal.statistics.OrderStatistics;
import dev.samw.internal.statistics.WeightedDistribution;
import java.util.Arrays;

/// A sample's quantile, and the quantiles some standard errors of its level to either side.
///
/// @param sparsity the inverse of the density at the quantile, as its standard error needs it
/// @param isOnJump whether one gap between values makes up nearly all of `high - low`, or that is 0
record QuantileNeighbourhood(
    double low, double quantile, double high, double sparsity, boolean isOnJump) {
  /// The distance of `low` and `high`, in standard errors.
  static final int BANDWIDTH = 3;

  /// The fraction of `high - low` that one standard error spans at a jump.
  private static final double JUMP_FRACTION = 0.75;

  /// At a jump the quantile may be on either side, so this many standard errors span it.
  private static final double ERRORS_PER_JUMP = 1.5;

  static QuantileNeighbourhood of(ResponseColumns sample, int response, double level) {
    if (sample.isWeighted()) {
      return ofWeighted(sample, response, level);
    }
    int size = sample.paths();
    int rank = OrderStatistics.quantileRank(level, size);
    double rankError = Math.sqrt(size * level * (1 - level));
    int[] ranks = new int[2 * BANDWIDTH + 1];
    for (int step = -BANDWIDTH; step <= BANDWIDTH; step++) {
      int distance = Integer.signum(step) * (int) Math.ceil(Math.abs(step) * rankError);
      ranks[BANDWIDTH + step] = Math.clamp((long) rank + distance, 0, size - 1);
    }
    double[] found = OrderStatistics.select(sample.copy(response), ranks);
    double width = found[2 * BANDWIDTH] - found[0];
    double sparsity = width * size / Math.max(1, ranks[2 * BANDWIDTH] - ranks[0]);
    return create(found, sparsity, rankError / size, size * Math.min(level, 1 - level));
  }

  /// @param quantiles one standard error apart, with the estimate in the middle
  private static QuantileNeighbourhood create(
      double[] quantiles, double sparsity, double levelError, double tailPaths) {
    double low = quantiles[0];
    double high = quantiles[2 * BANDWIDTH];
    double maxGap = 0;
    for (int i = 1; i < quantiles.length; i++) {
      maxGap = Math.max(maxGap, quantiles[i] - quantiles[i - 1]);
    }
    boolean isOnJump =
        Math.round(tailPaths) >= Estimand.MIN_TAIL_PATHS && maxGap >= JUMP_FRACTION * (high - low);
    return new QuantileNeighbourhood(
        low,
        quantiles[BANDWIDTH],
        high,
        isOnJump ? (high - low) / (ERRORS_PER_JUMP * levelError) : sparsity,
        isOnJump);
  }

  private static QuantileNeighbourhood ofWeighted(
      ResponseColumns sample, int response, double level) {
    var distribution = new WeightedDistribution(sample.copy(response), sample.copyWeights());
    double quantile = distribution.findQuantile(level);
    double tiedFraction = computeTiedFractionBelow(sample, response, level, quantile);
    double squares = 0;
    for (int i = 0; i < sample.paths(); i++) {
      double value = sample.get(response, i);
      double square = sample.getWeight(i) * sample.getWeight(i);
      double below = value < quantile ? 1 : value == quantile ? tiedFraction : 0;
      squares += square * (below * (1 - level) * (1 - level) + (1 - below) * level * level);
    }
    double levelError = Math.sqrt(squares) / sample.sumWeights();
    double[] found = new double[2 * BANDWIDTH + 1];
    Arrays.setAll(found, i -> distribution.findQuantile(level + (i - BANDWIDTH) * levelError));
    double levels =
        Math.min(1, level + BANDWIDTH * levelError) - Math.max(0, level - BANDWIDTH * levelError);
    double sparsity = (found[2 * BANDWIDTH] - found[0]) / levels;
    return create(found, sparsity, levelError, sample.paths() * Math.min(level, 1 - level));
  }

  /// Returns the fraction of the weight at `quantile` that `level` counts as below it.
  static double computeTiedFractionBelow(
      ResponseColumns sample, int response, double level, double quantile) {
    double below = 0;
    double tied = 0;
    for (int i = 0; i < sample.paths(); i++) {
      double value = sample.get(response, i);
      below += value < quantile ? sample.getWeight(i) : 0;
      tied += value == quantile ? sample.getWeight(i) : 0;
    }
    return (level * sample.sumWeights() - below) / tied;
  }
}
