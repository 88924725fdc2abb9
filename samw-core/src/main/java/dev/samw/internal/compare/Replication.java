package dev.samw.internal.compare;

import dev.samw.internal.engine.Engine;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// What one run of one method gave.
///
/// @param estimate NaN where the method has none
record Replication(double estimate, @Nullable ImmutableDoubleArray policy, long paths, long periods)
    implements Serializable {

  /// Runs a method as a chunk of a round. Its winner is left for the [TrueValues] to measure.
  static Replication of(Task task, Settings settings, WorkerContext context) {
    ExecutionOptions options = cancelledBy(context::throwIfCancelled);
    Result result = Engine.select(task, settings, options);
    if (result.stopped() != StopReason.DONE) {
      throw new RunStoppedException();
    }
    long paths = result.work().paths();
    return new Replication(
        estimate(result),
        result.policy(),
        paths,
        Objects.requireNonNullElse(result.work().steps(), paths));
  }

  /// Returns the controls of a run inside another, which ends once the check throws a
  /// RunStoppedException.
  static ExecutionOptions cancelledBy(Runnable check) {
    return ExecutionOptions.NONE.withCancelled(() -> {
      try {
        check.run();
        return false;
      } catch (RunStoppedException _) {
        return true;
      }
    });
  }

  private static double estimate(Result result) {
    List<RoundSummary> history = result.history();
    return switch (result.details()) {
      case MethodDetails.Samw samw -> samw.estimate();
      case MethodDetails.Tree tree -> tree.estimate();
      case null, default -> history.isEmpty() ? Double.NaN : history.getLast().value();
    };
  }
}
