package dev.samw.internal.estimation;

import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.ResponseColumns;
import dev.samw.internal.policy.PolicyRows;
import java.io.Serializable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/// The policies and paths of one chunk.
///
/// @param pathsPerCall the maximum number of paths in one call of the simulator
record Tile(PolicyRows policies, long firstPath, int paths, int pathsPerCall)
    implements Serializable {
  /// Takes the values of one call: `paths` for each policy, after `done` others.
  @FunctionalInterface
  interface Reader {
    void read(double[] values, int done, int paths);
  }

  /// Takes each policy's responses on `paths` paths, after `done` others.
  @FunctionalInterface
  interface ResponseReader {
    void read(IntFunction<ResponseColumns> responsesOfPolicy, int done, int paths);
  }

  static Tile of(Tiling tiling, long chunk, PolicyRows all, long firstPath) {
    return new Tile(
        all.slice(tiling.firstPolicy(chunk), tiling.policies(chunk)),
        firstPath + tiling.firstPath(chunk),
        tiling.paths(chunk),
        tiling.pathsPerCall());
  }

  /// Simulates the policies, followed by the leader where there is one. The values have each path's
  /// weight applied, so their plain mean is unbiased.
  void simulate(WorkerContext context, @Nullable ImmutableDoubleArray leader, Reader reader) {
    simulateInCalls(context, leader, 0, true, reader);
  }

  /// Gives the weighted values if `applyWeights`, and otherwise the raw values with the first
  /// `responseCount` responses of each path.
  private void simulateInCalls(
      WorkerContext context,
      @Nullable ImmutableDoubleArray leader,
      int responseCount,
      boolean applyWeights,
      Reader reader) {
    int width = policies.width();
    int count = policies.size() + (leader == null ? 0 : 1);
    double[] rows = context.rowBuffer(count * width);
    policies.copyAll(0, policies.size(), rows);
    if (leader != null) {
      System.arraycopy(leader.toArray(), 0, rows, policies.size() * width, width);
    }
    double[] values =
        context.valueBuffer((1 + responseCount) * count * Math.min(pathsPerCall, paths));
    for (int done = 0; done < paths; done += pathsPerCall) {
      if (done > 0) {
        context.throwIfCancelled();
      }
      int now = Math.min(pathsPerCall, paths - done);
      if (applyWeights) {
        context.worker().simulate(rows, count, firstPath + done, now, values);
      } else {
        context
            .worker()
            .simulateResponses(responseCount, rows, count, firstPath + done, now, values);
      }
      reader.read(values, done, now);
    }
  }

  /// Gives the responses that a search by some criteria needs: all paths at once, unless they are
  /// plain means.
  ///
  /// @param weighted whether the simulator is
  void simulate(
      WorkerContext context,
      @Nullable ImmutableDoubleArray leader,
      Criteria criteria,
      boolean weighted,
      ResponseReader reader) {
    int responseCount = criteria.searchedResponses();
    int count = policies.size() + (leader == null ? 0 : 1);
    if (CriteriaRound.minBatchSize(criteria, weighted) == 0) {
      simulateInCalls(
          context,
          leader,
          responseCount,
          false,
          (values, done, now) ->
              reader.read(p -> ResponseColumns.of(values, p, count, now), done, now));
      return;
    }
    int columns = (1 + responseCount) * count;
    double[] batch = context.batchBuffer(columns * paths);
    double[] weights = weighted ? new double[paths] : null;
    simulateInCalls(
        context,
        leader,
        responseCount,
        false,
        (values, done, now) -> {
          for (int column = 0; column < columns; column++) {
            System.arraycopy(values, column * now, batch, column * paths + done, now);
          }
          if (weights != null) {
            context.worker().writeWeights(firstPath + done, now, weights, done);
          }
        });
    reader.read(p -> ResponseColumns.of(batch, p, count, paths).withWeights(weights), 0, paths);
  }
}
