package dev.samw.internal.compare;

import dev.samw.Estimate;
import dev.samw.internal.compare.Comparison.Curve;
import dev.samw.internal.compare.Comparison.Point;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.StudentT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Runs methods side by side, smallest budget first, so that a comparison that is cut short is
/// still a fair one. Replication r has the same seed for every method and budget.
public final class ComparisonRun {
  private static final int MAX_REPLICATIONS = 100_000;
  private static final long MAX_PERIODS = 1_000_000_000_000L;

  /// A sweep would otherwise end only at its time limit.
  private static final int DEFAULT_SWEEPS = 3;

  /// One method at one budget, with the policies that its runs returned.
  private record Trial(
      ComparedMethod compared,
      @Nullable Long budget,
      @Nullable Long paths,
      List<Replication> runs,
      List<ImmutableDoubleArray> policies) {}

  private final Run run;
  private final int replications;
  private final TrueValues trueValues;
  private final List<Trial> trials = new ArrayList<>();

  private ComparisonRun(Run run, int replications) {
    this.run = run;
    this.replications = replications;
    trueValues = new TrueValues(run);
  }

  /// Runs a comparison.
  ///
  /// @param budgets in periods; empty for five that suit the problem
  /// @param settings the seed, confidence, threads and time limit of the entire comparison
  public static Comparison run(
      Task task,
      List<ComparedMethod> comparedMethods,
      List<Long> budgets,
      int replications,
      Settings settings,
      ExecutionOptions options) {
    validate(budgets, replications);
    ExecutionOptions local = options.withRunners(Runner::local);
    try (Run run = new Run(task, settings, local, Optional.empty())) {
      ComparisonRun comparison = new ComparisonRun(run, replications);
      PeriodBudgets costs = new PeriodBudgets(task, comparedMethods);
      List<Long> rising =
          budgets.isEmpty() ? costs.defaults() : budgets.stream().distinct().sorted().toList();
      comparison.warnOnUnaffordable(comparedMethods, costs, rising);
      try {
        comparison.runAll(comparedMethods, costs, rising);
      } catch (RunStoppedException _) {
        // The completed trials make the result.
      }
      return comparison.buildComparison(comparedMethods);
    }
  }

  private static void validate(List<Long> budgets, int replications) {
    if (replications < 2 || replications > MAX_REPLICATIONS) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING,
              Message.setting("replications"),
              " must be from 2 to ",
              MAX_REPLICATIONS,
              ", not ",
              replications,
              ".")
          .withRemedy("Change it, or leave it out for the default.")
          .toException();
    }
    for (long budget : budgets) {
      if (budget < 1 || budget > MAX_PERIODS) {
        throw DiagnosticMessage.of(
                Code.INVALID_SETTING,
                Message.setting("budgets"),
                " must be from 1 to 1e12 periods, not ",
                budget,
                ".")
            .withRemedy("Change it, or leave it out for the default.")
            .toException();
      }
    }
  }

  private void warnOnUnaffordable(
      List<ComparedMethod> comparedMethods, PeriodBudgets costs, List<Long> budgets) {
    for (ComparedMethod compared : comparedMethods) {
      double min = compared.takesBudget() ? costs.minBudget(compared.settings().method()) : 0;
      if (min > budgets.getFirst()) {
        run.warn(
            min > MAX_PERIODS
                ? compared.label() + " is left out: it needs more than 1e12 periods."
                : String.format(
                    Locale.ROOT,
                    "%s is left out of the budgets below %,.0f periods, the least that it needs.",
                    compared.label(),
                    min));
      }
    }
  }

  private void runAll(
      List<ComparedMethod> comparedMethods, PeriodBudgets costs, List<Long> budgets) {
    run.startStage("exact optimum", 0);
    trueValues.prepare();
    for (long budget : budgets) {
      for (ComparedMethod compared : comparedMethods) {
        long paths = compared.takesBudget() ? costs.paths(compared.settings().method(), budget) : 0;
        if (paths > 0) {
          trials.add(runTrial(compared, budget, Math.min(paths, Setting.MAX_PATHS)));
        }
      }
    }
    for (ComparedMethod compared : comparedMethods) {
      if (!compared.takesBudget()) {
        trials.add(runTrial(compared, null, null));
      }
    }
    trueValues.pairWithBest();
  }

  private Trial runTrial(ComparedMethod compared, @Nullable Long budget, @Nullable Long paths) {
    run.startStage(compared.label() + (budget == null ? "" : " at " + budget + " periods"), 0);
    Settings settings = settings(compared, paths);
    long key = Uniforms.streamKey(run.settings().seed(), "compare replications");
    Task task = run.task();
    List<Replication> runs = new ArrayList<>();
    run.execute(
        new SimpleRound<Replication>(
            replications,
            0,
            r ->
                context ->
                    Replication.of(
                        task, settings.with(Setting.SEED, Uniforms.bits(key, r)), context),
            (replication, r) -> {
              runs.add(replication);
              run.count(replication.paths(), replication.periods());
              run.setProgress((r + 1.0) / replications);
            }));
    List<ImmutableDoubleArray> policies =
        runs.stream().map(Replication::policy).filter(Objects::nonNull).toList();
    policies.forEach(trueValues::add);
    return new Trial(compared, budget, paths, runs, policies);
  }

  private Settings settings(ComparedMethod compared, @Nullable Long paths) {
    Settings settings =
        compared
            .settings()
            .with(Setting.THREADS, 1)
            .with(Setting.TIME_LIMIT, run.settings().timeLimit());
    if (settings.method() == Method.SWEEP && settings.find(Setting.SWEEPS).isEmpty()) {
      return settings.with(Setting.SWEEPS, DEFAULT_SWEEPS);
    }
    Setting<Long> bound = settings.method() == Method.CONTINUOUS ? Setting.BUDGET : Setting.PATHS;
    return paths == null ? settings : settings.with(bound, paths);
  }

  private Comparison buildComparison(List<ComparedMethod> comparedMethods) {
    List<Curve> curves = new ArrayList<>();
    for (ComparedMethod compared : comparedMethods) {
      curves.add(
          new Curve(
              compared.label(),
              trials.stream()
                  .filter(trial -> trial.compared().equals(compared))
                  .map(this::summarizeTrial)
                  .toList()));
    }
    Result summary = run.buildResult(null, SearchResult.NONE, null);
    return new Comparison(
        summary.seed(),
        summary.confidence(),
        replications,
        trueValues.optimum(),
        List.copyOf(curves),
        summary.stopped(),
        summary.warnings(),
        summary.work());
  }

  private Point summarizeTrial(Trial trial) {
    return new Point(
        trial.budget(),
        trial.compared().settings().method() == Method.CONTINUOUS ? null : trial.paths(),
        (double) trial.runs().stream().mapToLong(Replication::periods).sum() / replications,
        interval(trial.runs().stream().mapToDouble(Replication::estimate).toArray()),
        estimateMeanLoss(trial.policies().stream().map(trueValues::computeLoss).toList()));
  }

  /// The interval covers both the variation between runs and the error of the simulated losses.
  private @Nullable Estimate estimateMeanLoss(List<Estimate> losses) {
    Estimate sampled = interval(losses.stream().mapToDouble(Estimate::mean).toArray());
    if (sampled == null) {
      return null;
    }
    double mean = sampled.mean();
    double low = sampled.low();
    double high = sampled.high();
    if (low == high && run.task().simulator().isRandom()) {
      // Runs that all agree leave this probability for another policy (Clopper and Pearson, 1934).
      double unseen =
          1 - StrictMath.pow((1 - run.settings().confidence()) / 2, 1.0 / losses.size());
      double maxLoss = trueValues.computeMaxLoss();
      low = mean - unseen * Math.max(0, mean);
      high = maxLoss > mean ? mean + unseen * (maxLoss - mean) : Double.POSITIVE_INFINITY;
    }
    double error = losses.stream().mapToDouble(Estimate::halfWidth).sum() / losses.size();
    return new Estimate(mean, low - error, high + error);
  }

  private @Nullable Estimate interval(double[] values) {
    if (values.length < 2 || Arrays.stream(values).anyMatch(Double::isNaN)) {
      return null;
    }
    return StudentT.confidenceInterval(
        Moments.of(values, 0, values.length), run.settings().confidence());
  }
}
