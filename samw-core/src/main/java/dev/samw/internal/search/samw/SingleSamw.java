package dev.samw.internal.search.samw;

/// The first shortcut of Section VI: only the policy drawn from φ is simulated, and for the others
/// V_i = V_(i-1). The first iteration simulates all, so that each has a value to reuse.
record SingleSamw(ValueScale scale, double beta, PolicySampler sampler) implements IterationRule {
  @Override
  public void iterate(PartitionState part, Simulation simulation, double[] phi) {
    part.weights.writeDistribution(scale.rate(beta), phi);
    if (part.iterations == 0) {
      simulation.simulateAll();
    } else {
      simulation.simulateOnly(sampler.draw(part, phi));
    }
    part.finishIteration(Weights.mean(phi, part.rewards));
  }

  @Override
  public double betaAfter(long iterations) {
    return beta;
  }
}
