package dev.samw.internal.compare;

import dev.samw.Estimate;
import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.estimation.Tiling;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.FiniteProcess;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// Finds what policies are truly worth: exactly where there is an optimum, else by simulation.
final class TrueValues {
  private static final long PERIODS_PER_POLICY = 10_000_000;
  private static final long MIN_PATHS = 1000;
  private static final long MAX_PATHS = 100_000;

  /// The optimum may take the time limit divided by this.
  private static final int TIME_LIMIT_DIVISOR = 4;

  private final Task task;
  private final Run run;
  private final Settings settings;
  private final ExecutionOptions options;

  /// NaN for an infeasible policy, since its objective is no fair score.
  private final Map<ImmutableDoubleArray, Estimate> values = new LinkedHashMap<>();

  /// Each policy's value less that of the best, as far as [#pairWithBest] got.
  private final Map<ImmutableDoubleArray, @Nullable Estimate> differences = new HashMap<>();

  /// The best feasible policy that was added, or null if there is none or `optimum` is known.
  private @Nullable ImmutableDoubleArray best;

  private @Nullable Double optimum;

  TrueValues(Run run) {
    this.run = run;
    task = run.task();
    settings =
        Settings.NONE
            .with(Setting.THREADS, run.settings().threads())
            .with(Setting.TIME_LIMIT, run.settings().timeLimit());
    options = Replication.cancelledBy(run::throwIfStopped);
  }

  /// Computes the optimum, or warns that there is none.
  void prepare() {
    Message reason = Message.of("the optimum needs more than a quarter of the time limit.");
    try {
      Duration limit = settings.timeLimit().dividedBy(TIME_LIMIT_DIVISOR);
      optimum = solveExactly(task.dynamics().finite(), settings.with(Setting.TIME_LIMIT, limit));
    } catch (InvalidInputException rejection) {
      DiagnosticMessage first = DiagnosticMessage.listFrom(rejection).getFirst();
      reason = Message.of(first.causeMessage(), " ", first.remedyMessage());
    }
    if (optimum == null) {
      run.warn(
          Message.of(
              "There is no exact optimum, so losses are simulated, and measured from the best policy"
                  + " that any run returned. The reason: ",
              reason));
    }
  }

  @Nullable Double optimum() {
    return optimum;
  }

  /// Finds the value of `policy`, unless it is known.
  void add(ImmutableDoubleArray policy) {
    double reward = task.sign() * values.computeIfAbsent(policy, this::measure).mean();
    if (optimum == null
        && reward
            > (best == null ? Double.NEGATIVE_INFINITY : task.sign() * getValue(best).mean())) {
      best = policy;
    }
  }

  /// Simulates each policy beside the best one, which narrows the error of its loss to that of a
  /// paired difference.
  void pairWithBest() {
    if (best == null) {
      return;
    }
    for (ImmutableDoubleArray policy : values.keySet()) {
      if (!policy.equals(best) && !Double.isNaN(getValue(policy).mean())) {
        differences.put(policy, evaluate(policy, best).difference());
      }
    }
  }

  /// Returns how much worse `policy` is than the best feasible one that is known by now, with the
  /// error of any simulation. It is NaN if `policy` is infeasible.
  Estimate computeLoss(ImmutableDoubleArray policy) {
    Estimate reference =
        best == null ? createExact(optimum == null ? Double.NaN : optimum) : getValue(best);
    Estimate value = getValue(policy);
    double loss = task.sign() * reference.mean() - task.sign() * value.mean();
    Estimate difference = differences.get(policy);
    double error =
        difference != null
            ? difference.halfWidth() + Math.abs(loss + task.sign() * difference.mean())
            : Objects.equals(policy, best) ? 0 : value.halfWidth() + reference.halfWidth();
    return new Estimate(loss, loss - error, loss + error);
  }

  /// Returns the largest loss of any feasible policy that was added, or 0.
  double computeMaxLoss() {
    return values.keySet().stream()
        .mapToDouble(policy -> computeLoss(policy).mean())
        .filter(loss -> loss > 0)
        .max()
        .orElse(0);
  }

  private Estimate getValue(ImmutableDoubleArray policy) {
    return Objects.requireNonNull(values.get(policy));
  }

  private static Estimate createExact(double value) {
    return new Estimate(value, value, value);
  }

  private Estimate measure(ImmutableDoubleArray policy) {
    if (optimum != null) {
      if (task.dynamics().describeInfeasibleActions(policy).isPresent()) {
        run.warn(
            "Some runs returned a policy that leaves `choices`, so their method has no loss at that budget.");
        return createExact(Double.NaN);
      }
      try {
        Double value = solveExactly(task.dynamics().underPolicy(policy), settings);
        if (value != null) {
          return createExact(value);
        }
      } catch (InvalidInputException _) {
        run.warn("Some policies reach too many states for an exact value, and were simulated.");
      }
    }
    return simulate(policy);
  }

  private @Nullable Double solveExactly(FiniteProcess<?, ?> process, Settings solverSettings) {
    Double value = Engine.solveExactly(process, solverSettings, options).value();
    run.throwIfStopped();
    return value;
  }

  /// Every policy is simulated on common paths, which no replication has used.
  private Result evaluate(ImmutableDoubleArray policy, @Nullable ImmutableDoubleArray against) {
    long affordable = PERIODS_PER_POLICY / Tiling.pathCost(task.simulator());
    Settings evaluation =
        settings
            .with(Setting.SEED, run.settings().seed())
            .with(Setting.PATHS, Math.clamp(affordable, MIN_PATHS, MAX_PATHS));
    Result result = Engine.evaluate(task, policy, against, evaluation, options);
    if (result.value() == null || result.stopped() != StopReason.DONE) {
      throw new RunStoppedException();
    }
    return result;
  }

  private Estimate simulate(ImmutableDoubleArray policy) {
    Result result = evaluate(policy, null);
    if (result.constraints().stream()
        .anyMatch(limit -> limit.status() == ConstraintResult.Status.MISSED)) {
      run.warn(
          "Some runs returned a policy that violates a constraint, so their method has no loss at that budget.");
      return createExact(Double.NaN);
    }
    return Objects.requireNonNull(result.value());
  }
}
