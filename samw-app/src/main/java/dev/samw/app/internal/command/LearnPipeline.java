package dev.samw.app.internal.command;

import dev.samw.app.internal.execution.Session;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.engine.RuleEngine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.result.Work;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.search.learn.EvaluationSampleSize;
import dev.samw.internal.search.learn.RuleLearning;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.ChoicesCheck;
import dev.samw.model.internal.rule.RuleSource;
import dev.samw.model.internal.rule.RuleTemplate;
import dev.samw.report.internal.result.LearnReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// One run of `learn`: tunes the baseline, trains a rule, and evaluates both.
final class LearnPipeline {
  /// The fraction of the time limit that is reserved for compiling and evaluating the rule.
  private static final double EVALUATION_FRACTION = 0.1;

  /// Each evaluation gets this time even after the time limit, or a cancellation.
  private static final Duration GRACE_PERIOD = Duration.ofMillis(200);

  private static final ImmutableDoubleArray NO_POLICY = ImmutableDoubleArray.of();

  private final LearnRequest request;
  private final Settings settings;
  private final Session session;
  private final ExecutionOptions options;
  private final List<Result> stages = new ArrayList<>();
  private final long startNanos = System.nanoTime();

  LearnPipeline(LearnRequest request, Session session, ExecutionOptions options) {
    this.request = request;
    this.session = session;
    this.options = options;
    settings = request.run().settings();
  }

  /// @param baseline the task of the model's formulas, or null if some action has none
  LearnReport learn(CheckedModel model, @Nullable Task baseline) {
    ImmutableDoubleArray policy = baseline == null ? NO_POLICY : tuneBaseline(baseline);
    var template = new RuleTemplate(model, baseline == null ? null : policy);
    Result trained = trainWeights(template);
    ImmutableDoubleArray weights = Objects.requireNonNull(trained.policy());
    RuleSource rule = template.printRule(weights);
    Map<String, Double> constants =
        rule.kind() == RuleSource.Kind.CONSTANT ? template.findConstantActions(weights) : Map.of();

    // The rule is evaluated as it is saved, so that the result holds for the saved file.
    Task learned = request.run().compile(rule.applyTo(model), session).task();
    long paths =
        choosePathCount(EvaluationSampleSize.of(template, weights.toArray(), () -> {}), learned);
    ExecutionOptions last = session.isCancelled() ? options.withCancelled(() -> false) : options;
    Settings evaluation = createEvaluationSettings(paths);
    String violation =
        baseline == null ? null : ChoicesCheck.describeRareViolations(model, policy).orElse(null);
    Result result =
        addStage(
            baseline == null || violation != null
                ? Engine.evaluate(learned, NO_POLICY, null, evaluation, last)
                : RuleEngine.evaluatePair(learned, NO_POLICY, baseline, policy, evaluation, last));
    Result baselineResult = baseline == null ? null : evaluateBaseline(baseline, policy, result);
    Result total = summarizeStages(result, trained);
    return new LearnReport(
        model,
        rule,
        constants,
        total,
        baselineResult,
        violation,
        () -> template.computeProfiles(weights));
  }

  private Result trainWeights(RuleTemplate template) {
    Task task = request.run().compile(template.trainable(), session).task();
    Path checkpoint = request.checkpoint();
    // If tuning stopped early, the family is not the one that a checkpoint belongs to.
    ExecutionOptions training =
        checkpoint == null || getStopReason() != StopReason.DONE
            ? options
            : options.withCheckpoint(new CheckpointFile(checkpoint, ""));
    return addStage(RuleEngine.learnWeights(task, template, createSearchSettings(), training));
  }

  private long choosePathCount(EvaluationSampleSize size, Task learned) {
    if (getStopReason() != StopReason.DONE) {
      return size.min();
    }
    long seed = Uniforms.streamKey(settings.seed(), "measuring pilot");
    Settings pilot = createEvaluationSettings(size.pilotPaths()).with(Setting.SEED, seed);
    return size.computePaths(
        addStage(Engine.evaluate(learned, NO_POLICY, null, pilot, options)).value(),
        Objects.requireNonNullElse(request.tolerance(), RuleLearning.DEFAULT_TOLERANCE));
  }

  /// Evaluates `policy` on exactly the paths of `comparison`, which may have stopped early. That
  /// takes less time than the comparison did, so nothing stops it.
  private Result evaluateBaseline(Task baseline, ImmutableDoubleArray policy, Result comparison) {
    Measurement measured = comparison.measurement();
    long paths = measured == null ? 2 : Math.max(2, measured.paths());
    Settings same =
        settings.with(Setting.PATHS, paths).with(Setting.TIME_LIMIT, Duration.ofDays(1));
    return addStage(
        Engine.evaluate(baseline, policy, null, same, options.withCancelled(() -> false)));
  }

  private ImmutableDoubleArray tuneBaseline(Task baseline) {
    if (baseline.space().width() == 0) {
      return NO_POLICY;
    }
    ImmutableDoubleArray policy =
        addStage(RuleEngine.tuneBaseline(baseline, createSearchSettings(), options)).policy();
    if (policy == null) {
      throw DiagnosticMessage.of(
              Code.NO_POLICY,
              "The run stopped before the model's own rule had a policy, so there is no rule yet.")
          .withRemedy("Give a longer ", Message.setting("time-limit"), ".")
          .toException();
    }
    return policy;
  }

  private Settings createSearchSettings() {
    long reserve = (long) (EVALUATION_FRACTION * settings.timeLimit().toMillis());
    Duration time = getRemainingTime().minusMillis(reserve);
    boolean hasTime = getStopReason() == StopReason.DONE && time.isPositive();
    return settings
        .withOptional(Setting.TOLERANCE, request.tolerance())
        .with(Setting.TIME_LIMIT, hasTime ? time : Duration.ofNanos(1));
  }

  private Settings createEvaluationSettings(long paths) {
    Duration time = getRemainingTime().dividedBy(2);
    boolean hasTime = !session.isCancelled() && time.compareTo(GRACE_PERIOD) > 0;
    return settings
        .with(Setting.PATHS, paths)
        .with(Setting.TIME_LIMIT, hasTime ? time : GRACE_PERIOD);
  }

  private Duration getRemainingTime() {
    return settings.timeLimit().minusNanos(System.nanoTime() - startNanos);
  }

  private Result addStage(Result stage) {
    stages.add(stage);
    return stage;
  }

  private StopReason getStopReason() {
    return stages.stream()
        .map(Result::stopped)
        .filter(reason -> reason != StopReason.DONE)
        .findFirst()
        .orElse(StopReason.DONE);
  }

  /// Returns `evaluation` with the warnings of `training` and the work of all stages.
  private Result summarizeStages(Result evaluation, Result training) {
    long paths = stages.stream().mapToLong(stage -> stage.work().paths()).sum();
    long steps =
        stages.stream().mapToLong(s -> Objects.requireNonNullElse(s.work().steps(), 0L)).sum();
    return evaluation.withRun(
        getStopReason(),
        Stream.concat(training.warnings().stream(), evaluation.warnings().stream()).toList(),
        new Work(paths, steps, (System.nanoTime() - startNanos) / 1e9));
  }
}
