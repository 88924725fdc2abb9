package dev.samw.internal.search.samw;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import java.io.Serializable;

/// The distribution φ over some policies, and the multiplicative rule of equation (4): φ(π) ← φ(π)
/// β^V(π) / Z.
///
/// From a uniform start, ln φ(π) is ln β times the sum of π's scaled values, plus a constant. So
/// only the sums are stored, in the model's units and less the largest, and nothing can overflow.
final class Weights implements Serializable {
  private static final long serialVersionUID = 1;

  /// Ten million policies this far below the heaviest do not change the last digit of Z.
  private static final double NEGLIGIBLE_LOG = -55;

  /// How far each policy's sum of rewards is from the largest, so at most 0.
  private final double[] relativeSums;

  private double largest;

  private Weights(double[] relativeSums, double largest) {
    this.relativeSums = relativeSums;
    this.largest = largest;
  }

  static Weights uniform(int policies) {
    return new Weights(new double[policies], 0);
  }

  /// Returns the weights that one run over all these parts would have.
  static Weights join(Weights... parts) {
    int size = 0;
    double largest = Double.NEGATIVE_INFINITY;
    for (Weights part : parts) {
      size += part.size();
      largest = Math.max(largest, part.largest);
    }
    double[] relativeSums = new double[size];
    int at = 0;
    for (Weights part : parts) {
      for (double sum : part.relativeSums) {
        relativeSums[at++] = sum + (part.largest - largest);
      }
    }
    return new Weights(relativeSums, largest);
  }

  int size() {
    return relativeSums.length;
  }

  /// Equation (4).
  void multiply(double[] rewards) {
    double top = Double.NEGATIVE_INFINITY;
    for (int p = 0; p < relativeSums.length; p++) {
      relativeSums[p] += rewards[p];
      if (relativeSums[p] > top) {
        top = relativeSums[p];
      }
    }
    for (int p = 0; p < relativeSums.length; p++) {
      relativeSums[p] -= top;
    }
    largest += top;
  }

  /// Writes φ.
  ///
  /// @param rate what one unit of reward adds to the logarithm of a weight
  void writeDistribution(double rate, double[] phi) {
    double z = 0;
    for (int p = 0; p < relativeSums.length; p++) {
      double log = rate * relativeSums[p];
      phi[p] = log < NEGLIGIBLE_LOG ? 0 : StrictMath.exp(log);
      z += phi[p];
    }
    double scale = 1 / z;
    for (int p = 0; p < relativeSums.length; p++) {
      phi[p] *= scale;
    }
  }

  /// Returns up to `count` policies, heaviest first. Ties go to the first.
  int[] findLargest(int count) {
    int[] best = new int[Math.min(count, relativeSums.length)];
    for (int p = 0; p < relativeSums.length; p++) {
      int index = Math.min(p, best.length);
      for (; index > 0 && relativeSums[best[index - 1]] < relativeSums[p]; index--) {
        if (index < best.length) {
          best[index] = best[index - 1];
        }
      }
      if (index < best.length) {
        best[index] = p;
      }
    }
    return best;
  }

  /// Returns the paper's V̄(φ) = Σ φ(π) V(π).
  static double mean(double[] phi, double[] rewards) {
    double sum = 0;
    for (int p = 0; p < phi.length; p++) {
      sum += phi[p] * rewards[p];
    }
    return sum;
  }

  /// Returns the policy that a uniform number draws from φ.
  static int draw(double[] phi, double u) {
    double left = u;
    int drawn = 0;
    for (int p = 0; p < phi.length && left > 0; p++) {
      if (phi[p] > 0) {
        drawn = p;
        left -= phi[p];
      }
    }
    return drawn;
  }

  Weights copy() {
    return new Weights(relativeSums.clone(), largest);
  }

  void save(StateWriter out) {
    out.writeDoubles(relativeSums);
    out.writeDouble(largest);
  }

  static Weights read(StateReader in) {
    return new Weights(in.readDoubles(), in.readDouble());
  }
}
