package dev.samw.model.internal.rule;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.DecisionRule;
import dev.samw.model.internal.checked.Variable;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionPrinterTest {
  /// An empty expectation stands for the formula itself.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(x[i] - (z - i)) * (2 * top) | ",
        "2 * top * x[i] / (2 * top) * (top - 1) | ",
        "(-x[i]) ^ 2 - -x[i] ^ 2 | ",
        "(not x[i]) + (i < 1) == (z > i) | ",
        "w[i] + same[i] + m[i, 1] + m[1, i] | ",
        "x[i] - nth(x, 1) / sum(w) | ",
        "x[i] - sum(m[i, j] * z for j) | ",
        "sum(x[h] for h in 0..1 if h < i) | sum(x[k] for k in i if k < i)",
        "if(i > 0, delay(x[i - 1], top), lag(x[i], 2)) | ",
        "clamp(x[i], 0, top) | min(max(x[i], 0), top)",
        "{b: z, a: 3} | [3, z][i]",
        "x | x[i]"
      })
  void printsNamesAndOnlyTheParenthesesThatAreNeeded(String formula, String expected) {
    CheckedModel model =
        ModelLoader.parse(
            """
            horizon: 3
            sets: {i: [a, b], j: 0..1}
            constants: {top: 2, 'w[i]': [1, 3], 'same[i]': [1, 3], 'm[i, j]': i + j}
            state: {'x[i]': 0, z: 0}
            minimize: sum(order)
            action:
              order[i]: %s
            """
                .formatted(formula));
    Variable order = model.variables().get(model.indexOf("order"));
    var empty = new DecisionRule(ImmutableDoubleArray.of(), List.of(), List.of(), Map.of());

    assertThat(
            new ExpressionPrinter(model, empty)
                .print(order.expressions().getFirst(), order.shape()))
        .isEqualTo(expected == null ? formula : expected);
  }
}
