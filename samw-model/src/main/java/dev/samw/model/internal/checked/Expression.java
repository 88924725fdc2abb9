package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// An expression whose names are resolved, with constants replaced by their values.
///
/// An array is read at a *position*, which counts its elements with the last index running fastest.
/// A position is valid wherever it is evaluated, since each index in it that could be wrong stands
/// inside a [BoundsCheck].
public sealed interface Expression extends Serializable {
  /// The maximum number of indices in scope: those of an array entry, and one for each outer loop.
  int MAX_LEVELS = 10;

  /// Stands for a lag or a count that has no known bound.
  int UNBOUNDED = Integer.MAX_VALUE;

  Span span();

  /// Returns the expressions directly inside this one.
  default List<Expression> children() {
    return List.of();
  }

  /// Returns a copy with other children, listed in the order of [#children].
  default Expression withChildren(List<Expression> parts) {
    return this;
  }

  /// Returns a copy in which each part was changed, after the parts inside it.
  default Expression rewrite(UnaryOperator<Expression> change) {
    List<Expression> parts = new ArrayList<>();
    for (Expression child : children()) {
      parts.add(child.rewrite(change));
    }
    return change.apply(withChildren(parts));
  }

  /// Returns this expression and all inside it, each before its children.
  default List<Expression> walk() {
    List<Expression> found = new ArrayList<>();
    collectPreorder(this, found);
    return found;
  }

  /// Returns the nodes of [#walk] for each of `roots` in turn.
  static Stream<Expression> walkAll(List<Expression> roots) {
    return roots.stream().flatMap(root -> root.walk().stream());
  }

  private static void collectPreorder(Expression expression, List<Expression> found) {
    found.add(expression);
    for (Expression child : expression.children()) {
      collectPreorder(child, found);
    }
  }

  /// Returns a bit for each level of index that it reads and does not loop over itself.
  default int freeLevels() {
    int levels = this instanceof Index index ? 1 << index.level() : 0;
    for (Expression child : children()) {
      levels |= child.freeLevels();
    }
    return this instanceof Reduce reduce ? levels & ~(1 << reduce.level()) : levels;
  }

  /// Returns the variable that this node itself reads, now or earlier, or else -1.
  default int variableRead() {
    return -1;
  }

  /// Whether this node itself reads a policy parameter.
  default boolean readsPolicy() {
    return this instanceof Parameter || this instanceof ParameterElement;
  }

  /// Whether it is made of constants and indices alone, and so is the same in every period of every
  /// path.
  default boolean isFixed() {
    return walk().stream()
        .noneMatch(
            part -> part.variableRead() >= 0 || part.readsPolicy() || part instanceof Period);
  }

  /// A finite number.
  record Constant(double value, Span span) implements Expression {}

  /// `t`.
  record Period(Span span) implements Expression {}

  /// An index. The indices of the array being defined have the levels from 0, and each [Reduce] has
  /// a level deeper than those around it.
  record Index(int level, Span span) implements Expression {}

  /// This period's value of the policy parameter at an index of the policy space.
  record Parameter(int index, Span span) implements Expression {}

  /// This period's value of one of the `size` parameters from `first` on, which share a timing.
  record ParameterElement(int first, int size, Expression position, Span span)
      implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(position);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new ParameterElement(first, size, parts.get(0), span);
    }
  }

  /// This period's value of the name at an index of [CheckedModel#variables], which is no array.
  record Variable(int index, Span span) implements Expression {
    @Override
    public int variableRead() {
      return index;
    }
  }

  /// This period's value of an element of an array variable. That may be the array that is being
  /// computed.
  record Element(int variable, Expression position, Span span) implements Expression {
    @Override
    public int variableRead() {
      return variable;
    }

    @Override
    public List<Expression> children() {
      return List.of(position);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new Element(variable, parts.get(0), span);
    }
  }

  /// A variable's value some periods ago.
  ///
  /// @param position 0 unless the variable is an array
  /// @param periods made of constants, indices and policy parameters. Where it is evaluated it must
  ///   be an integer of at least 0, or at least 1 unless `known`
  /// @param known whether this period's value is already computed at this point of the period
  /// @param maxLag the maximum of `periods`, or [#UNBOUNDED]
  record Lag(
      int variable, Expression position, Expression periods, boolean known, int maxLag, Span span)
      implements Expression {
    @Override
    public int variableRead() {
      return variable;
    }

    @Override
    public List<Expression> children() {
      return List.of(position, periods);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new Lag(variable, parts.get(0), parts.get(1), known, maxLag, span);
    }
  }

  /// An operator or function of one argument.
  record Unary(UnaryOperation operation, Expression operand, Span span) implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(operand);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new Unary(operation, parts.get(0), span);
    }
  }

  /// An operator or function of two arguments. Longer `min` and `max` nest.
  record Binary(BinaryOperation operation, Expression left, Expression right, Span span)
      implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(left, right);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new Binary(operation, parts.get(0), parts.get(1), span);
    }
  }

  /// `if`, which evaluates one branch.
  record If(Expression condition, Expression then, Expression otherwise, Span span)
      implements Expression {
    @Override
    public List<Expression> children() {
      return List.of(condition, then, otherwise);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new If(parts.get(0), parts.get(1), parts.get(2), span);
    }
  }

  /// An entry of a list. The index must be an integer inside the list.
  record Entry(Items list, Expression index, Span span) implements Expression {
    @Override
    public List<Expression> children() {
      return Stream.concat(list.expressions().stream(), Stream.of(index)).toList();
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      int last = parts.size() - 1;
      return new Entry(list.withExpressions(parts.subList(0, last)), parts.get(last), span);
    }
  }

  /// The value of `index`, which must be an integer, at least 0 and below `bound`.
  ///
  /// @param array the name to give in a message
  record BoundsCheck(Expression index, Expression bound, String array, Use use, Span span)
      implements Expression {
    /// What the number is for, which decides the message where it is not valid.
    public enum Use {
      INDEX,
      /// `bound` is the position that is being computed, and not a size.
      EARLIER_ELEMENT,
      /// The row of a state in a table of actions.
      TABLE_ROW,
      /// The step of a loop, for which 0 is an error too.
      STEP
    }

    @Override
    public List<Expression> children() {
      return List.of(index, bound);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new BoundsCheck(parts.get(0), parts.get(1), array, use, span);
    }
  }

  /// A loop that combines a term for each index from `low` to `high` that passes the filter. Both
  /// ends must be integers, and give at most [ModelLimits#MAX_LOOP_TERMS] indices.
  ///
  /// @param maxTerms the maximum number of indices, or [#UNBOUNDED]
  record Reduce(
      Reduction operation,
      int level,
      Expression low,
      Expression high,
      @Nullable Expression filter,
      Expression term,
      int maxTerms,
      Span span)
      implements Expression {
    @Override
    public List<Expression> children() {
      return filter == null ? List.of(low, high, term) : List.of(low, high, filter, term);
    }

    @Override
    public Expression withChildren(List<Expression> parts) {
      return new Reduce(
          operation,
          level,
          parts.get(0),
          parts.get(1),
          filter == null ? null : parts.get(2),
          parts.get(parts.size() - 1),
          maxTerms,
          span);
    }
  }

  /// A list, which is never empty.
  sealed interface Items extends Serializable {
    int size();

    /// Returns the entries that have to be evaluated.
    default List<Expression> expressions() {
      return this instanceof Computed computed ? computed.entries() : List.of();
    }

    /// Returns a copy with `entries` instead of its [#expressions].
    default Items withExpressions(List<Expression> entries) {
      return this instanceof Computed ? new Computed(List.copyOf(entries)) : this;
    }

    /// Returns a copy in which each of its [#expressions] was replaced.
    default Items map(UnaryOperator<Expression> change) {
      return withExpressions(expressions().stream().map(change).toList());
    }

    /// Numbers known before any path starts.
    record Fixed(ImmutableDoubleArray numbers) implements Items {
      @Override
      public int size() {
        return numbers.size();
      }
    }

    /// A list with an entry that varies. All its entries are evaluated.
    record Computed(List<Expression> entries) implements Items {
      @Override
      public int size() {
        return entries.size();
      }
    }
  }
}
