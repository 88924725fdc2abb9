package dev.samw.internal.blackbox;

import dev.samw.InvalidInputException;
import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.FailurePolicy;
import dev.samw.internal.request.Setting;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SequencedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/// What the merged chunks of a run have shown about its black box. It belongs to the solving
/// thread.
final class SimulationHistory {
  private static final int MAX_SAMPLED = 256;
  private static final int MAX_RECENT = 32;
  private static final int MAX_MEASURED_VALUES = 8192;

  /// The number of failed simulations that ends a run in which none has succeeded.
  private static final int MAX_INITIAL_FAILURES = 1000;

  /// A resumed run's replays are the checkpoint's simulations divided by this.
  private static final int REPLAY_DIVISOR = 50;

  private static final int MIN_REPLAYS = 4;

  /// For a checkpoint, a round logs this many chunks, and then one in this many. It is a prime, so
  /// that the logged chunks cycle through the round's groups of policies.
  private static final int CHUNK_STRIDE = 17;

  private final boolean skipsFailures;
  private final boolean isSaved;
  private final boolean isDeterministic;
  private final FailedPolicies failedPolicies = new FailedPolicies();

  /// The latest simulation of the policies with the smallest hashes: a uniform sample of them.
  private final NavigableMap<Long, Observation> sampled = new TreeMap<>();

  /// That of the most recently simulated policies, the most recent first.
  private final SequencedMap<Long, Observation> recent = new LinkedHashMap<>();

  private final List<Double> measuredValues = new ArrayList<>();
  private boolean hasVariation;
  private long simulationCount;
  private long failureCount;
  private int restartCount;
  private long discardedSimulations;

  /// @param isSaved whether a checkpoint needs simulations to replay
  /// @param isDeterministic whether a response that varies is an error
  SimulationHistory(boolean skipsFailures, boolean isSaved, boolean isDeterministic) {
    this.skipsFailures = skipsFailures;
    this.isSaved = isSaved;
    this.isDeterministic = isDeterministic;
  }

  boolean needsLog(long chunkIndex) {
    return skipsFailures
        || !hasVariation
        || (isSaved && (chunkIndex < CHUNK_STRIDE || chunkIndex % CHUNK_STRIDE == 0));
  }

  void addUnloggedChunk(long simulations) {
    simulationCount += simulations;
  }

  void addChunk(ChunkLog log, boolean isMeasurement) {
    failedPolicies.addChunk(log);
    simulationCount += log.simulationCount;
    failureCount += log.failureCount;
    hasVariation |= log.hasVariation;
    for (Observation observation : List.copyOf(log.observations.values()).reversed()) {
      addObservation(observation);
    }
    if (isMeasurement && measuredValues.size() < MAX_MEASURED_VALUES) {
      measuredValues.addAll(log.values);
    }
    if (hasVariation && isDeterministic) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Setting.DETERMINISTIC.mention(),
              " does not hold: the simulator gave one policy different responses on two paths.")
          .withRemedy("Leave it out.")
          .toException();
    }
    if (failureCount == simulationCount && failureCount >= MAX_INITIAL_FAILURES) {
      throw createFailureError();
    }
  }

  private void addObservation(Observation observation) {
    long hash = Observation.hashPolicy(observation.policy());
    Observation sampledEarlier = sampled.put(hash, observation);
    Observation recentEarlier = recent.putFirst(hash, observation);
    Observation earlier = sampledEarlier != null ? sampledEarlier : recentEarlier;
    if (!hasVariation && earlier != null && !failedPolicies.contains(observation.policy())) {
      hasVariation = earlier.differsFrom(observation);
    }
    if (sampled.size() > MAX_SAMPLED) {
      sampled.pollLastEntry();
    }
    if (recent.size() > MAX_RECENT) {
      recent.pollLastEntry();
    }
  }

  void endRound() {
    failedPolicies.endRound();
  }

  /// Records that a search of `simulations` simulations is discarded, and starts again.
  void recordRestart(long simulations) {
    restartCount++;
    discardedSimulations += simulations;
    failedPolicies.excludeFromStart();
  }

  int getRestartCount() {
    return restartCount;
  }

  long getDiscardedSimulations() {
    return discardedSimulations;
  }

  Map<Long, Long> getExclusions() {
    return failedPolicies.getExclusions();
  }

  FailedPolicies getFailedPolicies() {
    return failedPolicies;
  }

  /// Whether some policy had different responses on two paths.
  boolean hasVariation() {
    return hasVariation;
  }

  /// Returns the first values of the measurements.
  List<Double> getMeasuredValues() {
    return List.copyOf(measuredValues);
  }

  /// Returns the most recently simulated policies that have not failed, the most recent first.
  List<ImmutableDoubleArray> listRecentPolicies() {
    return recent.values().stream()
        .map(Observation::policy)
        .filter(policy -> !failedPolicies.contains(policy))
        .toList();
  }

  /// Returns the simulations to replay: half of recent policies, among which the answer lies, and
  /// the rest from the entire run.
  List<Observation> selectReplays() {
    int count = Math.clamp(simulationCount / REPLAY_DIVISOR, MIN_REPLAYS, MAX_SAMPLED);
    return Stream.concat(recent.values().stream().limit(count / 2), sampled.values().stream())
        .distinct()
        .limit(count)
        .toList();
  }

  /// Returns the error that failures have left no policy to return.
  InvalidInputException createFailureError() {
    return DiagnosticMessage.of(
            Code.NO_POLICY,
            "No policy was found that never fails: ",
            Decimals.formatCount(failureCount),
            " of ",
            Decimals.formatCount(simulationCount),
            " simulations failed.")
        .withRemedy(
            "Run without ",
            Setting.ON_FAILURE.mention(FailurePolicy.SKIP),
            " to see the first failure.")
        .toException();
  }

  void save(StateWriter out) {
    out.writeBoolean(hasVariation);
    out.writeLong(simulationCount);
    out.writeLong(failureCount);
    out.writeInt(restartCount);
    out.writeLong(discardedSimulations);
    failedPolicies.save(out);
    out.writeList(List.copyOf(sampled.values()), observation -> observation.save(out));
    out.writeList(List.copyOf(recent.values()), observation -> observation.save(out));
  }

  void restore(StateReader in) {
    hasVariation = in.readBoolean();
    simulationCount = in.readLong();
    failureCount = in.readLong();
    restartCount = in.readInt();
    discardedSimulations = in.readLong();
    failedPolicies.restore(in);
    for (Map<Long, Observation> observations : List.of(sampled, recent)) {
      observations.clear();
      in.readList(() -> Observation.read(in))
          .forEach(saved -> observations.put(Observation.hashPolicy(saved.policy()), saved));
    }
  }
}
