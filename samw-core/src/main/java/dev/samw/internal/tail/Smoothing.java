package dev.samw.internal.tail;

import dev.samw.internal.number.Vectors;
import java.util.Arrays;

/// Protects a sampling distribution from the gaps that a small probe leaves in it.
final class Smoothing {
  private Smoothing() {}

  /// Raises each of `scores` to half of its neighbours', and scales them to a sum of 1.
  static double[] spreadToNeighbours(double[] scores) {
    double[] spread = scores.clone();
    for (int i = 1; i < spread.length; i++) {
      spread[i] = Math.max(spread[i], spread[i - 1] / 2);
    }
    for (int i = spread.length - 2; i >= 0; i--) {
      spread[i] = Math.max(spread[i], spread[i + 1] / 2);
    }
    double total = Vectors.mean(spread) * spread.length + Double.MIN_NORMAL;
    Arrays.setAll(spread, i -> spread[i] / total);
    return spread;
  }
}
