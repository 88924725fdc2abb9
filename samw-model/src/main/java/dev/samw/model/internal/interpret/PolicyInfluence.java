package dev.samw.model.internal.interpret;

import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import java.util.BitSet;
import java.util.List;

/// What a model's policy parameters can affect, in the same period or a later one.
public final class PolicyInfluence {
  private final BitSet variables = new BitSet();

  public PolicyInfluence(CheckedModel model) {
    int before = -1;
    while (variables.cardinality() > before) {
      before = variables.cardinality();
      for (int v = 0; v < model.variables().size(); v++) {
        if (!variables.get(v) && affectsAny(model.variables().get(v).expressions())) {
          variables.set(v);
        }
      }
    }
  }

  public boolean affectsVariable(int variable) {
    return variables.get(variable);
  }

  /// Whether this node itself reads a parameter, or a variable that one affects.
  public boolean affectsNode(Expression part) {
    return part.readsPolicy() || (part.variableRead() >= 0 && variables.get(part.variableRead()));
  }

  boolean affectsAny(List<Expression> expressions) {
    return Expression.walkAll(expressions).anyMatch(this::affectsNode);
  }
}
