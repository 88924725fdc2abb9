package dev.samw.internal.tail;

import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.result.OptimalityGap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// A number on each path whose mean estimates a [Target], or a part of one: for one policy, or as
/// the difference between two. The probe watches how forcing a draw changes it.
final class Series {
  /// A rare event must move a path by this number of standard deviations to matter.
  private static final double MIN_DEVIATIONS = 10;

  /// The rarest events matter where their variance is this fraction of that of everything else. For
  /// those that the paths expect more often, the fraction rises to 1.
  private static final double MIN_VARIANCE_RATIO = 0.25;

  /// A bias below this fraction of a tolerance, a margin or a standard error does not matter.
  static final double NEGLIGIBLE_FRACTION = 0.25;

  /// The ordinary paths hold the variance of effects up to this number of standard deviations.
  private static final double ORDINARY_DEVIATIONS = 3;

  /// No event with a higher probability counts as rare, however few the paths.
  private static final double MAX_RARE_PROBABILITY = 0.1;

  /// A rare event among the ordinary paths must not pass for noise, so the largest one of this
  /// number of deviations is left out.
  private static final int TRIMMING_DIVISOR = 32;

  /// Gives the number on each path of a simulator's output.
  @FunctionalInterface
  interface Scorer {
    double[] score(double[] values, int paths);
  }

  private final Target target;
  private final Scorer scorer;
  private final int side;
  private final double negligibleBias;
  private final double[] ordinary;
  private final double median;
  private final double deviation;

  /// Scores the `paths` ordinary paths in `values`.
  ///
  /// @param side 1 or -1 if only effects of that sign matter, and otherwise 0
  /// @param negligibleBias in the series' units, or 0 to use its standard error
  Series(
      Target target, Scorer scorer, int side, double negligibleBias, double[] values, int paths) {
    this.target = target;
    this.scorer = scorer;
    this.side = side;
    this.negligibleBias = negligibleBias;
    ordinary = scorer.score(values, paths);
    double[] sorted = ordinary.clone();
    Arrays.sort(sorted);
    median = sorted[paths / 2];
    deviation = computeTrimmedDeviation(ordinary, median);
  }

  private static double computeTrimmedDeviation(double[] scores, double median) {
    double[] distances = scores.clone();
    for (int i = 0; i < distances.length; i++) {
      distances[i] = Math.abs(distances[i] - median);
    }
    Arrays.sort(distances);
    int kept = distances.length - distances.length / TRIMMING_DIVISOR;
    double squares = 0;
    for (int i = 0; i < kept; i++) {
      squares += distances[i] * distances[i];
    }
    return Math.sqrt(squares / kept);
  }

  Target target() {
    return target;
  }

  /// Returns the size of the change that each of `paths` makes, or 0 where the path failed.
  double[] computeEffects(double[] values, ForcedPath[] paths) {
    double[] effects = scorer.score(values, paths.length);
    for (int i = 0; i < effects.length; i++) {
      double before = ordinary[(int) (paths[i].source() - ForcedBatch.FIRST_PATH)];
      // Undoing an event of the ordinary path is no event, so only a move outwards counts.
      double change = Math.min(orient(effects[i] - before), orient(effects[i] - median));
      // A change that rounding alone can make is none.
      effects[i] = change > 1e-12 * Math.abs(before) ? Math.min(change, 1e150) : 0;
    }
    return effects;
  }

  private double orient(double change) {
    return side == 0 ? Math.abs(change) : side * change;
  }

  /// Whether rare events could matter if none had an effect above `maxEffect`.
  boolean canBeBiased(double maxEffect) {
    double probability = getRareProbability();
    return maxEffect > MIN_DEVIATIONS * deviation
        && probability * maxEffect > getNegligibleBias(deviation)
        && probability * maxEffect * maxEffect > MIN_VARIANCE_RATIO * deviation * deviation;
  }

  /// Returns the smallest effect among the rare events that bias this series, or NaN if none do.
  ///
  /// The events with the largest effects are taken in turn, until they are no longer rare together.
  ///
  /// @param probabilities for each of `effects`, the probability that a path has such an event
  double findBiasingEffect(double[] effects, double[] probabilities) {
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < effects.length; i++) {
      if (effects[i] > ORDINARY_DEVIATIONS * deviation) {
        order.add(i);
      }
    }
    order.sort((a, b) -> Double.compare(effects[b], effects[a]));
    double[] remainingVariance = new double[order.size() + 1];
    for (int rank = order.size() - 1; rank >= 0; rank--) {
      int i = order.get(rank);
      remainingVariance[rank] =
          remainingVariance[rank + 1] + probabilities[i] * effects[i] * effects[i];
    }
    double smallest = Double.NaN;
    double probability = 0;
    double bias = 0;
    double variance = 0;
    for (int rank = 0; rank < order.size() && probability < getRareProbability(); rank++) {
      int i = order.get(rank);
      double taken = Math.min(probabilities[i], getRareProbability() - probability);
      double square = effects[i] * effects[i];
      probability += taken;
      bias += taken * effects[i];
      variance += taken * square;
      double left = remainingVariance[rank + 1] + (probabilities[i] - taken) * square;
      double others = Math.max(deviation, Math.sqrt(left));
      double ratio = Math.max(MIN_VARIANCE_RATIO, probability / getRareProbability());
      if (bias > MIN_DEVIATIONS * others * probability
          && bias > getNegligibleBias(others)
          && variance > ratio * others * others) {
        smallest = effects[i];
      }
    }
    return smallest;
  }

  /// Returns how many of the first `effects` leave the others with a negligible bias.
  int countSignificantEffects(double[] effects, double[] probabilities) {
    double maxBias = getNegligibleBias(deviation);
    double bias = 0;
    for (int i = effects.length - 1; i >= 0; i--) {
      bias += effects[i] * probabilities[i];
      if (bias > maxBias) {
        return i + 1;
      }
    }
    return 0;
  }

  private double getRareProbability() {
    return Math.min(
        MAX_RARE_PROBABILITY, (double) OptimalityGap.MIN_EXPECTED_EVENTS / (double) target.paths());
  }

  private double getNegligibleBias(double noise) {
    return negligibleBias > 0
        ? negligibleBias
        : NEGLIGIBLE_FRACTION
            * noise
            * Math.sqrt(target.estimand().tailFraction() / (double) target.paths());
  }
}
