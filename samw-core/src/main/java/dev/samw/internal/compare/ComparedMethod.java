package dev.samw.internal.compare;

import dev.samw.internal.request.Method;
import dev.samw.internal.request.Settings;

/// A method in a comparison.
///
/// @param label what the user called it, such as `samw:beta=2`
/// @param settings its method and tuning, but no seed, threads or paths
public record ComparedMethod(String label, Settings settings) {
  /// Whether it lists the policies.
  boolean listsPolicies() {
    return takesBudget() && settings.method() != Method.CONTINUOUS && !settings.method().isTree();
  }

  /// Whether it can be held to a budget. The others decide for themselves when to stop.
  boolean takesBudget() {
    Method method = settings.method();
    return method != Method.RACE && method != Method.SWEEP && method != Method.AUTO;
  }
}
