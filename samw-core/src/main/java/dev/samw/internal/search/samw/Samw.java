package dev.samw.internal.search.samw;

/// Simulated Annealing Multiplicative Weights, as in Section II of the paper.
record Samw(ValueScale scale, double beta) implements IterationRule {
  /// Returns ψ(T) = 1 + √(1/T), which meets the conditions of Theorem 3.1.
  static double annealedBeta(long iterations) {
    return 1 + Math.sqrt(1 / (double) iterations);
  }

  @Override
  public void iterate(PartitionState part, Simulation simulation, double[] phi) {
    part.weights.writeDistribution(scale.rate(beta), phi);
    // Equation (3) for every policy, then V̄ with φ as it stood before this path, then (4).
    simulation.simulateAll();
    part.finishIteration(Weights.mean(phi, part.rewards));
  }

  @Override
  public double betaAfter(long iterations) {
    return beta;
  }

  /// Whether every value so far satisfied the paper's assumption that 0 ≤ V ≤ 1.
  boolean isWithinRange(PartitionState part) {
    return scale.contains(part.lowest) && scale.contains(part.highest);
  }

  /// Lemma 3.1: returns a reward that no policy's sample mean exceeds, provided that the part is
  /// [#isWithinRange]. It says nothing certain of the true optimum.
  double bound(PartitionState part) {
    double logBeta = StrictMath.log(beta);
    return scale.toReward(
        (beta - 1) / logBeta * scale.toScaled(part.estimate())
            + StrictMath.log(part.size()) / ((double) part.iterations * logBeta));
  }
}
