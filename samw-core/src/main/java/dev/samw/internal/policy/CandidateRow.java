package dev.samw.internal.policy;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;

/// A row that is stepped through the combinations of some slots, and tested.
final class CandidateRow {
  /// In values read: well under a millisecond.
  private static final int WORK_BETWEEN_CHECKS = 1 << 12;

  private final PolicySpace space;
  private final SlotCandidates slots;
  private final Runnable checkStop;
  private final int[] digits;
  private final double[] row;
  private final double[] values;
  private long work;
  private long nextCheck = WORK_BETWEEN_CHECKS;

  /// Starts with every slot at its first value. `checkStop` may throw to end the work.
  CandidateRow(PolicySpace space, SlotCandidates slots, Runnable checkStop) {
    this.space = space;
    this.slots = slots;
    this.checkStop = checkStop;
    digits = new int[slots.width()];
    row = new double[slots.width()];
    Arrays.setAll(row, slot -> slots.value(slot, 0));
    values = new double[space.parameters().size()];
  }

  /// Puts a part's local slots at their first combination.
  void rewind(LinkedSlots part) {
    for (int slot : part.slots) {
      set(slot, 0);
    }
  }

  /// Moves to the next combination, the last slot fastest. Returns false after the last one.
  boolean advance(LinkedSlots part) {
    for (int i = part.slots.length - 1; i >= 0; i--) {
      int slot = part.slots[i];
      if (digits[slot] + 1 < slots.size(slot)) {
        set(slot, digits[slot] + 1);
        return true;
      }
      set(slot, 0);
    }
    return false;
  }

  /// Gives a part's twins the values of its local slots.
  void copyToTwins(LinkedSlots part) {
    for (int[] twin : part.twins) {
      for (int i = 0; i < twin.length; i++) {
        set(twin[i], digits[part.slots[i]]);
      }
    }
  }

  /// Whether a part's local conditions hold.
  boolean isFeasible(LinkedSlots part) {
    for (PeriodCondition test : part.conditions) {
      work += 1 + space.parametersRead(test.condition()).length;
      if (work >= nextCheck) {
        nextCheck = work + WORK_BETWEEN_CHECKS;
        checkStop.run();
      }
      if (!space.holds(test.condition(), row, test.period(), values)) {
        return false;
      }
    }
    return true;
  }

  /// Returns the tests so far, each weighted by the values that it read.
  long work() {
    return work;
  }

  ImmutableDoubleArray row() {
    return ImmutableDoubleArray.of(row);
  }

  private void set(int slot, int digit) {
    digits[slot] = digit;
    row[slot] = slots.value(slot, digit);
  }
}
