package dev.samw.internal.result;

import dev.samw.internal.importance.TailPlan;

/// How the paths of a result were sampled, which decides the rare events that it covers.
///
/// @param probed whether the tails of every draw were probed. Those of a black box cannot be
/// @param everyPolicy whether that was done for every policy of a search, and not for a sample
/// @param plan the tails that importance sampling forced, or none where all paths were ordinary
public record Sampling(boolean probed, boolean everyPolicy, TailPlan plan) {
  public static final Sampling UNPROBED = new Sampling(false, false, TailPlan.NONE);

  public boolean isWeighted() {
    return !plan.isEmpty();
  }
}
