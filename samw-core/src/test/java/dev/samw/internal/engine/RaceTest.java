package dev.samw.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.Tolerance;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.RoundSummary;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator.Kind;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RaceTest {
  private static final Settings TENTH =
      Settings.NONE.with(Setting.TOLERANCE, Tolerance.amount(0.1));

  private static Result solve(Task task, Settings settings) {
    return Engine.solve(task, settings, ExecutionOptions.NONE);
  }

  /// Half an interval is about two standard errors, so this allows four.
  private static void assertNear(Estimate value, double truth) {
    assertThat(value.mean()).isCloseTo(truth, within(2 * value.halfWidth()));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void findsTheBestAndRepeatsAtAnyThreadCount(Kind kind) {
    Task task =
        Toy.task(
            kind,
            Goal.MAXIMIZE,
            40,
            (x, pathId) -> -50 - Math.abs(x - 17) + 9 * pathId.common() + pathId.perPolicy(x));
    Result result = solve(task, Settings.NONE.with(Setting.THREADS, 1));
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(17));
    assertNear(result.value(), -45.5);
    assertThat(result.gap().tolerance()).isCloseTo(0.455, within(0.01));
    assertThat(result.gap().isWithinTolerance()).isTrue();
    assertThat(result.warnings()).isEmpty();
    for (int threads : new int[] {2, 7}) {
      assertThat(Toy.answer(solve(task, Settings.NONE.with(Setting.THREADS, threads))))
          .isEqualTo(Toy.answer(result));
    }
  }

  @Test
  void theGapIsStudentsBoundAtHalfOfAlpha() {
    // Round 1 is paths 4 to 7, where x = 1 has the differences 1, -3, 1, -3: a mean of -1, an error
    // of 2 / √3.
    Task task = Toy.costs(2, (x, pathId) -> x * (pathId.path() % 2 == 0 ? -1 : 3));
    Settings four = Settings.NONE.with(Setting.FIRST_PATHS, 4L).with(Setting.MIN_PATHS, 4L);
    Result result = solve(task, four.with(Setting.TOLERANCE, Tolerance.amount(3)));
    // Tables give 3.182 as the 97.5% point of t with 3 degrees of freedom.
    assertThat(result.gap().bound()).isCloseTo(-1 + 3.182 * 2 / Math.sqrt(3), within(1e-3));
    assertThat(result.rivals()).containsExactly(ImmutableDoubleArray.of(1));

    // Round 2 has 8 paths and spends 0.06 / 6; the 99% point with 7 degrees is 2.998.
    result =
        solve(
            task, four.with(Setting.TOLERANCE, Tolerance.amount(2)).with(Setting.CONFIDENCE, 0.94));
    assertThat(result.history()).extracting(RoundSummary::paths).containsExactly(4L, 4L, 8L);
    assertThat(result.gap().bound()).isCloseTo(-1 + 2.998 * 2 / Math.sqrt(7), within(1e-3));
  }

  @Test
  void aFullPilotSimulatesEveryPolicyOnThePathsOfTheFirstRound() {
    Task task = Toy.task(Kind.PROGRAM, Goal.MINIMIZE, 100, (x, _) -> x);
    Settings settings = Settings.NONE.with(Setting.FIRST_PATHS, 64L).with(Setting.MIN_PATHS, 128L);
    RoundSummary full = solve(task, settings.with(Setting.FULL_PILOT, true)).history().getFirst();
    assertThat(List.of(full.policies(), full.paths())).containsExactly(100L, 64L);
    assertThat(solve(task, settings).history().getFirst().policies()).isLessThan(100);
  }

  @Test
  void roundsTooShortToEndTheRaceLeaveHalfOfAlphaToTheOthers() {
    Task task = Toy.costs(2, (x, pathId) -> x * (pathId.path() % 2 == 0 ? -1 : 3));
    Settings settings =
        Settings.NONE
            .with(Setting.FIRST_PATHS, 2L)
            .with(Setting.MIN_PATHS, 8L)
            .with(Setting.TOLERANCE, Tolerance.amount(2))
            .with(Setting.CONFIDENCE, 0.96);
    Result result = solve(task, settings);
    // The rounds of 2 and 4 paths spend 0.01 each, and the round of 8 half of the other 0.02.
    // The 99% points of t with 1, 3 and 7 degrees of freedom are 31.821, 4.541 and 2.998.
    List<RoundSummary> rounds = result.history().subList(1, 4);
    assertThat(rounds.get(0).bound()).isCloseTo(-1 + 31.821 * 2, within(1e-2));
    assertThat(rounds.get(1).bound()).isCloseTo(-1 + 4.541 * 2 / Math.sqrt(3), within(1e-3));
    assertThat(result.gap().bound()).isCloseTo(-1 + 2.998 * 2 / Math.sqrt(7), within(1e-3));
  }

  /// Sixty policies tie. The difference from x = 0 is ±2 for x = 59, and ±1.4 for the others.
  private static double swing(double x, long path) {
    return (x == 0 ? 0 : x == 59 ? 2 : 1.4) * (path % 2 == 0 ? 1 : -1);
  }

  @Test
  void anExpensiveRaceRetainsTheBoundsThatAreSmallEnough() {
    Task task =
        Toy.task(Kind.PROGRAM, Goal.MINIMIZE, 60, (x, randomness) -> swing(x, randomness.path()));
    Result result = solve(task, TENTH.with(Setting.FIRST_PATHS, 1024L));
    // Only x = 59 needs 4,096 paths. The leader and its ten rivals go with it.
    assertThat(result.history().subList(1, 4))
        .extracting(RoundSummary::policies)
        .containsExactly(60L, 12L, 12L);
    // The others' bound is that of round 1, and the 97.5% point of t is 1.962 there.
    assertThat(result.gap().bound()).isCloseTo(1.962 * 1.4 / Math.sqrt(1023), within(1e-4));
  }

  @Test
  void rescreensForTheRareEventsBehindARetainedBound() {
    // In round 1, x = 30 differs from the leader on eight paths, and its bound ends as the gap.
    Task task =
        Toy.task(
            Kind.PROGRAM,
            Goal.MINIMIZE,
            60,
            (x, randomness) ->
                x != 30
                    ? swing(x, randomness.path()) / (x == 59 ? 1 : 10)
                    : 0.025
                        + (randomness.path() % 128 != 127
                            ? 0
                            : randomness.path() % 256 == 127 ? 16.5 : -16.5));
    Result result = solve(task, TENTH.with(Setting.FIRST_PATHS, 1024L));
    assertThat(result.history().get(2).policies()).isEqualTo(12);
    // One path in 128 gives a kurtosis of 128, and twenty times that rounds up to 3,000.
    assertThat(result.gap().firstPaths()).isEqualTo(3000);
    assertThat(result.history()).anyMatch(round -> round.policies() == 60 && round.paths() == 3000);
  }

  @Test
  void aNewLeaderFacesTheChallengersThatTheOldOneCleared() {
    // From round 2 on, x = 59 is better than the leader, and x = 30 better still.
    Task task =
        Toy.task(
            Kind.PROGRAM,
            Goal.MINIMIZE,
            60,
            (x, randomness) ->
                swing(x, randomness.path())
                    - (randomness.path() < 3000 ? 0 : x == 30 ? 2 : x == 59 ? 1 : 0));
    Result result = solve(task, TENTH.with(Setting.FIRST_PATHS, 1024L));
    assertThat(result.history().get(2).policies()).isEqualTo(12);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(30));
  }

  @Test
  void readmitsANeighbourThatWasDropped() {
    // The best policy looks dreadful until path 16, the end of round 1.
    Task task = Toy.costs(3, (x, pathId) -> x == 2 ? (pathId.path() < 16 ? 99 : 1) : 5 + x);
    assertThat(solve(task, TENTH.with(Setting.FIRST_PATHS, 8L)).policy())
        .isEqualTo(ImmutableDoubleArray.of(2));
  }

  @Test
  void countsEveryPair() {
    AtomicLong calls = new AtomicLong();
    Task task =
        Toy.costs(
            150,
            (x, pathId) -> {
              calls.incrementAndGet();
              return x + pathId.perPolicy(x);
            });
    Result result = solve(task, TENTH.with(Setting.FIRST_PATHS, 8L));
    assertThat(result.work().paths()).isEqualTo(calls.get());
    assertThat(result.work().steps()).isNull();
  }

  @Test
  void tellsApartHugeValuesThatDifferByOne() {
    Task task =
        Toy.task(
            Kind.COMPILED,
            Goal.MINIMIZE,
            9,
            (x, pathId) -> 1e12 + Math.abs(x - 4) + pathId.perPolicy(x));
    Result result = solve(task, TENTH);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(4));
    assertThat(result.gap().bound()).isZero();
    assertNear(result.value(), 1e12);
    assertThat(result.value().halfWidth()).isCloseTo(1.96 / 1024, within(2e-4));
  }

  @Test
  void survivesAPenaltyWhoseSquareOverflows() {
    Result result =
        solve(
            Toy.costs(5, (x, pathId) -> x < 2 ? 1e300 * pathId.common() : x + pathId.common()),
            TENTH);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(2));
    assertThat(result.gap().bound()).isZero();
  }

  @Test
  void givesTheFirstOfEqualPolicies() {
    Result result = solve(Toy.costs(30, (x, pathId) -> 3 + pathId.common()), Settings.NONE);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(0));
    assertThat(result.gap().bound()).isZero();
    assertThat(result.rivals())
        .hasSize(10)
        .startsWith(ImmutableDoubleArray.of(1))
        .endsWith(ImmutableDoubleArray.of(10));
  }

  @Test
  void solvesOneDeterministicPolicy() {
    Result result = solve(Toy.costs(1, (x, pathId) -> 0), Settings.NONE);
    assertThat(result.value().mean()).isZero();
    assertThat(result.gap().isWithinTolerance()).isTrue();
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void endsSoonWhereTheBestValueIsZero(Kind kind) {
    List<Toy.Formula> zeros =
        List.of(
            (x, pathId) -> pathId.perPolicy(x), // ties that never separate
            (x, pathId) -> x * pathId.perPolicy(x), // the same, and one of them has no noise
            (x, pathId) -> x + pathId.perPolicy(0)); // a clear winner, whose value is all noise
    for (Toy.Formula formula : zeros) {
      Result result =
          solve(Toy.task(kind, Goal.MINIMIZE, 4, formula), Settings.NONE.with(Setting.THREADS, 1));
      assertThat(result.stopped()).isEqualTo(StopReason.DONE);
      assertThat(result.work().paths()).isLessThan(5_000_000);
      assertThat(result.warnings())
          .anyMatch(warning -> warning.toString().contains("as an amount"));
    }
  }

  @Test
  void solvesAndWarnsWhereTheSeedIsIgnored() {
    Random unseeded = new Random(1);
    Task task =
        Toy.task(
            Kind.JAVA,
            Goal.MINIMIZE,
            20,
            (x, pathId) -> 20 + Math.abs(x - 6) + 5 * unseeded.nextGaussian());
    Result result = solve(task, Settings.NONE.with(Setting.THREADS, 1));
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(6));
    assertNear(result.value(), 20);
    assertThat(result.warnings()).singleElement().asString().contains("same policy and seed");
  }

  @Test
  void warnsOfAnEdgeOnlyWhereTheValueMatters() {
    PolicySpace space =
        new PolicySpace(
            List.of(Parameter.scalar("x", ImmutableDoubleArray.of(0.5, 2, 1))), 0, 1, null);
    Task rising = new Task(space, new Toy(Kind.JAVA, (x, pathId) -> x), Goal.MAXIMIZE);
    assertThat(solve(rising, TENTH).warnings())
        .map(Message::toString)
        .containsExactly("x = 2 is on the upper edge of the range. A wider range might do better.");
    Task flat = new Task(space, new Toy(Kind.JAVA, (x, pathId) -> 1), Goal.MAXIMIZE);
    assertThat(solve(flat, TENTH).warnings()).isEmpty();
  }
}
