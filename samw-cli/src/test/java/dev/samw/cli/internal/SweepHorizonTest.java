package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// Sweeps of long horizons, which take every kind of block update and round.
class SweepHorizonTest {
  /// Neighbouring periods say nothing of each other, and the best aim is each period's mean.
  private static final String ROUGH =
      """
      constants: {periods: 1, carried: 0}
      horizon: periods
      state: {debt: 0}
      policy:
        aim[t]: 0..10
      random:
        target: normal(t * t % 11, 0.3)
      minimize: (aim - target) ^ 2
      next:
        debt: debt + carried * aim
      terminal: debt
      """;

  private static Task rough(int periods, int carried) {
    CheckedModel model =
        ModelLoader.parse("rough", ROUGH, Map.of("periods", "" + periods, "carried", "" + carried));
    return new Task(model.policies(), KernelSimulator.of(model, true), model.goal());
  }

  private static Settings sweeps(int count) {
    return Settings.NONE.with(Setting.SWEEPS, count);
  }

  private static ImmutableDoubleArray means(int periods, int less) {
    return ImmutableDoubleArray.of(
        IntStream.range(0, periods).mapToDouble(t -> Math.max(0, t * t % 11 - less)).toArray());
  }

  @Tag("reference")
  @Test
  void settlesEachOfAThousandPeriodsInThreeSweeps() {
    Result result = Engine.select(rough(1000, 0), sweeps(3), ExecutionOptions.NONE);
    assertThat(result.policy()).isEqualTo(means(1000, 0));
  }

  /// Each unit of aim costs 4 at the very end, which lowers the best aim by 2.
  @Test
  void looksToTheHorizonWhereACostComesLate() {
    assertThat(Engine.select(rough(70, 4), sweeps(2), ExecutionOptions.NONE).policy())
        .isEqualTo(means(70, 2));
  }

  @Test
  void givesTheSameAnswerOnAnyThreadsAndAfterAnyInterruptions(@TempDir Path directory) {
    Task task = rough(100, 0);
    Result uninterrupted =
        Engine.select(task, sweeps(1).with(Setting.THREADS, 3), ExecutionOptions.NONE);
    var file = new CheckpointFile(directory.resolve("sweep.checkpoint"), "rough");
    Result resumed;
    int runs = 0;
    do {
      AtomicInteger polls = new AtomicInteger();
      ExecutionOptions brief =
          ExecutionOptions.NONE
              .withCheckpoint(file)
              .withCancelled(() -> polls.incrementAndGet() > 211);
      resumed = Engine.select(task, sweeps(1).with(Setting.THREADS, 1), brief);
    } while (resumed.stopped() != StopReason.DONE && ++runs < 1000);
    assertThat(runs).isGreaterThan(5);
    assertThat(answer(resumed)).isEqualTo(answer(uninterrupted));
  }

  private static List<Object> answer(Result result) {
    long steps = Objects.requireNonNull(result.work().steps());
    return List.of(result.searchResult(), result.warnings(), result.work().paths(), steps);
  }
}
