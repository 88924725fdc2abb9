package dev.samw.model.internal.interpret;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.policy.Condition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/// One condition under a model's `where`, for one value of any free index.
public final class WhereCondition implements Condition {
  /// Some dozens of roundings, each of up to 1.1e-16 of a term.
  public static final double DECIMAL_TOLERANCE = 1e-14;

  /// For real parameters, so that a policy that was printed can be typed back.
  public static final double REAL_TOLERANCE = 1e-9;

  private static final long serialVersionUID = 1;

  private final Expression condition;
  private final double tolerance;
  private final ModelSource source;
  private final int[] parameters;
  private final boolean readsPeriod;

  /// Finds what a condition reads.
  ///
  /// @param tolerance the fraction of their largest term within which two sides count as equal
  /// @param loops runs the condition's loops, to find the elements that they read
  public WhereCondition(
      Expression condition, double tolerance, ModelSource source, ExpressionEvaluator loops) {
    this.condition = condition;
    this.tolerance = tolerance;
    this.source = source;
    BitSet read = new BitSet();
    collectParameters(condition, loops, read);
    parameters = read.stream().toArray();
    readsPeriod = condition.walk().stream().anyMatch(Expression.Period.class::isInstance);
  }

  private static void collectParameters(
      Expression part, ExpressionEvaluator evaluator, BitSet read) {
    switch (part) {
      case Expression.Parameter parameter -> read.set(parameter.index());
      case Expression.ParameterElement element when element.position().isFixed() ->
          ignoreInvalidIndex(
              () -> read.set(element.first() + (int) evaluator.evaluate(element.position())));
      case Expression.Reduce loop when loop.low().isFixed() && loop.high().isFixed() -> {
        var unfiltered =
            new Expression.Reduce(
                loop.operation(),
                loop.level(),
                loop.low(),
                loop.high(),
                null,
                loop.term(),
                loop.maxTerms(),
                loop.span());
        ignoreInvalidIndex(() ->
            evaluator.forEachIndex(
                unfiltered,
                () -> loop.children().forEach(child -> collectParameters(child, evaluator, read))));
      }
      case Expression.ParameterElement _, Expression.Reduce _ -> {
        for (Expression inner : part.walk()) {
          if (inner instanceof Expression.ParameterElement any) {
            read.set(any.first(), any.first() + any.size());
          } else if (inner instanceof Expression.Parameter parameter) {
            read.set(parameter.index());
          }
        }
      }
      default -> part.children().forEach(child -> collectParameters(child, evaluator, read));
    }
  }

  /// An index that is not valid reads nothing: either an `if` rules it out, or a test reports it.
  private static void ignoreInvalidIndex(Runnable step) {
    try {
      step.run();
    } catch (ModelErrorException error) {
      if (error.diagnostic().kind() == Code.TOO_LARGE) {
        throw error;
      }
    }
  }

  @Override
  public boolean holds(double[] values, int period) {
    return evaluate(condition, values, period) != 0;
  }

  @Override
  public Relation relation() {
    if (!(condition instanceof Expression.Binary comparison)) {
      return Relation.UNKNOWN;
    }
    return switch (comparison.operation()) {
      case LESS, AT_MOST -> Relation.AT_MOST;
      case GREATER, AT_LEAST -> Relation.AT_LEAST;
      case EQUAL -> Relation.EQUAL;
      default -> Relation.UNKNOWN;
    };
  }

  @Override
  public double difference(double[] values, int period) {
    Expression.Binary comparison = (Expression.Binary) condition;
    return evaluate(comparison.left(), values, period)
        - evaluate(comparison.right(), values, period);
  }

  private double evaluate(Expression expression, double[] values, int period) {
    ExpressionEvaluator evaluator = ExpressionEvaluator.of(period, values).withTolerance(tolerance);
    try {
      return evaluator.evaluate(expression);
    } catch (ModelErrorException error) {
      throw new RuntimeErrorBuilder(source, error)
          .withValues(List.of(condition), evaluator)
          .toException();
    }
  }

  @Override
  public boolean readsPeriod() {
    return readsPeriod;
  }

  @Override
  public boolean reads(int parameter) {
    return Arrays.binarySearch(parameters, parameter) >= 0;
  }

  @Override
  public IntStream parametersRead(int count) {
    return Arrays.stream(parameters);
  }
}
