package dev.samw.benchmarks.calibration;

import static java.util.Objects.requireNonNull;

import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.run.ExecutionOptions;
import java.nio.file.Path;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/// Solves one model under seeds 1, 2, 3 and so on, and judges each answer by the true values.
final class Experiment {
  /// The true values are themselves rounded, so a claim is not wrong by this little.
  static final double ROUNDING = 1e-9;

  private static final long BASELINE_PATHS = 100;

  private final KnownModel subject;
  private final Task task;
  private final double best;

  Experiment(KnownModel subject, Path root) {
    this.subject = subject;
    task = subject.task(root);
    PolicySet all = PolicySet.of(task.space());
    best = IntStream.range(0, all.size()).mapToDouble(i -> reward(all.row(i))).max().orElseThrow();
  }

  /// Returns the true value of the best policy.
  double bestValue() {
    return task.sign() * best;
  }

  ErrorCounts race(int seeds) {
    return overSeeds(seeds, this::raceOnce);
  }

  /// Takes the best mean of 100 paths, trusts it to 1%, and quotes it from those same paths.
  ErrorCounts runBaseline(int seeds) {
    return overSeeds(seeds, this::runBaselineOnce);
  }

  private static ErrorCounts overSeeds(int seeds, LongFunction<ErrorCounts> run) {
    return LongStream.rangeClosed(1, seeds)
        .parallel()
        .mapToObj(run)
        .reduce(ErrorCounts.NONE, ErrorCounts::plus);
  }

  private ErrorCounts raceOnce(long seed) {
    Result result = Engine.solve(task, seeded(subject.settings(), seed), ExecutionOptions.NONE);
    OptimalityGap gap = result.gap();
    return countErrors(result, gap == null ? null : gap.bound());
  }

  private ErrorCounts runBaselineOnce(long seed) {
    Settings settings = seeded(Settings.NONE, seed).with(Setting.PATHS, BASELINE_PATHS);
    Result pick =
        Engine.select(task, settings.with(Setting.METHOD, Method.EQUAL), ExecutionOptions.NONE);
    // Every run numbers its paths from 0, so these are the paths that made the choice.
    Result quote =
        Engine.evaluateOnOrdinaryPaths(
            task, requireNonNull(pick.policy()), settings, ExecutionOptions.NONE);
    return countErrors(quote, settings.tolerance().amountAt(best));
  }

  static Settings seeded(Settings settings, long seed) {
    return settings.with(Setting.SEED, seed).with(Setting.THREADS, 1);
  }

  private ErrorCounts countErrors(Result result, @Nullable Double claimedGap) {
    ImmutableDoubleArray policy = requireNonNull(result.policy());
    return ErrorCounts.of(
        result,
        claimedGap != null,
        claimedGap != null && best - reward(policy) > claimedGap + ROUNDING,
        result.value(),
        subject.truth().applyAsDouble(policy));
  }

  private double reward(ImmutableDoubleArray policy) {
    return task.sign() * subject.truth().applyAsDouble(policy);
  }
}
