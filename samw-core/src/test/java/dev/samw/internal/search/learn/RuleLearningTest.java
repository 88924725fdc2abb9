package dev.samw.internal.search.learn;

import static dev.samw.internal.search.learn.CurveFit.NETWORK;
import static dev.samw.internal.search.learn.CurveFit.VALUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.engine.RuleEngine;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.run.ExecutionOptions;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/// Each target can be fitted exactly, at a cost of 1. The default tolerance is 0.1% of that.
class RuleLearningTest {
  private static double[] learnWeights(CurveFit problem) {
    Settings settings = Settings.NONE.with(Setting.THREADS, 1);
    return Objects.requireNonNull(
            RuleEngine.learnWeights(problem.toTask(), problem, settings, ExecutionOptions.NONE)
                .policy())
        .toArray();
  }

  private static boolean usesHiddenUnits(double[] weights) {
    return IntStream.range(NETWORK.unitTerm(0), NETWORK.baselineTerm())
        .anyMatch(term -> NETWORK.usesTerm(term, weights));
  }

  @Test
  void prefersALinearRuleThatIsWithinTheToleranceAndRoundsItsWeights() {
    var line = CurveFit.of(3, 5, 7, 9, 11, 13, 15, 17, 19, 21);
    double[] weights = learnWeights(line);

    assertThat(line.computeCost(weights)).isCloseTo(1, within(0.001));
    assertThat(usesHiddenUnits(weights)).isFalse();
    // A slope that is off by 0.012 alone costs more than the tolerance, as x has the variance 8.25.
    assertThat(weights[VALUE.offset() + NETWORK.inputTerm(0)]).isCloseTo(2, within(0.012));
    assertThat(
            Arrays.stream(weights)
                .mapToInt(w -> BigDecimal.valueOf(w).stripTrailingZeros().precision()))
        .allMatch(digits -> digits <= 5);
  }

  /// The best line is flat, and costs 1 plus the variance of the targets, which is 8.
  @Test
  void fitsAKinkWithHiddenUnits() {
    var kink = CurveFit.of(13, 11, 9, 7, 5, 5, 7, 9, 11, 13);
    double[] weights = learnWeights(kink);

    assertThat(kink.computeCost(weights)).isCloseTo(1, within(0.001));
    assertThat(usesHiddenUnits(weights)).isTrue();
  }
}
