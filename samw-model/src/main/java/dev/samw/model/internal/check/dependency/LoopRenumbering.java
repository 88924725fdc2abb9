package dev.samw.model.internal.check.dependency;

import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.checked.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/// Gives each loop a level deeper than those of the loops around it, where a function such as `nth`
/// has put one expression inside another.
public final class LoopRenumbering {
  private LoopRenumbering() {}

  public static Expression renumber(Expression root) {
    return renumber(root, 0, IntStream.range(0, Expression.MAX_LEVELS).toArray());
  }

  /// Takes the first level that is free, and the new level of each old one.
  private static Expression renumber(Expression part, int free, int[] moved) {
    if (part instanceof Expression.Index index) {
      return new Expression.Index(moved[index.level()], index.span());
    }
    if (part instanceof Expression.Reduce loop) {
      int level = Math.max(free, loop.level());
      if (level == Expression.MAX_LEVELS) {
        throw IndexScope.tooDeep(loop.span());
      }
      int[] inside = moved.clone();
      inside[loop.level()] = level;
      return new Expression.Reduce(
          loop.operation(),
          level,
          renumber(loop.low(), free, moved),
          renumber(loop.high(), free, moved),
          loop.filter() == null ? null : renumber(loop.filter(), level + 1, inside),
          renumber(loop.term(), level + 1, inside),
          loop.maxTerms(),
          loop.span());
    }
    List<Expression> children = new ArrayList<>();
    for (Expression child : part.children()) {
      children.add(renumber(child, free, moved));
    }
    return part.withChildren(children);
  }
}
