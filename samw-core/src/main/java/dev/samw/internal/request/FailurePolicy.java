package dev.samw.internal.request;

import dev.samw.internal.diagnostic.Message;
import java.util.Locale;

/// What a search does when a simulation of a black box fails.
public enum FailurePolicy {
  /// Ends the run with the error.
  STOP,
  /// Treats the simulated policy as infeasible.
  SKIP;

  /// The remedy in the error of a failed simulation.
  public static final Message SKIP_HINT =
      Message.of(
          "To treat such a policy as infeasible in a search, use ",
          Message.setting("on-failure", "skip"),
          ".");

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
