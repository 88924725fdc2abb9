package dev.samw.model.internal.interpret;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Correlation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.HermiteExpansion;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/// The marginal distributions of correlated draws, where their arguments are constant.
public final class Marginals {
  /// A count with more possible values is discretized like a continuous draw.
  private static final int MAX_OUTCOMES = 10_000;

  private Marginals() {}

  /// Returns the Pearson correlation that results for `pair`. It is empty if an argument is not
  /// constant, or if a variance is 0 or infinite.
  public static OptionalDouble computeCorrelation(CheckedModel model, Correlation pair) {
    HermiteExpansion first =
        expand(model.variables().get(model.indexOf(pair.first())), pair.firstElement());
    HermiteExpansion second =
        expand(model.variables().get(model.indexOf(pair.second())), pair.secondElement());
    return first == null || second == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.clamp(first.computeCorrelation(second, pair.copula()), -1, 1));
  }

  /// Returns the expansion of an `element` of `draw`, or null if an argument is not constant or the
  /// variance is 0 or infinite.
  public static @Nullable HermiteExpansion expand(Variable draw, int element) {
    Definition marginal =
        draw.definition() instanceof Definition.Correlated tied
            ? tied.marginal()
            : draw.definition();
    if (!marginal.expressions().stream().allMatch(Expression::isFixed)) {
      return null;
    }
    ExpressionEvaluator evaluator = ExpressionEvaluator.of(0);
    evaluator.bindIndices(draw.shape(), element);
    try {
      return switch (marginal) {
        case Definition.Draw family -> expandFamily(family, evaluator);
        case Definition.Choice choice ->
            HermiteExpansion.of(
                DiscreteTable.of(
                    evaluator.evaluateEntries(choice.values()),
                    VariateSampler.evaluateWeights(choice, evaluator)));
        default -> null;
      };
    } catch (ModelErrorException reportedByRun) {
      return null;
    }
  }

  private static @Nullable HermiteExpansion expandFamily(
      Definition.Draw draw, ExpressionEvaluator evaluator) {
    double[] a = VariateSampler.evaluateArguments(draw, evaluator);
    DiscreteTable table = draw.family().tabulate(a[0], a[1], a[2], MAX_OUTCOMES);
    return table != null
        ? HermiteExpansion.of(table)
        : HermiteExpansion.of(
            u -> draw.family().quantile(u, a[0], a[1], a[2]),
            draw.family().standardDeviation(a[0], a[1], a[2]));
  }
}
