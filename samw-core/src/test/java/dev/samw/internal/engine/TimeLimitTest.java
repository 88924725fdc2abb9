package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.Run;
import dev.samw.internal.simulator.Simulator.Kind;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/// A run whose time limit passes before its search has a policy. The tests block until it has.
class TimeLimitTest {
  private static final Duration TIME_LIMIT = Duration.ofMillis(200);
  private static final Settings SETTINGS =
      Settings.NONE.with(Setting.TIME_LIMIT, TIME_LIMIT).with(Setting.THREADS, 1);

  private static void sleepPastTimeLimit() {
    long deadline = System.nanoTime() + TIME_LIMIT.toNanos();
    while (System.nanoTime() < deadline) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RACE", "EQUAL", "SAMW", "CONTINUOUS", "SWEEP"})
  void returnsAPolicyAfterOneSimulationOfABlackBox(Method method) {
    AtomicInteger callCount = new AtomicInteger();
    Task task =
        Toy.costs(
            40,
            (x, _) -> {
              callCount.incrementAndGet();
              sleepPastTimeLimit();
              return x;
            });
    Result result =
        Engine.solve(task, SETTINGS.with(Setting.METHOD, method), ExecutionOptions.NONE);
    assertThat(result.stopped()).isEqualTo(StopReason.TIME);
    assertThat(callCount).hasValue(1);
    assertThat(result.policy()).isNotNull();
    assertThat(result.gap()).isNull();
  }

  @Test
  void returnsAMeasuredFeasiblePolicyWhereCountingTakesTheTimeLimit() {
    AtomicBoolean slept = new AtomicBoolean();
    double[] values = new double[1000];
    Arrays.setAll(values, i -> i);
    List<Parameter> parameters =
        List.of(
            Parameter.scalar("x", ImmutableDoubleArray.of(values)),
            Parameter.scalar("y", ImmutableDoubleArray.of(values)));
    PolicySpace space =
        new PolicySpace(
            parameters,
            0,
            1,
            (row, _) -> {
              if (!slept.getAndSet(true)) {
                sleepPastTimeLimit();
              }
              return row[0] < row[1];
            });
    Task task = new Task(space, new Toy(Kind.COMPILED, (x, _) -> x), Goal.MINIMIZE);
    Result result = Engine.solve(task, SETTINGS, ExecutionOptions.NONE);
    assertThat(result.stopped()).isEqualTo(StopReason.TIME);
    assertThat(result.policies()).isNull();
    assertThat(result.policy().get(0)).isLessThan(result.policy().get(1));
    assertThat(result.value().mean()).isEqualTo(result.policy().get(0));
    assertThat(result.warnings()).contains(Run.NOT_OPTIMIZED);
  }

  @Test
  void returnsNoPolicyWithNoTimeForASimulation() {
    Settings settings = SETTINGS.with(Setting.TIME_LIMIT, Duration.ofNanos(1));
    for (Kind kind : List.of(Kind.COMPILED, Kind.JAVA)) {
      Task task = Toy.task(kind, Goal.MINIMIZE, 40, (x, _) -> x);
      assertThat(Engine.solve(task, settings, ExecutionOptions.NONE).policy()).isNull();
    }
  }
}
