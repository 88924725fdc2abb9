package dev.samw.internal.optimum.tree;

import java.util.function.IntToDoubleFunction;

/// How a simulation tree allocates its samples among the actions of one state.
sealed interface SampleAllocation permits Ams, Nms {
  /// Estimates the state's optimal reward.
  ///
  /// @param sample simulates an action for one period, and adds the tree's estimate of what follows
  double estimate(int actions, IntToDoubleFunction sample);

  /// Returns how many samples that takes.
  long samples(int actions);
}
