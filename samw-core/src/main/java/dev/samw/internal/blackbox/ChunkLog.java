package dev.samw.internal.blackbox;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/// What a worker observed during one chunk. Policies are keyed by [Observation#hashPolicy].
final class ChunkLog implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_VALUES = 128;

  /// The first simulation of each policy.
  final Map<Long, Observation> observations = new LinkedHashMap<>();

  final Set<Long> failedPolicies = new HashSet<>();

  /// The values of the first simulations.
  final List<Double> values = new ArrayList<>();

  /// Whether a policy had different responses on two paths.
  boolean hasVariation;

  long simulationCount;
  long failureCount;

  /// The exclusive end of the paths that were requested.
  long endPath;

  /// Records the responses of `policy` on `paths` paths from `firstPath`. Response `r` of its path
  /// `i` is `responses[r * paths + i]`.
  void addSimulations(
      ImmutableDoubleArray policy, long firstPath, int paths, double[] responses, int failures) {
    long hash = Observation.hashPolicy(policy);
    double[] first = new double[responses.length / paths];
    for (int response = 0; response < first.length; response++) {
      first[response] = responses[response * paths];
    }
    var observation = new Observation(policy, firstPath, ImmutableDoubleArray.of(first));
    Observation earlier = observations.putIfAbsent(hash, observation);
    simulationCount += paths;
    failureCount += failures;
    if (failures > 0) {
      failedPolicies.add(hash);
    }
    if (failedPolicies.contains(hash)) {
      return;
    }
    hasVariation |= earlier != null && earlier.differsFrom(observation);
    for (int index = 0; index < responses.length && !hasVariation; index++) {
      hasVariation = responses[index] != first[index / paths];
    }
    for (int index = 0; index < paths && values.size() < MAX_VALUES; index++) {
      values.add(responses[index]);
    }
  }
}
