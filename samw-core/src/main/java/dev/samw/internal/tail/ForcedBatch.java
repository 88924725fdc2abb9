package dev.samw.internal.tail;

import dev.samw.InvalidInputException;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// Simulates some policies on forced paths. A path on which the model fails gives NaN, since an
/// extreme that an ordinary run would never meet must not stop it.
///
/// @param responseCount the responses that are needed beside the value
record ForcedBatch(PolicyRows policies, int responseCount) implements Serializable {
  /// The first of the paths that probes use. No search reaches it, so their paths stay independent.
  static final long FIRST_PATH = 1L << 62;

  /// Returns the responses in a worker's layout. A null among `paths` is an ordinary path.
  double[] simulate(WorkerContext context, @Nullable ForcedPath[] paths) {
    int count = policies.size();
    int columns = (1 + responseCount) * count;
    double[] rows = new double[count * policies.width()];
    policies.copyAll(0, count, rows);
    double[] values = new double[columns * paths.length];
    Simulator.Worker worker = context.worker();
    worker.setForcing(
        path -> path - FIRST_PATH < paths.length ? paths[(int) (path - FIRST_PATH)] : null);
    try {
      worker.simulateResponses(responseCount, rows, count, FIRST_PATH, paths.length, values);
    } catch (InvalidInputException _) {
      double[] single = new double[columns];
      for (int path = 0; path < paths.length; path++) {
        try {
          worker.simulateResponses(responseCount, rows, count, FIRST_PATH + path, 1, single);
        } catch (InvalidInputException _) {
          Arrays.fill(single, Double.NaN);
        }
        for (int column = 0; column < columns; column++) {
          values[column * paths.length + path] = single[column];
        }
      }
    } finally {
      worker.setForcing(null);
    }
    return values;
  }
}
