package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/// A nonlinear function of a random response must say whether it applies before or after the mean.
class OutcomeAmbiguityTest {
  private static final String HEAD =
      """
      horizon: 1
      sets: {i: 0..2}
      policy: {q: 1..3}
      random: {a: poisson(3), b: poisson(4), "x[i]": poisson(1)}
      let: {cost: 2 * q, sold: "min(a, q)"}
      minimize: cost
      outcomes:
        peak: highest(a)
        each[i]: x[i]
        fill: sold / a
      """
          + "  tested: ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a <= 1                  | probability(a <= 1)                | expected(a) <= 1
          a > 1 and not b > 2     | probability(a > 1 and not b > 2)   | expected(a) > 1 and not expected(b) > 2
          peak <= 5               | probability(peak <= 5)             | expected(peak) <= 5
          sold / a >= 0.9         | probability(sold / a >= 0.9)       | expected(sold) / expected(a) >= 0.9
          b + 9 * (total(a) > 4)  | probability(total(a) > 4)          | expected(total(a)) > 4
          max(0, a - q) ^ 2       | expected(max(0, a - q) ^ 2)        | max(0, expected(a - q)) ^ 2
          log(final(a))           | expected(log(final(a)))            | log(expected(final(a)))
          a * sold                | expected(a * sold)                 | expected(a) * expected(sold)
          abs(a * b - 9)          | expected(abs(a * b - 9))           | abs(expected(a) * expected(b) - 9)
          if(ever(a > 5), b, 0)   | expected(if(ever(a > 5), b, 0))    | if(expected(ever(a > 5)), b, 0)
          max(x[i] for i)         | expected(max(x[i] for i))          | max(expected(x[i]) for i)
          """)
  void errorGivesBothMeanings(String written, String byPath, String ofMeans) {
    assertThatThrownBy(() -> ModelLoader.parse(HEAD + written))
        .hasMessageContainingAll("`" + byPath + "`", "`" + ofMeans + "`");
    assertThat(ModelLoader.parse(HEAD + byPath).origin().notices()).isEmpty();
    assertThat(ModelLoader.parse(HEAD + ofMeans).origin().notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cost > 3", "max(cost, 3)", "cost * a", "a * b", "1 - sold / a", "max(0, 0.9 - sold / a)",
        "fill >= 90%", "sqrt(peak)", "min(each)", "min(each) > 1", "nth(each, 1)",
            "sqrt(average(a ^ 2))",
        "if(q > 1, a, b)", "max(a, cvar(b, 90%))"
      })
  void expressionWithOneMeaningIsAccepted(String written) {
    assertThat(ModelLoader.parse(HEAD + written).origin().notices()).isEmpty();
  }

  @Test
  void wholeArrayMustBeNamedForItsMeans() {
    assertThatThrownBy(() -> ModelLoader.parse(HEAD + "max(x)"))
        .hasMessageContainingAll("`expected(max(x))`", "name the expected values as an outcome");
  }

  @Test
  void functionOfADeterministicFieldIsAccepted() {
    String text = "minimize: max(0, result.end - 9)";
    assertThat(ModelLoader.parseExternal("m.yaml", text, Map.of(), false, true).fields())
        .containsExactly("end");
  }

  @Test
  void fieldOfAProgramIsRandom() {
    assertThatThrownBy(() ->
            ModelLoader.parseExternal(
                "m.yaml", "minimize: max(0, result.end - 9)", Map.of(), false, false))
        .hasMessageContaining("`expected(max(0, result.end - 9))`");
  }
}
