package dev.samw.compiler.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathSegmentsTest {
  private static final int HORIZON = 14;
  private static final int LENGTH = 4;
  private static final int POLICIES = 15;
  private static final int PATHS = 11;

  private static CheckedModel createModel(int horizon) {
    return ModelLoader.parse(
        "horizon: "
            + horizon
            + """

            discount: 0.9
            state: {stock: S}
            policy: {"S[t]": 0..20}
            action: {order: "max(0, S - stock)"}
            random: {demand: poisson(6)}
            minimize: abs(stock) + order
            next: {stock: "stock + lag(order, 1) - demand"}
            """);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void eachSegmentIsABranchOfTheModelThatEndsWithIt(int period) {
    Random random = new Random(period);
    double[] trunk = random.ints(HORIZON, 0, 21).asDoubleStream().toArray();
    double[] rows = random.ints(POLICIES * HORIZON, 0, 21).asDoubleStream().toArray();
    double[] values = new double[HORIZON * POLICIES * PATHS];
    try (Simulator.Worker worker = KernelSimulator.of(createModel(HORIZON), false).open(5)) {
      worker.simulateSegments(trunk, period, LENGTH, rows, POLICIES, 40, PATHS, values);
    }
    int at = 0;
    for (int start = period; start < HORIZON; start += LENGTH) {
      int end = Math.min(HORIZON, start + LENGTH);
      try (Simulator.Worker shorter = new Interpreter(createModel(end)).open(5)) {
        for (int p = 0; p < POLICIES; p++, at += PATHS) {
          double[] row = Arrays.copyOfRange(rows, p * HORIZON, p * HORIZON + end);
          double[] expected = new double[PATHS];
          shorter.simulateBranch(Arrays.copyOf(trunk, end), start, row, 1, 40, PATHS, expected);
          assertThat(Arrays.copyOfRange(values, at, at + PATHS)).containsExactly(expected);
        }
      }
    }
  }
}
