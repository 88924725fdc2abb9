package dev.samw.internal.policy;

import java.util.List;

/// Slots that conditions tie together, and that no sibling part shares a test with.
///
/// Once this part's local slots have values, its conditions can be tested, and the parts below it
/// are independent of each other. So a set is counted by sums and products, without being listed.
final class LinkedSlots {
  final int[] slots;
  final List<PeriodCondition> conditions;
  final List<LinkedSlots> below;

  /// The slots of other periods that admit just the same values, and so need no tests.
  final List<int[]> twins;

  /// The maximum number of tests of the condition that a visit of every combination takes.
  final double tests;

  LinkedSlots(
      int[] slots,
      double combinations,
      List<PeriodCondition> conditions,
      List<LinkedSlots> below,
      List<int[]> twins) {
    this.slots = slots;
    this.conditions = conditions;
    this.below = below;
    this.twins = twins;
    tests = isFree() ? 1 : combinations * (conditions.size() + tests(below));
  }

  /// Whether this is one slot that may take any of its values.
  boolean isFree() {
    return conditions.isEmpty() && below.isEmpty();
  }

  static double tests(List<LinkedSlots> parts) {
    return parts.stream().mapToDouble(part -> part.tests).sum();
  }
}
