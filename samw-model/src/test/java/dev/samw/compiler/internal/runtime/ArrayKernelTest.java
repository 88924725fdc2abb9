package dev.samw.compiler.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/// Arrays, loops and ends at sizes that the random models do not cover.
class ArrayKernelTest {
  private static final String STORES =
      """
      horizon: 3
      sets: {i: 0..n - 1}
      constants:
        n: %d
        rate[i]: 1 + i %% 5
      state:
        stock[i]: 2
      policy:
        S[i]: 0..9
      random:
        demand[i]: poisson(rate[i])
        broken: integer(0, n - 1)
      let:
        order[i]: floor(max(0, S[i] - stock[i]) * min(1, n / max(1, sum(stock))))
        spill[i]: max(0, demand[i] - stock[i] + if(i == 0, 0, spill[i - 1] / 2))
        arrived[i]: delay(order[i], demand[i]) + lag(order[i], rate[i])
      minimize: sum(spill) + stock[broken] + argmax(stock)
      next:
        stock[i]: max(0, stock[i] + arrived[i] - demand[i])
      """;

  @Test
  void theCodeDoesNotGrowWithASet() {
    assertThat(countInstructions(STORES.formatted(3000)))
        .isEqualTo(countInstructions(STORES.formatted(30)));
  }

  @Tag("reference")
  @Test
  void longLoopsAgreeWithTheInterpreter() {
    String text = STORES.formatted(150);
    assertThat(new KernelComparison(text, ModelLoader.parse(text), 1).agreesInBothKernels())
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rank(x, 3) + nth(x, 2) + sd(x)",
        "sum(rank(x, i) * x[i] for i)",
        "sum(x[j] for j in 0..min(n, floor(abs(x[0]) * 5)))",
        "sum(x[j] * j for j in max(0, t - 2)..t) + sum(sum(x[j] for j in i + 1..n) * x[i] for i)",
        "sum(max(x[j] for j in max(0, i - 2)..i) for i) + product(1 + x[j] / 9 for j in 1..a step 3)",
        "if(a > 9, 0, sum(if(x[i] > 0, sum(1 / (x[j] + a - 10) for j in 0..n), 0) for i))"
      })
  void loopsOfEveryFormNeedNoInterpreter(String objective) {
    String text =
        "horizon: 4\nconstants: {n: 19}\nsets: {i: 0..n}\npolicy: {a: 0..19}\nrandom:\n  x[i]: normal(0, 1 + a % 2)\nminimize: "
            + objective;
    assertThat(new KernelComparison(text, ModelLoader.parse(text), 2).agreesInBothKernels())
        .isTrue();
  }

  /// A ring that was sized by the horizon would give the same values, and be far slower.
  @Test
  void ringsAreAsShortAsTheRangesAllow() {
    String text =
        "horizon: 9000\npolicy: {n: 1..20}\nrandom: {d: poisson(2)}\nlet: {y: t}\nminimize: lag(y, 21 - n) + delay(y, 1 + d)";
    assertThat(compileProgram(text).rings()).allMatch(cells -> cells.ring().slots() == 32);
  }

  /// The walk takes 5 × 5 steps on average, with a variance of 400. Simulating to the horizon would
  /// take hours.
  @Test
  void pathsThatHaveEndedAreNotSimulatedFurther() {
    CheckedModel model =
        ModelLoader.parse(
            "horizon: 1000000\nuntil: abs(x) >= 5\nstate: {x: 0}\nrandom: {up: bernoulli(0.5)}\nminimize: 1\nnext: {x: x + 2 * up - 1}");
    Simulator simulator = KernelSimulator.of(model, false);
    assertThat((double) simulator.periods()).isCloseTo(25, within(4 * 20 / Math.sqrt(8)));
    assertThat(estimateMean(simulator, 100_000)).isCloseTo(25, within(4 * 20 / Math.sqrt(100_000)));
  }

  /// A normal copula with correlation r gives uniform draws the correlation 6 asin(r / 2) / π.
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "r[0]; 1; 2",
        "(r[1] + 2) ^ 2; 1; 1.42",
        "(r[0] - 1) * (r[1] + 2); -1.2; 2.34",
        "(r[0] - 1) * r[2]; 3; 6.71",
        "12 * (u - 0.5) * (v - 0.5); 0.6829105; 1",
        "e; 3; 3",
        "(k - 4) ^ 2; 4; 6"
      })
  void jointDrawsHaveTheirMoments(String term, double expected, double deviation) {
    String text =
        """
        horizon: 1
        sets: {i: 0..2}
        constants:
          mu: [1, -2, 0]
          covariance: [[4, -1.2, 3], [-1.2, 1, 0], [3, 0, 9]]
        random:
          r[i]: mvnormal(mu, covariance)
          u: uniform(0, 1)
          v: uniform(0, 1)
          e: exponential(3)
          k: poisson(4)
        correlation: [[u, v, 0.7], [e, k, -0.5]]
        minimize:\
        """;
    int paths = 50_000;
    assertThat(estimateMean(KernelSimulator.of(ModelLoader.parse(text + " " + term), false), paths))
        .isCloseTo(expected, within(4 * deviation / Math.sqrt(paths)));
  }

  private static double estimateMean(Simulator simulator, int paths) {
    double[] values = new double[paths];
    try (Simulator.Worker worker = simulator.open(1)) {
      worker.simulate(new double[0], 1, 0, paths, values);
    }
    return Arrays.stream(values).average().orElseThrow();
  }

  private static KernelProgram compileProgram(String text) {
    return KernelSimulator.of(ModelLoader.parse(text), false)
        .getCompiled(0, new CancellationCheck())
        .orElseThrow()
        .program();
  }

  private static long countInstructions(String text) {
    return compileProgram(text).routines().values().stream()
        .flatMap(routine -> routine.sections().stream())
        .flatMap(section -> section.stages().stream())
        .mapToLong(stage -> stage.instructions().size())
        .sum();
  }
}
