package dev.samw.plan.internal.order;

/// What each candidate of [CostTuning] has cost some items, in units of their typical cost.
final class ReplayCosts {

  private final double[] sums = new double[CostTuning.CANDIDATES];
  private double count;

  void add(double[] costs, double weight) {
    count++;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * costs[i];
    }
  }

  void add(ReplayCosts other) {
    count += other.count;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += other.sums[i];
    }
  }

  /// Starts a period, and multiplies the sums of the earlier ones by `factor`.
  void discount(double factor) {
    count *= factor;
    for (int i = 0; i < sums.length; i++) {
      sums[i] *= factor;
    }
  }

  double count() {
    return count;
  }

  double mean(int candidate) {
    return count > 0 ? sums[candidate] / count : 0;
  }
}
