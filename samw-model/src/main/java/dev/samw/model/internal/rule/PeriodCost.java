package dev.samw.model.internal.rule;

import dev.samw.internal.rule.RuleFamily;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.interpret.PolicyInfluence;
import java.util.List;

/// Estimates what a model's period costs to simulate, so that training can do a fixed amount of
/// work.
final class PeriodCost {
  /// A draw beside an addition, as the vector kernel runs them.
  private static final int DRAW = 60;

  /// The terms of a loop whose length is not known.
  private static final int UNKNOWN_TERMS = 100;

  private final PolicyInfluence influence;
  private double perRule;
  private double shared;

  private PeriodCost(CheckedModel model) {
    influence = new PolicyInfluence(model);
  }

  /// Returns the cost of a model whose parameters are the weights of a rule.
  static RuleFamily.Cost of(CheckedModel model) {
    var cost = new PeriodCost(model);
    List<Variable> variables = model.variables();
    for (int v = 0; v < variables.size(); v++) {
      Variable variable = variables.get(v);
      int size = variable.shape().size();
      if (variable.role() != Variable.Role.STATE && variable.definition().isRandom()) {
        cost.addOperations(cost.influence.affectsVariable(v), (double) DRAW * size);
      }
      variable.expressions().forEach(expression -> cost.countOperations(expression, size));
    }
    cost.countOperations(model.objective(), 1);
    return new RuleFamily.Cost(cost.perRule, cost.shared);
  }

  /// Counts an expression's operations, and returns whether it depends on the rule.
  private boolean countOperations(Expression part, double times) {
    double inside = times;
    if (part instanceof Expression.Reduce loop) {
      // A loop that reads no index around it runs once.
      inside =
          (loop.freeLevels() == 0 ? 1 : times)
              * (loop.maxTerms() == Expression.UNBOUNDED ? UNKNOWN_TERMS : loop.maxTerms());
    }
    boolean follows = influence.affectsNode(part);
    for (Expression child : part.children()) {
      follows |= countOperations(child, inside);
    }
    addOperations(follows, part.children().isEmpty() ? 0 : inside);
    return follows;
  }

  private void addOperations(boolean follows, double operations) {
    if (follows) {
      perRule += operations;
    } else {
      shared += operations;
    }
  }
}
