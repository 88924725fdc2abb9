package dev.samw.internal.search.samw;

import dev.samw.internal.random.Uniforms;
import java.io.Serializable;

/// Draws policies from φ, with numbers that are independent of every path's.
record PolicySampler(long key) implements Serializable {
  static PolicySampler seeded(long seed) {
    // No name in a model has a space.
    return new PolicySampler(Uniforms.streamKey(seed, "samw policy lottery"));
  }

  /// Returns the policy of the part's next iteration.
  int draw(PartitionState part, double[] phi) {
    return Weights.draw(phi, Uniforms.uniform(Uniforms.pathKey(key, part.first), part.iterations));
  }
}
