package dev.samw.plan.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifeCycleTest {
  private final LifeCycle life = new LifeCycle(10);
  private int period;

  /// After 10 zeros, n sales in a row have the probability 1 / C(n + 9, 10): 1/286 for 4 sales, and
  /// 1/1001 for 5.
  @Test
  void aLaunchIsDetectedAtTheSignificanceLevel() {
    observe(10, 0);
    observe(4, 1);
    assertThat(life.isLaunched()).isFalse();
    observe(1, 1);
    assertThat(life.isLaunched()).isTrue();
    assertThat(life.launch()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "8, 16"})
  void anEndNeedsTheMinimumRunAndTwiceAnyEarlierRun(int earlierRun, int expectedRun) {
    observe(30, 1);
    observe(earlierRun, 0);
    observe(30, 1);
    observe(expectedRun - 1, 0);
    assertThat(life.hasEnded()).isFalse();
    observe(1, 0);
    assertThat(life.hasEnded()).isTrue();
  }

  private void observe(int periodCount, double amount) {
    for (int i = 0; i < periodCount; i++) {
      life.observe(period++, amount);
    }
  }
}
