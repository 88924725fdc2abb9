package dev.samw.internal.outcome;

import dev.samw.Estimate;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.statistics.Frequency;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.Proportion;
import dev.samw.internal.statistics.StudentT;
import dev.samw.internal.statistics.WeightedProportion;
import java.util.Arrays;
import java.util.function.IntPredicate;

/// The values of a response near one of its quantiles, over any number of paths.
///
/// This is the one-pass selection of Munro and Paterson (1980). Values that are many standard
/// errors from the running quantile are only counted, so n paths take memory in √n.
final class QuantileWindow {
  /// The standard errors by which the running quantile may still move, beside the interval's own.
  private static final double DRIFT = 4;

  /// The maximum ratio of a Bernstein bound's standard errors to those of a normal bound.
  private static final double BERNSTEIN_FACTOR = 1.6;

  /// A product such as 0.95 × 20 may come out this much above the integer that is meant.
  private static final double ROUNDING = 1e-12;

  /// A gap between neighbours that takes this fraction of the interval's neighbourhood is a jump.
  private static final double JUMP_FRACTION = 1.0 / 3;

  /// The indices of two sentinels, which take the weight below and above the window.
  private static final int BELOW = 0;

  private static final int ABOVE = 1;

  private final int response;
  private final double level;
  private final int tailSide;
  private final double critical;
  private final int capacity;

  /// Values with the sums of their weights and squared weights. After [#compact] they are distinct
  /// and sorted, so that the sentinels are first and last.
  private double[] values = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};

  private double[] weights = new double[2];
  private double[] squares = new double[2];
  private int size = 2;
  private int aboveIndex = ABOVE;
  private double lowCut = Double.NEGATIVE_INFINITY;
  private double highCut = Double.POSITIVE_INFINITY;
  private long paths;
  private boolean weighted;

  /// @param tailSide 1 or -1 to retain every value above or below the quantile too, and otherwise 0
  /// @param capacity once more distinct values are retained, further paths are ignored
  QuantileWindow(int response, double level, int tailSide, double confidence, int capacity) {
    this.response = response;
    this.level = level;
    this.tailSide = tailSide;
    this.capacity = capacity;
    critical = StudentT.computeZScore((1 - confidence) / 2);
  }

  void add(ResponseColumns batch) {
    weighted = batch.isWeighted();
    for (int i = 0; i < batch.paths() && aboveIndex <= capacity; i++) {
      double value = batch.get(response, i) + 0.0;
      int index = value < lowCut ? BELOW : value > highCut ? aboveIndex : append(value);
      weights[index] += batch.getWeight(i);
      squares[index] += batch.getWeight(i) * batch.getWeight(i);
      paths++;
      if (size > 2 * aboveIndex + 64) {
        compact();
      }
    }
  }

  private int append(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * aboveIndex + 66);
      weights = Arrays.copyOf(weights, values.length);
      squares = Arrays.copyOf(squares, values.length);
    }
    values[size] = value;
    return size++;
  }

  /// Narrows the window to the present estimate's neighbourhood.
  private void compact() {
    regroup();
    int centre = findIndex(level);
    double drift = BERNSTEIN_FACTOR * critical + DRIFT;
    double distance = drift * (computeLevelError(centre) + drift * Simulator.MAX_WEIGHT / paths);
    if (tailSide >= 0 && level - distance > 0) {
      lowCut = Math.max(lowCut, values[Math.min(findIndex(level - distance), size - 2)]);
    }
    if (tailSide <= 0 && level + distance < 1) {
      highCut = Math.min(highCut, values[Math.max(findIndex(level + distance), 1)]);
    }
    for (int i = 0; i < size; i++) {
      values[i] =
          values[i] < lowCut ? values[0] : values[i] > highCut ? values[size - 1] : values[i];
    }
    regroup();
  }

  /// Sorts the values, and merges equal ones.
  private void regroup() {
    double[] sorted = Arrays.copyOf(values, size);
    Arrays.sort(sorted);
    int count = 1;
    for (double value : sorted) {
      if (value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    double[] mergedWeights = new double[count];
    double[] mergedSquares = new double[count];
    for (int i = 0; i < size; i++) {
      int index = Arrays.binarySearch(sorted, 0, count, values[i]);
      mergedWeights[index] += weights[i];
      mergedSquares[index] += squares[i];
    }
    values = Arrays.copyOf(sorted, count);
    weights = mergedWeights;
    squares = mergedSquares;
    size = count;
    aboveIndex = count - 1;
  }

  /// Returns the index of the first value with a fraction `target` of the weight at or below it.
  private int findIndex(double target) {
    double remaining = target * sum(weights, 0, size) * (1 - ROUNDING);
    int index = 0;
    for (double below = weights[0]; below < remaining && index < size - 1; ) {
      below += weights[++index];
    }
    return index;
  }

  /// Returns the standard error of the fraction of the weight below the quantile at `index`.
  private double computeLevelError(int index) {
    if (!weighted) {
      return Math.sqrt(level * (1 - level) / paths);
    }
    double total = sum(weights, 0, size);
    double tiedBelow =
        weights[index] == 0 ? 0 : (level * total - sum(weights, 0, index)) / weights[index];
    double below = sum(squares, 0, index) + tiedBelow * squares[index];
    double above = Math.max(0, sum(squares, 0, size) - below);
    return Math.sqrt(below * (1 - level) * (1 - level) + above * level * level) / total;
  }

  private static double sum(double[] terms, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += terms[i];
    }
    return sum;
  }

  /// Returns the frequency of the values before `index`.
  private Frequency countBelow(int index) {
    double below = sum(weights, 0, index);
    if (!weighted) {
      return new Proportion(Math.round(below), paths);
    }
    double total = sum(weights, 0, size);
    double fraction = below / total;
    double deviations =
        sum(squares, 0, index) * (1 - fraction) * (1 - fraction)
            + sum(squares, index, size) * fraction * fraction;
    double scale = paths / total;
    return new WeightedProportion(new Moments(paths, fraction, scale * scale * deviations, 0, 0));
  }

  /// Returns the quantile, with an interval between two of the values that holds for any
  /// distribution. An end is infinite where the paths are too few for that.
  Estimate estimateQuantile() {
    regroup();
    int centre = Math.clamp(findIndex(level), 1, size - 2);
    int low = findFirst(1, centre + 1, i -> !countBelow(i).isShownBelow(level, critical)) - 1;
    int high = findFirst(centre, size - 1, i -> countBelow(i + 1).isShownAbove(level, critical));
    return new Estimate(values[centre], values[low], values[high]);
  }

  /// Returns the first index in `[from, to)` that passes a monotonic `test`, or else `to`.
  private static int findFirst(int from, int to, IntPredicate test) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /// Whether the distribution has a jump at the quantile, so that it has no density there.
  boolean isOnJump() {
    regroup();
    int low = findNeighbour(-1);
    int high = findNeighbour(1);
    double maxGap = 0;
    for (int i = low; i < high; i++) {
      maxGap = Math.max(maxGap, values[i + 1] - values[i]);
    }
    return maxGap >= JUMP_FRACTION * (values[high] - values[low]);
  }

  /// Returns the index of the quantile that is some standard errors to one `side`, or at it for 0.
  private int findNeighbour(int side) {
    double distance = QuantileNeighbourhood.BANDWIDTH * computeLevelError(findIndex(level));
    return Math.clamp(findIndex(level + side * distance), 1, size - 2);
  }

  /// Returns the CVaR of the retained tail, as [SampleEstimate#cvar] would on all the paths.
  Moments scoreTail() {
    regroup();
    int edge = findNeighbour(0);
    Moments scores = scoreExcess(values[edge]);
    boolean isTied = weights[edge] * weights[edge] > squares[edge];
    Moments inner = isTied ? scoreExcess(values[findNeighbour(-tailSide)]) : scores;
    return inner.squares() > SampleEstimate.JUMP_VARIANCE_RATIO * scores.squares()
        ? inner.withMean(scores.mean())
        : scores;
  }

  private Moments scoreExcess(double edge) {
    double total = sum(weights, 0, size);
    double scale = tailSide / (tailSide > 0 ? 1 - level : level);
    double[] excesses = new double[size];
    double mean = 0;
    for (int i = 1; i < size - 1; i++) {
      excesses[i] = scale * Math.max(0, tailSide * (values[i] - edge));
      mean += weights[i] * excesses[i] / total;
    }
    double[] powers = new double[3];
    for (int i = 0; i < size; i++) {
      // The paths of one entry are taken to have equal weights, which only skewness depends on.
      double weight = weights[i] == 0 ? 0 : squares[i] / weights[i];
      double score = (excesses[i] - mean) * weight * paths / total;
      double term = weight == 0 ? 0 : weights[i] / weight * score;
      for (int k = 0; k < powers.length; k++) {
        term *= score;
        powers[k] += term;
      }
    }
    return new Moments(paths, edge + mean, powers[0], powers[1], powers[2]);
  }
}
