package dev.samw.model.internal.interpret;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.Lexer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/// Builds the message of an error that occurred during simulation.
final class RuntimeErrorBuilder {
  private static final int MAX_VALUES = 12;
  private static final int MAX_SLOTS = 60;

  private final ModelSource source;
  private final Span span;
  private final DiagnosticMessage diagnostic;

  /// The lines under the excerpt.
  private final StringBuilder message = new StringBuilder();

  RuntimeErrorBuilder(ModelSource source, ModelErrorException error) {
    this.source = source;
    span = error.span();
    diagnostic = source.locate(span, error.diagnostic());
  }

  /// Adds the policy, in the form that a command takes, and the period.
  RuntimeErrorBuilder withPolicy(PolicySpace space, double @Nullable [] row, int period) {
    if (row != null && space.width() > 0) {
      message.append("\n  policy:");
      for (ParameterArray array : space.arrays()) {
        StringJoiner slots = new StringJoiner(",");
        for (int i = 0; i < Math.min(array.slots(), MAX_SLOTS); i++) {
          slots.add(Decimals.format(row[array.offset() + i]));
        }
        message.append(' ').append(array.name()).append('=').append(slots);
        message.append(array.slots() > MAX_SLOTS ? ",..." : "");
      }
    }
    message.append("\n  period: ").append(period);
    return this;
  }

  /// Adds the indices of the element that was being computed, if it is one of an array.
  RuntimeErrorBuilder withElement(Shape shape, int element) {
    List<String> labels = shape.labels(element);
    for (int i = 0; i < labels.size(); i++) {
      message
          .append(i == 0 ? "\n  element: " : ", ")
          .append(shape.dimensions().get(i).name())
          .append(" = ")
          .append(ModelSource.escapeControls(labels.get(i)));
    }
    return this;
  }

  /// Adds the value of each name that the faulty part of these expressions reads.
  RuntimeErrorBuilder withValues(List<Expression> expressions, ExpressionEvaluator evaluator) {
    Set<String> values = new LinkedHashSet<>();
    expressions.forEach(expression -> addValues(expression, evaluator, values));
    if (!values.isEmpty()) {
      message.append("\n  values: ").append(String.join(", ", values));
    }
    return this;
  }

  private void addValues(Expression part, ExpressionEvaluator evaluator, Set<String> values) {
    boolean inside = part.span().start() >= span.start() && part.span().end() <= span.end();
    if (inside && isNamed(part) && values.size() < MAX_VALUES) {
      try {
        String name = source.excerpt(part.span());
        values.add(name + " = " + Decimals.format(evaluator.evaluate(part)));
      } catch (ModelErrorException undefined) {
        // It has no value to show, and the names inside it follow.
      }
    }
    // The index of a loop has a value only if the error occurred in that loop.
    boolean around = part.span().start() <= span.start() && part.span().end() >= span.end();
    if (inside ? !(part instanceof Expression.Reduce) : around) {
      part.children().forEach(child -> addValues(child, evaluator, values));
    }
  }

  /// The checker synthesizes nodes, which have the span of the call that they serve.
  private boolean isNamed(Expression part) {
    String text = source.text().substring(part.span().start(), part.span().end());
    return switch (part) {
      case Expression.Constant _, Expression.Parameter _ ->
          !text.isEmpty()
              && Character.isLetter(text.charAt(0))
              && !text.contains("(")
              && !part.span().equals(span);
      case Expression.Index _, Expression.Period _, Expression.Variable _ ->
          Lexer.isName(text.replace('.', '_'));
      case Expression.ParameterElement _,
          Expression.Element _,
          Expression.Lag _,
          Expression.Reduce _ ->
          !part.span().equals(span);
      case Expression.Unary _,
          Expression.Binary _,
          Expression.If _,
          Expression.Entry _,
          Expression.BoundsCheck _ ->
          false;
    };
  }

  InvalidInputException toException() {
    SourceLocation at = source.toLocation(span);
    return diagnostic
        .at(
            new SourceLocation(
                at.label(), at.file(), at.line(), at.column(), at.excerpt() + message))
        .toException();
  }
}
