package dev.samw.model.internal.interpret;

import dev.samw.model.internal.checked.CheckedModel;

/// Numbers the elements of all a model's variables in one run. With no arrays, a slot's number is
/// its variable's.
public final class Slots {
  private Slots() {}

  /// Returns each variable's first slot, and then the number of slots.
  public static int[] computeOffsets(CheckedModel model) {
    int[] offsets = new int[model.variables().size() + 1];
    for (int v = 0; v < model.variables().size(); v++) {
      offsets[v + 1] = offsets[v] + model.variables().get(v).shape().size();
    }
    return offsets;
  }

  public static int count(CheckedModel model) {
    return computeOffsets(model)[model.variables().size()];
  }
}
