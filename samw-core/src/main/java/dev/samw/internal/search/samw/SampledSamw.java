package dev.samw.internal.search.samw;

import org.jspecify.annotations.Nullable;

/// The sampling version of Theorem 4.1. Epoch k has k² iterations at β = 1 + 1/k and starts from
/// uniform weights. The estimate averages the value of one policy drawn from φ.
///
/// @param constantBeta replaces 1 + 1/k, if it is specified
record SampledSamw(ValueScale scale, @Nullable Double constantBeta, PolicySampler sampler)
    implements IterationRule {
  @Override
  public void iterate(PartitionState part, Simulation simulation, double[] phi) {
    int drawn = draw(part, phi);
    simulation.simulateAll();
    learn(part, drawn);
  }

  /// Returns π̂(φ) for the part's next iteration.
  int draw(PartitionState part, double[] phi) {
    part.weights.writeDistribution(scale.rate(beta(countCompleteEpochs(part.iterations) + 1)), phi);
    return sampler.draw(part, phi);
  }

  /// Ends the iteration, once every policy has its reward.
  void learn(PartitionState part, int drawn) {
    part.finishIteration(part.rewards[drawn]);
    if (part.iterations == epochEnd(countCompleteEpochs(part.iterations))) {
      part.settled = part.weights;
      part.weights = Weights.uniform(part.size());
    }
  }

  @Override
  public double betaAfter(long iterations) {
    return beta(Math.max(1, countCompleteEpochs(iterations)));
  }

  /// Returns the weights at the end of the last complete epoch.
  @Override
  public Weights finalWeights(PartitionState part) {
    return part.iterations == 0 ? part.weights : part.settled;
  }

  private double beta(long epoch) {
    return constantBeta != null ? constantBeta : 1 + 1 / (double) epoch;
  }

  /// Returns T_k = 1 + 4 + ... + k².
  private static long epochEnd(long k) {
    return k * (k + 1) * (2 * k + 1) / 6;
  }

  private static long countCompleteEpochs(long iterations) {
    // T_k is a little above k³ / 3, so this is never too low.
    long k = (long) StrictMath.cbrt(3 * (double) iterations);
    while (epochEnd(k) > iterations) {
      k--;
    }
    return k;
  }
}
