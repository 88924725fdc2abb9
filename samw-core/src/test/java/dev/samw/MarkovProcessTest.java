package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class MarkovProcessTest {
  /// A walk that gains a uniform number in each of two periods.
  private record Walk(DoubleUnaryOperator pay) implements MarkovProcess<Double, String, Double> {
    @Override
    public Goal goal() {
      return Goal.MAXIMIZE;
    }

    @Override
    public int horizon() {
      return 2;
    }

    @Override
    public Double start(Noise noise) {
      return noise.stream("u").nextDouble();
    }

    @Override
    public Double draw(int period, Noise noise) {
      return noise.stream("u").nextDouble();
    }

    @Override
    public Double next(Double state, String action, Double u, int period) {
      return state * u;
    }

    @Override
    public double reward(Double state, String action, Double u, int period) {
      return pay.applyAsDouble(u);
    }

    @Override
    public double terminal(Double state) {
      return state;
    }

    Problem<String> problem() {
      return Problem.of(this, Policies.of(List.of("wait")), (policy, state, t) -> policy);
    }
  }

  @Test
  void theRaceAgreesWithBackwardInduction() {
    Optimum<Integer, Integer> optimum = Solver.exact().optimum(Shelf.PAPER);
    assertThat(optimum.value()).isEqualTo(90);
    assertThat(optimum.action(5, 0)).contains(10);
    assertThat(optimum.action(7, 0)).isEmpty();
    assertThat(Solver.exact().optimum(new Shelf(3, 0.5).problem()).value())
        .isEqualTo(30 + 15 + 7.5);

    Solution<Policy> best = Solver.race().firstPaths(1024).solve(Shelf.PAPER.problem());
    assertThat(best.policy().values("S")).hasSize(3).containsAnyOf(15, 20).doesNotContain(0, 5, 10);
    assertThat(best.value().mean()).isCloseTo(90, within(2 * best.value().halfWidth()));
  }

  @Test
  void treesEstimateTheOptimum() {
    // Each of four actions gets 4,000 samples, and a cost's deviation near the best is at most 24.
    Shelf once = new Shelf(1, 1);
    assertThat(Solver.nms().paths(16_000).optimum(once).value())
        .isCloseTo(30, within(4 * 24 / 63.0));
    assertThat(Solver.ams().paths(16_000).range(0, 1).optimum(once).value()).isBetween(28.0, 45.0);
  }

  @Test
  void theStartAndEachPeriodHaveIndependentNoise() {
    // The product of three independent uniform numbers has the mean 1/8, and of equal ones 1/4.
    Estimate value = Solver.race().evaluate(new Walk(u -> 0).problem(), "wait").value();
    assertThat(value.mean()).isCloseTo(0.125, within(2 * value.halfWidth()));
  }

  @Test
  void aControllerLearnsFromSimulatedAndObservedEpisodes() {
    var hindsight = Problem.inHindsight(Shelf.PAPER, Shelf.TOP_UP, 5, List.of(10, 10, 10));
    assertThat(hindsight.applyAsDouble(Policy.of("S", 15, 0, 20))).isEqualTo(15 + 60 + 30);
    try (var controller = Solver.samwSampled().range(0, 1).control(Shelf.PAPER.problem())) {
      for (int episode = 0; episode < 200; episode++) {
        double expected = hindsight.applyAsDouble(controller.policy());
        assertThat(controller.learn(hindsight)).isEqualTo(expected);
      }
      assertThat(controller.weights().keySet()).first().isEqualTo(Policy.of("S", 10, 10, 10));
      assertThatThrownBy(() -> controller.learn(policy -> Double.NaN))
          .hasMessageContaining("S=0,0,0");
      assertThat(controller.learn()).isNotNegative();
      assertThat(controller.episodes()).isEqualTo(201);
    }
  }

  @Test
  void aFaultyProcessIsExplained() {
    assertThatThrownBy(() -> Solver.race().solve(new Walk(u -> Double.NaN).problem()))
        .isInstanceOf(SimulationException.class)
        .hasMessageContaining("policy wait on path 0")
        .hasMessageContaining("reward() returned NaN in period 0");
    assertThatThrownBy(() -> Solver.exact().optimum(new Walk(u -> u)))
        .hasMessageContaining("DiscreteProcess");
    assertThatThrownBy(() -> Solver.nms().optimum(new Walk(u -> u)))
        .hasMessageContaining("actions()");
    assertThatThrownBy(() -> Solver.exact().optimum(new Shelf(0, 1)))
        .hasMessageContaining("horizon is 0");
    assertThatThrownBy(() -> Solver.exact().optimum(new Shelf(1, 2)))
        .hasMessageContaining("discount is 2");
    assertThatThrownBy(() -> Problem.of(Shelf.PAPER, Policies.grid(4), Shelf.TOP_UP))
        .hasMessageContaining("4 periods and the process 3");
    assertThatThrownBy(() -> Problem.inHindsight(Shelf.PAPER, Shelf.TOP_UP, 5, List.of(1)))
        .hasMessageContaining("1 disturbances for 3 periods");
    assertThatThrownBy(() -> new Outcome<>("a", 1.5)).hasMessageContaining("probability 1.5");
  }
}
