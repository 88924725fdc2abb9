package dev.samw.model.internal.checked;

import dev.samw.Goal;
import dev.samw.internal.policy.PolicySpace;
import java.util.List;

/// A model whose `result` comes from an external program.
///
/// @param policies has a horizon of 1 where the file gives none
/// @param fields the names after `result.`, or one empty name where the result is a scalar. The
///   expressions read them as variables, in this order
/// @param value a path's value
public record ExternalModel(
    String name,
    Goal goal,
    PolicySpace policies,
    List<String> fields,
    Expression value,
    Outcomes outcomes,
    Origin origin)
    implements Model {
  @Override
  public boolean isRandom() {
    return true;
  }
}
