package dev.samw.internal.statistics;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;

/// The self-normalised mean of weighted values, in sums that merge exactly. So the result has no
/// bias from the size of the parts.
///
/// @param powers Σ wᵏ (value − mean)ʲ, for k from 2 to 4 and j from 0 to k
public record WeightedMoments(
    double count, double weightSum, double mean, ImmutableDoubleArray powers) {
  private static final int POWER_COUNT = 3 + 4 + 5;

  /// The doubles that one takes in an array. Zeros stand for no values.
  public static final int SIZE = 3 + POWER_COUNT;

  /// Sums `count` values from `values[from]`, with weights from `weights[weightOffset]`.
  public static WeightedMoments of(
      double[] values, int from, double[] weights, int weightOffset, int count) {
    double mean = computeMean(values, from, weights, weightOffset, count);
    double weightSum = 0;
    double[] powers = new double[POWER_COUNT];
    for (int i = 0; i < count; i++) {
      double weight = weights[weightOffset + i];
      double deviation = values[from + i] - mean;
      weightSum += weight;
      double weightPower = weight;
      for (int k = 2, index = 0; k <= 4; k++) {
        weightPower *= weight;
        double term = weightPower;
        for (int j = 0; j <= k; j++) {
          powers[index++] += term;
          term *= deviation;
        }
      }
    }
    return new WeightedMoments(count, weightSum, mean, ImmutableDoubleArray.of(powers));
  }

  /// Returns Σ w value / Σ w, which is exact where all values are equal.
  public static double computeMean(
      double[] values, int from, double[] weights, int weightOffset, int count) {
    // A path with a small weight may have a vast value, which as the shift would absorb the others.
    int heaviest = 0;
    for (int i = 1; i < count; i++) {
      heaviest = weights[weightOffset + i] > weights[weightOffset + heaviest] ? i : heaviest;
    }
    double shift = values[from + heaviest];
    double sum = 0;
    double weightSum = 0;
    for (int i = 0; i < count; i++) {
      sum += weights[weightOffset + i] * (values[from + i] - shift);
      weightSum += weights[weightOffset + i];
    }
    return shift + sum / weightSum;
  }

  public static WeightedMoments read(double[] from, int at) {
    return new WeightedMoments(
        from[at],
        from[at + 1],
        from[at + 2],
        ImmutableDoubleArray.of(Arrays.copyOfRange(from, at + 3, at + SIZE)));
  }

  /// Merges these into the sums that an array holds.
  public void addTo(double[] total, int at) {
    WeightedMoments sum = total[at] == 0 ? this : read(total, at).plus(this);
    total[at] = sum.count;
    total[at + 1] = sum.weightSum;
    total[at + 2] = sum.mean;
    System.arraycopy(sum.powers.toArray(), 0, total, at + 3, POWER_COUNT);
  }

  private WeightedMoments plus(WeightedMoments other) {
    if (other.weightSum > weightSum) {
      return other.plus(this);
    }
    double total = weightSum + other.weightSum;
    double merged = mean + (other.mean - mean) * (other.weightSum / total);
    double[] sums = shiftPowers(merged);
    double[] others = other.shiftPowers(merged);
    Arrays.setAll(sums, i -> sums[i] + others[i]);
    return new WeightedMoments(count + other.count, total, merged, ImmutableDoubleArray.of(sums));
  }

  /// Returns the sums of powers about `centre`, by the binomial theorem in Horner's form.
  private double[] shiftPowers(double centre) {
    double[] shifted = powers.toArray();
    for (int k = 2, first = 0; k <= 4; first += ++k) {
      for (int pass = 1; pass <= k; pass++) {
        for (int j = k; j >= pass; j--) {
          shifted[first + j] += (mean - centre) * shifted[first + j - 1];
        }
      }
    }
    return shifted;
  }

  /// Returns the moments of the scores mean + w (value − mean), with w scaled to a mean of 1. To
  /// first order, the self-normalised mean has the error of their plain mean.
  public Moments toScores() {
    double scale = count == 0 ? 0 : count / weightSum;
    double square = scale * scale;
    return new Moments(
        count,
        mean,
        Math.max(0, square * powers.get(2)),
        square * scale * powers.get(6),
        square * square * powers.get(11));
  }
}
