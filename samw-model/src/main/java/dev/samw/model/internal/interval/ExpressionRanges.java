package dev.samw.model.internal.interval;

import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.variate.Distribution;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/// Bounds the values of expressions on paths without NaN, which only an overflow can produce.
///
/// The bounds of delays determine the columns of a saved table of actions, and those of loops the
/// size of a search. So a tighter bound changes answers, and three cases below stay coarser than
/// [Interval] could make them.
public final class ExpressionRanges {
  private final Function<Expression, Interval> leaves;

  /// @param leaves returns the range of `t`, an index, a parameter or a variable. A policy that is
  ///   only evaluated need not lie in its domain
  public ExpressionRanges(Function<Expression, Interval> leaves) {
    this.leaves = leaves;
  }

  public Interval compute(Expression expression) {
    Interval range =
        switch (expression) {
          case Expression.Constant constant -> Interval.hull(constant.value());
          case Expression.Period _,
              Expression.Index _,
              Expression.Parameter _,
              Expression.ParameterElement _,
              Expression.Variable _,
              Expression.Element _ ->
              leaves.apply(expression);
          case Expression.Lag _, Expression.Reduce _ -> Interval.ANY;
          case Expression.Unary unary -> computeUnary(unary);
          case Expression.Binary binary -> computeBinary(binary);
          case Expression.If choice -> compute(choice.then()).join(compute(choice.otherwise()));
          case Expression.Entry entry -> computeItems(entry.list());
          case Expression.BoundsCheck check ->
              new Interval(0, compute(check.bound()).high() - 1, true);
        };
    return range.withNaN(false);
  }

  public Interval compute(Definition definition) {
    return switch (definition) {
      case Definition.Formula formula -> compute(formula.expression());
      case Definition.Draw draw -> computeDraw(draw);
      case Definition.Choice choice -> computeItems(choice.values());
      case Definition.Seasonal seasonal ->
          Interval.hull(seasonal.values().stream().filter(Double::isFinite).toArray());
      case Definition.Correlated _, Definition.Delay _, Definition.Undecided _ -> Interval.ANY;
    };
  }

  private Interval computeUnary(Expression.Unary unary) {
    return switch (unary.operation()) {
      case FLOOR, CEIL -> compute(unary.operand()).apply(UnaryOperation.ROUND);
      case SQRT, EXP, LOG -> Interval.ANY;
      default -> compute(unary.operand()).apply(unary.operation());
    };
  }

  private Interval computeBinary(Expression.Binary binary) {
    Interval range = compute(binary.left()).apply(binary.operation(), compute(binary.right()));
    boolean realRemainder = binary.operation() == BinaryOperation.MODULO && !range.isInteger();
    return realRemainder ? Interval.ANY : range;
  }

  private Interval computeItems(Items items) {
    return items instanceof Items.Fixed fixed
        ? Interval.hull(fixed.numbers().toArray())
        : items.expressions().stream().map(this::compute).reduce(Interval::join).orElseThrow();
  }

  private Interval computeDraw(Definition.Draw draw) {
    List<Interval> arguments = draw.arguments().stream().map(this::compute).toList();
    Distribution family = draw.family();
    double[] highs = Arrays.copyOf(arguments.stream().mapToDouble(Interval::high).toArray(), 3);
    if (arguments.stream().allMatch(argument -> argument.low() == argument.high())) {
      Interval support =
          Interval.hull(
              family.quantile(Uniforms.MIN_UNIFORM, highs[0], highs[1], highs[2]),
              family.quantile(1 - Uniforms.MIN_UNIFORM, highs[0], highs[1], highs[2]));
      return new Interval(support.low(), support.high(), family.isDiscrete());
    }
    return switch (family) {
      case INTEGER -> new Interval(arguments.getFirst().low(), highs[1], true);
      case BERNOULLI -> Interval.BOOLEAN;
      case BINOMIAL -> new Interval(0, highs[0], true);
      default -> Interval.ANY;
    };
  }
}
