package dev.samw.model.internal.process;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/// Rewrites expressions for a [ScalarModel]: indices become numbers, elements become variables, and
/// short loops are written out. A part that is an error stays, for the interpreter to report.
final class Unroller {
  /// A longer loop stays a loop, since its terms would nest too deeply.
  private static final int MAX_TERMS = 256;

  /// The maximum number of nodes that arrays may add to a model.
  private static final int MAX_NODES = 1_000_000;

  private final CheckedModel model;
  private final IntBinaryOperator scalarIndex;

  /// The value of the index at each level, or NaN inside a loop that stays.
  private final double[] indices = new double[Expression.MAX_LEVELS];

  private int variable;
  private int element;
  private int added;

  /// Takes the new index of each variable's each element.
  Unroller(CheckedModel model, IntBinaryOperator scalarIndex) {
    this.model = model;
    this.scalarIndex = scalarIndex;
  }

  /// Moves to an element.
  ///
  /// @param variable the array that is being computed, whose later elements cannot be read, or -1
  Unroller enterElement(Shape shape, int element, int variable) {
    int[] subscripts = shape.indices(element);
    for (int level = 0; level < subscripts.length; level++) {
      indices[level] = subscripts[level];
    }
    this.variable = variable;
    this.element = element;
    return this;
  }

  Expression unroll(Expression expression) {
    Span span = expression.span();
    return switch (expression) {
      case Constant _, Expression.Period _, Expression.Parameter _ -> expression;
      case Expression.Index(int level, _) -> {
        countNodes(1, span);
        yield Double.isNaN(indices[level]) ? expression : new Constant(indices[level], span);
      }
      case Expression.Variable read -> readScalar(read.index(), 0, span);
      case Expression.Element read -> {
        int size = read.variable() == variable ? element : getSize(read.variable());
        yield selectElement(read.position(), size, i -> readScalar(read.variable(), i, span));
      }
      case Expression.ParameterElement read ->
          selectElement(
              read.position(), read.size(), i -> new Expression.Parameter(read.first() + i, span));
      case Expression.Lag lag -> unrollLag(lag);
      case Expression.If choice -> {
        Expression condition = unroll(choice.condition());
        yield condition instanceof Constant known
            ? unroll(known.value() != 0 ? choice.then() : choice.otherwise())
            : new Expression.If(condition, unroll(choice.then()), unroll(choice.otherwise()), span);
      }
      case Expression.Unary _, Binary _, Expression.Entry _, Expression.BoundsCheck _ ->
          foldConstants(withUnrolledChildren(expression));
      case Expression.Reduce loop -> unrollLoop(loop);
    };
  }

  /// Counts parts that the model did not have.
  void countNodes(long parts, Span span) {
    if (added + parts > MAX_NODES) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "written out one by one for this method, the arrays have more than the limit of ",
              Decimals.formatCount(MAX_NODES),
              " parts.")
          .withRemedy("Make the sets smaller, or use solve or learn.")
          .at(model.origin().source().toLocation(span))
          .toException();
    }
    added += (int) parts;
  }

  private Expression withUnrolledChildren(Expression expression) {
    List<Expression> parts = new ArrayList<>();
    for (Expression child : expression.children()) {
      parts.add(unroll(child));
    }
    return expression.withChildren(parts);
  }

  private int getSize(int array) {
    return model.variables().get(array).shape().size();
  }

  private Expression readScalar(int array, int position, Span span) {
    return new Expression.Variable(scalarIndex.applyAsInt(array, position), span);
  }

  private Expression unrollLag(Expression.Lag lag) {
    Expression periods = unroll(lag.periods());
    Expression first = new Constant(0, lag.span());
    return selectElement(
        lag.position(),
        getSize(lag.variable()),
        i ->
            new Expression.Lag(
                scalarIndex.applyAsInt(lag.variable(), i),
                first,
                periods,
                lag.known() && (lag.variable() != variable || i < element),
                lag.maxLag(),
                lag.span()));
  }

  private Expression selectElement(Expression position, int size, IntFunction<Expression> entry) {
    Expression index = unroll(position);
    if (index instanceof Constant known && ColumnOperations.isIndex(known.value(), size)) {
      return entry.apply((int) known.value());
    }
    countNodes(size, position.span());
    // With nothing to read, the index is an error wherever it is evaluated.
    return size == 0
        ? index
        : new Expression.Entry(
            new Items.Computed(IntStream.range(0, size).mapToObj(entry).toList()),
            index,
            position.span());
  }

  private Expression unrollLoop(Expression.Reduce loop) {
    Span span = loop.span();
    Reduction operation = loop.operation();
    BinaryOperation join =
        switch (operation) {
          case SUM, MEAN -> BinaryOperation.ADD;
          case PRODUCT -> BinaryOperation.MULTIPLY;
          case MIN, ARGMIN -> BinaryOperation.MIN;
          case MAX, ARGMAX -> BinaryOperation.MAX;
        };
    if (operation == Reduction.ARGMIN
        || operation == Reduction.ARGMAX
        || (loop.filter() != null && !operation.allowsEmpty())
        || !(unroll(loop.low()) instanceof Constant low
            && unroll(loop.high()) instanceof Constant high)
        || low.value() != Math.rint(low.value())
        || !ColumnOperations.isIndex(high.value() - low.value(), MAX_TERMS)) {
      indices[loop.level()] = Double.NaN;
      return withUnrolledChildren(loop);
    }
    int terms = (int) (high.value() - low.value()) + 1;
    countNodes(terms, span);
    Expression neutral = new Constant(operation == Reduction.PRODUCT ? 1 : 0, span);
    Expression filter = loop.filter();
    Expression term =
        filter == null ? loop.term() : new Expression.If(filter, loop.term(), neutral, span);
    indices[loop.level()] = low.value();
    Expression joined = unroll(term);
    for (int i = 1; i < terms; i++) {
      indices[loop.level()] = low.value() + i;
      joined = foldConstants(new Binary(join, joined, unroll(term), span));
    }
    return operation == Reduction.MEAN
        ? foldConstants(new Binary(BinaryOperation.DIVIDE, joined, new Constant(terms, span), span))
        : joined;
  }

  private static Expression foldConstants(Expression expression) {
    if (!expression.children().stream().allMatch(Constant.class::isInstance)) {
      return expression;
    }
    try {
      double value = ExpressionEvaluator.of(0).evaluate(expression);
      return Double.isFinite(value) ? new Constant(value, expression.span()) : expression;
    } catch (ModelErrorException whereEvaluated) {
      return expression;
    }
  }
}
