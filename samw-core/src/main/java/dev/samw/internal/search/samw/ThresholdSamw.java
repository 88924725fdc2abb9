package dev.samw.internal.search.samw;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The second shortcut of Section VI: V_i = V_(i-1) where φ ≤ ε, and the other policies are
/// simulated. The first iteration simulates all, so that each has a value to reuse.
///
/// @param epsilon null for a hundredth of the uniform weight
record ThresholdSamw(ValueScale scale, double beta, @Nullable Double epsilon)
    implements IterationRule {
  @Override
  public void iterate(PartitionState part, Simulation simulation, double[] phi) {
    part.weights.writeDistribution(scale.rate(beta), phi);
    if (part.iterations == 0) {
      simulation.simulateAll();
    } else {
      double threshold = epsilon != null ? epsilon : 0.01 / part.size();
      // At ε = 0 no policy is left out, though its weight be too small for a double.
      simulation.simulateOnly(
          IntStream.range(0, phi.length)
              .filter(p -> phi[p] > threshold || threshold == 0)
              .toArray());
    }
    part.finishIteration(Weights.mean(phi, part.rewards));
  }

  @Override
  public double betaAfter(long iterations) {
    return beta;
  }
}
