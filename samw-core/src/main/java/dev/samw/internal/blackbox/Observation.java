package dev.samw.internal.blackbox;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.Uniforms;
import java.io.Serializable;
import java.util.stream.IntStream;

/// One simulation of `policy` on `path`.
///
/// @param responses the value, and as many further responses as the round requested
record Observation(ImmutableDoubleArray policy, long path, ImmutableDoubleArray responses)
    implements Serializable {

  /// Returns a 64-bit hash of `policy`, which stands for it in sets and in checkpoints.
  static long hashPolicy(ImmutableDoubleArray policy) {
    long hash = 0;
    for (int slot = 0; slot < policy.size(); slot++) {
      hash = Uniforms.pathKey(hash, Double.doubleToLongBits(policy.get(slot) + 0.0));
    }
    return hash;
  }

  /// Whether a response that both observations have differs.
  boolean differsFrom(Observation other) {
    return IntStream.range(0, Math.min(responses.size(), other.responses.size()))
        .anyMatch(index -> responses.get(index) != other.responses.get(index));
  }

  /// Repeats the simulation.
  Observation replay(WorkerContext context) {
    double[] values = new double[responses.size()];
    context.worker().simulateResponses(values.length - 1, policy.toArray(), 1, path, 1, values);
    return new Observation(policy, path, ImmutableDoubleArray.of(values));
  }

  void save(StateWriter out) {
    out.writeArray(policy);
    out.writeLong(path);
    out.writeArray(responses);
  }

  static Observation read(StateReader in) {
    return new Observation(in.readArray(), in.readLong(), in.readArray());
  }
}
