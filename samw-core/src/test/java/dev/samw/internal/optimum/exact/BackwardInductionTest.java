package dev.samw.internal.optimum.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.internal.process.Inventory;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.run.ExecutionOptions;
import org.junit.jupiter.api.Test;

class BackwardInductionTest {
  private static ExactSolution<Integer, Integer> solve(int threads, ExecutionOptions options) {
    return BackwardInduction.solve(
        new Inventory(), Settings.NONE.with(Setting.THREADS, threads), options);
  }

  @Test
  void solvesAProcessOverUserDefinedTypes() {
    ExactSolution<Integer, Integer> optimum = solve(1, ExecutionOptions.NONE);
    assertThat(optimum.value()).isEqualTo(90);
    assertThat(optimum.states()).isEqualTo(1 + 3 * 5);
    // 15 and 20 tie, and the first wins.
    assertThat(optimum.action(0, 2)).isEqualTo(15);
    assertThat(optimum.action(0, 0)).isNull();
    assertThat(solve(3, ExecutionOptions.NONE).decisions(1)).isEqualTo(optimum.decisions(1));
  }

  @Test
  void givesNoValueOnceCancelled() {
    ExactSolution<Integer, Integer> optimum =
        solve(2, ExecutionOptions.NONE.withCancelled(() -> true));
    assertThat(optimum.stopped()).isEqualTo(StopReason.INTERRUPT);
    assertThat(optimum.value()).isNull();
  }

  @Test
  void forecastsOnlyALongRunWhosePeriodsDoNotShrink() {
    StateLimit limit = new StateLimit(8);
    limit.checkGrowth(1_000, 20_000, 20_000, 500);
    limit.checkGrowth(1_000_000_000, 20_001, 20_000, 500);
    assertThatThrownBy(() -> limit.checkGrowth(1_000_000_000, 20_000, 20_000, 500))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("on course for", "2,000,000");
  }
}
