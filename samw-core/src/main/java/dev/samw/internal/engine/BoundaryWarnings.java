package dev.samw.internal.engine;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/// Finds the chosen values that lie on the edge of their range, where a wider one might do better.
final class BoundaryWarnings {
  private static final int MAX_NAMED_SLOTS = 4;

  private BoundaryWarnings() {}

  /// Returns a warning for each edge of each array, leaving out the slots that make no difference.
  static List<String> find(PolicySpace space, ImmutableDoubleArray policy, IntPredicate idle) {
    List<String> warnings = new ArrayList<>();
    for (ParameterArray array : space.arrays()) {
      for (boolean upper : new boolean[] {false, true}) {
        int[] slots =
            IntStream.range(0, array.shape().size())
                .flatMap(
                    element -> findBoundarySlots(space, array.first() + element, policy, upper))
                .filter(slot -> !idle.test(slot))
                .toArray();
        if (slots.length > 0) {
          warnings.add(formatWarning(space, array, policy, slots, upper));
        }
      }
    }
    return warnings;
  }

  private static IntStream findBoundarySlots(
      PolicySpace space, int index, ImmutableDoubleArray policy, boolean upper) {
    Parameter parameter = space.parameters().get(index);
    double edge = upper ? parameter.highest() : parameter.lowest();
    // Two values are a switch, and both are edges. A range from 0 is nearly always of something
    // that cannot be negative.
    boolean ranges = parameter.isReal() || (parameter.isOrdered() && parameter.values().size() > 2);
    if (!ranges || (!upper && edge == 0)) {
      return IntStream.empty();
    }
    return IntStream.range(0, space.slots(index))
        .filter(position -> space.isSlotUsed(index, position))
        .map(position -> space.offset(index) + position)
        .filter(slot -> policy.get(slot) == edge);
  }

  private static String formatWarning(
      PolicySpace space,
      ParameterArray array,
      ImmutableDoubleArray policy,
      int[] slots,
      boolean upper) {
    String names =
        Arrays.stream(slots)
            .limit(MAX_NAMED_SLOTS)
            .map(slot -> slot - array.offset())
            .mapToObj(at ->
                space.slotName(
                    array.first() + at / array.slotsPerElement(), at % array.slotsPerElement()))
            .collect(Collectors.joining(", "));
    double edge = policy.get(slots[0]);
    return names
        + (slots.length > MAX_NAMED_SLOTS
            ? " and " + (slots.length - MAX_NAMED_SLOTS) + " more"
            : "")
        + (Arrays.stream(slots).allMatch(slot -> policy.get(slot) == edge)
            ? " = " + Decimals.format(edge)
            : "")
        + (slots.length == 1 ? " is on the " : " are on the ")
        + (upper ? "upper" : "lower")
        + " edge of the range. A wider range might do better.";
  }
}
