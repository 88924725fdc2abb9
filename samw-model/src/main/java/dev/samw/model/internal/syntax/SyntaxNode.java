package dev.samw.model.internal.syntax;

import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// An expression, a list or a range as it was written, before its names mean anything.
public sealed interface SyntaxNode {
  Span span();

  /// Returns the terms directly inside this one.
  default List<SyntaxNode> children() {
    return List.of();
  }

  /// Returns this term and all inside it.
  default List<SyntaxNode> walk() {
    List<SyntaxNode> found = new ArrayList<>(List.of(this));
    for (int i = 0; i < found.size(); i++) {
      found.addAll(found.get(i).children());
    }
    return found;
  }

  /// Returns the names that it reads.
  default Set<String> collectNames() {
    Set<String> names = new LinkedHashSet<>();
    for (SyntaxNode term : walk()) {
      if (term instanceof Name name) {
        names.add(name.text());
      }
    }
    return names;
  }

  /// Returns `x` for the subscript `x[i]`, and any other node itself.
  default SyntaxNode base() {
    return this;
  }

  /// Returns the indices of a subscript, and none for any other node.
  default List<SyntaxNode> indices() {
    return List.of();
  }

  default boolean isName(String text) {
    return this instanceof Name name && name.text().equals(text);
  }

  /// Whether this is a name such as `result.cost`.
  default boolean isResultField() {
    return this instanceof Name name && name.text().startsWith(BuiltinNames.RESULT + ".");
  }

  /// Whether this is a comparison or a Boolean operation, whose value is 0 or 1.
  default boolean isCondition() {
    return switch (this) {
      case Infix(var operation, _, _, _) ->
          operation.isComparison()
              || operation == BinaryOperation.AND
              || operation == BinaryOperation.OR;
      case Prefix(var operation, _, _) -> operation == UnaryOperation.NOT;
      default -> false;
    };
  }

  default boolean isCall(String function) {
    return this instanceof Call call && call.function().isName(function);
  }

  /// `1.5`.
  record Literal(double value, Span span) implements SyntaxNode {}

  /// `stock`.
  record Name(String text, Span span) implements SyntaxNode {}

  /// `max(a, b)`, and a distribution too.
  record Call(Name function, List<SyntaxNode> children, Span span) implements SyntaxNode {}

  /// `mean=10`, as an argument.
  record NamedArgument(Name name, Span equalsSign, SyntaxNode value, Span span)
      implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return List.of(value);
    }
  }

  /// `[a, b]`.
  record ListLiteral(List<SyntaxNode> children, Span span) implements SyntaxNode {}

  /// `for i in 0..n`. The shorthand `for i` runs over the set `i`.
  record ForClause(Name index, SyntaxNode domain) {}

  /// `x[i] for i if y[i] > 0`.
  record Comprehension(
      SyntaxNode body, List<ForClause> loops, @Nullable SyntaxNode filter, Span span)
      implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return Stream.of(
              Stream.of(body), loops.stream().map(ForClause::domain), Stream.ofNullable(filter))
          .flatMap(some -> some)
          .toList();
    }
  }

  /// `price[i]` or `cost[a, b]`.
  record Subscript(SyntaxNode base, List<SyntaxNode> indices, Span span) implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return Stream.concat(Stream.of(base), indices.stream()).toList();
    }
  }

  /// `-a` or `not a`.
  record Prefix(UnaryOperation operation, SyntaxNode operand, Span span) implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return List.of(operand);
    }
  }

  /// `a + b`.
  record Infix(BinaryOperation operation, SyntaxNode left, SyntaxNode right, Span span)
      implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return List.of(left, right);
    }
  }

  /// `0..20 step 5` or `0..1 real`. A step that is left out is 1.
  record Range(
      SyntaxNode low, SyntaxNode high, SyntaxNode step, boolean stepped, boolean real, Span span)
      implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return List.of(low, high, step);
    }
  }

  /// `fill_rate >= 98% margin 0.02%`.
  record Margin(SyntaxNode constraint, SyntaxNode margin, Span span) implements SyntaxNode {
    @Override
    public List<SyntaxNode> children() {
      return List.of(constraint, margin);
    }
  }
}
