package dev.samw.compiler.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// Models that are large in one way or another must run, and must stop when they are told to.
class LargeModelsTest {
  @Test
  void thousandsOfCallsInARowRun() {
    String text =
        "horizon: 2\npolicy: {a: 1..2}\nlet:\n  x0: a\n"
            + joinLines(2000, i -> "  x" + (i + 1) + ": sin(x" + i + ") + 1\n")
            + "minimize: x2000";
    double x = 2;
    for (int i = 0; i < 2000; i++) {
      x = StrictMath.sin(x) + 1;
    }
    assertThat(simulateValue(text, 2)).isEqualTo(2 * x);
  }

  @Test
  void moreTermsOfThePeriodThanATableHoldsRun() {
    int horizon = 60_000;
    String text =
        "horizon: "
            + horizon
            + "\npolicy: {a: 1..2}\nminimize: 0"
            + joinLines(100, i -> " + a * (t % " + (i + 2) + ")");
    long sum = 0;
    for (int divisor = 2; divisor < 102; divisor++) {
      long rest = horizon % divisor;
      sum += (long) (horizon / divisor) * divisor * (divisor - 1) / 2 + rest * (rest - 1) / 2;
    }
    assertThat(simulateValue(text, 2)).isEqualTo(2.0 * sum);
  }

  @Test
  void aSubnormalLogarithmNeedsNoInterpreter() {
    CheckedModel model =
        ModelLoader.parse(
            "horizon: 1\npolicy: {a: 1..2}\nrandom: {u: 'uniform(1, 1)'}\nminimize: log(a * u * 1e-320)");
    double[] value = new double[1];
    try (Simulator.Worker worker = KernelSimulator.withFixedWidth(model, 8, 1, 1).open(1)) {
      worker.simulateSegments(new double[] {1}, 0, 1, new double[] {1}, 1, 0, 1, value);
    }
    assertThat(value[0]).isCloseTo(StrictMath.log(1e-320), within(1e-12));
  }

  /// Each of these would take minutes, in one call, if nothing looked at the check.
  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize: a * t",
        "random: {d: 'gamma(2, 1)'}\nminimize: d",
        "state: {x: 0}\nminimize: x\nnext: {x: sin(x + a)}"
      })
  void aLongCallStops(String body) {
    CheckedModel model = ModelLoader.parse("horizon: 1000000\npolicy: {a: 1..2}\n" + body);
    assertStops(model, 200, 100_000);
  }

  @Test
  void compilingStopsAndCanStartAgain() {
    CheckedModel model =
        ModelLoader.parse(
            "horizon: 1\npolicy: {a: 1..2}\nlet:\n  x0: a\n"
                + joinLines(3000, i -> "  x" + (i + 1) + ": x" + i + " + 1\n")
                + "minimize: x3000");
    Simulator simulator = assertStops(model, 0, 1);
    double[] value = new double[1];
    try (Simulator.Worker worker = simulator.open(1)) {
      worker.simulate(new double[] {2}, 1, 0, 1, value);
    }
    assertThat(value[0]).isEqualTo(3002);
  }

  private static Simulator assertStops(CheckedModel model, int checks, int paths) {
    Simulator simulator = KernelSimulator.of(model, false);
    int[] left = {checks};
    try (Simulator.Worker worker = simulator.open(1)) {
      ((Cancellable) worker)
          .setCancellationCheck(() -> {
            if (left[0]-- <= 0) {
              throw new RunStoppedException();
            }
          });
      assertThatThrownBy(() -> worker.simulate(new double[] {1}, 1, 0, paths, new double[paths]))
          .isInstanceOf(RunStoppedException.class);
    }
    return simulator;
  }

  private static String joinLines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining());
  }

  private static double simulateValue(String text, double parameter) {
    KernelSimulator simulator = KernelSimulator.of(ModelLoader.parse(text), false);
    assertThat(simulator.getCompiled(0, new CancellationCheck())).isPresent();
    double[] value = new double[1];
    try (Simulator.Worker worker = simulator.open(1)) {
      worker.simulate(new double[] {parameter}, 1, 0, 1, value);
    }
    return value[0];
  }
}
