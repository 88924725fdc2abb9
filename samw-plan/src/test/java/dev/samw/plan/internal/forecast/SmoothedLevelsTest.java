package dev.samw.plan.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothedLevelsTest {
  private final SmoothedLevels levels = new SmoothedLevels();

  /// At a smoothing weight of 0.5 the periods weigh 0.5 and 1, and the mean of 15 weighs 0.01.
  @Test
  void aLevelIsADiscountedMeanShrunkTowardTheOverallMean() {
    observe(10, 1);
    observe(20, 1);
    assertThat(levels.mean()).isEqualTo(15);
    assertThat(levels.computeLevels(0)[3]).isCloseTo((5 + 20 + 0.15) / 1.51, within(1e-12));
  }

  @Test
  void everyLevelIsDeseasonalized() {
    observe(5, 0.5);
    observe(30, 3);
    for (double level : levels.computeLevels(2)) {
      assertThat(level).isCloseTo(10, within(1e-12));
    }
  }

  /// Demand is 1, 2, ..., 300. The shrinkage toward the mean lowers the result by about 0.3.
  @ParameterizedTest
  @CsvSource({"0, 301", "2, 303", "4, 305", "50, 305"})
  void aLinearTrendIsExtrapolatedForFourPeriods(int ahead, double expected) {
    for (int demand = 1; demand <= 300; demand++) {
      observe(demand, 1);
    }
    assertThat(levels.computeLevels(ahead)[SmoothedLevels.PER_SEASON_KIND - 1])
        .isCloseTo(expected, within(0.4));
  }

  private void observe(double amount, double factor) {
    double[] factors = new double[SeasonKind.COUNT];
    Arrays.fill(factors, factor);
    levels.observe(amount, factors);
  }
}
