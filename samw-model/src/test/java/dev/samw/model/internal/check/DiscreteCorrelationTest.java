package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Correlation;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.Marginals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscreteCorrelationTest {
  private static CheckedModel load(String a, String b, double correlation) {
    return ModelLoader.parse(
        "horizon: 1\nrandom:\n  a: %s\n  b: %s\ncorrelation: [[a, b, %s]]\nminimize: a * b"
            .formatted(a, b, correlation));
  }

  private static Correlation getPair(CheckedModel model) {
    return model.origin().correlations().getFirst();
  }

  /// Asserts the mean of a path within four standard errors.
  private static void assertMean(CheckedModel model, double expected) {
    double[] values = new double[40_000];
    try (var worker = new Interpreter(model).open(1)) {
      worker.simulate(new double[0], 1, 0, values.length, values);
    }
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance =
        Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(variance / values.length)));
  }

  /// The last column is E(a b) = E(a) E(b) + correlation × sd(a) × sd(b).
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bernoulli(0.1)          | bernoulli(0.1) | 0.5  | 0.055
          poisson(0.25)           | poisson(1)     | -0.4 | 0.05
          choice([0, 10], [4, 1]) | poisson(4)     | 0.6  | 12.8
          """)
  void simulatedDrawsHaveTheSpecifiedCorrelation(
      String a, String b, double correlation, double product) {
    assertMean(load(a, b, correlation), product);
  }

  /// The product's mean is 0.1 × 0.2 + 0.5 × 0.3 × 0.4.
  @Test
  void eachElementOfAnArrayHasItsOwnMarginal() {
    assertMean(
        ModelLoader.parse(
            """
            horizon: 1
            sets: {i: 0..2}
            constants: {p: [0.3, 0.1, 0.2]}
            random: {"x[i]": "bernoulli(p[i])"}
            correlation: [[x, 0.5]]
            minimize: x[1] * x[2]
            """),
        0.08);
  }

  /// By Sheppard's formula, two fair coins have the correlation (2 / π) asin ρ.
  @ParameterizedTest
  @ValueSource(doubles = {-1, -0.97, -0.3, 0.01, 0.5, 0.97, 0.995, 1})
  void fairCoinsFollowSheppardsFormula(double correlation) {
    double copula = getPair(load("bernoulli(0.5)", "integer(1, 2)", correlation)).copula();
    assertThat(2 / Math.PI * Math.asin(copula)).isCloseTo(correlation, within(1e-3));
  }

  /// Two events of 10% that exclude each other have the correlation −0.01 / 0.09.
  @Test
  void unattainableCorrelationIsRejectedWithItsBound() {
    assertThatThrownBy(() -> load("bernoulli(0.1)", "bernoulli(0.1)", -0.5))
        .hasMessageContainingAll("`a` and `b`", "from 0 to -0.1111");
    assertThat(getPair(load("bernoulli(0.1)", "bernoulli(0.1)", -0.1111)).copula()).isEqualTo(-1);
  }

  /// Two standard lognormal draws have the correlation (exp ρ − 1) / (e − 1).
  @Test
  void continuousDrawsKeepTheCopulasParameter() {
    CheckedModel model = load("lognormal(0, 1)", "lognormal(0, 1)", -0.8);
    assertThat(getPair(model).copula()).isEqualTo(-0.8);
    assertThat(Marginals.computeCorrelation(model, getPair(model)).orElseThrow())
        .isCloseTo(Math.expm1(-0.8) / Math.expm1(1), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson(1 + t)", "bernoulli(0)", "pareto(1.5, 1)"})
  void varyingArgumentsOrAnUndefinedCorrelationKeepTheParameter(String b) {
    CheckedModel model = load("bernoulli(0.1)", b, 0.5);
    assertThat(getPair(model).copula()).isEqualTo(0.5);
    assertThat(Marginals.computeCorrelation(model, getPair(model))).isEmpty();
  }
}
