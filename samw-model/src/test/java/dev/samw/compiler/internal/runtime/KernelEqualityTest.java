package dev.samw.compiler.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Restart;
import dev.samw.model.internal.checked.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/// The kernels against the interpreter, which shares none of their lowering.
class KernelEqualityTest {
  private static final long SEED = 7;
  private static final int UNLIMITED_PERIODS = Integer.MAX_VALUE;

  /// What shows that a random model has a feature. Several of those that run must have each.
  private static final Map<String, Pattern> FEATURES =
      Map.of(
          "until", Pattern.compile("until:"),
          "delay", Pattern.compile("delay\\("),
          "observed", Pattern.compile("observed:"),
          "a recurrence", Pattern.compile("  (\\w+)\\[[ij].*: .*[ (]\\1\\[[ij] - 1"),
          "an index from the state", Pattern.compile("\\[min\\(\\d, floor\\(abs\\(x"));

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(random -> random.nextLong());
  }

  @net.jqwik.api.Tag("reference")
  @Property(seed = "1", tries = 200, shrinking = ShrinkingMode.OFF)
  void randomModelsAgreeOnEveryPath(@ForAll("seeds") long seed) {
    String text = RandomModel.write(seed);
    CheckedModel model = parseOrNull(text);
    Assume.that(model != null);
    boolean valid = new KernelComparison(text, model, seed).agreesInBothKernels();
    Statistics.collect(valid);
    Statistics.coverage(coverage -> {
      coverage.check(true).percentage(percent -> percent > 60);
      coverage.check(false).percentage(percent -> percent > 5);
    });
  }

  @Property(seed = "3", tries = 12, shrinking = ShrinkingMode.OFF)
  void aFewRandomArrayModelsAgree(@ForAll("seeds") long seed) {
    String text = new RandomArrayModel(seed).text();
    CheckedModel model = parseOrNull(text);
    Statistics.collect(
        model != null && new KernelComparison(text, model, seed).agreesInBothKernels());
    Statistics.coverage(coverage -> coverage.check(true).percentage(percent -> percent > 50));
  }

  @net.jqwik.api.Tag("reference")
  @Property(seed = "2", tries = 100, shrinking = ShrinkingMode.OFF)
  void randomArrayModelsAgreeWithTheirTwins(@ForAll("seeds") long seed) {
    RandomArrayModel written = new RandomArrayModel(seed);
    CheckedModel model = parseOrNull(written.text());
    Statistics.label("accepted")
        .collect(model != null)
        .coverage(coverage -> coverage.check(true).percentage(percent -> percent > 85));
    Assume.that(model != null);
    KernelComparison comparison = new KernelComparison(written.text(), model, seed);
    boolean valid = comparison.agreesInBothKernels();
    if (valid) {
      comparison.agreesWith(onTheSameDraws(ModelLoader.parse(written.writtenOut())));
      FEATURES.forEach((feature, sign) ->
          Statistics.label(feature)
              .collect(sign.matcher(written.text()).find())
              .coverage(coverage -> coverage.check(true).count(models -> models >= 10)));
    }
    Statistics.label("valid")
        .collect(valid)
        .coverage(coverage -> coverage.check(true).percentage(percent -> percent > 70));
  }

  /// Renames `d_1_2` to `d[1, 2]`, since a draw's name fixes its uniform numbers.
  private static CheckedModel onTheSameDraws(CheckedModel twin) {
    return twin.withVariables(
        twin.variables().stream()
            .map(v -> {
              String name =
                  v.isHidden()
                      ? v.name()
                      : v.name().replaceFirst("_(.*)", "[$1]").replace("_", ", ");
              return new Variable(name, v.role(), v.shape(), v.definition(), v.next(), v.past());
            })
            .toList());
  }

  /// A constant expression that is an error is rejected before there is anything to compile.
  private static CheckedModel parseOrNull(String text) {
    try {
      return ModelLoader.parse(text);
    } catch (InvalidInputException rejected) {
      return null;
    }
  }

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("samw.root"), "examples"))) {
      return files
          .filter(file -> file.toString().endsWith(".yaml"))
          .filter(file ->
              ModelLoader.read(file, Map.of()) instanceof CheckedModel model && model.hasRules())
          .sorted()
          .toList();
    }
  }

  @Tag("reference")
  @ParameterizedTest
  @MethodSource("examples")
  void examplesAgree(Path file) {
    CheckedModel model = ModelLoader.load(file, Map.of());
    assertThat(new KernelComparison(file.toString(), model, 1).agreesInBothKernels()).isTrue();
  }

  @Test
  void aStartInsideTheHorizonReadsThePast() {
    String text =
        """
        horizon: 9
        discount: 0.5
        state: {x: 1}
        policy: {n: 1..6, "q[t]": 1..3}
        random: {d: poisson(t)}
        let: {y: "x + d + lag(y, n) + lag(y, 2)"}
        minimize: y * q
        next: {x: y / 3}
        """;
    CheckedModel model =
        Restart.fromState(
            ModelLoader.parse(text),
            5,
            Map.of("x", ImmutableDoubleArray.of(4.0)),
            Map.of("y", ImmutableDoubleArray.of(3, -1, 8, 2, 6, 7)));
    assertThat(new KernelComparison(text, model, 1).agreesInBothKernels()).isTrue();
  }

  /// Each seed gives another vector width and unrolling threshold.
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void ringsOfArraysStartWithTheirHistoryAndWhatIsDue(long seed) {
    String text =
        """
        horizon: 12
        sets: {i: 0..1}
        policy: {n: 1..5}
        random: {d: "integer(1, 3)"}
        let:
          y[i]: t + i + n
          arrived[i]: delay(y[i], d)
        minimize: sum((1 + i) * t * (lag(y[i], n) + 100 * arrived[i]) for i)
        """;
    CheckedModel complete = ModelLoader.parse(text);
    String transit =
        complete.variables().stream()
            .filter(v -> v.definition() instanceof Definition.Delay)
            .findFirst()
            .orElseThrow()
            .name();
    var past =
        Map.of(
            "y",
            ImmutableDoubleArray.of(3, -1, 8, 2, 6, 7, 5, 9),
            transit,
            ImmutableDoubleArray.of(11, 13, 17, 19, 23, 29));
    CheckedModel model = Restart.fromState(complete, 7, Map.of(), past);
    assertThat(new KernelComparison(text, model, seed).agreesInBothKernels()).isTrue();
  }

  /// Every path ends by period 3, so the kernel exits the loop of the warm-up and must still reset.
  @Test
  void pathsThatEndInTheWarmupCountOnlyTheTerminalValue() {
    String text =
        "horizon: 90\nwarmup: 60\nuntil: x >= 3\nstate: {x: 0}\npolicy: {n: 1..2}\nminimize: 10\nterminal: x\nnext: {x: x + n}";
    double[] values = new double[2];
    try (Simulator.Worker worker = KernelSimulator.of(ModelLoader.parse(text), false).open(SEED)) {
      worker.simulate(new double[] {1, 2}, 2, 0, 1, values);
    }
    assertThat(values).containsExactly(3, 4);
  }

  @Test
  void anErrorInTheWarmupSurvivesTheReset() {
    CheckedModel model =
        ModelLoader.parse("horizon: 9\nwarmup: 5\npolicy: {n: 1..2}\nminimize: 1 / (t - n)");
    try (Simulator.Worker worker = KernelSimulator.of(model, false).open(SEED)) {
      assertThatThrownBy(() -> worker.simulate(new double[] {2}, 1, 0, 1, new double[1]))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("1 / (t - n)");
    }
  }

  @Test
  void aLagFromOutsideTheRangesIsStillRight() {
    CheckedModel model =
        ModelLoader.parse("horizon: 20\npolicy: {n: 1..2}\nlet: {y: t}\nminimize: lag(y, n)");
    double[] value = new double[1];
    try (Simulator.Worker worker =
        KernelSimulator.withFixedWidth(model, 8, UNLIMITED_PERIODS, 1).open(SEED)) {
      worker.simulate(new double[] {9}, 1, 0, 1, value);
    }
    assertThat(value[0]).isEqualTo(10 * 11 / 2);
  }

  @Tag("reference")
  @Test
  void aModelTooLargeToCompileStillRuns() {
    StringBuilder text = new StringBuilder("horizon: 2\nlet:\n  v0: t\n");
    for (int i = 1; i <= 45_000; i++) {
      text.append("  v").append(i).append(": v").append(i - 1).append(" + 1\n");
    }
    CheckedModel model = ModelLoader.parse(text + "minimize: v45000");
    double[] value = new double[1];
    try (Simulator.Worker worker = KernelSimulator.of(model, true).open(SEED)) {
      worker.simulate(new double[0], 1, 0, 1, value);
    }
    assertThat(value[0]).isEqualTo(45_000 + 45_001);
  }

  @Test
  void anErrorHiddenByMinIsStillReported() {
    CheckedModel model =
        ModelLoader.parse(
            "horizon: 4\nstate: {x: 0}\npolicy: {n: 1..2}\nminimize: min(1, 1 / (x - 2))\n"
                + "next: {x: x + n}");
    try (Simulator.Worker worker =
        KernelSimulator.withFixedWidth(model, 8, UNLIMITED_PERIODS, 1).open(SEED)) {
      assertThatThrownBy(() -> worker.simulate(new double[] {2}, 1, 0, 1, new double[1]))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContaining("1 / (x - 2)");
    }
  }
}
