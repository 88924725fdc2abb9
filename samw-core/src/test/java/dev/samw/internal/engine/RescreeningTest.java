package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.Goal;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator.Kind;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// A race that meets events too rare for the paths on which it eliminated policies.
class RescreeningTest {
  private static final int EVENT_PERIOD = 4000;
  private static final Settings SHORT_FIRST_ROUND =
      Settings.NONE.with(Setting.FIRST_PATHS, 1024L).with(Setting.THREADS, 1);

  private final AtomicLong maxPath = new AtomicLong();

  /// Policy 1 insures against a loss on one path in 4,000, which the first 3,999 paths do not have.
  /// It costs 60, and policy 0 costs 50 + `loss` / 4,000.
  private Task createTask(double loss, boolean constrained) {
    var space = new PolicySpace(List.of(Parameter.labels("x", 2)), 0, 1, null);
    Toy simulator =
        new Toy(
            Kind.COMPILED,
            (x, pathId) -> {
              maxPath.set(Math.max(maxPath.get(), pathId.path()));
              boolean event = pathId.path() % EVENT_PERIOD == EVENT_PERIOD - 1;
              return pathId.common() + (x == 1 ? 59.5 : event ? 49.5 + loss : 49.5);
            });
    var slack = new Constraint("cost <= 1e4", "", Estimand.Mean.VALUE, false, 1e4, null);
    Task task = new Task(space, simulator, Goal.MINIMIZE);
    return constrained
        ? task.withCriteria(new Criteria(Estimand.Mean.VALUE, List.of(slack), List.of(), null))
        : task;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anEventInTheMeasurementReopensTheRace(boolean constrained) {
    Result result =
        Engine.solve(createTask(400_000, constrained), SHORT_FIRST_ROUND, ExecutionOptions.NONE);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(1));
    assertThat(result.gap().firstPaths()).isGreaterThanOrEqualTo(10 * EVENT_PERIOD);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void anImmaterialEventChangesNothing() {
    Result result = Engine.solve(createTask(1000, false), SHORT_FIRST_ROUND, ExecutionOptions.NONE);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(0));
    assertThat(result.gap().firstPaths()).isEqualTo(1024);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void claimsNoGapWhereTheBudgetIsSpent(boolean constrained) {
    Settings settings = SHORT_FIRST_ROUND.with(Setting.BUDGET, 100_000L);
    Result result = Engine.solve(createTask(400_000, constrained), settings, ExecutionOptions.NONE);
    assertThat(result.gap()).isNull();
    assertThat(result.work().paths()).isLessThanOrEqualTo(100_000);
    assertThat(result.warnings().toString()).contains("no optimality gap", "firstPaths(");

    Matcher remedy =
        Pattern.compile("firstPaths\\((\\d+)\\).*budget\\((\\d+)\\)")
            .matcher(result.warnings().toString());
    assertThat(remedy.find()).isTrue();
    Settings advised =
        settings
            .with(Setting.FIRST_PATHS, Long.parseLong(remedy.group(1)))
            .with(Setting.BUDGET, Long.parseLong(remedy.group(2)));
    Result retried = Engine.solve(createTask(400_000, constrained), advised, ExecutionOptions.NONE);
    assertThat(retried.policy()).isEqualTo(ImmutableDoubleArray.of(1));
    assertThat(retried.gap()).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRunStoppedWhileRescreeningClaimsNoGapAndResumes(
      boolean constrained, @TempDir Path directory) {
    Task task = createTask(400_000, constrained);
    Result expected = Engine.solve(task, SHORT_FIRST_ROUND, ExecutionOptions.NONE);
    var options =
        ExecutionOptions.NONE.withCheckpoint(
            new CheckpointFile(directory.resolve("race"), "model", Duration.ofDays(1)));
    // The first measurement has 2^20 paths, and the repeated screening follows it.
    maxPath.set(0);
    Result stopped =
        Engine.solve(
            task, SHORT_FIRST_ROUND, options.withCancelled(() -> maxPath.get() > 1_060_000));
    assertThat(stopped.stopped()).isEqualTo(StopReason.INTERRUPT);
    assertThat(stopped.gap()).isNull();
    assertThat(Toy.answer(Engine.solve(task, SHORT_FIRST_ROUND, options)))
        .isEqualTo(Toy.answer(expected));
  }
}
