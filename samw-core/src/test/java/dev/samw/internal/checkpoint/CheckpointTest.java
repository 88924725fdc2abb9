package dev.samw.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.Tolerance;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.engine.Toy;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckpointTest {
  /// The best policy is 42, and its value is 20.
  private static final Toy.Formula VALLEY =
      (x, pathId) -> 20 + Math.abs(x - 42) / 2 + pathId.perPolicy(x);

  private static final Task TASK = Toy.costs(100, VALLEY);

  @TempDir Path directory;

  private Path file() {
    return directory.resolve("run.checkpoint");
  }

  private static Settings settings(Method method) {
    Settings all =
        Settings.NONE
            .with(Setting.METHOD, method)
            .with(Setting.THREADS, 1)
            .with(Setting.TOLERANCE, Tolerance.amount(0.1))
            .with(Setting.FIRST_PATHS, 256L)
            .with(Setting.PATHS, 1000L);
    return all.restrictedTo(method);
  }

  private ExecutionOptions saving() {
    return ExecutionOptions.NONE.withCheckpoint(new CheckpointFile(file(), "valley"));
  }

  private ExecutionOptions stoppingAfter(int polls) {
    AtomicInteger left = new AtomicInteger(polls);
    return saving().withCancelled(() -> left.decrementAndGet() < 0);
  }

  private static Result uninterrupted(Method method) {
    return Engine.solve(TASK, settings(method), ExecutionOptions.NONE);
  }

  @ParameterizedTest
  @EnumSource(names = {"RACE", "EQUAL"})
  void manyShortRunsGiveTheSameAnswerAndRepeatNoChunk(Method method) {
    AtomicLong calls = new AtomicLong();
    Task counted =
        Toy.costs(
            100,
            (x, pathId) -> {
              calls.incrementAndGet();
              return VALLEY.value(x, pathId);
            });
    Result result;
    int runs = 0;
    do {
      result = Engine.solve(counted, settings(method), stoppingAfter(60));
    } while (++runs < 200 && result.stopped() != StopReason.DONE);

    assertThat(runs).isGreaterThan(10);
    assertThat(Toy.answer(result)).isEqualTo(Toy.answer(uninterrupted(method)));
    // Each stop loses at most the chunk under way, which here is under 400 calls.
    assertThat(calls.get()).isBetween(result.work().paths(), result.work().paths() + 400L * runs);
    Settings wider = settings(method).with(Setting.THREADS, 3);
    assertThat(Toy.answer(Engine.solve(TASK, wider, saving()))).isEqualTo(Toy.answer(result));
  }

  @Test
  void keepsTheBoundsOfChallengersThatWereCleared() {
    // All tie, and x = 59 needs more rounds than the others, whose bounds end as the gap.
    Task ties =
        Toy.task(
            Kind.PROGRAM,
            Goal.MINIMIZE,
            60,
            (x, randomness) ->
                (x == 0 ? 0 : x == 59 ? 2 : 1.4) * (randomness.path() % 2 == 0 ? 1 : -1));
    Settings settings = settings(Method.RACE).with(Setting.FIRST_PATHS, 1024L);
    Result result;
    int runs = 0;
    do {
      result = Engine.solve(ties, settings, stoppingAfter(400));
    } while (++runs < 500 && result.stopped() != StopReason.DONE);

    assertThat(runs).isGreaterThan(5);
    assertThat(Toy.answer(result))
        .isEqualTo(Toy.answer(Engine.solve(ties, settings, ExecutionOptions.NONE)));
  }

  @Test
  void goesOnWithMoreTime() {
    Settings brief = settings(Method.RACE).with(Setting.TIME_LIMIT, Duration.ofMillis(50));
    ExecutionOptions slow = saving().withCancelled(() -> dawdle(1_000_000));
    assertThat(Engine.solve(TASK, brief, slow).stopped()).isEqualTo(StopReason.TIME);
    assertThat(Toy.answer(Engine.solve(TASK, settings(Method.RACE), saving())))
        .isEqualTo(Toy.answer(uninterrupted(Method.RACE)));
  }

  private static boolean dawdle(long nanos) {
    LockSupport.parkNanos(nanos);
    return false;
  }

  /// Races slowly and saves at every chunk, so that a kill often lands inside a write.
  public static final class Victim {
    private Victim() {}

    public static void main(String[] arguments) {
      var file = new CheckpointFile(Path.of(arguments[0]), "valley", Duration.ZERO);
      ExecutionOptions slow =
          ExecutionOptions.NONE.withCheckpoint(file).withCancelled(() -> dawdle(100_000));
      Engine.solve(TASK, settings(Method.RACE).with(Setting.THREADS, 2), slow);
    }
  }

  private byte[] saved() throws IOException {
    return Files.exists(file()) ? Files.readAllBytes(file()) : new byte[0];
  }

  @Tag("reference")
  @Test
  void survivesBeingKilledManyTimes() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    var command =
        new ProcessBuilder(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classes,
            Victim.class.getName(),
            file().toString());
    Random random = new Random(1);
    for (int kill = 0; kill < 10; kill++) {
      byte[] before = saved();
      Process victim = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
      try {
        while (victim.isAlive() && Arrays.equals(saved(), before)) {
          Thread.sleep(2);
        }
        Thread.sleep(random.nextInt(120));
      } finally {
        victim.destroyForcibly().waitFor();
      }
      assertThat(saved()).isNotEmpty();
    }
    assertThat(Toy.answer(Engine.solve(TASK, settings(Method.RACE), saving())))
        .isEqualTo(Toy.answer(uninterrupted(Method.RACE)));
    assertThat(directory.toFile().list()).containsExactly("run.checkpoint");
  }

  private void assertRejected(
      byte[] content, Settings settings, ExecutionOptions options, String reason)
      throws IOException {
    Files.write(file(), content);
    assertThatThrownBy(() -> Engine.solve(TASK, settings, options))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(file().toString(), reason);
    assertThat(saved()).isEqualTo(content);
  }

  @Test
  void rejectsADamagedOrForeignFileAndLeavesItAlone() throws IOException {
    Settings race = settings(Method.RACE);
    Engine.solve(TASK, race, stoppingAfter(5));
    byte[] intact = saved();
    for (int at = 16; at < intact.length; at += 13) {
      assertRejected(Arrays.copyOf(intact, at), race, saving(), "cut short");
      byte[] flipped = intact.clone();
      flipped[at] ^= 4;
      assertRejected(flipped, race, saving(), "corrupt");
    }
    assertRejected(new byte[0], race, saving(), "empty");
    assertRejected("horizon: 3\n".getBytes(UTF_8), race, saving(), "not a samw checkpoint");
    assertRejected(intact, race.with(Setting.SEED, 2L), saving(), "seed(2)");
    assertRejected(intact, settings(Method.EQUAL), saving(), "Solver.race()");
    assertRejected(
        intact,
        race,
        ExecutionOptions.NONE.withCheckpoint(new CheckpointFile(file(), "hill")),
        "another model");
  }

  @Test
  void aWriteThatFailsHalfWayLeavesThePreviousFile() throws IOException {
    var checkpoint = new CheckpointFile(file(), "valley");
    checkpoint.write(Map.of(), out -> out.writeLong(7));
    assertThatThrownBy(() ->
            checkpoint.write(
                Map.of(),
                out -> {
                  out.writeDoubles(new double[100_000]);
                  throw new UncheckedIOException(new IOException("No space left on device"));
                }))
        .hasMessageContainingAll("Cannot write", "No space left");
    AtomicLong read = new AtomicLong();
    checkpoint.read(Map.of(), in -> read.set(in.readLong()));
    assertThat(read).hasValue(7);
    assertThat(directory.toFile().list()).hasSize(1);
  }

  @Test
  void aRunThatCannotSaveStillFinishesAndSaysSo() throws IOException {
    Path gone = Files.createDirectory(directory.resolve("gone"));
    ExecutionOptions options =
        ExecutionOptions.NONE
            .withCheckpoint(new CheckpointFile(gone.resolve("run"), "valley"))
            .withListener(progress -> gone.toFile().delete());
    Result result = Engine.solve(TASK, settings(Method.RACE), options);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(42));
    assertThat(result.warnings()).singleElement().asString().contains("not saved");
  }

  /// The fixtures were saved inside a round by the first release, and must never be replaced.
  @ParameterizedTest
  @EnumSource(names = {"RACE", "EQUAL"})
  void goesOnFromFormatOne(Method method) throws IOException {
    try (InputStream in =
        getClass().getResourceAsStream("format-1-" + method.label() + ".checkpoint")) {
      Files.copy(in, file());
    }
    if (method == Method.RACE) {
      // Stopped at once, a run has a policy only if it took one from the file.
      assertThat(Engine.solve(TASK, settings(method), stoppingAfter(0)).policy()).isNotNull();
    } else {
      // The saved sums are in another order of the policies, so their round must be run again.
      assertThat(Toy.answer(Engine.solve(TASK, settings(method), saving())))
          .isEqualTo(Toy.answer(uninterrupted(method)));
    }
    Result result = Engine.solve(TASK, settings(method), saving());
    assertThat(result.stopped()).isEqualTo(StopReason.DONE);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(42));
    assertThat(result.value().mean()).isCloseTo(20, within(2 * result.value().halfWidth()));
  }
}
