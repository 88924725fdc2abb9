package dev.samw.model.internal.variate;

import dev.samw.internal.number.Decimals;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// A distribution on finitely many numbers, in rising order. Immutable.
public final class DiscreteTable implements Serializable {
  private static final long serialVersionUID = 1;

  /// The guide table's cells per outcome, enough that a typical draw needs no search step.
  private static final int CELLS_PER_OUTCOME = 8;

  private static final int MAX_CELLS = 1 << 20;

  private final double[] outcomes;
  private final double[] probabilities;

  /// For each outcome, the largest u that draws it.
  private final double[] thresholds;

  /// For each of a power of two of equal cells of [0, 1), the first outcome that it can draw.
  private final int[] guide;

  DiscreteTable(double[] outcomes, double[] probabilities, double[] thresholds) {
    this.outcomes = outcomes;
    this.probabilities = probabilities;
    this.thresholds = thresholds;
    long cellCount = (long) CELLS_PER_OUTCOME * outcomes.length;
    guide = new int[(int) Math.min(MAX_CELLS, Long.highestOneBit(2 * cellCount - 1))];
    int first = 0;
    for (int cell = 0; cell < guide.length; cell++) {
      while (thresholds[first] < (double) cell / guide.length) {
        first++;
      }
      guide[cell] = first;
    }
  }

  /// Tabulates a choice. Equal values are merged, and those of weight 0 dropped.
  ///
  /// @param values finite, and at least one
  /// @param weights one for each value and without a [#findWeightError], or null for equal weights
  public static DiscreteTable of(double[] values, double @Nullable [] weights) {
    String problem = weights == null ? null : findWeightError(values.length, weights);
    if (problem != null) {
      throw new IllegalArgumentException(problem);
    }
    double[] distinct = sortDistinct(values);
    double[] masses = new double[distinct.length];
    // Scaling by a power of two is exact, and keeps the sum finite.
    int shift = weights == null ? 0 : -Math.getExponent(Arrays.stream(weights).max().orElse(1));
    for (int i = 0; i < values.length; i++) {
      masses[Arrays.binarySearch(distinct, values[i] + 0.0)] +=
          weights == null ? 1 : Math.scalb(weights[i], shift);
    }
    return normalise(distinct, masses);
  }

  /// Returns the cause and remedy where `weights` is invalid for `values` values, otherwise null.
  public static @Nullable String findWeightError(int values, double[] weights) {
    if (weights.length != values) {
      return "choice has %s values but %s weights; give one weight for each value"
          .formatted(values, weights.length);
    }
    boolean positive = false;
    for (double weight : weights) {
      if (!(weight >= 0 && weight <= Double.MAX_VALUE)) {
        return "choice has a weight of %s; every weight must be finite and at least 0"
            .formatted(Decimals.format(weight));
      }
      positive |= weight > 0;
    }
    return positive ? null : "every weight of choice is 0; make at least one positive";
  }

  /// Returns the smallest outcome whose distribution function reaches u, for u in (0, 1).
  public double quantile(double u) {
    int index = guide[(int) (u * guide.length)];
    while (thresholds[index] < u) {
      index++;
    }
    return outcomes[index];
  }

  public int size() {
    return outcomes.length;
  }

  public double outcome(int index) {
    return outcomes[index];
  }

  public double probability(int index) {
    return probabilities[index];
  }

  private static double[] sortDistinct(double[] values) {
    double[] sorted = new double[values.length];
    // Adding zero turns -0.0 into 0.0, which sorting would keep apart.
    Arrays.setAll(sorted, i -> values[i] + 0.0);
    Arrays.sort(sorted);
    int size = 1;
    for (double value : sorted) {
      if (value != sorted[size - 1]) {
        sorted[size++] = value;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  private static DiscreteTable normalise(double[] values, double[] masses) {
    double[] thresholds = new double[values.length];
    double total = 0;
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      if (masses[i] > 0) {
        total += masses[i];
        values[size] = values[i];
        masses[size] = masses[i];
        thresholds[size++] = total;
      }
    }
    for (int i = 0; i < size; i++) {
      masses[i] /= total;
      thresholds[i] /= total;
    }
    return new DiscreteTable(
        Arrays.copyOf(values, size), Arrays.copyOf(masses, size), Arrays.copyOf(thresholds, size));
  }
}
