package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.ModelProblem;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.model.internal.check.ModelLoader;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/// Each constrained search repeats on weighted paths, at any thread count and after a checkpoint.
@Tag("reference")
class WeightedRepeatabilityTest {
  /// The mean loss is 100 − 10 cover, so the best feasible cover is 3. Without the fire it is 0.
  private static final String MODEL =
      """
      horizon: 1
      policy: {cover: 0..5}
      random: {wear: "normal(50, 5)", fire: bernoulli(1e-6)}
      minimize: 10 + cover
      subject_to: ["expected(wear + fire * (5 - cover) * 1e7) <= 76"]
      """;

  private record CountingRunner(Runner delegate, AtomicLong roundCount) implements Runner {
    @Override
    public <S extends Serializable> void run(
        Round<S> round, long firstChunk, BooleanSupplier stop) {
      roundCount.incrementAndGet();
      delegate.run(round, firstChunk, stop);
    }

    @Override
    public void close() {
      delegate.close();
    }
  }

  private static ExecutionOptions countRounds(ExecutionOptions options, AtomicLong roundCount) {
    return options.withRunners((simulator, seed, threads) ->
        new CountingRunner(Runner.local(simulator, seed, threads), roundCount));
  }

  static Stream<Settings> listMethods() {
    return Stream.of(
        Settings.NONE,
        Settings.NONE.with(Setting.METHOD, Method.CONTINUOUS),
        Settings.NONE.with(Setting.METHOD, Method.SWEEP).with(Setting.SWEEPS, 2));
  }

  @ParameterizedTest
  @MethodSource("listMethods")
  void aResumedRunOnOtherThreadsGivesTheSameAnswer(Settings settings, @TempDir Path directory) {
    Task task = ModelProblem.compile(ModelLoader.parse(MODEL), true).task();
    Settings serial = settings.with(Setting.THREADS, 1);
    var roundCount = new AtomicLong();
    Result expected = Engine.solve(task, serial, countRounds(ExecutionOptions.NONE, roundCount));
    assertThat(expected.sampling().isWeighted()).isTrue();
    assertThat(expected.policy().get(0)).isEqualTo(3);
    assertThat(expected.isFeasible()).isTrue();

    for (int quarters = 1; quarters <= 3; quarters++) {
      long lastRound = roundCount.get() * quarters / 4;
      var started = new AtomicLong();
      ExecutionOptions saving =
          ExecutionOptions.NONE.withCheckpoint(
              new CheckpointFile(directory.resolve("checkpoint" + quarters), "model"));
      Result stopped =
          Engine.solve(
              task,
              serial,
              countRounds(saving, started).withCancelled(() -> started.get() >= lastRound));
      assertThat(stopped.stopped()).isEqualTo(StopReason.INTERRUPT);

      Result resumed = Engine.solve(task, settings.with(Setting.THREADS, 3), saving);
      assertThat(resumed.searchResult()).isEqualTo(expected.searchResult());
      assertThat(resumed.measurement()).isEqualTo(expected.measurement());
      assertThat(resumed.warnings()).isEqualTo(expected.warnings());
    }
  }
}
