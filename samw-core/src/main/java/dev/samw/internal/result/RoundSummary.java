package dev.samw.internal.result;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.number.ImmutableDoubleArray;
import org.jspecify.annotations.Nullable;

/// One complete round in the history of a run.
///
/// @param name such as "pilot" or "round 3"
/// @param policies how many were simulated
/// @param paths on how many paths each
/// @param leader the row of the policy that the others were measured against; for a stage that only
///   picks one, the pick
/// @param value the leader's mean on those paths
/// @param bound the largest upper bound on a paired difference, where the stage gives one
public record RoundSummary(
    String name,
    long policies,
    long paths,
    ImmutableDoubleArray leader,
    double value,
    @Nullable Double bound) {
  /// Writes a summary that has no bound.
  public void save(StateWriter out) {
    out.writeText(name);
    out.writeLong(policies);
    out.writeLong(paths);
    out.writeArray(leader);
    out.writeDouble(value);
  }

  public static RoundSummary read(StateReader in) {
    return new RoundSummary(
        in.readText(), in.readLong(), in.readLong(), in.readArray(), in.readDouble(), null);
  }
}
