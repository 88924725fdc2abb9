package dev.samw.internal.optimum.tree;

import java.util.function.IntToDoubleFunction;

/// Adaptive multi-stage sampling (Chang, Fu, Hu and Marcus, 2005), the first baseline of the
/// paper's Section V. It tries every action once, then always the one with the best Q + √(2 ln n /
/// nₐ) on scaled values, and returns the mean of Q weighted by visits.
///
/// @param width the span of rewards that is scaled to 1
record Ams(long budget, double width) implements SampleAllocation {
  @Override
  public double estimate(int actions, IntToDoubleFunction sample) {
    double[] sums = new double[actions];
    double[] visits = new double[actions];
    double total = 0;
    for (long n = 0; n < samples(actions); n++) {
      int action = n < actions ? (int) n : selectByUpperBound(sums, visits, n);
      double reward = sample.applyAsDouble(action);
      sums[action] += reward;
      visits[action]++;
      total += reward;
    }
    // Σ (nₐ / n) Qₐ is the mean of all the samples.
    return total / (double) samples(actions);
  }

  @Override
  public long samples(int actions) {
    return Math.max(budget, actions);
  }

  private int selectByUpperBound(double[] sums, double[] visits, long n) {
    double twiceLog = 2 * StrictMath.log((double) n);
    int best = 0;
    double bestIndex = Double.NEGATIVE_INFINITY;
    for (int a = 0; a < sums.length; a++) {
      double index = sums[a] / visits[a] + width * Math.sqrt(twiceLog / visits[a]);
      if (index > bestIndex) {
        best = a;
        bestIndex = index;
      }
    }
    return best;
  }
}
