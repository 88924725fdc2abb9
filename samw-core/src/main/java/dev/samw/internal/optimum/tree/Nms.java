package dev.samw.internal.optimum.tree;

import java.util.function.IntToDoubleFunction;

/// Non-adaptive multi-stage sampling, the second baseline of the paper's Section V. Each action
/// gets an equal fraction of the samples, and at least one. It returns the best Q.
record Nms(long budget) implements SampleAllocation {
  @Override
  public double estimate(int actions, IntToDoubleFunction sample) {
    long samplesPerAction = samples(actions) / actions;
    double best = Double.NEGATIVE_INFINITY;
    for (int action = 0; action < actions; action++) {
      double sum = 0;
      for (long i = 0; i < samplesPerAction; i++) {
        sum += sample.applyAsDouble(action);
      }
      best = Math.max(best, sum / (double) samplesPerAction);
    }
    return best;
  }

  @Override
  public long samples(int actions) {
    return Math.max(1, budget / actions) * actions;
  }
}
