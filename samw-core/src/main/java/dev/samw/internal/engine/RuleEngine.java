package dev.samw.internal.engine;

import dev.samw.Tolerance;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.importance.TailPlan;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.rule.RuleFamily;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import dev.samw.internal.search.learn.RuleLearning;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/// The runs that rules need beyond the [Engine]'s: learning one, and comparing it with another.
public final class RuleEngine {
  /// A larger set of baseline policies is swept, which takes far less time than a race.
  private static final BigInteger MAX_RACED_POLICIES = BigInteger.valueOf(100_000);

  /// A sweep that ended by the clock would not give the same rule again.
  private static final int SWEEPS = 4;

  /// A race's winner is seldom a tenth of its tolerance from the best.
  private static final Tolerance BASELINE_TOLERANCE = Tolerance.percent(0.3);

  private static final String SOURCE_FINGERPRINT_PREFIX = "learn ";

  private RuleEngine() {}

  /// Finds the best policy of a model's formulas, on paths independent of those of the seed.
  public static Result tuneBaseline(Task task, Settings settings, ExecutionOptions options) {
    Settings tuning = withIndependentSeed(settings, "own rule", BASELINE_TOLERANCE);
    if (!task.space().hasReal() && !isRaced(task.space(), options)) {
      tuning = tuning.with(Setting.METHOD, Method.SWEEP).with(Setting.SWEEPS, SWEEPS);
    }
    long startNanos = System.nanoTime();
    Task weighted = ImportanceSampling.weightPolicies(task, TailPlan.NONE, tuning, options);
    return Engine.select(weighted, deductTime(tuning, startNanos), options);
  }

  /// Learns the weights of a rule, on paths independent of those of the seed.
  public static Result learnWeights(
      Task task, RuleFamily family, Settings settings, ExecutionOptions options) {
    CheckpointFile file = options.checkpoint();
    // Not warnings of the run, which a checkpoint would hand on to the run that finishes.
    List<Message> warnings = new ArrayList<>();
    ExecutionOptions training =
        file == null ? options : options.withCheckpoint(bindCheckpoint(file, family, warnings));
    Settings learning =
        withIndependentSeed(settings, "learned rule", RuleLearning.DEFAULT_TOLERANCE);
    long startNanos = System.nanoTime();
    Task weighted = ImportanceSampling.weightPolicies(task, TailPlan.NONE, learning, options);
    try (Run run =
        new Run(weighted, deductTime(learning, startNanos), training, Optional.empty())) {
      var search = new RuleLearning(run, family);
      run.runSearch(search);
      ImmutableDoubleArray weights = search.buildResult().policy();
      Result result =
          run.buildResult(null, SearchResult.NONE, null)
              .withSearchResult(task.space(), SearchResult.of(weights, null));
      warnings.addAll(result.warnings());
      if (!search.isDone()) {
        warnings.add(Message.of(search.describeEarlyStop()));
      }
      return result.withRun(result.stopped(), warnings, result.work());
    }
  }

  /// Returns `file` with the fingerprint of `family`, and migrates a checkpoint that identifies its
  /// model by [RuleFamily#sourceFingerprint]. That hash changes with the layout of the generated
  /// text, so a mismatch does not show another model: the file is then kept, and training restarts.
  private static CheckpointFile bindCheckpoint(
      CheckpointFile file, RuleFamily family, List<Message> warnings) {
    String saved = file.readFingerprint();
    if (saved.equals(SOURCE_FINGERPRINT_PREFIX + family.sourceFingerprint())) {
      return file.withFingerprint(saved);
    }
    if (saved.startsWith(SOURCE_FINGERPRINT_PREFIX)) {
      warnings.add(
          Message.of(
              "An earlier release saved the checkpoint, and it cannot be matched to this model, so training restarted. The old file is now ",
              file.moveAside(),
              "."));
    }
    return file.withFingerprint("rule " + family.fingerprint());
  }

  /// Evaluates `policy`, and its paired difference from the policy `against` of the task `other`.
  public static Result evaluatePair(
      Task task,
      ImmutableDoubleArray policy,
      Task other,
      ImmutableDoubleArray against,
      Settings settings,
      ExecutionOptions options) {
    var which = new PolicySpace(List.of(Parameter.labels("rule", 2)), 0, 1, null);
    var pair = new SimulatorPair(task.simulator(), policy, other.simulator(), against);
    Task both = new Task(which, pair, task.goal()).withCriteria(task.criteria());
    Result result =
        Engine.evaluate(
            both, ImmutableDoubleArray.of(0), ImmutableDoubleArray.of(1), settings, options);
    PolicyReview.requireUntruncated(task.dynamics(), result);
    return result.withSearchResult(task.space(), SearchResult.of(policy, null));
  }

  private static boolean isRaced(PolicySpace space, ExecutionOptions options) {
    Runnable checkStop =
        () -> {
          if (options.cancelled().getAsBoolean()) {
            throw new RunStoppedException();
          }
        };
    try {
      return PolicyCount.of(space, checkStop)
          .filter(n -> n.compareTo(MAX_RACED_POLICIES) <= 0)
          .isPresent();
    } catch (RunStoppedException _) {
      return false;
    }
  }

  /// Returns `settings` with the time that has passed since `startNanos` taken off its limit.
  private static Settings deductTime(Settings settings, long startNanos) {
    Duration left = settings.timeLimit().minusNanos(System.nanoTime() - startNanos);
    return settings.with(Setting.TIME_LIMIT, left.isPositive() ? left : Duration.ofNanos(1));
  }

  private static Settings withIndependentSeed(
      Settings settings, String purpose, Tolerance defaultTolerance) {
    return settings
        .with(Setting.SEED, Uniforms.streamKey(settings.seed(), purpose))
        .with(Setting.TOLERANCE, settings.find(Setting.TOLERANCE).orElse(defaultTolerance));
  }
}
