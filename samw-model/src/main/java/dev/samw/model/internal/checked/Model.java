package dev.samw.model.internal.checked;

import dev.samw.Goal;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.policy.PolicySpace;
import java.io.Serializable;

/// What a model file gives, whoever simulates it.
public sealed interface Model extends Serializable permits CheckedModel, ExternalModel {
  String name();

  Goal goal();

  PolicySpace policies();

  Origin origin();

  Outcomes outcomes();

  default Criteria criteria() {
    return outcomes().criteria();
  }

  /// Whether two paths of one policy can differ.
  boolean isRandom();
}
