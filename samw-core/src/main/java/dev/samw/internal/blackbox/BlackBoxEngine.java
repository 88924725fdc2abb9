package dev.samw.internal.blackbox;

import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.checkpoint.CommandDigest;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.FailurePolicy;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.ConstraintResult.Status;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.PolicyEvaluator;
import dev.samw.internal.simulator.CommandSimulator;
import dev.samw.internal.simulator.Simulator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/// Runs [Engine] on a task whose simulator may be the user's code, and observes that code. A
/// compiled model passes straight through.
public final class BlackBoxEngine {
  private static final String SEED_REMEDY =
      " Draw every random number from the seed or noise that the simulator is given with each"
          + " request.";

  private static final Message NO_VARIATION_WARNING =
      Message.of(
          "The simulator's responses never changed with the seed, so no confidence is claimed: the"
              + " result may describe a single sample path.",
          SEED_REMEDY,
          " If nothing in it is random, declare that with ",
          Setting.DETERMINISTIC.mention(),
          ".");

  private static final String SHARED_STREAM =
      "Every copy of the simulator repeats one stream of random numbers, so ";

  private final Settings settings;
  private final ExecutionOptions options;
  private final DeclaredSimulator simulator;
  private final @Nullable FailurePenalty penalty;
  private final SimulationHistory history;
  private final Task task;
  private final BooleanSupplier cancelled;

  private BlackBoxEngine(Task original, Settings settings, ExecutionOptions options) {
    this.settings = settings;
    boolean skipsFailures = settings.find(Setting.ON_FAILURE).orElse(null) == FailurePolicy.SKIP;
    boolean isDeterministic = settings.find(Setting.DETERMINISTIC).isPresent();
    simulator = new DeclaredSimulator(original.simulator(), !isDeterministic, skipsFailures);
    task = original.withSimulator(simulator);
    penalty = skipsFailures ? new FailurePenalty(original) : null;
    history = new SimulationHistory(skipsFailures, options.checkpoint() != null, isDeterministic);
    this.options =
        options.withRunners((inner, seed, threads) ->
            new ObservingRunner(options.runners().open(observe(inner), seed, threads), history));
    Thread solvingThread = Thread.currentThread();
    cancelled = () -> options.cancelled().getAsBoolean() || solvingThread.isInterrupted();
  }

  /// Does what [Engine#solve] does.
  public static Result solve(Task task, Settings settings, ExecutionOptions options) {
    if (!isBlackBox(task, settings)) {
      return Engine.solve(task, settings, options);
    }
    var engine = new BlackBoxEngine(task, settings, options);
    Result result = engine.search();
    return engine.hasSharedStream(result)
        ? ResultFilter.addWarning(
            ResultFilter.removeClaims(removeSeedWarning(result), Status.UNDECIDED),
            Message.of(
                SHARED_STREAM,
                "its sample paths are not independent and no confidence is claimed.",
                SEED_REMEDY))
        : engine.requireVariation(result);
  }

  /// Does what [Engine#evaluate] does.
  public static Result evaluate(
      Task task,
      ImmutableDoubleArray policy,
      @Nullable ImmutableDoubleArray against,
      Settings settings,
      ExecutionOptions options) {
    if (!isBlackBox(task, settings)) {
      return Engine.evaluate(task, policy, against, settings, options);
    }
    var engine = new BlackBoxEngine(task, settings, options);
    Settings evaluation = settings.without(Setting.DETERMINISTIC);
    Result result = Engine.evaluate(engine.task, policy, against, evaluation, engine.options);
    if (!engine.hasSharedStream(result)) {
      return engine.requireVariation(result);
    }
    Result serial =
        Engine.evaluate(task, policy, against, evaluation.with(Setting.THREADS, 1), options);
    return ResultFilter.addWarning(
        removeSeedWarning(serial),
        Message.of(SHARED_STREAM, "the evaluation was repeated on one copy.", SEED_REMEDY));
  }

  /// Rejects the settings of a black box for a compiled model.
  private static boolean isBlackBox(Task task, Settings settings) {
    if (task.simulator().kind() != Simulator.Kind.COMPILED) {
      return true;
    }
    for (Setting<?> setting : List.of(Setting.ON_FAILURE, Setting.DETERMINISTIC)) {
      if (settings.keys().contains(setting)) {
        throw DiagnosticMessage.of(
                Code.UNUSED_SETTING,
                setting.mention(),
                " has no effect on a model that simulates itself.")
            .withRemedy("Leave it out.")
            .toException();
      }
    }
    return false;
  }

  private Simulator observe(Simulator inner) {
    return new ObservedSimulator(inner, task.space().width(), penalty);
  }

  private Result search() {
    CheckpointFile file = options.checkpoint();
    if (file == null) {
      return search(options);
    }
    List<String> command = List.of();
    CommandDigest digest = CommandDigest.NONE;
    if (simulator.blackBox() instanceof CommandSimulator program
        && !program.getCommand().isEmpty()) {
      command = program.getCommand();
      digest = CommandDigest.of(program, "samw " + task.fingerprint());
    }
    var state =
        new BlackBoxState(observe(simulator), command, digest, history, settings, cancelled);
    try {
      return search(options.withCheckpoint(file.withSimulatorState(state)));
    } catch (RunStoppedException _) {
      // Cancelled during the replay: the checkpoint is unverified, so it is neither used nor saved.
      return search(new ExecutionOptions(options.listener(), () -> true, options.runners(), null));
    }
  }

  private Result search(ExecutionOptions execution) {
    return penalty == null
        ? Engine.solve(task, settings, execution)
        : new FailureSkippingSearch(task, settings, execution, history).run();
  }

  /// The check costs simulations, so it runs only on a symptom, and on a budget only on a clear
  /// one.
  private boolean hasSharedStream(Result result) {
    ImmutableDoubleArray policy = result.policy();
    // A program that is resumed starts its stream again.
    boolean hasSeveralWorkers =
        settings.threads() > 1
            || (options.checkpoint() != null && simulator.kind() == Simulator.Kind.PROGRAM);
    if (policy == null || !hasSeveralWorkers || simulator.isSerial()) {
      return false;
    }
    boolean hasBudget = settings.find(Setting.BUDGET).isPresent();
    if (hasBudget && simulator.kind() == Simulator.Kind.JAVA) {
      // Only a thread-local generator has this fault, which is too unusual to exceed a budget for.
      return false;
    }
    boolean hasTies = SharedStreamCheck.hasTies(history.getMeasuredValues(), hasBudget);
    boolean isUnrepeatable =
        result.warnings().stream().anyMatch(PolicyEvaluator::isRepeatabilityWarning);
    // Only a simulator that is known to ignore its seed may exceed its budget.
    long simulationsLeft = settings.find(Setting.BUDGET).orElse(0L) - result.work().paths();
    boolean hasSymptom =
        hasBudget
            ? hasTies && (isUnrepeatable || simulationsLeft >= SharedStreamCheck.MIN_SIMULATIONS)
            : hasTies || isUnrepeatable;
    return hasSymptom
        && SharedStreamCheck.detectSharedStream(
            observe(simulator),
            settings.seed(),
            policy,
            hasBudget ? 0 : result.work().paths(),
            cancelled);
  }

  /// That warning says that the answer holds.
  private static Result removeSeedWarning(Result result) {
    List<Message> others =
        result.warnings().stream()
            .filter(warning -> !PolicyEvaluator.isRepeatabilityWarning(warning))
            .toList();
    return result.withRun(result.stopped(), others, result.work());
  }

  /// A fixed seed cannot be told from a deterministic simulator, or from a very rare event.
  private Result requireVariation(Result result) {
    boolean hasClaims = result.measurement() != null || result.gap() != null;
    return history.hasVariation() || !simulator.isRandom() || !hasClaims
        ? result
        : ResultFilter.addWarning(
            ResultFilter.removeClaims(result, Status.HELD), NO_VARIATION_WARNING);
  }
}
