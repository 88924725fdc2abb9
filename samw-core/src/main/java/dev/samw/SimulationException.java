package dev.samw;

import dev.samw.internal.request.FailurePolicy;
import org.jspecify.annotations.Nullable;

/// Your code threw, or gave a value that is not finite. The cause is what it threw, if anything.
///
/// To meet the same failure under a debugger, pass the policy, seed and path to [Problem#replay].
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Object policy;
  private final long seed;
  private final long path;

  /// Reports a failure.
  ///
  /// @param what what the simulation did, such as "returned NaN"
  public SimulationException(
      String what, Object policy, long seed, long path, @Nullable Throwable cause) {
    super(
        ("The simulation of policy " + policy + " on path " + path + " of seed " + seed)
            + (" " + what + ". To repeat it, call problem.replay(policy, " + seed + ", ")
            + (path + "). " + FailurePolicy.SKIP_HINT),
        cause);
    this.policy = policy;
    this.seed = seed;
    this.path = path;
  }

  /// Returns the policy that was being simulated, which is of the problem's policy type.
  public Object policy() {
    return policy;
  }

  /// Returns the run's seed.
  public long seed() {
    return seed;
  }

  /// Returns the path's number.
  public long path() {
    return path;
  }
}
