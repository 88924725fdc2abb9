package dev.samw.internal.blackbox;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/// The policies for which a simulation has failed, by their hashes.
///
/// Such a policy is not simulated after the round in which it failed. The exclusion is stated as a
/// path index, so that a round that a resumed run repeats gives the same values.
final class FailedPolicies {
  /// For each policy, the first path on which it is excluded. It is immutable, as chunks share it.
  private Map<Long, Long> exclusions = Map.of();

  /// The policies that first failed in the current round.
  private final Set<Long> pending = new HashSet<>();

  private long endPath;

  void addChunk(ChunkLog log) {
    log.failedPolicies.stream().filter(hash -> !exclusions.containsKey(hash)).forEach(pending::add);
    endPath = Math.max(endPath, log.endPath);
  }

  void endRound() {
    if (!pending.isEmpty()) {
      Map<Long, Long> all = new HashMap<>(exclusions);
      pending.forEach(hash -> all.put(hash, endPath));
      exclusions = Map.copyOf(all);
      pending.clear();
    }
  }

  /// Excludes every failed policy from all paths, for a search that starts again.
  void excludeFromStart() {
    pending.addAll(exclusions.keySet());
    endPath = 0;
    endRound();
  }

  Map<Long, Long> getExclusions() {
    return exclusions;
  }

  int size() {
    return exclusions.size() + pending.size();
  }

  boolean contains(ImmutableDoubleArray policy) {
    long hash = Observation.hashPolicy(policy);
    return exclusions.containsKey(hash) || pending.contains(hash);
  }

  /// Whether `policy` has failed since the search last started, so that it may have misled it.
  boolean hasFailedSinceStart(ImmutableDoubleArray policy) {
    return contains(policy) && exclusions.getOrDefault(Observation.hashPolicy(policy), 1L) > 0;
  }

  void save(StateWriter out) {
    out.writeList(
        List.copyOf(new TreeMap<>(exclusions).entrySet()),
        entry -> {
          out.writeLong(entry.getKey());
          out.writeLong(entry.getValue());
        });
    out.writeList(new ArrayList<>(pending), out::writeLong);
    out.writeLong(endPath);
  }

  void restore(StateReader in) {
    Map<Long, Long> saved = new HashMap<>();
    in.readList(() -> Map.entry(in.readLong(), in.readLong()))
        .forEach(entry -> saved.put(entry.getKey(), entry.getValue()));
    exclusions = Map.copyOf(saved);
    pending.addAll(in.readList(in::readLong));
    endPath = in.readLong();
  }
}
