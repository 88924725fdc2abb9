package dev.samw.internal.search.samw;

import java.io.Serializable;

/// One of the paper's rules for an iteration. It keeps no state: that is in the [PartitionState].
sealed interface IterationRule extends Serializable
    permits Samw, SampledSamw, SingleSamw, ThresholdSamw {

  /// Runs one iteration.
  ///
  /// @param phi scratch space, one entry for each policy of the part
  void iterate(PartitionState part, Simulation simulation, double[] phi);

  ValueScale scale();

  /// Returns the β that made the [#finalWeights] after `iterations`.
  double betaAfter(long iterations);

  /// Returns the weights whose heaviest policy is returned.
  default Weights finalWeights(PartitionState part) {
    return part.weights;
  }

  /// Simulates on the path of a part's current iteration, and gives the part the rewards.
  interface Simulation {
    void simulateAll();

    /// Simulates the policies at these indices of the part.
    void simulateOnly(int... policies);
  }
}
