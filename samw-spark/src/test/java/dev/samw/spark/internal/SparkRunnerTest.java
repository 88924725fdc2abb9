package dev.samw.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.samw.InvalidInputException;
import dev.samw.Policies;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.Solution;
import dev.samw.Solver;
import dev.samw.compiler.internal.ModelProblem;
import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.engine.Engine;
import dev.samw.internal.estimation.PairedDifferenceRound;
import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.policy.PolicySet;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.spark.SparkCluster;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/// Spark inside the test's JVM, with every round of two chunks or more sent to it.
class SparkRunnerTest {
  /// Its 8,192 policies are two groups, and a list long enough to be broadcast.
  private static final String NEWSVENDOR =
      """
      horizon: 2
      policy:
        base: 0..127
        extra: 0..63
      random:
        demand: uniform(0, 100)
      let:
        order: base + extra * t
      minimize: max(0, order - demand) + 3 * max(0, demand - order)
      """;

  private static final CheckedModel MODEL = ModelLoader.parse(NEWSVENDOR);
  private static final Simulator SIMULATOR = KernelSimulator.of(MODEL, false);
  private static final Settings RACE = Settings.NONE.with(Setting.FIRST_PATHS, 256L);

  private static final CountDownLatch SPINNING = new CountDownLatch(2);

  private static LocalSpark spark;

  @BeforeAll
  static void start() {
    spark = new LocalSpark();
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  @BeforeEach
  void sendEveryRound() throws Exception {
    spark.reset("0ms");
  }

  static Stream<Settings> methods() {
    Settings parts = Settings.NONE.with(Setting.PARTITIONS, 3).with(Setting.PATHS, 14L);
    return Stream.of(
        RACE,
        Settings.NONE.with(Setting.METHOD, Method.SWEEP).with(Setting.SWEEPS, 1),
        parts.with(Setting.METHOD, Method.SAMW),
        parts.with(Setting.METHOD, Method.SAMW_SAMPLED),
        parts.with(Setting.METHOD, Method.SAMW_SINGLE),
        parts.with(Setting.METHOD, Method.SAMW_THRESHOLD).with(Setting.INDEPENDENT, true));
  }

  @Tag("reference")
  @ParameterizedTest
  @MethodSource("methods")
  void aModelGetsTheJsonOfALocalRun(Settings settings) throws Exception {
    assertThat(json(MODEL, settings, onSpark()))
        .isEqualTo(json(MODEL, settings, ExecutionOptions.NONE));
    assertThat(spark.tasks()).isPositive();
  }

  @Tag("reference")
  @Test
  void constraintsAndOutcomesGetTheJsonOfALocalRun() throws Exception {
    CheckedModel constrained =
        ModelLoader.parse(
            NEWSVENDOR.replace("0..63", "0..3")
                + """
                outcomes:
                  worst: cvar(total(max(0, order - demand)), 90%)
                  usual: quantile(total(demand), 50%)
                subject_to:
                  - total(min(order, demand)) / total(demand) >= 97%
                  - probability(ever(demand > order)) <= 40%
                """);
    Settings settings = RACE.with(Setting.TOP, 2);
    assertThat(json(constrained, settings, onSpark()))
        .contains("\"feasible\": true")
        .isEqualTo(json(constrained, settings, ExecutionOptions.NONE));
    assertThat(spark.tasks()).isPositive();
  }

  @Tag("reference")
  @Test
  void weightedPathsGetTheJsonOfALocalRun() throws Exception {
    CheckedModel rare =
        ModelLoader.parse(
            """
            horizon: 1
            policy: {cover: 0..5}
            random: {wear: "normal(50, 5)", fire: bernoulli(1e-6)}
            minimize: 10 + cover
            subject_to: ["expected(wear + fire * (5 - cover) * 1e7) <= 76"]
            """);
    // The mean loss is 100 − 10 cover, and without the fire it would be 50.
    assertThat(json(rare, Settings.NONE, onSpark()))
        .contains("\"cover\": 3")
        .isEqualTo(json(rare, Settings.NONE, ExecutionOptions.NONE));
    assertThat(spark.tasks()).isPositive();
  }

  @Test
  void realParametersOnABudgetGetTheJsonOfALocalRun() throws Exception {
    CheckedModel real =
        ModelLoader.parse(
            NEWSVENDOR.replace("0..127", "0..127 real")
                + "subject_to: [probability(ever(demand > order)) <= 20%]\n");
    // Only a round of two chunks or more goes to Spark, and that takes many paths.
    Settings settings = Settings.NONE.with(Setting.BUDGET, 2_000_000L);
    assertThat(json(real, settings, onSpark()))
        .contains("\"continuous\"")
        .isEqualTo(json(real, settings, ExecutionOptions.NONE));
    assertThat(spark.tasks()).isPositive();
  }

  @Test
  void smallRoundsStayOnTheDriver() throws Exception {
    spark.reset("1h");
    assertThat(json(MODEL, RACE, onSpark())).contains("\"done\"");
    assertThat(spark.tasks()).isZero();
  }

  @Test
  void aJavaProblemGetsTheSolutionOfALocalRun() throws Exception {
    Problem<Policy> problem =
        Problem.minimize(
            Policies.grid().range("order", 0, 20),
            (policy, noise) ->
                Math.abs(policy.get("order") - 20 * noise.stream("demand").nextDouble()));
    Solver solver = Solver.race().firstPaths(1024);
    Solution<Policy> local = solver.solve(problem);
    Solution<Policy> remote = solver.on(SparkCluster.of(spark.context)).solve(problem);
    assertThat(remote.policy()).isEqualTo(local.policy());
    assertThat(remote.value()).isEqualTo(local.value());
    assertThat(remote.gap()).isEqualTo(local.gap());
    assertThat(spark.tasks()).isPositive();
  }

  @Test
  void anUnserializableProblemIsRejectedWithTheOffendingClass() {
    Optional<Double> cost = Optional.of(1.0);
    Problem<Integer> problem = Problem.minimize(Policies.of(List.of(1, 2)), (p, n) -> cost.get());
    assertThatThrownBy(() -> Solver.race().on(SparkCluster.of(spark.context)).solve(problem))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("java.util.Optional, which is not Serializable");
  }

  @Test
  void aModelErrorReadsTheSameAndIsNotRetried() throws Exception {
    CheckedModel wrong = ModelLoader.parse(NEWSVENDOR.replace("extra * t", "1 / (base - 99)"));
    Throwable local = catchThrowable(() -> json(wrong, RACE, ExecutionOptions.NONE));
    assertThatThrownBy(() -> json(wrong, RACE, onSpark()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(local.getMessage());
    assertThat(spark.tasks()).isPositive();
    assertThat(spark.failures()).isZero();
  }

  @Test
  void aTaskCarriesManyChunksAndTheyMergeInOrder() throws Exception {
    assertThat(execute(20_000, index -> context -> index))
        .isEqualTo(IntStream.range(0, 20_000).boxed().toList());
    assertThat(spark.tasks()).isBetween(2, 200);
  }

  @Test
  void theFirstFailureInChunkOrderIsThrown() {
    IntFunction<Round.Chunk<Integer>> chunks =
        index ->
            context -> {
              // The second task of a wave meets a failure long before the first does.
              if (index >= 400) {
                throw new ArithmeticException("piece " + index);
              }
              return index;
            };
    assertThatThrownBy(() -> execute(1000, chunks))
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("piece 400");
  }

  @Test
  void aFailureOfAnExecutorAloneIsNamed() {
    IntFunction<Round.Chunk<Integer>> chunks =
        index ->
            context -> {
              if (TaskContext.get() != null) {
                throw new UnsatisfiedLinkError("no solver in java.library.path");
              }
              return index;
            };
    assertThatThrownBy(() -> execute(4, chunks))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContainingAll("works on the driver", "no solver in java.library.path");
  }

  @Test
  @Timeout(300)
  void aStopFreesTheCoresOfTasksThatWouldNeverEnd() throws Exception {
    var endless = new SimpleRound<Integer>(2, 2, i -> SparkRunnerTest::spin, (summary, i) -> {});
    BooleanSupplier running = () -> SPINNING.getCount() == 0;
    try (Runner runner = open()) {
      assertThatThrownBy(() -> runner.run(endless, 0, running))
          .isInstanceOf(RunStoppedException.class);
    }
    assertThat(execute(2, index -> context -> index)).containsExactly(0, 1);
  }

  private static Integer spin(WorkerContext context) {
    SPINNING.countDown();
    while (true) {
      context.throwIfCancelled();
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Test
  void aRoundStopsPartOfTheWayAndGoesOnFromThere() {
    List<Integer> merged = new ArrayList<>();
    var round = new SimpleRound<Integer>(100, 100, i -> context -> i, (s, i) -> merged.add(s));
    try (Runner first = open();
        Runner resumed = open()) {
      assertThatThrownBy(() -> first.run(round, 0, () -> merged.size() == 37))
          .isInstanceOf(RunStoppedException.class);
      assertThat(merged).hasSize(37);
      resumed.run(round, 37, () -> false);
    }
    assertThat(merged).isEqualTo(IntStream.range(0, 100).boxed().toList());
  }

  @Test
  void aLongListOfPoliciesStaysOutOfTheTasks() {
    PolicyRows odd =
        PolicySet.of(MODEL.policies())
            .select(IntStream.range(0, 4096).map(i -> 2 * i + 1).toArray());
    Round.Chunk<double[]> chunk =
        new PairedDifferenceRound(SIMULATOR, 1, odd, ImmutableDoubleArray.of(7, 7), 0, 8)
            .createChunk(0);
    try (var broadcasts = new Broadcasts(new JavaSparkContext(spark.context), SIMULATOR);
        var context = new WorkerContext(SIMULATOR, 1, () -> false)) {
      SerializedValue<Round.Chunk<double[]>> sent = broadcasts.serialize(chunk);
      assertThat(sent.size()).as("less than a byte for each policy").isLessThan(odd.size());
      assertThat(sent.deserialize().run(context)).isEqualTo(chunk.run(context));
      assertThat(broadcasts.simulator().value().deserialize())
          .as("unpacked, and so compiled, once")
          .isNotSameAs(SIMULATOR)
          .isSameAs(broadcasts.simulator().value().deserialize());
    }
  }

  private static ExecutionOptions onSpark() {
    return ExecutionOptions.NONE.withRunners(new Executors(spark.context));
  }

  private static Runner open() {
    return new Executors(spark.context).open(SIMULATOR, 1, 2);
  }

  private static List<Integer> execute(int count, IntFunction<Round.Chunk<Integer>> chunks) {
    List<Integer> merged = new ArrayList<>();
    try (Runner runner = open()) {
      runner.run(new SimpleRound<>(count, count, chunks, (s, i) -> merged.add(s)), 0, () -> false);
    }
    return merged;
  }

  private static String json(CheckedModel model, Settings settings, ExecutionOptions options) {
    Task task = ModelProblem.compile(model, false).task();
    return Command.timeless(ResultJson.of(model, Engine.solve(task, settings, options)).toString());
  }
}
