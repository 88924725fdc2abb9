package dev.samw.internal.search.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.Inventory;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.ValueRange;
import org.junit.jupiter.api.Test;

class OnlineControllerTest {
  private static OnlineController controller(long seed) {
    return new OnlineController(
        Inventory.task(),
        Settings.NONE.with(Setting.RANGE, new ValueRange(0, 1)).with(Setting.SEED, seed));
  }

  /// An optimal policy's cost has a variance of at most 3 × 450, so one run's mean varies by 0.4.
  @Test
  void averagesTheComputedCostOverThirtyOneEpochs() {
    int runs = 8;
    double total = 0;
    for (int seed = 1; seed <= runs; seed++) {
      try (OnlineController controller = controller(seed)) {
        double sum = 0;
        while (controller.episodes() < 10_416) {
          sum += controller.learn();
        }
        assertThat(controller.meanValue()).isCloseTo(sum / 10_416, within(1e-9));
        total += controller.meanValue();
      }
    }
    assertThat(total / runs).isCloseTo(90.8, within(0.05 + 4 * 0.4 / Math.sqrt(runs)));
  }

  @Test
  void learnsFromObservedNoiseWhatTheModelDidNotExpect() {
    try (OnlineController controller = controller(1)) {
      // Epochs of 1, 4 and 9 episodes, and one of the next, in which demand was always 10.
      for (int episode = 0; episode < 15; episode++) {
        double expected = costOfSteadyDemand(controller.policy());
        assertThat(controller.learn(OnlineControllerTest::costOfSteadyDemand)).isEqualTo(expected);
      }
      assertThat(controller.topWeights().get(0).policy())
          .isEqualTo(ImmutableDoubleArray.of(10, 10, 10));
      assertThat(controller.topWeights().get(0).weight()).isCloseTo(1, within(1e-9));
    }
  }

  private static double unobserved(ImmutableDoubleArray policy) {
    throw new InvalidInputException("Nothing is known of " + policy);
  }

  @Test
  void aBadObservationLeavesTheEpisodeOpen() {
    try (OnlineController controller = new OnlineController(Inventory.task(), Settings.NONE)) {
      ImmutableDoubleArray policy = controller.policy();
      assertThatThrownBy(() -> controller.learn(OnlineControllerTest::unobserved))
          .isInstanceOf(InvalidInputException.class);
      assertThat(controller.episodes()).isZero();
      assertThat(controller.policy()).isEqualTo(policy);
    }
  }

  private static double costOfSteadyDemand(ImmutableDoubleArray policy) {
    int stock = 5;
    double cost = 0;
    for (int t = 0; t < 3; t++) {
      var step = Inventory.step(stock, Inventory.rule(policy).act(stock, t), 10);
      cost += step.value();
      stock = step.next();
    }
    return cost;
  }
}
