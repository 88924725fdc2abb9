package dev.samw.model.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.runtime.KernelSimulator;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.rule.Network;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/// Properties of random models. Arrays of doubles are compared by their bits.
class RuleRoundTripTest {
  private static final double[] NO_POLICY = {};
  private static final int PATHS = 3;

  /// Seed 75 has `argmax` over a list, and 153 a flattened position under a delay.
  static LongStream listSeeds() {
    return LongStream.concat(
        LongStream.range(0, Long.getLong("samw.seeds", 24)), LongStream.of(75, 153));
  }

  @ParameterizedTest
  @MethodSource("listSeeds")
  void theModelsFormulasGiveTheSameBitsWhenInstalledAndWhenPrintedAndParsed(long seed) {
    String text = new RandomRuleModel(seed).generate();
    CheckedModel model = ModelLoader.parse(text);
    double[] policy = drawPolicy(model.policies(), seed);
    var template = new RuleTemplate(model, ImmutableDoubleArray.of(policy));
    double[] weights = createBaselineWeights(template);

    assertThat(template.printRule(ImmutableDoubleArray.of(weights)).kind())
        .isEqualTo(RuleSource.Kind.OWN);
    assertAllFormsGive(simulate(new Interpreter(model), policy), model, template, weights, text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"lag(x[mode], w[i])", "delay(x[mode], w[i])", "sum(min(s, x[i]) for s in sales)"})
  void aFormulaWithAStateIndexOrAListIsPrintedAsWritten(String formula) {
    CheckedModel model =
        ModelLoader.parse(
            """
            horizon: 4
            sets: {i: 0..2}
            constants: {"w[i]": [1, 2, 1], sales: [4, 7, 5, 6]}
            state: {mode: 0, "x[i]": [2, 0, 1]}
            action: {"order[i]": "%s"}
            choices: {"order[i]": 0..99}
            features: [mode]
            minimize: sum(order)
            next: {mode: t %% 3}
            """
                .formatted(formula));
    var template = new RuleTemplate(model, ImmutableDoubleArray.of());
    assertThat(template.printRule(ImmutableDoubleArray.of(createBaselineWeights(template))).steps())
        .containsValue(formula.replaceAll("\\bs\\b", "k"));
  }

  private static double[] createBaselineWeights(RuleTemplate template) {
    double[] weights = new double[template.trainable().policies().width()];
    for (Network network : template.networks()) {
      for (Network.Neuron output : network.outputs()) {
        weights[output.offset() + (output.isGate() ? 0 : network.baselineTerm())] = 1;
      }
    }
    return weights;
  }

  /// An odd seed has no hidden units, and so inlines inputs.
  @ParameterizedTest
  @MethodSource("listSeeds")
  void randomWeightsGiveTheSameBitsAsParametersAsConstantsAndAsText(long seed) {
    String text =
        new RandomRuleModel(seed)
            .generate()
            .replace("1e90 real", seed % 4 == 3 ? "20 step 0.1" : "20 real")
            .replace("1e90", "20");
    if (seed % 3 == 0) {
      // The default inputs, with short lags to stay within the limit on their number.
      text = text.replaceAll("features:.*\n", "").replaceAll(", (2|n|w\\[.])\\)", ", 1)");
    }
    CheckedModel model = ModelLoader.parse(text);
    var template =
        new RuleTemplate(model, ImmutableDoubleArray.of(drawPolicy(model.policies(), seed)));
    double[] weights =
        new SplittableRandom(seed)
            .doubles(template.trainable().policies().width(), -0.1, 0.1)
            .toArray();
    for (Network network : template.networks()) {
      for (Network.Neuron output : network.outputs()) {
        int first = output.offset() + network.unitTerm(0);
        Arrays.fill(weights, first, first + (seed % 2 == 0 ? 0 : Network.UNITS), 0);
        weights[output.offset()] += 1;
      }
    }

    double[] expected = simulate(new Interpreter(template.trainable()), weights);
    assertAllFormsGive(expected, model, template, weights, text);
    if (seed % 10 < 2) {
      assertThat(simulate(KernelSimulator.of(template.trainable(), false), weights))
          .isEqualTo(expected);
    }
  }

  private static void assertAllFormsGive(
      double[] expected, CheckedModel model, RuleTemplate template, double[] weights, String text) {
    var row = ImmutableDoubleArray.of(weights);
    String printed = template.printRule(row).formatModel(model);
    assertThat(Arrays.stream(expected).distinct()).as("values vary by path").hasSize(PATHS);
    assertThat(simulate(new Interpreter(template.trainable()), weights))
        .as(text)
        .isEqualTo(expected);
    assertThat(simulate(new Interpreter(model.withRule(template.buildRule(row))), NO_POLICY))
        .as(text)
        .isEqualTo(expected);
    assertThat(simulate(new Interpreter(ModelLoader.parse(printed)), NO_POLICY))
        .as("%s%n%s", text, printed)
        .isEqualTo(expected);
  }

  private static double[] drawPolicy(PolicySpace space, long seed) {
    var random = new SplittableRandom(seed);
    return IntStream.range(0, space.parameters().size())
        .boxed()
        .flatMapToDouble(p -> {
          ImmutableDoubleArray values = space.parameters().get(p).values();
          return random.ints(space.slots(p), 0, values.size()).mapToDouble(values::get);
        })
        .toArray();
  }

  private static double[] simulate(Simulator simulator, double[] policy) {
    double[] values = new double[PATHS];
    try (Simulator.Worker worker = simulator.open(1)) {
      worker.simulate(policy, 1, 0, PATHS, values);
    }
    return values;
  }
}
