package dev.samw.internal.result;

import org.jspecify.annotations.Nullable;

/// What a run cost.
///
/// @param paths simulated pairs of a policy and a path
/// @param steps simulated periods, or null where the simulator is a black box or paths end by
///   themselves
/// @param seconds wall time
/// @param failedPolicies the policies that were skipped, or null unless failures are skipped
public record Work(
    long paths, @Nullable Long steps, double seconds, @Nullable Long failedPolicies) {
  public Work(long paths, @Nullable Long steps, double seconds) {
    this(paths, steps, seconds, null);
  }
}
