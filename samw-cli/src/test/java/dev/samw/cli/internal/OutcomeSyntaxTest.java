package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.interpret.ExternalSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// What the functions of outcomes mean, on models whose answers are worked out by hand.
class OutcomeSyntaxTest {
  /// The counted periods have x = 1, 2, 3, and the final state is 4.
  private static final String COUNTER =
      """
      horizon: 4
      warmup: 1
      discount: 0.5
      sets: {i: [a, b]}
      state: {x: 0}
      policy: {p: [2]}
      action: {y: 10 * x}
      let: {twice: 2 * x, z[i]: x + i}
      next: {x: x + 1}
      """;

  @TempDir Path directory;

  private Path file(String model) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), model);
  }

  private JsonNode evaluate(String model, Object... flags) throws IOException {
    return Run.samw("evaluate", file(model), List.of(flags), "--json").json();
  }

  @Test
  void theResponsesOfAPathCoverItsCountedPeriods() throws IOException {
    Map<String, Double> expected = new LinkedHashMap<>();
    expected.put("total(x)", 1 + 2 / 2.0 + 3 / 4.0);
    expected.put("average(x)", 2.0);
    expected.put("final(x) + 100 * final(y)", 3004.0);
    expected.put("final(twice)", 8.0);
    expected.put("highest(x) + 100 * highest(y)", 3004.0);
    expected.put("lowest(x) + 100 * lowest(-x)", -399.0);
    expected.put("ever(x == 4) + 2 * ever(y == 40) + 4 * ever(x == 0)", 1.0);
    expected.put("average(y) / average(x) + p", 12.0);
    expected.put("sum(average(z[i]) for i) + 10 * max(each)", 35.0);
    expected.put("each[b] - each[a]", 1.0);
    expected.put("by_period[2] + 10 * min(by_period)", 120.0);
    expected.put("probability(each[b] > 2.5)", 1.0);
    List<String> written = List.copyOf(expected.keySet());
    String outcomes =
        IntStream.range(0, written.size())
            .mapToObj(i -> "  o" + i + ": " + written.get(i) + "\n")
            .collect(Collectors.joining());
    JsonNode json =
        evaluate(
                COUNTER
                    + "minimize: 0\noutcomes:\n  each[i]: average(z[i])\n  by_period[t]: y\n  both[i, t]: z[i] * t\n"
                    + outcomes,
                "--policy=p=2",
                "--paths=16")
            .get("outcomes");
    for (int i = 0; i < written.size(); i++) {
      assertThat(json.at("/o" + i + "/mean").asDouble())
          .as(written.get(i))
          .isEqualTo(expected.get(written.get(i)));
    }
    assertThat(json.get("by_period").findValuesAsString("mean")).containsExactly("10", "20", "30");
    assertThat(json.at("/both/1").findValuesAsString("mean")).containsExactly("2", "6", "12");
  }

  @Test
  void aConstraintOnAnArrayHoldsForEachElementAndPeriod() throws IOException {
    JsonNode constraints =
        evaluate(
                COUNTER
                    + """
                    minimize: 0
                    outcomes: {each[i]: average(z[i]), by_period[t]: y}
                    subject_to:
                      - 2.5 >= each margin 1%
                      - by_period >= 5 * t + 8
                      - average(z[i]) <= average(y) and final(x) > 3
                    """,
                "--policy=p=2",
                "--paths=16")
            .get("limits");
    assertThat(constraints.findValuesAsString("met"))
        .containsExactly("true", "false", "false", "true", "true", "true", "true", "true");
    assertThat(constraints.at("/1/element").asString()).isEqualTo("i = b");
    assertThat(constraints.at("/2/element").asString()).isEqualTo("t = 1");
    assertThat(constraints.at("/0/limit").asString()).isEqualTo("2.5 >= each");
    assertThat(constraints.at("/0/margin").asDouble()).isEqualTo(0.01);
  }

  @Test
  void statisticsOfAUniformDrawCoverTheirClosedForms() throws IOException {
    JsonNode json =
        evaluate(
            """
            horizon: 1
            random: {u: "uniform(0, 1)"}
            minimize: cvar(u, 80%)
            outcomes:
              low_tail: cvar(u, 20%)
              upper: quantile(u, 90%)
              spread: deviation(u)
              chance: probability(u < 0.3)
              square_of_mean: expected(u) * expected(u)
              mean_of_square: expected(u * u)
            """,
            "--paths=20000");
    assertNear(json.get("value"), 0.9);
    Map.of(
            "low_tail",
            0.1,
            "upper",
            0.9,
            "spread",
            Math.sqrt(1.0 / 12),
            "chance",
            0.3,
            "square_of_mean",
            0.25,
            "mean_of_square",
            1.0 / 3)
        .forEach((name, value) -> assertNear(json.at("/outcomes/" + name), value));
  }

  private static void assertNear(JsonNode estimate, double value) {
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(value, within(4 * Run.standardError(estimate)));
  }

  @ParameterizedTest
  @CsvSource({
    "total(x), 2.75",
    "average(x), 2",
    "expected(total(x) + final(x)), 6.75",
    "total(x) / average(x), 1.375"
  })
  void theObjectiveMayBeAnOutcome(String objective, double value) throws IOException {
    assertThat(
            evaluate(COUNTER + "minimize: " + objective, "--policy=p=2", "--paths=16")
                .at("/value/mean")
                .asDouble())
        .isEqualTo(value);
  }

  @Test
  void actReportsTheOutcomesOfThePeriodsLeft() throws IOException {
    Path model =
        file(
            COUNTER
                + "minimize: 0\noutcomes: {by_period[t]: y, last: final(x)}\nsubject_to: by_period <= 75");
    JsonNode json =
        Run.samw("act", model, "--policy=p=2", "--state=x=7", "--period=2", "--json").json();
    assertThat(json.at("/action/y").asInt()).isEqualTo(70);
    assertThat(json.at("/outcomes/by_period").findValuesAsString("mean"))
        .containsExactly("70", "80");
    assertThat(json.at("/outcomes/last/mean").asInt()).isEqualTo(9);
    assertThat(json.get("limits").findValuesAsString("met")).containsExactly("true", "false");
  }

  @Test
  void aWarningGivesTheFractionOfTruncatedPaths() throws IOException {
    String model = "horizon: 3\nuntil: x >= %s\nstate: {x: 0}\nminimize: 1\nnext: {x: x + 1}";
    assertThat(evaluate(model.formatted(4), "--paths=16").get("warnings").toString())
        .contains("100%");
    assertThat(evaluate(model.formatted(3), "--paths=16").get("warnings")).isEmpty();
  }

  @Test
  void theFieldsOfAProgramsResultAreResponses() throws IOException {
    var model =
        ModelLoader.loadExternal(
            file(
                """
                policy: {p: 0..3}
                minimize: result.cost + p
                subject_to: result.stock.sold / result.cost >= 1
                """),
            Map.of(),
            false);
    assertThat(model.fields()).containsExactly("cost", "stock.sold");
    double[] values = new double[3];
    ExternalSimulator.of(model, new TwoFields())
        .open(1)
        .simulateResponses(2, new double[] {3}, 1, 0, 1, values);
    assertThat(values).containsExactly(13, 20, 10);
  }

  /// Answers 10 and 20.
  private record TwoFields() implements Simulator, Simulator.Worker {
    @Override
    public Kind kind() {
      return Kind.PROGRAM;
    }

    @Override
    public int periods() {
      return 0;
    }

    @Override
    public Worker open(long seed) {
      return this;
    }

    @Override
    public void simulate(double[] policies, int count, long firstPath, int paths, double[] values) {
      values[0] = 10;
    }

    @Override
    public void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      simulate(policies, count, firstPath, paths, values);
      values[1] = 20;
    }
  }

  @Test
  void aChoiceAmongLabelsIsShownAndSpecifiedByItsLabel() throws IOException {
    Path model =
        file(
            """
            horizon: 1
            sets: {mode: [slow, fast, air]}
            constants: {price: [3, 2, 5]}
            policy: {m: mode, other: [air, slow]}
            minimize: price[m] + price[other]
            """);
    Path table = model.resolveSibling("best.csv");
    assertThat(Run.samw("solve", model, "--table", table).text())
        .containsPattern("m += +fast\\s+other += +slow");
    assertThat(Files.readAllLines(table).get(1)).startsWith("fast,slow,");
    assertThat(Run.samw("check", model).text()).contains("3 values from slow to air");
    JsonNode evaluated =
        Run.samw("evaluate", model, "--policy", "m=air,other=slow", "--json").json();
    assertThat(evaluated.at("/value/mean").asDouble()).isEqualTo(5 + 3);
    assertThat(evaluated.at("/policy/m").asInt()).isEqualTo(2);
  }

  @Test
  void actMeasuresTheOutcomesOfAPolicyUnderASpecifiedSeed() {
    List<Object> act =
        List.of(
            "act",
            Run.example("retirement"),
            "--policy=spend=31000,equity=0.2",
            "--state=wealth=500000",
            "--json");
    assertThat(Run.samw(act, "--seed=2").json().get("outcomes"))
        .isNotEqualTo(Run.samw(act).json().get("outcomes"));
    assertThat(Run.samw(act, "--tolerance=1").error()).contains("has no effect");
  }

  @Test
  void anArrayMayBeWrittenByLabelInAnyOrder() throws IOException {
    String model =
        """
        horizon: 1
        sets: {room: [standard, suite], to: room}
        constants:
          rate[room]: {suite: 400, standard: 120}
          move[room, to]:
            suite: {suite: 0, standard: 7}
            standard: [0, 3]
        state:
          free[room]: {suite: 2, standard: 50}
        minimize: sum(rate[room] * free[room] for room) + move[suite, standard]
        """;
    assertThat(evaluate(model).at("/value/mean").asDouble()).isEqualTo(120 * 50 + 400 * 2 + 7);
    assertThat(evaluate(model, "--set=rate[suite]=0").at("/value/mean").asDouble())
        .isEqualTo(120 * 50 + 7);
    assertThat(Run.samw("check", file(model.replace("suite: 400", "suit: 400"))).error())
        .contains("Did you mean `suite`?");
    assertThat(Run.samw("check", file(model.replace("suite: 400, ", ""))).error())
        .contains("no value for `suite`");
  }

  @Test
  void aColumnOfYesAndNoIsOnesAndZeros() throws IOException {
    Files.writeString(directory.resolve("loans.csv"), "Amount,Defaulted\n100,Yes\n20,no\n3,YES\n");
    String model =
        """
        horizon: 1
        data:
          amount: {file: loans.csv, column: Amount}
          bad: {file: loans.csv, column: Defaulted}
        minimize: sum(amount[i] * bad[i] for i in 0..2)
        """;
    assertThat(evaluate(model).at("/value/mean").asDouble()).isEqualTo(103);
  }
}
