package dev.samw.model.internal.rule;

import static dev.samw.model.internal.checked.BinaryOperation.ADD;
import static dev.samw.model.internal.checked.BinaryOperation.DIVIDE;
import static dev.samw.model.internal.checked.BinaryOperation.MAX;
import static dev.samw.model.internal.checked.BinaryOperation.MIN;
import static dev.samw.model.internal.checked.BinaryOperation.MULTIPLY;
import static dev.samw.model.internal.checked.BinaryOperation.SUBTRACT;
import static dev.samw.model.internal.rule.RuleBuilder.isConstant;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.UnaryOperation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The choices of an action, and the projection of any number on to them. A list is treated as the
/// range of its indices.
///
/// @param step 0 for a real range
/// @param list null for a range
record ActionRange(
    RuleBuilder rule, Expression low, Expression high, Expression step, @Nullable Items list) {
  /// Keeps the last step of a range whose high end is short by a rounding error.
  private static final double EPSILON = 1e-12;

  private static final int MAX_DECIMALS = 9;

  static ActionRange of(RuleBuilder rule, Choices.Options options) {
    return switch (options) {
      case Choices.Range(var low, var high, var step, boolean real, _) ->
          new ActionRange(rule, low, high, real ? rule.constant(0) : step, null);
      case Choices.Listed(Items items, _) -> {
        Items list =
            items instanceof Items.Fixed(var values)
                ? new Items.Fixed(
                    ImmutableDoubleArray.of(
                        values.stream().map(x -> x + 0.0).sorted().distinct().toArray()))
                : items;
        Expression last = rule.constant(list.size() - 1);
        yield new ActionRange(rule, rule.constant(0), last, rule.constant(1), list);
      }
    };
  }

  /// Returns the choice nearest to `value`.
  Expression project(Expression value) {
    if (isConstant(step, 0)) {
      return clamp(value, low, high);
    }
    int decimals =
        low instanceof Constant a && step instanceof Constant b
            ? Math.max(countDecimals(a), countDecimals(b))
            : Integer.MAX_VALUE;
    if (isConstant(step, 1) && decimals == 0) {
      boolean isInteger = high instanceof Constant end && countDecimals(end) == 0;
      Expression last = isInteger ? high : rule.apply(UnaryOperation.FLOOR, high);
      return select(clamp(rule.apply(UnaryOperation.ROUND, value), low, last));
    }
    Expression last =
        rule.apply(UnaryOperation.FLOOR, rule.apply(ADD, toSteps(high), rule.constant(EPSILON)));
    Expression count =
        clamp(rule.apply(UnaryOperation.ROUND, toSteps(value)), rule.constant(0), last);
    Expression offset = isConstant(step, 1) ? count : rule.apply(MULTIPLY, step, count);
    Expression choice = isConstant(low, 0) ? offset : rule.apply(ADD, low, offset);
    if (decimals == 0 || decimals > MAX_DECIMALS) {
      return choice;
    }
    Expression scale = rule.constant(StrictMath.pow(10, decimals));
    return rule.apply(
        DIVIDE, rule.apply(UnaryOperation.ROUND, rule.apply(MULTIPLY, scale, choice)), scale);
  }

  /// Returns the list's entry at `index`, or for a range `index` itself.
  Expression select(Expression index) {
    return list == null ? index : new Expression.Entry(list, index, rule.span());
  }

  /// Returns a number that [#project] maps to the choice nearest to `choice`.
  ///
  /// @param rank the number of indices of the action
  Expression invert(Expression choice, int rank) {
    if (list == null) {
      return choice;
    }
    Items entries = list.map(entry -> RuleBuilder.shiftLevels(entry, rank, 1));
    Expression target = RuleBuilder.shiftLevels(choice, rank, 1);
    return rule.reduce(
        Reduction.ARGMIN,
        Shape.of(new Shape.Dimension("", list.size(), List.of())),
        rank,
        index ->
            rule.apply(
                UnaryOperation.ABS,
                rule.apply(SUBTRACT, new Expression.Entry(entries, index, rule.span()), target)));
  }

  private Expression clamp(Expression value, Expression min, Expression max) {
    return rule.apply(MAX, min, rule.apply(MIN, max, value));
  }

  private Expression toSteps(Expression value) {
    Expression distance = isConstant(low, 0) ? value : rule.apply(SUBTRACT, value, low);
    return isConstant(step, 1) ? distance : rule.apply(DIVIDE, distance, step);
  }

  private static int countDecimals(Constant number) {
    return Math.max(0, Decimals.toDecimal(number.value()).scale());
  }
}
