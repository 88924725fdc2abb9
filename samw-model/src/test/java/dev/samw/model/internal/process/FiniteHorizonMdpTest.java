package dev.samw.model.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.optimum.exact.BackwardInduction;
import dev.samw.internal.process.PathId;
import dev.samw.internal.process.ProcessSimulator;
import dev.samw.internal.request.Settings;
import dev.samw.internal.run.ExecutionOptions;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiniteHorizonMdpTest {
  /// Each of its 3^4 sequences of draws is equally likely.
  private static final String LAGGED =
      """
      horizon: 4
      warmup: 1
      discount: 0.9
      average: true
      constants: {prices: [3, 1, 4]}
      state: {x: 1, kept: 2}
      policy: {n: 0..2}
      action: {a: "max(0, 2 - x) + lag(a, 1) / 2"}
      random: {d: "integer(0, 2)"}
      let: {y: "x + lag(a, n) - d"}
      minimize: "%s"
      next: {x: y}
      terminal: x * kept
      """;

  private static double exact(FiniteHorizonMdp process) {
    return BackwardInduction.solve(process, Settings.NONE, ExecutionOptions.NONE).value();
  }

  private static double optimum(String model) {
    return exact(FiniteHorizonMdp.ofChoices(ModelLoader.parse(model)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abs(y) + min(d, x) * max(y, 1) - d % 2",
        "if(d > 0, y / d, 7) + if(x != 1, d / (x - 1), 0)",
        "(d > 0 and 1 / d < 1) + (d == 0 or log(d) > 0) + (not d)",
        "prices[d] + if(d < 2, prices[d + 1], 0) + [x, y, 5][d]",
        "lag(y, n) * lag(d, 3) + lag(x, 2) + lag(d, 9) + y ^ 2"
      })
  void aPolicysExactValueIsTheInterpretersMeanOverAllPaths(String objective) {
    CheckedModel model = ModelLoader.parse(LAGGED.formatted(objective));
    Interpreter interpreter = new Interpreter(model);
    for (double n = 0; n <= 2; n++) {
      double[] row = {n};
      double sum = 0;
      for (int path = 0; path < 81; path++) {
        int digits = path;
        sum += interpreter.replay(row, (d, t) -> digits / (int) Math.pow(3, t) % 3).value();
      }
      FiniteHorizonMdp process = FiniteHorizonMdp.ofPolicy(model, ImmutableDoubleArray.of(row));
      assertThat(exact(process)).isCloseTo(sum / 81, within(1e-12));
      for (long path = 0; path < 5; path++) {
        double simulated =
            ProcessSimulator.simulatePath(
                process, (s, t) -> process.actions(s, t).get(0), new PathId(7, path));
        assertThat(simulated).isCloseTo(interpreter.trace(row, 7, path).value(), within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"min(1, 1 / d)", "1 / d > 0", "prices[d + 1]", "max(0, log(d))"})
  void anErrorInAnyOutcomeIsReported(String objective) {
    CheckedModel model = ModelLoader.parse(LAGGED.formatted(objective));
    assertThatThrownBy(() -> exact(FiniteHorizonMdp.ofPolicy(model, ImmutableDoubleArray.of(1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(":11:");
  }

  @Test
  void aDelayedActionIsPartOfTheState() {
    // What is ordered in periods 0 and 1 arrives in 2 and 3, and earns t at a cost of 2.5.
    String model =
        """
        horizon: 4
        action: {order: 0}
        choices: {order: [0, 1]}
        maximize: t * lag(order, 2) - 2.5 * order
        """;
    assertThat(optimum(model)).isEqualTo(0.5);
  }

  @Test
  void takesRandomStartsDependentDrawsAndSeveralActions() {
    // The best is a = -x and b = 2, which leaves E[x] + E[kept] = 3 / 4 + 3 / 2.
    String model =
        """
        horizon: 1
        state: {x: "choice([0, 3], [3, 1])"}
        action: {a: 0, b: 0}
        choices: {a: -x..x, b: [1, 2]}
        random: {came: "poisson(3 * b)", kept: "binomial(came, 0.25)"}
        maximize: kept - a
        """;
    assertThat(optimum(model)).isCloseTo(2.25, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{horizon: 2, warmup: 1, minimize: 1} | `warmup`",
        "{horizon: 1, action: {a: 1}, minimize: a} | `a` has no `choices`",
        "{horizon: 1, policy: {p: 1..2}, minimize: p} | `p` is used outside `action`",
        "{horizon: 1, policy: {p: 1..2}, state: {x: p}, minimize: x} | `p` is used outside",
        "{horizon: 99, action: {a: 0}, choices: {a: 0..99}, minimize: 'lag(a, 5)'} | 2,000,000 states",
        "{horizon: 1, random: {d: 'normal(0, 1)'}, minimize: d} | `normal` is continuous",
        "{horizon: 1, random: {d: 'poisson(1e13)'}, minimize: d} | 1,000,000 outcomes",
        "{horizon: 1, random: {d: 'integer(0, 2000)', e: 'integer(0, 2000)'}, minimize: d + e} | 1,000,000 outcomes",
        "{horizon: 1, action: {a: 0, b: 0}, choices: {a: 0..2000, b: 0..2000}, minimize: a} | 1,000,000 feasible"
      })
  void rejectsWithTheReason(String model, String reason) {
    assertThatThrownBy(() -> optimum(model))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(reason);
  }
}
