package dev.samw.internal.engine;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.optimum.exact.BackwardInduction;
import dev.samw.internal.optimum.exact.ExactSolution;
import dev.samw.internal.optimum.longrun.LongRun;
import dev.samw.internal.optimum.longrun.LongRunSolution;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.process.FiniteProcess;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.process.Tracer;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.RankedPolicy;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.PolicyEvaluator;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import dev.samw.internal.run.UnstartedSearch;
import dev.samw.internal.run.WorkDefaults;
import dev.samw.internal.sensitivity.SensitivityAnalyzer;
import dev.samw.internal.sensitivity.SensitivityResult;
import dev.samw.internal.simulator.Simulator;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// The one route from a request to a result, which the command, the library and the planner all
/// take. Each call is one run, and no thread outlives it.
public final class Engine {

  private static final Set<Setting<?>> EVALUATION_SETTINGS =
      Set.of(Setting.SEED, Setting.THREADS, Setting.TIME_LIMIT, Setting.CONFIDENCE, Setting.PATHS);

  private Engine() {}

  /// Finds the best policy, and measures it out of sample. A tree estimates the optimum instead.
  public static Result solve(Task task, Settings settings, ExecutionOptions options) {
    return search(task, settings, options, true);
  }

  /// Probes the winner's tails, and searches once more if that reveals a rare event that matters.
  private static Result reviewWinner(Run run, Search search, ImportanceSampling sampling) {
    SearchResult found = run.collectAnswer(search);
    if (found.policy() != null) {
      sampling.probeWinner(run, found.policy(), getMinPaths(run, search));
    }
    if (!sampling.isSearchBiased()) {
      return measureWinner(run, search, found, sampling);
    }
    if (sampling.prepareRepeatedSearch(run)) {
      return reviewWinner(run, createAndRunSearch(run), sampling);
    }
    sampling.warnOfBiasedSearch(run);
    return measureWinner(run, search, found.withoutClaims(), sampling);
  }

  private static Result measureWinner(
      Run run, Search search, SearchResult searchResult, ImportanceSampling sampling) {
    ImmutableDoubleArray winner = searchResult.policy();
    Measurement measured = null;
    long firstPath = run.reservePaths(0);
    if (winner != null) {
      BoundaryWarnings.find(run.task().space(), winner, search::isIndifferentTo).forEach(run::warn);
      PolicyReview.warnOfInfeasibleActions(run, winner, null);
      long paths = Math.max(getMinPaths(run, search), sampling.prepareMeasurement(run));
      measured =
          sampling.removeUnbounded(run, new PolicyEvaluator(run).measureWinner(winner, paths));
    }
    if (measured != null && run.reviewMeasurement(search, measured)) {
      return reviewWinner(run, search, sampling);
    }
    List<RankedPolicy> top =
        winner == null || measured == null
            ? List.of()
            : TopPolicies.rankAfterWinner(run, searchResult, winner, measured, firstPath);
    return run.buildResult(run.settings().method(), searchResult, measured, top)
        .withSampling(sampling.describe());
  }

  /// Returns the paths on which `search` needs its winner to be measured.
  private static long getMinPaths(Run run, Search search) {
    long paths = search.isDone() ? search.pathsToMeasure() : 0;
    boolean constrained = !run.task().criteria().constraints().isEmpty();
    return constrained ? Math.max(paths, search.pathsForConstraints()) : paths;
  }

  /// Finds the best policy on ordinary paths and leaves it unmeasured, which saves most of a tiny
  /// job's time.
  public static Result select(Task task, Settings settings, ExecutionOptions options) {
    return search(task, settings, options, false);
  }

  /// Measures one policy and, on the same paths, its value less that of `against`.
  public static Result evaluate(
      Task task,
      ImmutableDoubleArray policy,
      @Nullable ImmutableDoubleArray against,
      Settings settings,
      ExecutionOptions options) {
    return evaluate(task, policy, against, settings, options, true);
  }

  /// Measures one policy with no probe of its tails.
  public static Result evaluateOnOrdinaryPaths(
      Task task, ImmutableDoubleArray policy, Settings settings, ExecutionOptions options) {
    return evaluate(task, policy, null, settings, options, false);
  }

  private static Result evaluate(
      Task task,
      ImmutableDoubleArray policy,
      @Nullable ImmutableDoubleArray against,
      Settings settings,
      ExecutionOptions options,
      boolean probed) {
    settings.rejectUnsupported(EVALUATION_SETTINGS, "an evaluation");
    rejectCheckpoint(options, "an evaluation");
    long paths = settings.find(Setting.PATHS).orElse(WorkDefaults.evaluatedPaths(task));
    if (paths < 2) {
      throw DiagnosticMessage.of(Code.INVALID_SETTING, "One path gives no confidence interval.")
          .withRemedy("Give at least ", Setting.PATHS.mention(2), ".")
          .toException();
    }
    return runAndClose(
        new Run(task, settings, options, Optional.empty()),
        run -> {
          var sampling = new ImportanceSampling(run);
          if (probed) {
            sampling.probeEvaluated(
                run, against == null ? List.of(policy) : List.of(policy, against), paths);
            if (run.stopReason() == StopReason.INTERRUPT) {
              return run.buildResult(null, SearchResult.of(policy, null), null);
            }
            sampling.prepareMeasurement(run);
          }
          // Fewer weighted paths would give no interval.
          long minPaths = sampling.describe().isWeighted() ? Simulator.MIN_WEIGHTED_PATHS : 0;
          Measurement measured =
              sampling.removeUnbounded(
                  run,
                  new PolicyEvaluator(run).measure(policy, against, Math.max(paths, minPaths)));
          PolicyReview.warnOfInfeasibleActions(run, policy, against);
          return run.buildResult(null, SearchResult.of(policy, null), measured)
              .withSampling(sampling.describe());
        });
  }

  /// Computes the best value over all the actions of a process, by backward induction.
  public static <S, A> ExactSolution<S, A> solveExactly(
      FiniteProcess<S, A> process, Settings settings, ExecutionOptions options) {
    rejectCheckpoint(options, "exact");
    return BackwardInduction.solve(process, settings, options);
  }

  /// Computes the best value of a process that never ends, by value iteration.
  public static LongRunSolution solveLongRun(
      StationaryProcess process,
      Settings settings,
      ExecutionOptions options,
      Consumer<String> notices) {
    return LongRun.solve(process, settings, options, notices);
  }

  /// Simulates what the charts of a result need. A failure here loses only the charts.
  public static SensitivityResult analyzeSensitivity(
      Task task, Result result, Settings settings, ExecutionOptions options) {
    ImmutableDoubleArray policy = result.policy();
    Tracer tracer = policy == null ? null : task.dynamics().tracer(policy);
    try {
      SensitivityResult sensitivity =
          SensitivityAnalyzer.analyze(
              ImportanceSampling.weightPolicies(task, result.sampling().plan(), settings, options),
              result,
              tracer,
              settings,
              options);
      task.simulator().finishRun();
      return sensitivity;
    } catch (UncheckedIOException outOfStep) {
      return SensitivityResult.none(List.of("The report has no charts: " + outOfStep.getMessage()));
    }
  }

  private static Result runAndClose(Run run, Function<Run, Result> work) {
    Result result;
    try (run) {
      result = PolicyReview.requireUntruncated(run, work.apply(run));
    }
    run.task().simulator().finishRun();
    return result;
  }

  /// Chooses the method, and pursues it. Counting the policies and setting up are on the clock too.
  private static Result search(
      Task task, Settings settings, ExecutionOptions options, boolean measured) {
    CheckpointFile file = options.checkpoint();
    ExecutionOptions identified =
        file == null ? options : options.withCheckpoint(file.withFingerprint(task.fingerprint()));
    Run counting = new Run(task, settings, identified, Optional.empty());
    Optional<BigInteger> count;
    try {
      count = PolicyCount.of(task.space(), counting::throwIfStopped);
    } catch (RunStoppedException _) {
      Method method = Methods.resolve(task, settings, Optional.empty(), file != null);
      return runAndClose(
          counting.afterCounting(Optional.empty(), settings.with(Setting.METHOD, method)),
          run -> finish(run, new UnstartedSearch(), measured ? new ImportanceSampling(run) : null));
    }
    return runAndClose(
        chooseMethod(counting, count, settings, options),
        ordinary -> {
          var sampling = new ImportanceSampling(ordinary);
          if (measured) {
            sampling.prepareSearch(ordinary);
          }
          // Weighted paths make a race longer, which may rule it out.
          try (Run run =
              ordinary.task().simulator().isWeighted()
                  ? chooseMethod(ordinary, count, settings, options)
                  : ordinary) {
            return finish(run, createAndRunSearch(run), measured ? sampling : null);
          }
        });
  }

  /// Returns the run that continues `previous` with the method that `settings` ask for.
  private static Run chooseMethod(
      Run previous, Optional<BigInteger> count, Settings settings, ExecutionOptions options) {
    Method method = Methods.resolve(previous.task(), settings, count, options.checkpoint() != null);
    rejectUnusedSettings(settings, options, method);
    Methods.requireApplicable(method, previous.task(), settings, count);
    return previous.afterCounting(count, settings.with(Setting.METHOD, method));
  }

  /// Ends a run, and measures its winner if there is a `sampling` for that.
  private static Result finish(Run run, Search search, @Nullable ImportanceSampling sampling) {
    return sampling == null
        ? run.buildResult(run.settings().method(), run.collectAnswer(search), null)
        : reviewWinner(run, search, sampling);
  }

  private static Search createAndRunSearch(Run run) {
    Search search;
    try {
      search = Methods.createSearch(run);
    } catch (RunStoppedException _) {
      return new UnstartedSearch();
    }
    run.runSearch(search);
    warnOnUnusedMargins(run, run.settings().method());
    return search;
  }

  private static void warnOnUnusedMargins(Run run, Method method) {
    if (method != Method.RACE
        && run.task().criteria().constraints().stream()
            .anyMatch(constraint -> constraint.margin() != null)) {
      run.warn(
          "A constraint's margin says how near to it a race must look. It does not steer the method "
              + method.label()
              + ", so it can be left out.");
    }
  }

  private static void rejectUnusedSettings(
      Settings settings, ExecutionOptions options, Method method) {
    Message reader =
        settings.method() == method
            ? method.mention()
            : Message.of(method.label(), ", the method chosen for these policies");
    settings.rejectUnsupported(method.supportedSettings(), reader);
    if (method.isTree()) {
      rejectCheckpoint(options, reader);
    }
  }

  private static void rejectCheckpoint(ExecutionOptions options, Object reader) {
    if (options.checkpoint() != null) {
      throw DiagnosticMessage.of(
              Code.UNUSED_SETTING, Message.setting("checkpoint"), " has no effect on ", reader, ".")
          .withRemedy("Leave it out.")
          .toException();
    }
  }
}
