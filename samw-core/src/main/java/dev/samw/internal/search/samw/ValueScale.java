package dev.samw.internal.search.samw;

import dev.samw.internal.request.ValueRange;
import java.io.Serializable;

/// The map from a model's values to the paper's V in [0, 1]. It never clamps.
///
/// @param sign converts a value into a reward: 1, or -1 for a cost
record ValueScale(ValueRange range, double sign) implements Serializable {
  /// Returns what one unit of reward adds to the logarithm of a weight.
  double rate(double beta) {
    return Math.min(Double.MAX_VALUE, StrictMath.log(beta) / width());
  }

  double toScaled(double reward) {
    return (reward - worst()) / width();
  }

  double toReward(double scaled) {
    return worst() + scaled * width();
  }

  boolean contains(double reward) {
    return sign * reward >= range.low() && sign * reward <= range.high();
  }

  private double worst() {
    return sign > 0 ? range.low() : -range.high();
  }

  private double width() {
    return range.high() - range.low();
  }
}
