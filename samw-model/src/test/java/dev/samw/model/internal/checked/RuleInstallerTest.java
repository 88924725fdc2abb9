package dev.samw.model.internal.checked;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.source.Span;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuleInstallerTest {
  private static final String MODEL =
      """
      horizon: 3
      state: {x: 1}
      policy: {q: 0..9}
      action: {plan: gap + arriving, order: plan}
      random: {d: poisson(1)}
      let: {gap: q - x, arriving: 'delay(order, 2)', double: 2 * x, unread: d}
      """;

  /// Installs `order: double`, with no value for `q`.
  private static CheckedModel install(String objective) {
    CheckedModel model = ModelLoader.parse(MODEL + objective);
    var formula = new Expression.Variable(model.indexOf("double"), new Span(0, 0));
    return model.withRule(
        new DecisionRule(
            ImmutableDoubleArray.of(),
            List.of(),
            List.of(),
            Map.of(model.indexOf("order"), formula)));
  }

  @Test
  void movesUpWhatTheRuleReadsAndRemovesWhatOnlyTheOldFormulaRead() {
    CheckedModel installed = install("minimize: order + d");
    assertThat(installed.variables())
        .map(Variable::name)
        .containsExactly("x", "double", "order", "d", "unread");
    assertThat(installed.policies().width()).isZero();
  }

  @Test
  void rejectsAParameterThatIsStillReadAndHasNoValue() {
    assertThatThrownBy(() -> install("minimize: order + gap"))
        .hasMessageContaining("model.yaml:6:12: the rule gives this parameter no value");
  }
}
