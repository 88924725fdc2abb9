package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.Tolerance;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.run.RunProgress;
import dev.samw.internal.simulator.Simulator.Kind;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class EngineTest {
  private static final Task GRADIENT =
      Toy.costs(10, (x, pathId) -> 7 + Math.abs(x - 3) + pathId.perPolicy(x));

  /// Exact ties with independent noise, which no number of paths brings within this tolerance.
  private static final Settings ENDLESS =
      Settings.NONE
          .with(Setting.TOLERANCE, Tolerance.amount(1e-9))
          .with(Setting.FIRST_PATHS, 8L)
          .with(Setting.THREADS, 1);

  private static Result cancelledAtPath(long path) {
    AtomicLong reached = new AtomicLong();
    Task ties =
        Toy.task(
            Kind.JAVA,
            Goal.MINIMIZE,
            50,
            (x, pathId) -> {
              reached.set(pathId.path());
              return pathId.perPolicy(x);
            });
    return Engine.solve(
        ties, ENDLESS, ExecutionOptions.NONE.withCancelled(() -> reached.get() >= path));
  }

  @Test
  void equalPicksTheBestMeanAndStatesNoGap() {
    List<RunProgress> reports = new ArrayList<>();
    Settings equal = Settings.NONE.with(Setting.METHOD, Method.EQUAL);
    Result result = Engine.solve(GRADIENT, equal, ExecutionOptions.NONE.withListener(reports::add));
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(3));
    assertThat(result.gap()).isNull();
    assertThat(result.history()).extracting(RoundSummary::paths).containsExactly(1000L);
    assertThat(reports.get(0).policies()).isEqualTo(10);
    assertThat(Engine.select(GRADIENT, equal, ExecutionOptions.NONE).work().paths())
        .isEqualTo(10_000);
  }

  @Test
  void evaluatesAPairedDifference() {
    // On paths 0 to 3, x = 2 gives 0, 2, 4, 6 and x = 1 half of that. The t point is 3.182.
    Task task = Toy.costs(3, (x, pathId) -> x * pathId.path());
    Result result =
        Engine.evaluate(
            task,
            ImmutableDoubleArray.of(2),
            ImmutableDoubleArray.of(1),
            Settings.NONE.with(Setting.PATHS, 4L),
            ExecutionOptions.NONE);
    assertThat(result.value().mean()).isEqualTo(3);
    assertThat(result.difference().mean()).isEqualTo(1.5);
    assertThat(result.difference().halfWidth())
        .isCloseTo(3.182 * Math.sqrt(5.0 / 12), within(1e-3));
  }

  @Test
  void rejectsWhatTheMethodWouldIgnore() {
    assertThatThrownBy(() ->
            Engine.solve(GRADIENT, Settings.NONE.with(Setting.BETA, 2.0), ExecutionOptions.NONE))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("beta() has no effect on race", "samw-sampled");
    assertThatThrownBy(() ->
            Engine.evaluate(
                GRADIENT, ImmutableDoubleArray.of(1), null, ENDLESS, ExecutionOptions.NONE))
        .hasMessageContaining("firstPaths() has no effect on an evaluation");
  }

  @Test
  void rejectsImpossibleSettings() {
    assertThatThrownBy(() -> Settings.NONE.with(Setting.CONFIDENCE, 95.0))
        .hasMessageContaining("such as 0.95");
    assertThatThrownBy(() -> Settings.NONE.with(Setting.CONFIDENCE, Double.NaN))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> Settings.NONE.with(Setting.THREADS, 0))
        .hasMessageContaining("threads()");
    assertThatThrownBy(() -> Tolerance.percent(0)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> Method.fromLabel("fast")).hasMessageContaining("samw-threshold");
  }

  @Test
  void autoRacesUpToTenMillionPolicies() {
    BigInteger max = BigInteger.valueOf(10_000_000);
    var listed = new PolicySpace(List.of(), 0, 1, null);
    assertThat(Methods.selectBySize(listed, Optional.of(max))).isEqualTo(Method.RACE);
    assertThat(Methods.selectBySize(listed, Optional.of(max.add(BigInteger.ONE))))
        .isEqualTo(Method.SWEEP);
    assertThat(Methods.selectBySize(listed, Optional.empty())).isEqualTo(Method.SWEEP);
  }

  @Test
  void aCancelledRunGivesTheLeaderOfItsLastCompleteRound() {
    // The round of 1,024 paths ends at path 2,048, and the next at 4,096.
    Result late = cancelledAtPath(3000);
    RoundSummary last = late.history().get(late.history().size() - 1);
    assertThat(late.stopped()).isEqualTo(StopReason.INTERRUPT);
    assertThat(last.paths()).isEqualTo(1024);
    assertThat(late.policy()).isEqualTo(last.leader());
    assertThat(late.gap().bound()).isEqualTo(last.bound());
    assertThat(late.gap().isWithinTolerance()).isFalse();
    assertThat(late.value()).isNull();

    Result early = cancelledAtPath(1500);
    assertThat(early.policy()).isNotNull();
    assertThat(early.gap()).isNull();
  }

  @Test
  void aRunCancelledInItsPilotSaysSo() {
    Result result = cancelledAtPath(3);
    assertThat(result.policy()).isNotNull();
    assertThat(result.warnings()).anyMatch(warning -> warning.toString().contains("best so far"));
    assertThat(cancelledAtPath(0).policy()).isNull();
  }

  @Test
  void aCompiledModelGetsAValueThoughNoTimeIsLeft() {
    Task task = Toy.task(Kind.COMPILED, Goal.MINIMIZE, 3, (x, pathId) -> x);
    Settings late = Settings.NONE.with(Setting.TIME_LIMIT, Duration.ofNanos(1));
    for (int threads = 1; threads <= 2; threads++) {
      Settings settings = late.with(Setting.THREADS, threads).with(Setting.PATHS, 1_000_000L);
      Result result =
          Engine.evaluate(task, ImmutableDoubleArray.of(2), null, settings, ExecutionOptions.NONE);
      assertThat(result.stopped()).isEqualTo(StopReason.TIME);
      assertThat(result.value().mean()).isEqualTo(2);
    }
  }

  @Test
  void warnsOfARealStartOnlyIfItIsMoved() {
    var space = new PolicySpace(List.of(Parameter.real("x", 0.1, 9)), 0, 1, null);
    Task task = new Task(space, GRADIENT.simulator(), Goal.MINIMIZE);
    for (double start : new double[] {3.3, 12}) {
      Settings settings =
          Settings.NONE
              .with(Setting.BUDGET, 100L)
              .with(Setting.START, ImmutableDoubleArray.of(start));
      assertThat(Engine.solve(task, settings, ExecutionOptions.NONE).warnings())
          .filteredOn(warning -> warning.toString().contains("1 of its values changed"))
          .hasSize(start > 9 ? 1 : 0);
    }
  }

  @Test
  void theTimeLimitEndsAnEndlessRace() {
    Settings brief =
        ENDLESS.with(Setting.TIME_LIMIT, Duration.ofMillis(100)).with(Setting.THREADS, 2);
    assertThat(
            Engine.solve(
                    Toy.costs(50, (x, pathId) -> pathId.perPolicy(x)), brief, ExecutionOptions.NONE)
                .stopped())
        .isEqualTo(StopReason.TIME);
  }
}
