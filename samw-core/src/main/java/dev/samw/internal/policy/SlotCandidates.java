package dev.samw.internal.policy;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.io.Serializable;

/// The candidates for each slot of a row. A slot that no period reads keeps only its first.
final class SlotCandidates implements Serializable {
  private static final long serialVersionUID = 1;

  private final ImmutableDoubleArray[] candidates;

  SlotCandidates(PolicySpace space) {
    candidates = new ImmutableDoubleArray[space.width()];
    for (int parameter = 0; parameter < space.parameters().size(); parameter++) {
      ImmutableDoubleArray all = space.parameters().get(parameter).values();
      ImmutableDoubleArray first = ImmutableDoubleArray.of(all.get(0));
      for (int index = 0; index < space.slots(parameter); index++) {
        candidates[space.offset(parameter) + index] =
            space.isSlotUsed(parameter, index) ? all : first;
      }
    }
  }

  int width() {
    return candidates.length;
  }

  int size(int slot) {
    return candidates[slot].size();
  }

  double value(int slot, int digit) {
    return candidates[slot].get(digit);
  }

  /// Returns a value's index among its slot's candidates.
  int digit(int slot, double value) {
    int digit = 0;
    while (candidates[slot].get(digit) != value) {
      digit++;
    }
    return digit;
  }

  double combinations(int[] slots) {
    double product = 1;
    for (int slot : slots) {
      product *= size(slot);
    }
    return product;
  }
}
