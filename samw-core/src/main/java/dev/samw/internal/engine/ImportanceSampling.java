package dev.samw.internal.engine;

import dev.samw.InvalidInputException;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.importance.TailPlan;
import dev.samw.internal.importance.WeightedSimulator;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.SearchRandom;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.Sampling;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.SimulationBudget;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.search.rankingselection.Race;
import dev.samw.internal.simulator.Simulator;
import dev.samw.internal.tail.ProbeReport;
import dev.samw.internal.tail.TailProbe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/// Probes the tails of a model's draws before a run's search and before its measurement, and
/// switches the run to weighted paths where they matter.
final class ImportanceSampling {
  /// The paper's methods and the trees are defined on ordinary paths, and make no claim.
  private static final Set<Method> WEIGHTED_METHODS =
      Set.of(Method.RACE, Method.EQUAL, Method.SWEEP, Method.CONTINUOUS);

  /// Stands between a checkpoint's fingerprint and the plan of its search.
  private static final String PLAN_SEPARATOR = "\nimportance sampling ";

  /// The paths on which a search that has no first round is taken to judge a policy.
  private static final long HEURISTIC_PATHS = 10_000;

  /// The random policies that stand for a set that is not listed.
  private static final int SAMPLED_POLICIES = 32;

  /// The probe before a search gets a budget divided by this.
  private static final int BUDGET_DIVISOR = 4;

  /// The winner of a weighted search is measured on at least this number of paths.
  private static final long MIN_WINNER_PATHS = 4L * Simulator.MIN_WEIGHTED_PATHS;

  private final Task source;
  private final @Nullable CheckpointFile checkpoint;
  private TailPlan searchPlan = TailPlan.NONE;
  private long searchPaths;
  private boolean searchProbed = true;
  private boolean everyPolicy = true;
  private ProbeReport measurement = ProbeReport.createEmpty(false);

  /// Prepares to sample the task of `run`, whose paths are still ordinary.
  ImportanceSampling(Run run) {
    source = run.task();
    checkpoint = run.checkpoint();
  }

  private boolean isApplicable() {
    Simulator simulator = source.simulator();
    return simulator.kind() == Simulator.Kind.COMPILED && simulator.isRandom();
  }

  /// Weights the search's paths where a probe, or the checkpoint that it resumes, calls for that.
  void prepareSearch(Run run) {
    Settings settings = run.settings();
    if (!isApplicable() || !WEIGHTED_METHODS.contains(settings.method())) {
      return;
    }
    boolean listed = settings.method() == Method.RACE || settings.method() == Method.EQUAL;
    PolicyRows policies;
    try {
      policies = listed ? run.listPolicies(0) : samplePolicies(settings);
    } catch (RunStoppedException _) {
      return;
    }
    long size = policies == null ? 1 : policies.size();
    searchPaths =
        settings.method() == Method.RACE
            ? Race.firstPaths(source, settings, size)
            : settings.find(Setting.PATHS).orElse(HEURISTIC_PATHS);
    ProbeReport report =
        policies == null
            ? ProbeReport.createEmpty(true)
            : TailProbe.probeSearch(
                run,
                policies,
                searchPaths,
                listed ? 2 * searchPaths * size : 0,
                run.simulationsLeft() / BUDGET_DIVISOR);
    searchProbed = report.complete();
    everyPolicy = report.everyPolicy();
    if (run.stopReason() != StopReason.DONE && checkpoint != null && !checkpoint.exists()) {
      // There is no progress to save, and the paths of the search are still undecided.
      run.replaceCheckpoint(null);
      return;
    }
    String fingerprint = checkpoint == null ? "" : checkpoint.readFingerprint();
    searchPlan = report.searchPlan();
    if (checkpoint != null && fingerprint.startsWith(checkpoint.model() + PLAN_SEPARATOR)) {
      Simulator simulator = source.simulator();
      searchPlan =
          TailPlan.decode(
              fingerprint.substring(checkpoint.model().length() + PLAN_SEPARATOR.length()),
              simulator.describeDraws(simulator.responseCount()));
    }
    if (searchPlan.isEmpty()) {
      return;
    }
    run.replaceSimulator(weight(searchPlan));
    if (checkpoint != null) {
      if (fingerprint.equals(checkpoint.model())) {
        run.warn(
            "The search in the checkpoint did not allow for the rare events of "
                + formatNames(searchPlan)
                + ", so it began again. That checkpoint is now "
                + checkpoint.moveAside()
                + ".");
      }
      run.replaceCheckpoint(recordPlan(checkpoint));
    }
  }

  private CheckpointFile recordPlan(CheckpointFile file) {
    return file.withFingerprint(PLAN_SEPARATOR + searchPlan.encode());
  }

  /// Returns policies that meet the `where` condition, or null if none is found.
  private @Nullable PolicyRows samplePolicies(Settings settings) {
    PolicySpace space = source.space();
    var random = new SearchRandom(settings.seed(), "probed policies", 0);
    List<ImmutableDoubleArray> rows = new ArrayList<>();
    for (int i = 0; i < SAMPLED_POLICIES; i++) {
      double corner = i / 2.0;
      // Half of the random values lie at an end of their range.
      ImmutableDoubleArray row =
          space.createPolicyAt(
              () -> corner <= 1 ? corner : Math.clamp(2 * random.uniform() - 0.5, 0, 1));
      try {
        if (space.isFeasible(row)) {
          rows.add(row);
        }
      } catch (InvalidInputException _) {
        // The condition is undefined here, which only matters if the search comes here.
      }
    }
    return rows.isEmpty() ? null : PolicyRows.of(rows);
  }

  private Simulator weight(TailPlan plan) {
    return new WeightedSimulator(source.simulator(), source.space().width(), plan);
  }

  private static String formatNames(TailPlan plan) {
    return "`" + String.join("`, `", plan.listDrawNames()) + "`";
  }

  /// Probes the search's `winner`, which is to be measured on at least `minPaths` paths.
  void probeWinner(Run run, ImmutableDoubleArray winner, long minPaths) {
    if (!isApplicable() || run.stopReason() == StopReason.INTERRUPT) {
      return;
    }
    if (run.stopReason() != StopReason.DONE) {
      run.startMeasuring();
    }
    long paths = Math.max(minPaths, WorkDefaults.cheapMeasurementPaths(source.simulator(), 0));
    long reserved = SimulationBudget.forMeasurement(source, run.settings());
    long left = run.simulationsLeft() + reserved;
    probe(run, List.of(winner), Math.min(paths, left), left - reserved / 2 - Simulator.BLOCK);
  }

  /// Probes the policy of an evaluation on `paths` paths, and any policy that it is compared with.
  void probeEvaluated(Run run, List<ImmutableDoubleArray> policies, long paths) {
    if (isApplicable()) {
      probe(run, policies, paths, SimulationBudget.NONE);
    }
  }

  private void probe(Run run, List<ImmutableDoubleArray> policies, long paths, long budget) {
    if (run.task().simulator().isWeighted()) {
      run.replaceSimulator(source.simulator());
    }
    long job = run.work().paths() + paths * policies.size();
    measurement =
        TailProbe.probeMeasurement(run, PolicyRows.of(policies), paths, searchPaths, job, budget);
  }

  /// Whether the winner has a rare event that matters to the search, and that the search missed.
  boolean isSearchBiased() {
    return !searchPlan.covers(measurement.searchPlan());
  }

  /// Weights the paths of another search by all that the probes have found, and returns true,
  /// unless the first search has used the run's time or its budget. Each repeat adds a tail, so
  /// they end.
  boolean prepareRepeatedSearch(Run run) {
    if (run.stopReason() != StopReason.DONE || run.settings().find(Setting.BUDGET).isPresent()) {
      return false;
    }
    searchPlan = searchPlan.plus(measurement.searchPlan());
    run.replaceSimulator(weight(searchPlan));
    if (checkpoint != null) {
      run.replaceCheckpoint(recordPlan(checkpoint).withoutResuming());
    }
    return true;
  }

  void warnOfBiasedSearch(Run run) {
    run.warn(
        "The rare events of "
            + formatNames(measurement.searchPlan())
            + " were found only after the search, so another policy may be better. The value allows for them.");
  }

  /// Returns `task` on paths that sample the tails of `known`, and those that matter to a sample of
  /// its policies. It serves work that no search's probe has prepared.
  static Task weightPolicies(
      Task task, TailPlan known, Settings settings, ExecutionOptions options) {
    try (Run run = new Run(task, settings, options.withRunners(Runner::local), Optional.empty())) {
      var sampling = new ImportanceSampling(run);
      PolicyRows policies = sampling.isApplicable() ? sampling.samplePolicies(settings) : null;
      TailPlan plan =
          policies == null
              ? known
              : TailProbe.probeSearch(run, policies, HEURISTIC_PATHS, 0, SimulationBudget.NONE)
                  .searchPlan()
                  .plus(known);
      return plan.isEmpty() ? task : task.withSimulator(sampling.weight(plan));
    }
  }

  /// Weights the measurement's paths where any probe calls for that, since rivals are measured on
  /// them too. Returns the minimum number of paths.
  ///
  /// @throws InvalidInputException if the objective or a constraint has no finite value
  long prepareMeasurement(Run run) {
    UnboundedEstimands.reject(source.criteria(), measurement.unbounded());
    TailPlan plan = getPlan();
    if (plan.isEmpty()) {
      return 0;
    }
    run.replaceSimulator(weight(plan));
    return MIN_WINNER_PATHS;
  }

  private TailPlan getPlan() {
    return searchPlan.plus(measurement.plan());
  }

  /// Returns `measured` without the outcomes that have no finite value.
  @Nullable Measurement removeUnbounded(Run run, @Nullable Measurement measured) {
    return measured == null || measurement.unbounded().isEmpty()
        ? measured
        : UnboundedEstimands.remove(source, measured, measurement.unbounded(), run::warn);
  }

  Sampling describe() {
    return new Sampling(searchProbed && measurement.complete(), everyPolicy, getPlan());
  }
}
