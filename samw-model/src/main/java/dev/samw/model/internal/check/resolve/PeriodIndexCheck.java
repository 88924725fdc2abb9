package dev.samw.model.internal.check.resolve;

import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import java.util.List;

/// Finds, before any run, a list that is too short for an index made of `t`.
final class PeriodIndexCheck {
  private PeriodIndexCheck() {}

  /// Throws the error that a run would raise in its first periods, if no draw or policy affects it.
  static void check(Expression.Entry entry, double horizon) {
    List<Expression> parts = entry.index().walk();
    if (entry.list() instanceof Expression.Items.Fixed
        && parts.stream().anyMatch(Expression.Period.class::isInstance)
        && entry.freeLevels() == 0
        && parts.stream().noneMatch(PeriodIndexCheck::dependsOnRun)) {
      // An index such as `t` or `t % n` fails by then, so a long horizon costs nothing.
      int periods = (int) Math.min(horizon, 2.0 * entry.list().size() + 1);
      for (int t = 0; t < periods; t++) {
        ExpressionEvaluator.of(t).evaluate(entry);
      }
    }
  }

  private static boolean dependsOnRun(Expression part) {
    return part.variableRead() >= 0 || part.readsPolicy() || part instanceof Expression.Reduce;
  }
}
