package dev.samw.internal.blackbox;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// What a runner sees of a black box. Its workers can log their simulations, and replace failures
/// by a penalty.
///
/// @param width the length of a policy's row
/// @param penalty null if a failure ends the run
record ObservedSimulator(Simulator blackBox, int width, @Nullable FailurePenalty penalty)
    implements Simulator {
  @Override
  public Kind kind() {
    return blackBox.kind();
  }

  @Override
  public int periods() {
    return blackBox.periods();
  }

  @Override
  public Worker open(long seed) {
    return new LoggingWorker(blackBox.open(seed));
  }

  final class LoggingWorker implements ResponseWorker, Cancellable {
    private final Worker worker;
    private @Nullable ChunkLog log;
    private Map<Long, Long> exclusions = Map.of();

    private LoggingWorker(Worker worker) {
      this.worker = worker;
    }

    /// Logs to `log` from now on, unless it is null.
    ///
    /// @param exclusions for the hash of a policy, the path from which it gets the penalty without
    ///   being simulated
    void setLog(@Nullable ChunkLog log, Map<Long, Long> exclusions) {
      this.log = log;
      this.exclusions = exclusions;
    }

    @Override
    public void setCancellationCheck(Runnable cancellationCheck) {
      if (worker instanceof Cancellable cancellable) {
        cancellable.setCancellationCheck(cancellationCheck);
      }
    }

    @Override
    public void simulateResponses(
        int responseCount, double[] rows, int count, long firstPath, int paths, double[] values) {
      if (log == null && penalty == null) {
        worker.simulateResponses(responseCount, rows, count, firstPath, paths, values);
        return;
      }
      List<ImmutableDoubleArray> policies =
          IntStream.range(0, count)
              .mapToObj(p ->
                  ImmutableDoubleArray.of(Arrays.copyOfRange(rows, p * width, (p + 1) * width)))
              .toList();
      int[] included =
          IntStream.range(0, count).filter(p -> !isExcluded(policies.get(p), firstPath)).toArray();
      double[] includedRows =
          Arrays.stream(included)
              .mapToObj(policies::get)
              .flatMapToDouble(ImmutableDoubleArray::stream)
              .toArray();
      double[] simulated = new double[(responseCount + 1) * included.length * paths];
      if (included.length > 0) {
        worker.simulateResponses(
            responseCount, includedRows, included.length, firstPath, paths, simulated);
      }
      double[] responses = new double[(responseCount + 1) * paths];
      for (int p = 0; p < count; p++) {
        int index = Arrays.binarySearch(included, p);
        Arrays.fill(responses, Double.NaN);
        for (int r = 0; r <= responseCount && index >= 0; r++) {
          System.arraycopy(
              simulated, (r * included.length + index) * paths, responses, r * paths, paths);
        }
        int failures = penalizeFailures(responses, firstPath, paths);
        if (log != null && index >= 0) {
          log.addSimulations(policies.get(p), firstPath, paths, responses, failures);
        }
        for (int r = 0; r <= responseCount; r++) {
          System.arraycopy(responses, r * paths, values, (r * count + p) * paths, paths);
        }
      }
      if (log != null) {
        log.endPath = Math.max(log.endPath, firstPath + paths);
      }
    }

    private boolean isExcluded(ImmutableDoubleArray policy, long path) {
      return !exclusions.isEmpty()
          && path >= exclusions.getOrDefault(Observation.hashPolicy(policy), Long.MAX_VALUE);
    }

    /// Overwrites the `responses` of each path whose value is NaN, and returns how many there were.
    private int penalizeFailures(double[] responses, long firstPath, int paths) {
      int failures = 0;
      for (int i = 0; i < paths && penalty != null; i++) {
        if (Double.isNaN(responses[i])) {
          failures++;
          for (int r = 0; r < responses.length / paths; r++) {
            responses[r * paths + i] = penalty.getResponse(r, firstPath + i);
          }
        }
      }
      return failures;
    }

    @Override
    public void close() {
      worker.close();
    }
  }
}
