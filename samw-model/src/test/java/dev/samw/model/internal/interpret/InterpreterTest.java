package dev.samw.model.internal.interpret;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Restart;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// Every expected value here is worked out by arithmetic.
class InterpreterTest {
  private static Trace run(String model, double... policy) {
    return new Interpreter(ModelLoader.parse(model)).trace(policy, 1, 0);
  }

  private static CheckedModel inventory() {
    return ModelLoader.load(
        Path.of(System.getProperty("samw.root"), "examples", "inventory.yaml"), Map.of());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + two * 3 | 7
          10 - two - 3 | 5
          12 / two / 3 | 2
          -two ^ 2 | -4
          two ^ 3 ^ 2 | 512
          two ^ -1 * 3 | 1.5
          -7 % (two + 1) | 2
          7 % -(two + 1) | -2
          - - two | 2
          +two | 2
          not two == 3 | 1
          not not two | 1
          1 or two and 0 | 1
          not 0 and two | 1
          (1 < two) + (two <= 2) + (two != 2) + (two >= 3) + (two > 1) | 3
          (3 > two) < 1 | 0
          round(two + 0.5) + round(-two - 0.5) | 1
          floor(-two / 4) + ceil(two / 4) + abs(-two) | 2
          min(5, two, 3) * max(1, two, 4, 3) | 8
          sqrt(two * 8) + log(two - 1) + exp(two - 2) | 5
          sin(pi / two) + cos(two - 2) | 2
          [5, 6, 7][two] + [two, 1][0] | 9
          if(two == 2, 1, 1 / (two - 2)) | 1
          two == 2 or 1 / (two - 2) | 1
          two != 2 and log(-two) | 0
          1e3 + .5 + 2. + 010 + 1E-1 * 0 * two | 1012.5
          −two × 3 ÷ 2 + (two ≤ 2) | -2
          horizon + t + two | 3
          """)
  void expressionsMeanTheSameFoldedAndAtRunTime(String expression, double expected) {
    for (String key : new String[] {"constants", "state"}) {
      String model = "horizon: 1\n" + key + ": {two: 2}\nminimize: \"" + expression + "\"";
      assertThat(run(model).value()).as(key).isEqualTo(expected);
    }
  }

  @Test
  void discountsFromTheEndOfTheWarmUpAndAverages() {
    Trace trace =
        run(
            """
            horizon: 4
            warmup: 2
            discount: 0.5
            average: true
            state: {x: 1}
            maximize: x
            next: {x: 2 * x}
            terminal: 3 * x
            """);
    assertThat(trace.objective()).containsExactly(1, 2, 4, 8);
    assertThat(trace.value()).isEqualTo((4 + 0.5 * 8 + 0.25 * 48) / 2);
  }

  @Test
  void nextReadsOnlyThisPeriodsValues() {
    Trace trace = run("horizon: 3\nstate: {a: 1, b: 2, c: 7}\nminimize: c\nnext: {a: b, b: a}");
    assertThat(trace.column("a")).containsExactly(1, 2, 1);
    assertThat(trace.column("c")).containsExactly(7, 7, 7);
  }

  @Test
  void lagReadsItselfLaterNamesAndZeroBeforeTheStart() {
    Trace trace =
        run(
            """
            horizon: 6
            policy: {n: 0..3}
            let:
              fibonacci: if(t == 0, 1, lag(fibonacci, 1) + lag(later, 2))
              later: fibonacci
              shifted: lag(later, n)
              now: lag(later, 0)
            minimize: 0
            """,
            3);
    assertThat(trace.column("now")).containsExactly(1, 1, 2, 3, 5, 8);
    assertThat(trace.column("shifted")).containsExactly(0, 0, 0, 1, 1, 2);
  }

  @Test
  void parametersFollowTheirTiming() {
    String model =
        """
        horizon: 3
        state: {x: a}
        policy:
          a[t]: 0..9
          b[t % 2]: 0..9
        minimize: 0
        terminal: 100 * x + 10 * a + b
        """;
    Trace trace = run(model, 1, 2, 3, 4, 5);
    assertThat(trace.names()).containsExactly("a", "b", "x");
    assertThat(trace.column("b")).containsExactly(4, 5, 4);
    assertThat(trace.value()).isEqualTo(134);

    double[] value = new double[1];
    new Interpreter(ModelLoader.parse(model))
        .open(1)
        .simulateBranch(
            new double[] {7, 7, 7, 7, 7}, 2, new double[] {1, 2, 3, 4, 5}, 1, 0, 1, value);
    assertThat(value).containsExactly(734);
  }

  @Test
  void theInventoryExampleCostsThirtyInEachPeriod() {
    int paths = 20_000;
    double[] values = new double[paths];
    new Interpreter(inventory()).open(1).simulate(new double[] {20, 20, 20}, 1, 0, paths, values);
    // A period costs 0, 15, 30, 45 or 60, so a path's variance is 3 * 450.
    assertThat(Arrays.stream(values).average().orElseThrow())
        .isCloseTo(90, within(4 * Math.sqrt(1350.0 / paths)));
  }

  @Test
  void replaysAHistory() {
    double[] demand = {20, 0, 5};
    Trace trace =
        new Interpreter(inventory()).replay(new double[] {15, 10, 5}, (variable, t) -> demand[t]);
    assertThat(trace.column("order")).containsExactly(10, 10, 0);
    assertThat(trace.value()).isEqualTo(12 * 5 + 3 * 10 + 3 * 5);
  }

  @Test
  void startsLaterFromAGivenStateAndPast() {
    CheckedModel model =
        Restart.fromState(
            ModelLoader.parse(
                "horizon: 5\nwarmup: 4\nstate: {x: 0}\nlet: {y: t}\nminimize: x + lag(y, 3)"),
            1,
            Map.of("x", ImmutableDoubleArray.of(100.0)),
            Map.of("y", ImmutableDoubleArray.of(10, 20)));
    Trace trace = new Interpreter(model).trace(new double[0], 1, 0);
    assertThat(trace.objective()).containsExactly(100, 120, 110, 101);
    assertThat(trace.value()).isEqualTo(431);
  }

  @Test
  void tracksTheMeanOfCountedPeriodsWithNoDiscount() {
    String model = "horizon: 4\nwarmup: 1\ndiscount: 0.5\nlet: {y: t}\nminimize: 4\ntrack: [y]";
    double[] values = new double[4];
    new Interpreter(ModelLoader.parse(model))
        .open(1)
        .simulateResponses(1, new double[0], 1, 0, 2, values);
    assertThat(values).containsExactly(7, 7, 2, 2);
  }

  @Test
  void aDrawDependsOnItsNameAndNotOnItsNeighbours() {
    String model = "horizon: 5\nminimize: d\nrandom:\n%s  d: normal(0, 1)";
    Trace crowded = run(model.formatted("  other: normal(0, 1)\n"));
    assertThat(run(model.formatted("")).column("d"))
        .containsExactly(crowded.column("d"))
        .isNotEqualTo(crowded.column("other"));
  }

  @Test
  void listsAreDrawnFromByIndexAndByWeight() {
    Trace trace =
        run(
            """
            horizon: 200
            random:
              season: seasonal([1, 20, 3, 40, 5], 2)
              moving: choice([t, -1, -2], [1, 0, t < 0])
            let: {even: "if(t % 2 == 0, season, 1)", same: moving == t}
            minimize: 0
            """);
    assertThat(trace.column("even")).containsOnly(1, 3, 5);
    assertThat(trace.column("season")).containsOnly(1, 3, 5, 20, 40);
    assertThat(trace.column("same")).containsOnly(1);
  }

  @Test
  void anErrorNamesTheExpressionPolicyPeriodAndValues() {
    assertThatThrownBy(
            () -> run("horizon: 3\npolicy:\n  S[t]: 0..9\nminimize: min(1, 6 / (S - t))", 5, 1, 4))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage(
            """
            model.yaml:4:18: this divides 6 by zero. Guard it with `if(condition, a, b)`.
              4 | minimize: min(1, 6 / (S - t))
                |                  ^^^^^^^^^^^
              policy: S=5,1,4
              period: 1
              values: S = 1, t = 1\
            """);
  }

  @Test
  void anInfiniteValueIsTracedToWhereItBegan() {
    assertThatThrownBy(() -> run("horizon: 9\nstate: {x: 1e100}\nminimize: x\nnext: {x: x * x}"))
        .hasMessageContaining("model.yaml:4:11: this overflows, from 1e200 and 1e200")
        .hasMessageContaining("period: 1");
    assertThatThrownBy(() -> run("horizon: 9\nminimize: 1e308"))
        .hasMessageContaining("model.yaml:2:11: the path's total overflows")
        .hasMessageContaining("period: 1");
  }

  @Test
  void choicesFollowTheState() {
    CheckedModel model = inventory();
    PeriodFrame frame = new PeriodFrame(model);
    frame.enterPeriod(0, null, LagHistory.NONE);
    frame.set(model.indexOf("stock"), 7);
    assertThat(frame.listChoices(model.choices().get(0))).containsExactly(0, 5, 10);
    frame.set(model.indexOf("stock"), 21);
    assertThatThrownBy(() -> frame.listChoices(model.choices().get(0)))
        .hasMessageContaining("the range 0..-1 is empty")
        .hasMessageContaining("stock = 21");
  }
}
