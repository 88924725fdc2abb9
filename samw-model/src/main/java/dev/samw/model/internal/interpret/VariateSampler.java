package dev.samw.model.internal.interpret;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import dev.samw.model.internal.variate.InterpolatedQuantile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/// Turns a uniform number into a variable's value. It keeps the tables that it builds.
public final class VariateSampler {

  private record TableKey(int variable, int inCycle) {}

  private final Map<TableKey, DiscreteTable> tables = new HashMap<>();

  private final Map<Distribution, InterpolatedQuantile> fixedShapes = new HashMap<>();

  VariateSampler() {}

  /// Returns a distribution's arguments, padded to three, or throws a [ModelErrorException].
  public static double[] evaluateArguments(Definition.Draw draw, ExpressionEvaluator evaluator) {
    List<Expression> expressions = draw.arguments();
    double[] arguments = new double[3];
    for (int i = 0; i < expressions.size(); i++) {
      arguments[i] = evaluator.evaluate(expressions.get(i));
    }
    String problem = draw.family().findArgumentError(arguments[0], arguments[1], arguments[2]);
    if (problem != null) {
      throw new ModelErrorException(draw.span(), toDiagnostic(problem));
    }
    return arguments;
  }

  /// Returns a weight for each value, 1 where none is specified, or throws a [ModelErrorException].
  static double[] evaluateWeights(Definition.Choice choice, ExpressionEvaluator evaluator) {
    Items items = choice.weights();
    if (items == null) {
      double[] ones = new double[choice.values().size()];
      Arrays.fill(ones, 1);
      return ones;
    }
    double[] weights = evaluator.evaluateEntries(items);
    String problem = DiscreteTable.findWeightError(choice.values().size(), weights);
    if (problem != null) {
      throw new ModelErrorException(choice.span(), toDiagnostic(problem));
    }
    return weights;
  }

  /// Splits what a distribution says of its arguments, which is a cause, a semicolon and a remedy.
  public static DiagnosticMessage toDiagnostic(String problem) {
    int end = problem.lastIndexOf("; ");
    String remedy = problem.substring(end + 2);
    return DiagnosticMessage.of(Code.UNDEFINED_VALUE, problem.substring(0, end), ".")
        .withRemedy(
            remedy.contains("...)")
                ? "Using " + remedy
                : Character.toUpperCase(remedy.charAt(0)) + remedy.substring(1),
            ".");
  }

  /// Returns the value that a definition gives at a uniform number.
  double sample(
      int variable, Definition definition, double u, int period, ExpressionEvaluator evaluator) {
    double value =
        switch (definition) {
          case Definition.Formula formula -> evaluator.evaluate(formula.expression());
          case Definition.Draw draw -> sampleFamily(draw, u, evaluator);
          case Definition.Choice choice -> sampleChoice(variable, choice, u, evaluator);
          case Definition.Seasonal seasonal -> sampleSeasonal(variable, seasonal, u, period);
          case Definition.Correlated draw -> sampleCorrelated(variable, draw, period, evaluator);
          case Definition.Delay _, Definition.Undecided _ ->
              throw new IllegalArgumentException("The caller must set variable " + variable);
        };
    if (!Double.isFinite(value) && definition.isRandom()) {
      throw ModelErrorException.undefined(
          definition.span(),
          "this drew " + Decimals.format(value) + ".",
          "Give it smaller arguments.");
    }
    return value;
  }

  private double sampleFamily(Definition.Draw draw, double u, ExpressionEvaluator evaluator) {
    double[] arguments = evaluateArguments(draw, evaluator);
    if (draw.hasFixedShape()) {
      return fixedShapes
          .computeIfAbsent(draw.family(), InterpolatedQuantile::new)
          .quantile(u, arguments[0], arguments[1], arguments[2]);
    }
    return draw.family().quantile(u, arguments[0], arguments[1], arguments[2]);
  }

  private double sampleSeasonal(int variable, Definition.Seasonal seasonal, double u, int period) {
    return tables
        .computeIfAbsent(
            new TableKey(variable, period % seasonal.cycle()),
            absent -> DiscreteTable.of(seasonal.getEntries(period), null))
        .quantile(u);
  }

  private double sampleCorrelated(
      int variable, Definition.Correlated tied, int period, ExpressionEvaluator evaluator) {
    double score = evaluator.evaluate(tied.score());
    if (tied.marginal() instanceof Definition.Draw draw
        && (draw.family() == Distribution.NORMAL || draw.family() == Distribution.LOGNORMAL)) {
      double[] arguments = evaluateArguments(draw, evaluator);
      double normal = arguments[0] + arguments[1] * score;
      return draw.family() == Distribution.NORMAL ? normal : UnaryOperation.EXP.apply(normal);
    }
    double u =
        Math.min(
            Math.max(UnaryOperation.NORMAL_CDF.apply(score), Uniforms.MIN_UNIFORM),
            1 - Uniforms.MIN_UNIFORM);
    return sample(variable, tied.marginal(), u, period, evaluator);
  }

  private double sampleChoice(
      int variable, Definition.Choice choice, double u, ExpressionEvaluator evaluator) {
    if (!choice.isComputed()) {
      return tables
          .computeIfAbsent(
              new TableKey(variable, 0),
              absent ->
                  DiscreteTable.of(
                      evaluator.evaluateEntries(choice.values()),
                      evaluateWeights(choice, evaluator)))
          .quantile(u);
    }
    double[] values = evaluator.evaluateEntries(choice.values());
    double[] weights = evaluateWeights(choice, evaluator);
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    double sum = 0;
    int last = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i];
      if (sum > u * total) {
        return values[i];
      }
      last = weights[i] > 0 ? i : last;
    }
    return values[last];
  }
}
