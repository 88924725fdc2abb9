package dev.samw.plan.internal.rule;

import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.search.rankingselection.Race;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/// The ordinary loader and methods, on one thread. A cancelled call throws [CancellationException].
///
/// @param compiler safe to call from several threads
/// @param settings the user's seed, confidence and tolerance
public record ModelSolver(
    Function<CheckedModel, Simulator> compiler, Settings settings, BooleanSupplier cancelled) {

  /// The time limit applies to the complete plan, not to each solve.
  private static final Duration NO_LIMIT = Duration.ofDays(36_500);

  Task load(String model) {
    CheckedModel checked = ModelLoader.parse(model);
    return ModelProblem.of(checked, compiler.apply(checked)).task();
  }

  /// Picks the best on the first paths. They are the same in every call, so a search only descends.
  Result compare(Task task, long paths) {
    return requireComplete(
        Engine.select(
            task, createSettings(Method.EQUAL).with(Setting.PATHS, paths), createOptions()));
  }

  Result race(Task task, long paths) {
    Settings race =
        createSettings(Method.RACE)
            .with(Setting.TOLERANCE, settings.tolerance())
            .with(Setting.FIRST_PATHS, paths)
            .with(Setting.MIN_PATHS, paths)
            .with(Setting.FULL_PILOT, paths < Race.DEFAULT_MIN_PATHS);
    return requireComplete(Engine.select(task, race, createOptions()));
  }

  /// Measures under another seed, so on paths that took no part in the choice.
  Result measure(Task task, ImmutableDoubleArray policy, long paths) {
    Settings independent =
        createSettings(Method.EQUAL)
            .without(Setting.METHOD)
            .with(Setting.SEED, ~settings.seed())
            .with(Setting.PATHS, paths);
    return requireComplete(
        Engine.evaluateOnOrdinaryPaths(task, policy, independent, createOptions()));
  }

  /// Names the settings with which `solve` repeats [#race] or [#compare].
  Message formatSettings(Method method, long paths) {
    List<Message> named = new ArrayList<>(List.of(Message.setting("method", method.label())));
    if (method == Method.EQUAL) {
      named.add(Message.setting("paths", paths));
    } else {
      named.add(Message.setting("first-paths", paths));
      named.add(Message.setting("min-paths", paths));
      if (paths < Race.DEFAULT_MIN_PATHS) {
        named.add(Setting.FULL_PILOT.mention());
      }
      settings.find(Setting.TOLERANCE).ifPresent(t -> named.add(Message.setting("tolerance", t)));
    }
    settings
        .find(Setting.CONFIDENCE)
        .ifPresent(c -> named.add(Message.setting("confidence", Decimals.format(c))));
    settings.find(Setting.SEED).ifPresent(seed -> named.add(Message.setting("seed", seed)));
    return named.stream().reduce((first, next) -> Message.of(first, " ", next)).orElseThrow();
  }

  private Settings createSettings(Method method) {
    return Settings.NONE
        .with(Setting.METHOD, method)
        .with(Setting.THREADS, 1)
        .with(Setting.TIME_LIMIT, NO_LIMIT)
        .with(Setting.SEED, settings.seed())
        .with(Setting.CONFIDENCE, settings.confidence());
  }

  private ExecutionOptions createOptions() {
    return ExecutionOptions.NONE.withCancelled(cancelled);
  }

  private static Result requireComplete(Result result) {
    if (result.stopped() != StopReason.DONE) {
      throw new CancellationException();
    }
    return result;
  }
}
