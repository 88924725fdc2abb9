package dev.samw.model.internal.check.scope;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;

/// Counts the elements and terms that checking one model needs, and enforces their size limits.
public final class SizeBudget {
  private double elementCount;
  private long termCount;

  public void requireArray(double size, Span span) {
    if (size > ModelLimits.MAX_ARRAY_SIZE) {
      throw ModelErrorException.overLimit(
          span,
          "this array has more elements than",
          ModelLimits.MAX_ARRAY_SIZE,
          "Take smaller sets, or fewer of them.");
    }
  }

  /// Counts the elements of a stored array.
  public void addElements(Shape shape, Span span) {
    elementCount += shape.isScalar() ? 0 : shape.size();
    if (elementCount > ModelLimits.MAX_ELEMENTS) {
      elementCount = Double.NEGATIVE_INFINITY;
      throw ModelErrorException.overLimit(
          span,
          "with this one, the arrays have more elements than",
          ModelLimits.MAX_ELEMENTS,
          "Take smaller sets, or join some steps into one.");
    }
  }

  /// Counts terms that are evaluated or written out.
  public void addTerms(long more, Span span) {
    termCount += more;
    if (termCount > ModelLimits.MAX_CONSTANT_TERMS) {
      throw ModelErrorException.overLimit(
          span,
          "with this, checking the model takes more terms than",
          ModelLimits.MAX_CONSTANT_TERMS,
          "Take smaller sets, or compute the numbers elsewhere and read them with `data`.");
    }
  }

  /// Makes an evaluator count the terms of its loops.
  public ExpressionEvaluator meter(ExpressionEvaluator evaluator, Span span) {
    return evaluator.withCancellationCheck(
        () -> addTerms(ExpressionEvaluator.TERMS_PER_CHECK, span));
  }
}
