package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.source.Span;
import java.util.List;
import java.util.stream.IntStream;

/// Builds the expressions that pick one element of an array.
public final class Positions {
  private Positions() {}

  /// Returns the position of the element whose indices are at the levels from 0.
  public static Expression ofCurrentElement(Shape shape, Span span) {
    return of(shape, currentIndices(shape, span), span);
  }

  /// Returns the indices of the array being defined, which are at the levels from 0.
  public static List<Expression> currentIndices(Shape shape, Span span) {
    return IntStream.range(0, shape.dimensions().size())
        .<Expression>mapToObj(level -> new Expression.Index(level, span))
        .toList();
  }

  /// Returns the position of the element at some indices.
  public static Expression of(Shape shape, List<Expression> indices, Span span) {
    Expression position = new Constant(0, span);
    for (int i = 0; i < indices.size(); i++) {
      position = appendIndex(position, shape.dimensions().get(i).size(), indices.get(i), span);
    }
    return position;
  }

  /// Returns `position * size + index`, with the arithmetic on constants done.
  public static Expression appendIndex(Expression position, int size, Expression index, Span span) {
    if (!(position instanceof Constant known)) {
      Expression start =
          new Expression.Binary(BinaryOperation.MULTIPLY, position, new Constant(size, span), span);
      return new Expression.Binary(BinaryOperation.ADD, start, index, span);
    }
    double start = known.value() * size;
    if (index instanceof Constant last) {
      return new Constant(start + last.value(), span);
    }
    return start == 0
        ? index
        : new Expression.Binary(BinaryOperation.ADD, new Constant(start, span), index, span);
  }

  /// Returns this period's value of a variable, at a position if it is an array.
  public static Expression readVariable(int variable, Shape shape, Expression position, Span span) {
    return shape.isScalar()
        ? new Expression.Variable(variable, span)
        : new Expression.Element(variable, position, span);
  }

  /// Returns the number at a position of a list.
  public static Expression readEntry(ImmutableDoubleArray values, Expression position, Span span) {
    return position instanceof Constant known
        ? new Constant(values.get((int) known.value()), span)
        : new Expression.Entry(new Items.Fixed(values), position, span);
  }
}
