package dev.samw.model.internal.check.outcome;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// Makes the hidden variables that sum up a path as it goes, and the expressions that read them at
/// its end.
public final class PathAccumulators {
  /// Accumulators with equal keys are merged.
  private record AccumulatorKey(String function, Shape shape, Expression term) {}

  private final CheckContext context;
  private final double discount;
  private final Map<AccumulatorKey, Integer> indices = new HashMap<>();

  public PathAccumulators(CheckContext context, double discount) {
    this.context = context;
    this.discount = discount;
  }

  /// Returns the value at a path's end of `total` or one of its like, for the indices in force.
  Expression resolveAggregate(String function, SyntaxNode argument, Span span, Resolver resolver) {
    Resolver inPeriod = resolver.withOutcomes(null);
    Expression term = inPeriod.resolve(argument);
    if (resolver.failed()) {
      return term;
    }
    // What reads only the state also has a value after the last period.
    Optional<Expression> last =
        function.equals("total") || function.equals("average")
            ? Optional.empty()
            : inPeriod
                .with(Visibility.of(ModelKey.TERMINAL))
                .speculate(trial -> trial.resolve(argument))
                .filter(state -> !readsTimedParameter(argument));
    if (function.equals("final") && last.isPresent()) {
      return last.get();
    }
    Shape shape = resolver.indices().toShape(function, span, context.budget());
    Expression each = resolver.indices().applyGuards(term, 0);
    return switch (function) {
      case "total" ->
          accumulate(
              function,
              shape,
              0,
              BinaryOperation.ADD,
              discount == 1
                  ? each
                  : new Expression.Binary(BinaryOperation.MULTIPLY, trackDiscount(), each, span),
              span);
      case "average" ->
          new Expression.Binary(
              BinaryOperation.DIVIDE,
              accumulate(function, shape, 0, BinaryOperation.ADD, each, span),
              countPeriods(),
              span);
      case "highest" ->
          combineWithFinal(
              BinaryOperation.MAX,
              accumulate(function, shape, -Double.MAX_VALUE, BinaryOperation.MAX, each, span),
              last,
              span);
      case "lowest" ->
          combineWithFinal(
              BinaryOperation.MIN,
              accumulate(function, shape, Double.MAX_VALUE, BinaryOperation.MIN, each, span),
              last,
              span);
      case "ever" -> {
        Expression before = accumulate(function, shape, 0, BinaryOperation.OR, each, span);
        yield last.<Expression>map(
                state -> new Expression.Binary(BinaryOperation.OR, state, before, span))
            .orElse(before);
      }
      default -> requirePeriod(trackLast(shape, each, 0, span), span);
    };
  }

  private boolean readsTimedParameter(SyntaxNode term) {
    return term.collectNames().stream()
        .anyMatch(name ->
            context.symbols().find(name) instanceof Symbol.Parameter parameter
                && parameter.timed());
  }

  private Expression combineWithFinal(
      BinaryOperation operation, Expression before, Optional<Expression> last, Span span) {
    return last.<Expression>map(state -> new Expression.Binary(operation, before, state, span))
        .orElseGet(() -> requirePeriod(before, span));
  }

  /// Makes `value` a run-time error on a path that ends before any period counts, as an average is.
  private Expression requirePeriod(Expression value, Span span) {
    return context.has(ModelKey.UNTIL)
        ? new Expression.Binary(
            BinaryOperation.ADD,
            value,
            new Expression.Binary(
                BinaryOperation.DIVIDE, new Constant(0, span), countPeriods(), span),
            span)
        : value;
  }

  /// Returns the value that a term had in the last period that counted.
  Expression trackLast(Shape shape, Expression term, double start, Span span) {
    return accumulate("final", shape, start, null, term, span);
  }

  private Expression countPeriods() {
    Span nowhere = context.sections().start();
    return accumulate(
        Variable.PERIODS, Shape.SCALAR, 0, BinaryOperation.ADD, new Constant(1, nowhere), nowhere);
  }

  private Expression trackDiscount() {
    Span nowhere = context.sections().start();
    return accumulate(
        "weight",
        Shape.SCALAR,
        1,
        BinaryOperation.MULTIPLY,
        new Constant(discount, nowhere),
        nowhere);
  }

  /// Returns the read of an accumulator that combines each period's `term` by `operation`, or holds
  /// the latest `term` if `operation` is null.
  private Expression accumulate(
      String function,
      Shape shape,
      double start,
      @Nullable BinaryOperation operation,
      Expression term,
      Span span) {
    VariableTable variables = context.variables();
    Expression position = Positions.ofCurrentElement(shape, span);
    int index =
        indices.computeIfAbsent(
            new AccumulatorKey(function, shape, term),
            _ -> {
              String name =
                  function.equals(Variable.PERIODS) ? function : function + " " + variables.size();
              int added =
                  variables.addHidden(
                      name, Role.TALLY, shape, new Definition.Formula(new Constant(start, span)));
              Expression old = Positions.readVariable(added, shape, position, span);
              // The term goes first under `or`, so that it is evaluated in every period.
              Expression next =
                  operation == null
                      ? term
                      : operation == BinaryOperation.OR
                          ? new Expression.Binary(operation, term, old, span)
                          : new Expression.Binary(operation, old, term, span);
              variables.setNext(added, next);
              return added;
            });
    return Positions.readVariable(index, shape, position, span);
  }
}
