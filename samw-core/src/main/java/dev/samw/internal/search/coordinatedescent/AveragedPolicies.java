package dev.samw.internal.search.coordinatedescent;

import dev.samw.internal.random.SearchRandom;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/// Averages of a sweep's outcome, over time and with the best policy. Slots that were settled one
/// by one each carry an independent error, too small to be seen alone. In an average the errors
/// cancel.
final class AveragedPolicies {
  /// The largest radius of a moving average, in periods. Half and a quarter of it are tried too.
  private static final int MAX_RADIUS = 4;

  /// A nudge is about this fraction of a parameter's range.
  private static final int SHIFT_DIVISOR = 32;

  private static final int MAX_SHIFTED = 4;

  private AveragedPolicies() {}

  /// Returns the outcome, and then each other average that the condition admits.
  static List<int[]> of(RankedSpace ranked, int[] outcome, int[] bestPolicy, SearchRandom random) {
    int[] midway = new int[outcome.length];
    Arrays.setAll(midway, slot -> outcome[slot] + (bestPolicy[slot] - outcome[slot]) / 2);
    List<int[]> averages = new ArrayList<>(List.of(outcome, midway));
    for (int radius = 1; radius <= MAX_RADIUS; radius *= 2) {
      averages.add(smooth(ranked, outcome, radius));
      averages.add(smooth(ranked, midway, radius));
    }
    int[] smooth = smooth(ranked, midway, MAX_RADIUS / 2);
    ranked
        .free()
        .filter(parameter -> ranked.space.slots(parameter) > 2 * MAX_RADIUS)
        .limit(MAX_SHIFTED)
        .forEach(parameter -> {
          averages.add(shift(ranked, smooth, parameter, 1));
          averages.add(shift(ranked, smooth, parameter, -1));
        });
    ConditionRepair repair = new ConditionRepair(ranked, SlotBlock.steady(ranked), random);
    Set<IntBuffer> seen = new HashSet<>();
    List<int[]> admitted = new ArrayList<>();
    for (int[] average : averages) {
      if (repair.repair(average, outcome) && seen.add(IntBuffer.wrap(average))) {
        admitted.add(average);
      }
    }
    return admitted;
  }

  /// An error that all periods share does not cancel, but it shows when they all move.
  private static int[] shift(RankedSpace ranked, int[] policy, int parameter, int way) {
    int[] moved = policy.clone();
    int top = ranked.maxRank(parameter);
    int offset = ranked.space.offset(parameter);
    for (int slot = offset; slot < offset + ranked.space.slots(parameter); slot++) {
      moved[slot] = Math.clamp(policy[slot] + way * (1L + top / SHIFT_DIVISOR), 0, top);
    }
    return moved;
  }

  /// The window narrows at both ends, where a plan often bends sharply.
  private static int[] smooth(RankedSpace ranked, int[] policy, int radius) {
    int[] smooth = new int[policy.length];
    for (int slot = 0; slot < policy.length; slot++) {
      int parameter = ranked.owner(slot);
      int index = slot - ranked.space.offset(parameter);
      int halfWidth = Math.min(radius, Math.min(index, ranked.space.slots(parameter) - 1 - index));
      int sum = Arrays.stream(policy, slot - halfWidth, slot + halfWidth + 1).sum();
      smooth[slot] = (sum + halfWidth) / (2 * halfWidth + 1);
    }
    return smooth;
  }
}
