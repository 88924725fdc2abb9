package dev.samw.model.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.rule.Network;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.Trace;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTemplateTest {
  private static final String WANDERING =
      "horizon: 12\nstate: {x: 3}\nrandom: {d: 'integer(1, 9)'}\nnext: {x: d}\nminimize: a\n";

  /// The trace holds the condition, which each case writes for itself.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0..x / 2 | a >= 0 and a <= x / 2 and a % 1 == 0",
        "-x..2 * (x - 1) step 3 | a >= -x and a <= 2 * (x - 1) and (a + x) % 3 == 0",
        "0.1..0.35 step 0.1 | a == 0.1 or a == 0.2 or a == 0.3",
        "1 / x..x real | a >= 1 / x and a <= x",
        "[8, -1, 2.5] | a == 8 or a == -1 or a == 2.5",
        "[x, 2 * x] | a == x or a == 2 * x"
      })
  void anyWeightsActWithinTheChoices(String choices, String condition) {
    CheckedModel model =
        ModelLoader.parse(
            WANDERING + "choices:\n  a: " + choices + "\nlet:\n  inside: " + condition);
    var template = new RuleTemplate(model, null);
    var random = new SplittableRandom(1);
    Set<Double> taken = new HashSet<>();
    for (int path = 0; path < 10; path++) {
      ImmutableDoubleArray weights =
          ImmutableDoubleArray.of(
              random.doubles(template.trainable().policies().width(), -0.5, 0.5).toArray());
      Trace trace =
          new Interpreter(template.printRule(weights).applyTo(model)).trace(new double[0], 1, path);
      assertThat(trace.column("inside")).containsOnly(1);
      Arrays.stream(trace.column("a")).forEach(taken::add);
    }
    assertThat(taken).hasSizeGreaterThan(2);
  }

  @Test
  void theBaselineAsTheOnlyInputReproducesTheModelsFormulas() {
    CheckedModel model =
        ModelLoader.parse(
            """
            horizon: 5
            sets: {i: [bun, tart]}
            state:
              stock[i]: 0
            policy:
              S[i, t % 2]: 0..9
              rate[t]: [1, 2, 4]
              top: 0..9
            where: top > 0
            action:
              want[i]: max(0, S[i] - stock[i])
              order[i]: min(want[i], if(i == 0, top, top + 2 - order[i - 1]), 5 + lag(order[i], 1))
              price: rate
            choices:
              order[i]: 0..20
              price: [4, 1, 2]
            random:
              demand[i]: poisson(8 / price)
            maximize: price * sum(min(demand[i], stock[i] + order[i]) for i) - sum(order)
            next:
              stock[i]: max(0, stock[i] + order[i] - demand[i])
            """);
    double[] policy = {3, 8, 6, 4, 1, 2, 4, 2, 1, 7};
    var template = new RuleTemplate(model, ImmutableDoubleArray.of(policy));
    double[] weights = new double[template.trainable().policies().width()];
    for (Network network : template.networks()) {
      network
          .outputs()
          .forEach(output ->
              weights[output.offset() + (output.isGate() ? 0 : network.baselineTerm())] = 1);
    }
    RuleSource rule = template.printRule(ImmutableDoubleArray.of(weights));

    assertThat(rule.kind()).isEqualTo(RuleSource.Kind.OWN);
    var written = new Interpreter(ModelLoader.parse(rule.formatModel(model)));
    for (int path = 0; path < 20; path++) {
      double value = new Interpreter(model).trace(policy, 1, path).value();
      assertThat(written.trace(new double[0], 1, path).value()).isEqualTo(value);
      assertThat(new Interpreter(template.trainable()).trace(weights, 1, path).value())
          .isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | t; y[0]; y[1]; z; rain; lag(a, 1); lag(a, 2)",
        "warmup: 1 | y[0]; y[1]; z; rain; lag(a, 1); lag(a, 2)",
        "'features: [t % 7, y, \"max(z, 1)\"]' | t % 7; y[0]; y[1]; max(z, 1)"
      })
  void readsWhatIsKnownOrItsFeatures(String more, String inputs) {
    CheckedModel model =
        ModelLoader.parse(
            "horizon: 3\nsets: {i: 0..1}\nstate: {'y[i]': 0, z: 0}\nobserved: [rain]\nrandom: {rain: poisson(1), d: poisson(1)}\nchoices: {a: 0..3}\nminimize: lag(a, 2) * d\n"
                + more);
    var template = new RuleTemplate(model, null);
    Network network = template.networks().get(0);
    double[] weights = new double[network.endOffset()];
    int value = network.neuron(Network.Purpose.VALUE, 0).offset();
    Arrays.fill(weights, value + 1, value + network.unitTerm(0), 1);
    weights[network.gates(0).get(0).offset()] = 1;
    assertThat(
            template
                .printRule(ImmutableDoubleArray.of(weights))
                .actions()
                .get("a")
                .replace("(t % 7)", "t % 7"))
        .isEqualTo("max(0, min(3, round(" + inputs.replace(";", " +") + ")))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "minimize: a * (1 + t % 3) | x; 1 + t % 3; t % 3 == 1; t % 3 == 2; 1 + (t + 1) % 3",
        "minimize: a * due[t] | x; due[t]; due[min(t + 1, horizon - 1)]",
        // An unclamped `t + 1` would read the next row in the last period.
        "minimize: a * [[3, 1, 4, 1], [5, 9, 2, 6]][0, t] | x; [3, 1, 4, 1, 5, 9, 2, 6][t]; [3, 1, 4, 1, 5, 9, 2, 6][min(t + 1, horizon - 1)]",
        "minimize: a * d; random: {d: 'seasonal(due, 2)'} | x; t % 2 == 1",
        // The first has no value in period 0, and the second is `t` by another name.
        "minimize: if(x > 0, due[t - 1], a) * (horizon - t) | x",
        "minimize: p + q + r; random: {d: poisson(1)}; let: {p: x ^ 2, q: p * d, r: p * a, u: 3} | x; p",
        "minimize: due[a] + d + if(x > 0, due[x - 1], 0); random: {d: 'poisson(due[x])'} | x; due[x]",
        "minimize: got; random: {n: 'integer(1, 2)'}; let: {got: 'delay(a, n)'} | x; lag(a, 1); lag(a, 2); got"
      })
  void readsTheCalendarAndTheStepsThatAreKnownInTime(String lines, String inputs) {
    CheckedModel model =
        ModelLoader.parse(
            "horizon: 4\nwarmup: 1\nconstants: {due: [3, 1, 4, 1]}\nstate: {x: 0}\nnext: {x: 1}\nchoices: {a: 0..3}\n"
                + lines.replace("; ", "\n"));
    assertThat(inputs(model, Shape.SCALAR)).isEqualTo(inputs);
  }

  @Test
  void eachElementReadsItsForecast() {
    CheckedModel model =
        ModelLoader.parse(
            """
            horizon: 40
            warmup: 1
            sets: {i: 0..1}
            choices:
              a[i]: 0..3
            random:
              d[i]: poisson(1 + (t + i) % 20)
            minimize: sum(a[i] * d[i] for i)
            """);
    assertThat(inputs(model, model.variables().get(model.indexOf("a")).shape()))
        .startsWith("1 + (t + i) % 20; sin(0.314")
        .endsWith(" * (t % 20)); 1 + (t + 1 + i) % 20");
  }

  @Test
  void aPrintedModelKeepsItsNameAndLabels() {
    CheckedModel model =
        ModelLoader.parse(
            """
            name: "two: lines\\n# here"
            horizon: 1
            track:
            sets: {i: ["a (", "null", "x, y"]}
            choices: {'a[i]': 0..1}
            minimize: sum(a)
            """);
    var template = new RuleTemplate(model, null);
    var weights = ImmutableDoubleArray.of(new double[template.trainable().policies().width()]);

    CheckedModel printed = ModelLoader.parse(template.printRule(weights).formatModel(model));
    assertThat(printed.name()).isEqualTo("two: lines\n# here");
    assertThat(printed.variables().getFirst().shape().dimensions().getFirst().labels())
        .containsExactly("a (", "null", "x, y");
  }

  @Test
  void aPrintedModelKeepsNullApartFromTheTextNull() {
    CheckedModel model =
        ModelLoader.parse("name: 'null'\nhorizon: 1\ntrack: null\nchoices: {a: 0..1}\nminimize: a");
    var template = new RuleTemplate(model, null);
    var weights = ImmutableDoubleArray.of(new double[template.trainable().policies().width()]);
    assertThat(template.printRule(weights).formatModel(model))
        .contains("name: 'null'", "track: null");
  }

  /// Also checks that a rule which reads them all can be written into the model.
  private static String inputs(CheckedModel model, Shape shape) {
    assertThat(new RuleTemplate(model, null).trainable().hasRules()).isTrue();
    return RuleInputs.select(RuleBuilder.of(model, 0), shape, List.of()).stream()
        .map(RuleInputs.Input::text)
        .collect(Collectors.joining("; "));
  }
}
