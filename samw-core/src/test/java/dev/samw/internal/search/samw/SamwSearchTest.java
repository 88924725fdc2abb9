package dev.samw.internal.search.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.internal.checkpoint.CheckpointFile;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.engine.Toy;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.request.ValueRange;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator.Kind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamwSearchTest {
  private static final Task VALLEY =
      Toy.task(
          Kind.COMPILED, Goal.MINIMIZE, 30, (x, pathId) -> Math.abs(x - 12) + pathId.perPolicy(x));

  private static Settings settings(Method method, long iterations) {
    return Settings.NONE
        .with(Setting.METHOD, method)
        .with(Setting.PATHS, iterations)
        .with(Setting.RANGE, new ValueRange(0, 1))
        .with(Setting.THREADS, 1);
  }

  /// Returns the task whose value of policy p in iteration i is `table[p][i]`.
  private static Task table(Goal goal, double[]... table) {
    return Toy.task(
        Kind.COMPILED, goal, table.length, (x, pathId) -> table[(int) x][(int) pathId.path()]);
  }

  private static MethodDetails.Samw run(Task task, Settings settings) {
    return (MethodDetails.Samw) Engine.select(task, settings, ExecutionOptions.NONE).details();
  }

  /// At β = 4 the first path multiplies the weights by 4, 2 and 1, and the second by 1, 4 and 2. So
  /// φ goes from thirds to (4, 2, 1) / 7, then to (4, 8, 2) / 14, and V̄ is 1/2, then 5/14.
  @Test
  void followsEquationFourOnAWorkedExample() {
    Task task =
        table(Goal.MAXIMIZE, new double[] {1, 0}, new double[] {0.5, 1}, new double[] {0, 0.5});
    MethodDetails.Samw samw = run(task, settings(Method.SAMW, 2).with(Setting.BETA, 4.0));
    assertThat(samw.weights())
        .extracting(weight -> weight.policy().get(0))
        .containsExactly(1.0, 0.0, 2.0);
    assertThat(samw.weights().stream().mapToDouble(MethodDetails.Weight::weight).toArray())
        .containsExactly(new double[] {8 / 14.0, 4 / 14.0, 2 / 14.0}, within(1e-15));
    assertThat(samw.history().get(0).weights().get(0).weight()).isCloseTo(4 / 7.0, within(1e-15));
    assertThat(samw.estimate()).isCloseTo(3 / 7.0, within(1e-15));
    assertThat(samw.bound()).isCloseTo((9 / 7.0 + Math.log(3) / 2) / Math.log(4), within(1e-15));
  }

  @Property(tries = 400, seed = "31")
  void lemmaThreeOneHoldsOnEveryRun(
      @ForAll long seed,
      @ForAll Goal goal,
      @ForAll @IntRange(min = 1, max = 12) int policies,
      @ForAll @IntRange(min = 1, max = 300) int iterations) {
    SplittableRandom random = new SplittableRandom(seed);
    // The lemma is tightest for values of 0 and 1, with one policy far ahead.
    boolean extreme = random.nextBoolean();
    double[][] table = new double[policies][];
    for (int p = 0; p < policies; p++) {
      double power = Math.exp(random.nextDouble(-5, 5));
      table[p] =
          random
              .doubles(iterations)
              .map(u -> Math.pow(u, power))
              .map(v -> extreme ? Math.rint(v) : v)
              .toArray();
    }
    Settings settings =
        settings(Method.SAMW, iterations)
            .with(Setting.BETA, 1 + Math.exp(random.nextDouble(-8, 8)))
            .with(Setting.PARTITIONS, random.nextInt(1, policies + 1));
    double sign = goal == Goal.MAXIMIZE ? 1 : -1;
    double bound = run(table(goal, table), settings).bound();
    for (double[] values : table) {
      assertThat(sign * Arrays.stream(values).average().orElseThrow())
          .isLessThanOrEqualTo(sign * bound + 1e-12);
    }
  }

  @Test
  void aMillionIterationsOnUnscaledCostsStayFinite() {
    Task task =
        Toy.task(Kind.COMPILED, Goal.MINIMIZE, 5, (x, pathId) -> 1e4 * (1 + x + pathId.common()));
    MethodDetails.Samw samw = run(task, settings(Method.SAMW, 1_000_000).with(Setting.BETA, 2.0));
    // Four standard errors of the mean of a million uniforms.
    assertThat(samw.estimate()).isCloseTo(15_000, within(4 * 1e4 / Math.sqrt(12e6)));
    assertThat(samw.weights())
        .extracting(MethodDetails.Weight::weight)
        .containsExactly(1.0, 0.0, 0.0, 0.0, 0.0);
    assertThat(samw.bound()).as("values lie outside the range").isNull();
    assertThat(samw.history()).hasSizeLessThan(60);
  }

  @Test
  void sampledAnswersWithTheLastCompleteEpoch() {
    // Policy 0 wins epochs 1 and 2, and policy 1 the three iterations of the unfinished third.
    Task task =
        table(
            Goal.MAXIMIZE,
            new double[] {1, 1, 1, 1, 1, 0, 0, 0},
            new double[] {0, 0, 0, 0, 0, 9, 9, 9});
    MethodDetails.Samw samw = run(task, settings(Method.SAMW_SAMPLED, 8));
    double odds = Math.pow(1.5, 4);
    assertThat(samw.beta()).isEqualTo(1.5);
    assertThat(samw.weights().get(0).policy()).isEqualTo(ImmutableDoubleArray.of(0));
    assertThat(samw.weights().get(0).weight()).isCloseTo(odds / (odds + 1), within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"SAMW,1,200", "SAMW_SINGLE,0,101", "SAMW_THRESHOLD,0,101"})
  void aStaleValueLocksInThePoorerPolicy(Method method, double winner, long simulated) {
    // Policy 1 is the better one, but its first path is dreadful.
    Task task =
        Toy.task(
            Kind.COMPILED,
            Goal.MINIMIZE,
            2,
            (x, pathId) -> x == 0 ? 10 : pathId.path() == 0 ? 50 : 5);
    Result result =
        Engine.select(task, settings(method, 100).with(Setting.BETA, 2.0), ExecutionOptions.NONE);
    assertThat(result.policy()).isEqualTo(ImmutableDoubleArray.of(winner));
    assertThat(result.work().paths()).isEqualTo(simulated);
  }

  @Test
  void aThresholdOfZeroAndPartitionsLeaveTheWeightsOfSamw() {
    MethodDetails.Samw reference = run(VALLEY, settings(Method.SAMW, 200));
    MethodDetails.Samw all =
        run(VALLEY, settings(Method.SAMW_THRESHOLD, 200).with(Setting.EPSILON, 0.0));
    assertThat(all.history()).isEqualTo(reference.history());
    MethodDetails.Samw parts = run(VALLEY, settings(Method.SAMW, 200).with(Setting.PARTITIONS, 7));
    for (int i = 0; i < 3; i++) {
      assertThat(parts.weights().get(i).policy()).isEqualTo(reference.weights().get(i).policy());
      assertThat(parts.weights().get(i).weight())
          .isCloseTo(reference.weights().get(i).weight(), within(1e-12));
    }
  }

  @Test
  void independentPoliciesShareNoPathNorDoesThePilot() {
    Set<Long> paths = ConcurrentHashMap.newKeySet();
    Task task = Toy.costs(70, (x, pathId) -> paths.add(pathId.path()) ? x : -1);
    MethodDetails.Samw samw = run(task, settings(Method.SAMW, 40).with(Setting.INDEPENDENT, true));
    assertThat(paths).hasSize(70 * 40);
    assertThat(samw.weights().get(0).policy()).isEqualTo(ImmutableDoubleArray.of(0));

    paths.clear();
    run(task, settings(Method.SAMW, 40).without(Setting.RANGE));
    assertThat(paths).hasSize(8 + 40);
  }

  @ParameterizedTest
  @CsvSource({
    "SAMW,1,false", "SAMW,4,true", "SAMW_SAMPLED,1,true", "SAMW_SAMPLED,3,false",
    "SAMW_SINGLE,1,false", "SAMW_SINGLE,2,true", "SAMW_THRESHOLD,1,false", "SAMW_THRESHOLD,5,true"
  })
  void theAnswerSurvivesThreadsAndInterruptions(
      Method method, int parts, boolean independent, @TempDir Path directory) {
    Settings settings =
        settings(method, 300)
            .without(Setting.RANGE)
            .with(Setting.PARTITIONS, parts)
            .with(Setting.INDEPENDENT, independent);
    Result reference =
        Engine.select(VALLEY, settings.with(Setting.THREADS, 3), ExecutionOptions.NONE);
    ExecutionOptions saving =
        ExecutionOptions.NONE.withCheckpoint(new CheckpointFile(directory.resolve("c"), "valley"));
    Result resumed;
    int runs = 0;
    do {
      AtomicInteger polls = new AtomicInteger(3 << runs);
      resumed =
          Engine.select(VALLEY, settings, saving.withCancelled(() -> polls.decrementAndGet() < 0));
    } while (++runs < 20 && resumed.stopped() != StopReason.DONE);
    assertThat(runs).isGreaterThan(3);
    assertThat(Toy.answer(resumed)).isEqualTo(Toy.answer(reference));
  }

  @Test
  void rejectsMorePartsThanPolicies() {
    assertThatThrownBy(() -> run(VALLEY, settings(Method.SAMW, 5).with(Setting.PARTITIONS, 31)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("more than the 30 policies");
  }
}
