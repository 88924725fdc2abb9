package dev.samw.internal.run;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.estimation.MeasurementRound;
import dev.samw.internal.estimation.RepeatabilityCheck;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Measures one policy on a number of out-of-sample paths that is fixed beforehand. To stop once
/// the interval looks narrow would favour the samples that have missed the rare, large values.
public final class PolicyEvaluator {
  /// A measurement that is cut short with fewer paths than this is not reported.
  private static final int MIN_PATHS = 16;

  /// On a budget, the repeatability check needs `REPLAY_BUDGET_DIVISOR` times its cost to be left.
  private static final int MIN_REPLAYS = 4;

  private static final int REPLAY_BUDGET_DIVISOR = 10;

  private final Run run;
  private final Simulator simulator;

  public PolicyEvaluator(Run run) {
    this.run = run;
    simulator = run.task().simulator();
  }

  /// Measures `policy` on at least `min` paths, and on more where they are cheap.
  public @Nullable Measurement measureWinner(ImmutableDoubleArray policy, long min) {
    long cheap = WorkDefaults.cheapMeasurementPaths(simulator, run.work().paths());
    run.releaseBudget();
    long requested =
        Math.max(Math.max(min, cheap), SimulationBudget.forMeasurement(run.task(), run.settings()));
    long left = run.simulationsLeft();
    long replayed = left > REPLAY_BUDGET_DIVISOR * MIN_REPLAYS ? MIN_REPLAYS : 0;
    return measure(
        policy,
        null,
        WorkDefaults.limitMeasurementPaths(simulator, Math.min(requested, left - replayed)));
  }

  /// Returns what was measured, which is less, or nothing, if the run had to stop.
  public @Nullable Measurement measure(
      ImmutableDoubleArray policy, @Nullable ImmutableDoubleArray against, long paths) {
    boolean blackBox = simulator.kind() != Simulator.Kind.COMPILED;
    if (blackBox && run.stopReason() == StopReason.INTERRUPT) {
      return null;
    }
    run.startMeasuring();
    run.startStage("measuring", against == null ? 1 : 2);
    MeasurementRound sample = createRound(policy, against, run.reservePaths(paths), paths);
    try {
      run.accumulate(sample);
      // An evaluation of one policy has no use for common paths.
      if (blackBox && (against != null || run.work().paths() > paths)) {
        checkRepeatability(policy);
      }
    } catch (RunStoppedException _) {
      if (sample.moments(0).count() < Math.min(paths, MIN_PATHS)) {
        return null;
      }
      sample.flushPartialBatch();
    }
    return new MeasurementReader(run, sample, run::warn).read();
  }

  /// Measures a policy beside the winner, on paths that the caller has set aside. It adds no
  /// warning, since those are about the winner, and gives nothing where the objective is undefined.
  public Optional<Measurement> measureRival(
      ImmutableDoubleArray policy, ImmutableDoubleArray winner, long firstPath, long paths) {
    run.startStage("measuring", 2);
    MeasurementRound sample = createRound(policy, winner, firstPath, paths);
    run.accumulate(sample);
    return sample
        .estimate(run.task().criteria().objective())
        .map(defined -> new MeasurementReader(run, sample, warning -> {}).read());
  }

  private MeasurementRound createRound(
      ImmutableDoubleArray policy,
      @Nullable ImmutableDoubleArray against,
      long firstPath,
      long paths) {
    return new MeasurementRound(
        run.task(), run.settings().confidence(), policy, against, firstPath, paths);
  }

  /// Whether `warning` says that a black box did not repeat its values.
  public static boolean isRepeatabilityWarning(Message warning) {
    return warning.equals(StatisticalWarnings.IGNORED_SEED);
  }

  private void checkRepeatability(ImmutableDoubleArray policy) {
    long requested = simulator.kind() == Simulator.Kind.JAVA ? 32 : 8;
    int paths = (int) Math.min(requested, run.simulationsLeft() / MIN_REPLAYS * 2);
    long firstPath = run.reservePaths(paths);
    List<Boolean> repeats = new ArrayList<>();
    run.execute(
        new SimpleRound<Boolean>(
            paths / RepeatabilityCheck.PATHS,
            2L * paths,
            chunk ->
                new RepeatabilityCheck(policy, firstPath + (long) chunk * RepeatabilityCheck.PATHS),
            (same, _) -> repeats.add(same)));
    run.count(2L * paths);
    if (repeats.contains(false)) {
      run.warn(StatisticalWarnings.IGNORED_SEED);
    }
  }
}
