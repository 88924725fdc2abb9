package dev.samw.internal.search.samw;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.result.MethodDetails.Snapshot;
import dev.samw.internal.result.MethodDetails.Weight;
import java.util.Arrays;
import java.util.List;

/// Takes snapshots of a method's parts, and saves them.
final class WeightSnapshots {
  private static final int LISTED = 10;

  private WeightSnapshots() {}

  /// Describes parts that have had the same iterations. The estimate is the best part's.
  static Snapshot of(IterationRule rule, PolicyRows policies, List<PartitionState> parts) {
    long iterations = parts.getFirst().iterations;
    Weights weights = Weights.join(parts.stream().map(rule::finalWeights).toArray(Weights[]::new));
    double[] phi = new double[weights.size()];
    weights.writeDistribution(rule.scale().rate(rule.betaAfter(iterations)), phi);
    double entropy = 0;
    for (double probability : phi) {
      entropy -= probability > 0 ? probability * StrictMath.log(probability) : 0;
    }
    return new Snapshot(
        iterations,
        rule.scale().sign()
            * parts.stream().mapToDouble(PartitionState::estimate).max().orElseThrow(),
        StrictMath.exp(entropy),
        Arrays.stream(weights.findLargest(LISTED))
            .mapToObj(p -> new Weight(policies.row(p), phi[p]))
            .toList());
  }

  /// Returns when the snapshot after this iteration is due: about ten times in each decade.
  static long nextDue(long iterations) {
    long due = 1;
    while (due <= iterations) {
      due = due < 8 ? 2 * due : (due + due / 4 + 7) / 8 * 8;
    }
    return due;
  }

  static void save(Snapshot snapshot, StateWriter out) {
    out.writeLong(snapshot.iterations());
    out.writeDouble(snapshot.estimate());
    out.writeDouble(snapshot.perplexity());
    out.writeList(
        snapshot.weights(),
        weight -> {
          out.writeArray(weight.policy());
          out.writeDouble(weight.weight());
        });
  }

  static Snapshot read(StateReader in) {
    return new Snapshot(
        in.readLong(),
        in.readDouble(),
        in.readDouble(),
        in.readList(() -> new Weight(in.readArray(), in.readDouble())));
  }
}
