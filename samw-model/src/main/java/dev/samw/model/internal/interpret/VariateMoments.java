package dev.samw.model.internal.interpret;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.variate.DiscreteTable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/// The mean and the standard deviation of a draw, each with its minimum and maximum over the
/// elements and periods. They show a user at a glance whether the arguments mean what was intended.
///
/// @param known whether the arguments are known without a run. If not, the numbers mean nothing
public record VariateMoments(
    Variable draw,
    boolean known,
    double minMean,
    double maxMean,
    double minDeviation,
    double maxDeviation) {
  /// The maximum of elements times periods. Later periods are skipped.
  private static final int MAX_CASES = 20_000;

  /// Returns those of each draw that the user wrote.
  public static List<VariateMoments> of(CheckedModel model) {
    return model.variables().stream()
        .filter(variable -> variable.definition().isRandom() && !variable.isHidden())
        .map(draw -> of(draw, model.policies().horizon()))
        .toList();
  }

  private static VariateMoments of(Variable draw, int horizon) {
    Definition marginal =
        draw.definition() instanceof Definition.Correlated tied
            ? tied.marginal()
            : draw.definition();
    List<Expression> parts = Expression.walkAll(marginal.expressions()).toList();
    boolean known =
        parts.stream().noneMatch(part -> part.variableRead() >= 0 || part.readsPolicy());
    int periods =
        marginal instanceof Definition.Seasonal seasonal
            ? seasonal.cycle()
            : parts.stream().anyMatch(Expression.Period.class::isInstance) ? horizon : 1;
    int elements =
        parts.stream().anyMatch(Expression.Index.class::isInstance) ? draw.shape().size() : 1;
    var means = new DoubleSummaryStatistics();
    var deviations = new DoubleSummaryStatistics();
    try {
      for (int t = 0; known && t < Math.min(periods, Math.max(1, MAX_CASES / elements)); t++) {
        ExpressionEvaluator evaluator = ExpressionEvaluator.of(t);
        for (int element = 0; element < elements; element++) {
          evaluator.bindIndices(draw.shape(), element);
          double[] moments = computeMoments(marginal, t, evaluator);
          means.accept(moments[0]);
          deviations.accept(moments[1]);
        }
      }
    } catch (ModelErrorException reportedByRun) {
      known = false;
    }
    return new VariateMoments(
        draw, known, means.getMin(), means.getMax(), deviations.getMin(), deviations.getMax());
  }

  private static double[] computeMoments(
      Definition definition, int period, ExpressionEvaluator evaluator) {
    if (definition instanceof Definition.Draw draw) {
      double[] a = VariateSampler.evaluateArguments(draw, evaluator);
      return new double[] {
        draw.family().mean(a[0], a[1], a[2]), draw.family().standardDeviation(a[0], a[1], a[2])
      };
    }
    DiscreteTable table =
        definition instanceof Definition.Choice choice
            ? DiscreteTable.of(
                evaluator.evaluateEntries(choice.values()),
                VariateSampler.evaluateWeights(choice, evaluator))
            : DiscreteTable.of(((Definition.Seasonal) definition).getEntries(period), null);
    double mean =
        IntStream.range(0, table.size())
            .mapToDouble(i -> table.probability(i) * table.outcome(i))
            .reduce(0, Double::sum);
    double variance =
        IntStream.range(0, table.size())
            .mapToDouble(
                i -> table.probability(i) * (table.outcome(i) - mean) * (table.outcome(i) - mean))
            .reduce(0, Double::sum);
    return new double[] {mean, Math.sqrt(variance)};
  }
}
