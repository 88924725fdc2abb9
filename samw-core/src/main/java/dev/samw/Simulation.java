package dev.samw;

import java.io.Serializable;

/// A user-defined simulator: what one policy is worth on one path.
///
/// Several threads call it at once, unless the solver has [threads(1)][Solver#threads]. It is
/// serialised only to run on a [Cluster].
///
/// @param <P> a policy
@FunctionalInterface
public interface Simulation<P> extends Serializable {
  /// Simulates one path.
  ///
  /// @param noise the source of all its random numbers
  /// @return the path's cost or reward, which must be finite
  /// @throws Exception to stop the run, which then throws a [SimulationException]
  double run(P policy, Noise noise) throws Exception;
}
