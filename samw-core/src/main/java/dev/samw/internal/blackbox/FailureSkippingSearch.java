package dev.samw.internal.blackbox;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.result.Work;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.SimulationBudget;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/// A search in which a policy that fails on any path is infeasible.
///
/// The methods see a failure as a [FailurePenalty]. A policy that fails rarely can still win, or
/// eliminate others from a race, before its first failure. The search then starts again without the
/// failed policies. Where it cannot, the answer is the latest candidate that has not failed.
final class FailureSkippingSearch {
  private static final int MAX_RESTARTS = 8;
  private static final long MIN_FALLBACK_PATHS = 16;

  /// The budget divided by this is reserved for measuring other candidates.
  private static final long RESERVE_DIVISOR = 10;

  private static final Duration MIN_TIME_LIMIT = Duration.ofMillis(1);

  private static final Message FALLBACK_WARNING =
      Message.of(
          "The search's best policy failed on a sample path. This is the latest candidate that has"
              + " not failed, and a better one may exist.");

  private final Task task;
  private final Settings settings;
  private final ExecutionOptions options;
  private final SimulationHistory history;
  private final FailedPolicies failed;
  private final long startNanos = System.nanoTime();

  FailureSkippingSearch(
      Task task, Settings settings, ExecutionOptions options, SimulationHistory history) {
    this.task = task;
    this.settings = settings;
    this.options = options;
    this.history = history;
    failed = history.getFailedPolicies();
  }

  Result run() {
    Result result = Engine.solve(task, reserveBudget(), options);
    while (wasMisled(result) && canRestart(result)) {
      history.recordRestart(result.work().paths());
      CheckpointFile file = options.checkpoint();
      result =
          Engine.solve(
              task,
              reduceTimeLimit(settings),
              file == null ? options : options.withCheckpoint(file.withoutResuming()));
    }
    long simulationCount = history.getDiscardedSimulations() + result.work().paths();
    if (wasMisled(result)) {
      result = ResultFilter.removeGap(result);
    }
    ImmutableDoubleArray winner = result.policy();
    if (winner != null && failed.contains(winner)) {
      result = measureFallback(result, simulationCount);
      simulationCount = result.work().paths();
    }
    if (failed.size() > 0) {
      result = ResultFilter.removeFailedPolicies(result, failed);
    }
    Long steps =
        result.work().steps() == null ? null : simulationCount * task.simulator().periods();
    double seconds = (System.nanoTime() - startNanos) / 1e9;
    return result.withRun(
        result.stopped(),
        result.warnings(),
        new Work(simulationCount, steps, seconds, (long) failed.size()));
  }

  private Settings reserveBudget() {
    Long budget = settings.find(Setting.BUDGET).orElse(null);
    if (budget == null) {
      return settings;
    }
    long reduced = budget - Math.max(MIN_FALLBACK_PATHS, budget / RESERVE_DIVISOR);
    return reduced < SimulationBudget.minBudget(task)
        ? settings
        : settings.with(Setting.BUDGET, reduced);
  }

  /// Whether the winner has failed, or a leader against which a race has eliminated policies.
  private boolean wasMisled(Result result) {
    ImmutableDoubleArray winner = result.policy();
    return (winner != null && failed.hasFailedSinceStart(winner))
        || (result.method() == Method.RACE
            && result.history().stream()
                .map(RoundSummary::leader)
                .anyMatch(failed::hasFailedSinceStart));
  }

  /// A continuous search would only end at a neighbour of the same policy.
  private boolean canRestart(Result result) {
    return result.stopped() == StopReason.DONE
        && result.method() != Method.CONTINUOUS
        && settings.find(Setting.BUDGET).isEmpty()
        && history.getRestartCount() < MAX_RESTARTS;
  }

  /// Returns `result` with another policy, and with the simulations of the entire run as its work.
  private Result measureFallback(Result result, long searchSimulations) {
    Measurement discarded = result.measurement();
    long paths = Math.max(MIN_FALLBACK_PATHS, discarded == null ? 0 : discarded.paths());
    long budget = settings.find(Setting.BUDGET).orElse(SimulationBudget.NONE);
    long simulationCount = searchSimulations;
    // Another seed gives paths that the search has not used.
    Settings evaluation =
        Settings.NONE
            .with(Setting.SEED, ~settings.seed())
            .with(Setting.THREADS, settings.threads())
            .with(Setting.CONFIDENCE, settings.confidence())
            .with(Setting.TIME_LIMIT, settings.timeLimit());
    var unsaved =
        new ExecutionOptions(options.listener(), options.cancelled(), options.runners(), null);
    for (ImmutableDoubleArray candidate : history.listRecentPolicies()) {
      long affordable = Math.min(paths, budget - simulationCount);
      if (affordable < MIN_FALLBACK_PATHS) {
        break;
      }
      Settings limited = reduceTimeLimit(evaluation.with(Setting.PATHS, affordable));
      Result measured = Engine.evaluate(task, candidate, null, limited, unsaved);
      simulationCount += measured.work().paths();
      if (!failed.contains(candidate)) {
        var found = new SearchResult(candidate, null, List.of(), null, result.history());
        StopReason stopped =
            result.stopped() == StopReason.DONE ? measured.stopped() : result.stopped();
        Result replaced =
            result
                .withSearchResult(task.space(), found)
                .withMeasurements(measured.measurement(), measured.constraints(), List.of())
                .withRun(stopped, measured.warnings(), new Work(simulationCount, null, 0));
        return ResultFilter.addWarning(replaced, FALLBACK_WARNING);
      }
    }
    throw history.createFailureError();
  }

  private Settings reduceTimeLimit(Settings base) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
    return base.withOptional(
        Setting.TIME_LIMIT,
        base.find(Setting.TIME_LIMIT)
            .map(limit -> Collections.max(List.of(limit.minus(elapsed), MIN_TIME_LIMIT)))
            .orElse(null));
  }
}
