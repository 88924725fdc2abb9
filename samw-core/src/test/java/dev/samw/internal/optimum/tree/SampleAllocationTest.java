package dev.samw.internal.optimum.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SampleAllocationTest {
  private final List<Integer> tried = new ArrayList<>();

  /// Action 0 is worth 0, and action 1 is worth 4.
  private double sample(int action) {
    tried.add(action);
    return 4 * action;
  }

  /// Scaled by 10, the indices after n samples are √(2 ln n / n₀) and 0.4 + √(2 ln n / n₁): 1.18
  /// and 1.58, then 1.48 and 1.45, then 1.18 and 1.58.
  @Test
  void amsFollowsTheUpperConfidenceIndexAndAveragesByVisits() {
    assertThat(new Ams(5, 10).estimate(2, this::sample)).isEqualTo(3 * 4 / 5.0);
    assertThat(tried).containsExactly(0, 1, 1, 0, 1);
  }

  @Test
  void nmsAllocatesEquallyAndTakesTheBest() {
    assertThat(new Nms(5).estimate(2, this::sample)).isEqualTo(4);
    assertThat(tried).containsExactly(0, 0, 1, 1);
  }

  @Test
  void everyActionIsTriedHoweverSmallTheBudget() {
    assertThat(new Ams(1, 1).estimate(3, this::sample)).isEqualTo(4);
    assertThat(new Nms(1).estimate(3, this::sample)).isEqualTo(8);
  }
}
