package dev.samw.model.internal.process;

import dev.samw.InvalidInputException;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interpret.LagHistory;
import dev.samw.model.internal.interpret.PeriodFrame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Computes how many periods of each variable's history the state holds. A lag is evaluated
/// exactly, unless it depends on a loop's index: then its interval bound, [Expression.Lag#maxLag],
/// applies.
final class LagDepthAnalysis {
  private LagDepthAnalysis() {}

  /// Returns, for each variable of a [ScalarModel], the maximum lag at which it is read before
  /// period `end`.
  ///
  /// @param policy the row whose rules choose the actions, or null if `choices` lists them
  static int[] computeDepths(CheckedModel model, double @Nullable [] policy, int end) {
    int[] depths = new int[model.variables().size()];
    PeriodFrame frame = new PeriodFrame(model);
    List<Expression> expressions = new ArrayList<>(model.periodExpressions());
    model.choices().forEach(choices -> expressions.addAll(choices.options().expressions()));
    for (Expression.Lag lag : findLags(expressions)) {
      for (int t = 0; t < (readsPolicy(lag) ? end : 1); t++) {
        frame.enterPeriod(t, policy, LagHistory.NONE);
        int maxLag = lag.periods().freeLevels() == 0 ? evaluateLag(frame, lag) : lag.maxLag();
        depths[lag.variable()] = Math.max(depths[lag.variable()], maxLag);
      }
    }
    return depths;
  }

  private static List<Expression.Lag> findLags(List<Expression> expressions) {
    return Expression.walkAll(expressions)
        .filter(Expression.Lag.class::isInstance)
        .map(Expression.Lag.class::cast)
        .toList();
  }

  private static boolean readsPolicy(Expression.Lag lag) {
    return lag.periods().walk().stream().anyMatch(Expression.Parameter.class::isInstance);
  }

  private static int evaluateLag(PeriodFrame frame, Expression.Lag lag) {
    try {
      return (int) frame.evaluate(lag.periods());
    } catch (InvalidInputException error) {
      // It is an error only where the call is evaluated, and is reported there.
      return 0;
    }
  }
}
