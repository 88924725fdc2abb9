package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import java.util.List;
import java.util.Map;

/// Formulas for some actions of a model, which [CheckedModel#withRule] installs. Its expressions
/// continue the model's numbering: `weights` follow the model's policy parameters, and `steps`
/// follow its variables.
///
/// @param policy the values of the model's policy parameters, or empty if the rule sets none
/// @param weights the parameters of the rule. A row of their values is a policy of the new model
/// @param steps `let` variables, each of which reads only earlier ones
/// @param actions formulas by variable index. Each reads only what is known before its action
public record DecisionRule(
    ImmutableDoubleArray policy,
    List<Parameter> weights,
    List<Variable> steps,
    Map<Integer, Expression> actions) {}
