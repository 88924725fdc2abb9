package dev.samw.model.internal.checked;

import dev.samw.model.internal.source.ModelLimits;

/// Counts the operations of a model, as a measure of its cost that is the same on any machine.
public final class OperationCounter {

  /// Most models take fewer operations than this in a period.
  private static final double TYPICAL_OPERATIONS = 200;

  /// Keeps the products of a cost with periods and paths inside a `long`.
  private static final int MAX_COST = 100_000;

  /// The terms that stand for a loop whose length has no known bound.
  private static final int DEFAULT_TERMS = 32;

  private OperationCounter() {}

  /// Returns at least the operations of one period.
  public static double countPerPeriod(CheckedModel model) {
    return countOperations(model, Integer.MAX_VALUE);
  }

  private static double countOperations(CheckedModel model, int unbounded) {
    Expression until = model.until();
    double operations =
        model.policies().parameters().size()
            + of(model.objective(), unbounded)
            + of(model.terminal(), unbounded)
            + (until == null ? 0 : of(until, unbounded));
    for (Variable variable : model.variables()) {
      operations +=
          variable.shape().size()
              * (1
                  + variable.expressions().stream().mapToDouble(part -> of(part, unbounded)).sum());
    }
    return operations;
  }

  /// Returns how many ordinary periods one of the model's periods costs.
  public static int estimatePeriodCost(CheckedModel model) {
    // A delay is stored path by path, and not in vectors, so it costs about a period by itself.
    int delays =
        model.variables().stream()
            .filter(variable -> variable.role() == Variable.Role.TRANSIT)
            .mapToInt(variable -> variable.shape().size())
            .sum();
    return (int)
        Math.max(
            1,
            Math.min(
                countOperations(model, DEFAULT_TERMS) / TYPICAL_OPERATIONS + delays, MAX_COST));
  }

  private static double of(Expression expression, int unbounded) {
    double inside = expression.children().stream().mapToDouble(part -> of(part, unbounded)).sum();
    int terms = expression instanceof Expression.Reduce loop ? loop.maxTerms() : 1;
    return 1 + inside * (terms > ModelLimits.MAX_SET_SIZE ? Math.min(terms, unbounded) : terms);
  }
}
