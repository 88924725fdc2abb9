package dev.samw.plan.internal.order;

import java.util.Arrays;

/// The distribution of an amount, on the multiples of a step.
final class LatticeDistribution {
  /// Probabilities below this fraction of the highest are truncated.
  private static final double NEGLIGIBLE = 1e-7;

  /// The max number of steps above the mode, which bounds the work for a very long tail.
  private static final int MAX_TAIL_STEPS = 300;

  private final double step;

  /// The lowest amount, in steps.
  private final long first;

  private final double[] probabilities;

  /// For each amount, in steps: how far the distribution lies below it on average.
  private final double[] surpluses;

  private final double mean;

  private LatticeDistribution(double step, long first, double[] probabilities) {
    this.step = step;
    this.first = first;
    this.probabilities = probabilities;
    surpluses = new double[probabilities.length];
    double cumulative = 0;
    for (int i = 1; i < probabilities.length; i++) {
      cumulative += probabilities[i - 1];
      surpluses[i] = surpluses[i - 1] + cumulative;
    }
    mean = max() - step * surpluses[probabilities.length - 1];
  }

  /// Returns a negative binomial distribution of steps with this mean and about this variance. A
  /// variance below the mean gives a Poisson distribution, moved up by a constant.
  static LatticeDistribution of(double mean, double variance, double step) {
    double steps = mean / step;
    double squares = variance / (step * step);
    long offset = (long) Math.max(0, Math.floor(steps - squares + 1e-6));
    double rest = steps - (double) offset;
    if (rest < 1e-6) {
      return new LatticeDistribution(step, offset, new double[] {1});
    }
    // Panjer's recursion: the probability of k is (a + b / k) times that of k - 1.
    double a = 1 - rest / Math.max(rest, squares);
    double b = rest * (1 - a) - a;
    int mode = (int) Math.max(0, b / (1 - a));
    double[] probabilities = new double[mode + MAX_TAIL_STEPS];
    probabilities[mode] = 1;
    int low = mode;
    for (; low > 0 && probabilities[low] > NEGLIGIBLE; low--) {
      probabilities[low - 1] = probabilities[low] / (a + b / low);
    }
    int high = mode;
    for (; high + 1 < probabilities.length && probabilities[high] > NEGLIGIBLE; high++) {
      probabilities[high + 1] = probabilities[high] * (a + b / (high + 1));
    }
    return normalize(step, offset, probabilities, low, high);
  }

  /// Returns the distribution of the sum with an independent amount.
  LatticeDistribution convolve(LatticeDistribution other) {
    double[] sum = new double[probabilities.length + other.probabilities.length - 1];
    for (int i = 0; i < probabilities.length; i++) {
      for (int j = 0; j < other.probabilities.length; j++) {
        sum[i + j] += probabilities[i] * other.probabilities[j];
      }
    }
    int low = 0;
    int high = sum.length - 1;
    while (low < high && sum[low] < NEGLIGIBLE) {
      low++;
    }
    while (high > low && sum[high] < NEGLIGIBLE) {
      high--;
    }
    return normalize(step, first + other.first, sum, low, high);
  }

  /// Returns the distribution of the amount when it is held between two bounds.
  LatticeDistribution clamp(double min, double max) {
    if (min <= (double) first * step && max >= max()) {
      return this;
    }
    double bottom = min / step - (double) first;
    double top = Math.max(bottom, max / step - (double) first);
    long low = (long) Math.floor(Math.min(top, Math.max(bottom, 0)));
    double[] clamped = new double[probabilities.length + 2];
    int high = 0;
    for (int i = 0; i < probabilities.length; i++) {
      // A bound between two steps is shared between them, which keeps the mean.
      double at = Math.min(top, Math.max(bottom, i)) - (double) low;
      int under = (int) at;
      clamped[under] += probabilities[i] * (under + 1 - at);
      clamped[under + 1] += probabilities[i] * (at - under);
      high = at > under ? under + 1 : under;
    }
    return normalize(step, first + low, clamped, 0, high);
  }

  double max() {
    return (double) (first + probabilities.length - 1) * step;
  }

  /// Returns how much of a supply is left on average when the amount has been taken from it.
  double expectedSurplus(double supply) {
    double at = supply / step - (double) first;
    if (at <= 0) {
      return 0;
    }
    if (at >= probabilities.length - 1) {
      return supply - mean;
    }
    int under = (int) at;
    return step * (surpluses[under] + (at - under) * (surpluses[under + 1] - surpluses[under]));
  }

  /// Returns by how much the amount exceeds a supply on average.
  double expectedShortage(double supply) {
    return supply >= max() ? 0 : expectedSurplus(supply) - supply + mean;
  }

  private static LatticeDistribution normalize(
      double step, long first, double[] weights, int low, int high) {
    double[] probabilities = Arrays.copyOfRange(weights, low, high + 1);
    double total = 0;
    for (double weight : probabilities) {
      total += weight;
    }
    for (int i = 0; i < probabilities.length; i++) {
      probabilities[i] /= total;
    }
    return new LatticeDistribution(step, first + low, probabilities);
  }
}
