package dev.samw.compiler.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/// Integers must give the digits of doubles, or stand aside.
class Int32LanesTest {
  enum Use {
    NEVER,
    ABANDONED,
    THROUGHOUT
  }

  private static final String MODEL =
      """
      horizon: %d
      warmup: 5
      state: {x: 1, y: -2}
      policy: {a: 0..9, "b[t %% 3]": -2..2}
      random: {d: "%s"}
      minimize: %s
      next:
        x: %s
        y: %s
      """;

  private static final double[] ROWS = {0, 1, -2, 2, 9, 0, 1, -1, 4, 2, 2, 0};

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "poisson(10); 9 * max(0, -x); if(x <= a, 40, x) - d; THROUGHOUT",
        "poisson(10); 9 * max(0, -x); if(x <= a + b, 40, x) - d; THROUGHOUT",
        "poisson(10); 0.2 * x; if(x <= a, 40, x) - d; NEVER",
        "poisson(10); x / (1 + a); x + a; NEVER",
        "poisson(10); 1e9 * x; a; NEVER",
        "normal(10, 2); abs(x); x + a - d; ABANDONED",
        "choice([1, 3e9], [500, 1]); abs(x); x + a - d; ABANDONED",
        // The state passes 2^32 and comes back, within one call.
        "poisson(1); x; if(t < 40, 2 * x + a, 0); ABANDONED",
        // The state passes its bound only after the first call.
        "poisson(1); x; if(t < 520, x + a, min(2 * x, 9e8)); ABANDONED",
        // The total passes 2^31.
        "poisson(1); 1000 * x; 1000 - a; ABANDONED"
      })
  void integersAreUsedOnlyWhileTheyFit(String draw, String cost, String next, Use expected) {
    int horizon = cost.equals("1000 * x") ? 2200 : 540;
    for (int width : new int[] {4, 8}) {
      assertThat(compare(MODEL.formatted(horizon, draw, cost, next, "y"), width))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 27})
  void policiesThatShareAVectorKeepSeparateParameters(int count) {
    CheckedModel model =
        ModelLoader.parse(
            """
            horizon: 64
            state: {x: 0}
            policy: {a: 0..30, b: 0..60}
            minimize: if(a > 3, x, 1)
            next: {x: x + b}
            """);
    double[] rows =
        IntStream.range(0, 2 * count).mapToDouble(i -> i % 2 == 0 ? i / 2 : i).toArray();
    KernelSimulator kernel = KernelSimulator.withFixedWidth(model, 8, Integer.MAX_VALUE, 1);
    double[] values = simulateValues(kernel, rows, count);
    for (int i = 0; i < values.length; i++) {
      int a = i / Simulator.BLOCK;
      assertThat(values[i]).isEqualTo(a > 3 ? (2 * a + 1) * 63 * 64 / 2 : 64);
    }
    CancellationCheck cancellation = new CancellationCheck();
    Kernel.Int32Form int32 =
        kernel
            .createSelector(kernel.getCompiled(0, cancellation).orElseThrow(), cancellation)
            .get()
            .getInt32();
    assertThat(Objects.requireNonNull(int32).layout().policiesPerFrame()).isEqualTo(2);
  }

  @Test
  void theSecondPolicyOfAPairMayBeTheOnlyOneThatOverflows() {
    CheckedModel model =
        ModelLoader.parse(
            """
            horizon: 64
            state: {x: 0}
            policy: {a: 0..9}
            minimize: x
            next: {x: "if(t < 40, 2 * x + a, 0)"}
            """);
    double[] values =
        simulateValues(KernelSimulator.withFixedWidth(model, 8, 64, 1), new double[] {0, 9}, 2);
    // Up to period 40, x is a * (2^t - 1).
    assertThat(values).startsWith(0).endsWith(9 * (0x1p41 - 42));
  }

  @ParameterizedTest
  @ValueSource(ints = {7, Integer.MAX_VALUE})
  void pairsFindTheirDrawsOnLaterBlocksAndInRefilledBuffers(int maxBufferPeriods) {
    CheckedModel model =
        ModelLoader.parse(MODEL.formatted(70, "poisson(10)", "x", "if(x <= a, 40, x) - d", "y"));
    assertThat(
            simulateValues(
                KernelSimulator.withFixedWidth(model, 8, maxBufferPeriods, 1), ROWS, 3, 29))
        .isEqualTo(simulateValues(new Interpreter(model), ROWS, 3, 29));
  }

  @Test
  void aPolicyFromOutsideTheRangesIsStillRight() {
    CheckedModel model = ModelLoader.parse("horizon: 100\npolicy: {a: 0..9}\nminimize: a * t");
    for (double a : new double[] {0.5, 3e9}) {
      assertThat(
              simulateValues(KernelSimulator.withFixedWidth(model, 4, 100, 1), new double[] {a}, 1))
          .containsOnly(a * 99 * 100 / 2);
    }
  }

  @Test
  @Tag("reference")
  void randomIntegerModelsAgree() {
    List<Use> uses = new ArrayList<>();
    for (int seed = 0; seed < 80; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String text =
          MODEL.formatted(
              70,
              "integer(-3, 6)",
              writeTerm(random, 2),
              "max(-1e9, min(1e9, " + writeTerm(random, 2) + "))",
              "max(-1e6, min(1e6, x + " + writeTerm(random, 1) + "))");
      uses.add(compare(text, 2 << random.nextInt(3)));
      if (seed % 20 == 0) {
        new KernelComparison(text, ModelLoader.parse(text), seed).agreesInBothKernels();
      }
    }
    assertThat(Collections.frequency(uses, Use.THROUGHOUT))
        .as("a quarter run in integers")
        .isGreaterThan(20);
    assertThat(uses).contains(Use.ABANDONED);
  }

  private static String writeTerm(SplittableRandom random, int depth) {
    List<String> layouts =
        depth == 0
            ? List.of("x", "y", "a", "b", "d", "t", "3", "lag(d, 2)")
            : List.of(
                "(? + ?)",
                "(? - ?)",
                "(? * ?)",
                "min(?, ?)",
                "max(?, -?)",
                "floor(abs(?))",
                "if(? <= ?, ?, 7)",
                "(? > ? or t % 4 == 1)",
                "(? != ? and not d)");
    String term = layouts.get(random.nextInt(layouts.size()));
    while (term.contains("?")) {
      term = term.replaceFirst("\\?", writeTerm(random, depth - 1));
    }
    return term;
  }

  /// Holds a kernel equal to the interpreter, and says what became of its integers.
  private static Use compare(String text, int width) {
    CheckedModel model = ModelLoader.parse(text);
    KernelSimulator kernel = KernelSimulator.withFixedWidth(model, width, Integer.MAX_VALUE, 1);
    assertThat(simulateValues(kernel, ROWS, 3))
        .as(text)
        .isEqualTo(simulateValues(new Interpreter(model), ROWS, 3));
    CancellationCheck cancellation = new CancellationCheck();
    CompiledModel compiled = kernel.getCompiled(0, cancellation).orElseThrow();
    if (compiled.int32Program() == null) {
      return Use.NEVER;
    }
    return kernel.createSelector(compiled, cancellation).get().getInt32() == null
        ? Use.ABANDONED
        : Use.THROUGHOUT;
  }

  private static double[] simulateValues(Simulator simulator, double[] rows, int count) {
    return simulateValues(simulator, rows, count, Simulator.BLOCK);
  }

  private static double[] simulateValues(Simulator simulator, double[] rows, int count, int paths) {
    double[] values = new double[count * paths];
    try (Simulator.Worker worker = simulator.open(1)) {
      worker.simulate(rows, count, 0, paths, values);
    }
    for (int i = 0; i < values.length; i++) {
      // A zero's sign means nothing.
      values[i] += 0.0;
    }
    return values;
  }
}
