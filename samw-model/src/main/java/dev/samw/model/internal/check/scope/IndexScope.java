package dev.samw.model.internal.check.scope;

import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.interval.Interval;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// The indices in scope at a point in an expression. It is immutable.
///
/// @param levels the enclosing loops, outermost first
/// @param guards conditions on indices alone, which all hold wherever the point is evaluated
/// @param guarded whether the point may never be evaluated, so that its errors are left to run time
public record IndexScope(
    Map<String, Binding> bindings, List<Level> levels, List<Expression> guards, boolean guarded) {
  public static final IndexScope NONE = new IndexScope(Map.of(), List.of(), List.of(), false);

  /// What the name of an index stands for.
  ///
  /// @param set the set that it runs over, if it does
  public record Binding(Expression value, @Nullable Dimension set) {}

  /// One loop.
  ///
  /// @param set where the loop runs over all of a set or a list, and otherwise null
  public record Level(Interval range, @Nullable Dimension set) {}

  /// Returns the scope of an array's entry, with a level for each index.
  public static IndexScope over(Shape shape, Span span) {
    IndexScope scope = NONE;
    for (Dimension set : shape.dimensions()) {
      Expression index = new Expression.Index(scope.depth(), span);
      scope =
          scope
              .enterLoop(new Level(Interval.ofIndices(set.size()), set), span)
              .bind(set.name(), index, set);
    }
    return scope;
  }

  /// Returns the scope of one element, in which each index is a constant.
  public static IndexScope at(Shape shape, int element, Span span) {
    IndexScope scope = NONE;
    int[] indices = shape.indices(element);
    for (int i = 0; i < indices.length; i++) {
      Dimension set = shape.dimensions().get(i);
      scope = scope.bind(set.name(), new Constant(indices[i], span), set);
    }
    return scope;
  }

  /// Whether a name is that of an index in force.
  public boolean binds(String name) {
    return bindings.containsKey(name);
  }

  /// Returns the level that the next loop will have.
  public int depth() {
    return levels.size();
  }

  public IndexScope enterLoop(Level level, Span span) {
    if (depth() == Expression.MAX_LEVELS) {
      throw tooDeep(span);
    }
    return new IndexScope(bindings, append(levels, level), guards, guarded || level.set() == null);
  }

  public static ModelErrorException tooDeep(Span span) {
    return ModelErrorException.overLimit(
        span,
        "this nests more indices than",
        Expression.MAX_LEVELS,
        "Split it into named steps under `let`.");
  }

  public IndexScope bind(String name, Expression value, @Nullable Dimension set) {
    Map<String, Binding> more = new HashMap<>(bindings);
    more.put(name, new Binding(value, set));
    return new IndexScope(more, levels, guards, guarded);
  }

  /// Returns the same loops and guards, with no index name bound.
  public IndexScope withoutBindings() {
    return new IndexScope(Map.of(), levels, guards, guarded);
  }

  /// Returns the scope of a part that is evaluated only where a condition is true, or only where it
  /// is false.
  public IndexScope assume(Expression condition, boolean truth) {
    if (condition instanceof Constant constant && (constant.value() != 0) == truth) {
      return this;
    }
    Expression guard =
        truth ? condition : new Expression.Unary(UnaryOperation.NOT, condition, condition.span());
    return new IndexScope(
        bindings, levels, condition.isFixed() ? append(guards, guard) : guards, true);
  }

  /// Returns the shape of something that is stored for each value of the indices in scope, as a
  /// delay or a total is.
  public Shape toShape(String function, Span span, SizeBudget budget) {
    List<Dimension> sets = new ArrayList<>();
    double size = 1;
    for (Level level : levels) {
      if (level.set() == null) {
        throw new ModelErrorException(
            span,
            "`" + function + "` can stand only inside loops over entire sets.",
            "Write `for j if ...` with `j` a set, or name this as a separate array.");
      }
      sets.add(level.set());
      size *= level.set().size();
    }
    budget.requireArray(size, span);
    return new Shape(sets);
  }

  /// Returns an expression that gives `value` where the guards hold, and `otherwise` elsewhere.
  public Expression applyGuards(Expression value, double otherwise) {
    Expression result = value;
    for (int i = guards.size() - 1; i >= 0; i--) {
      result =
          new Expression.If(
              guards.get(i), result, new Constant(otherwise, value.span()), value.span());
    }
    return result;
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
