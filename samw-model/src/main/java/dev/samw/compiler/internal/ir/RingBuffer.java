package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Values by period, with those of period `t` in the slot at `t` modulo their number.
///
/// @param slots a power of two
/// @param elements the values in one slot
/// @param initial what some slots hold at the start, a slot at a time. The others hold 0
/// @param ahead whether those are the first period's and later ones, or else the earlier ones,
///   latest first
public record RingBuffer(int slots, int elements, ImmutableDoubleArray initial, boolean ahead) {
  /// A store to a ring.
  ///
  /// @param axes the axes of a slot's elements
  /// @param lag how many periods before the current one the slot is, or null for 0
  /// @param accumulates whether `value` is added to the slot's contents
  public record Write(
      int ring, List<Axis> axes, Node value, @Nullable Node lag, boolean accumulates) {}

  /// Returns the minimum number of slots that hold `periods` distinct periods.
  static int countSlots(int periods) {
    return 2 * Integer.highestOneBit(Math.max(1, periods - 1));
  }
}
