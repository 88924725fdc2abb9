package dev.samw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.junit.jupiter.api.Test;

class NoiseTest {
  private static Problem<Integer> problem(Simulation<Integer> simulation) {
    return Problem.minimize(Policies.of(List.of(0, 1, 50)), simulation);
  }

  private static void assertMean(double expected, ToDoubleFunction<RandomGenerator> draw) {
    Problem<Integer> problem = problem((policy, noise) -> draw.applyAsDouble(noise.stream("x")));
    Estimate mean = Solver.race().paths(40_000).evaluate(problem, 0).value();
    assertThat(mean.mean()).isCloseTo(expected, within(2 * mean.halfWidth()));
  }

  @Test
  void drawsFromOneStreamLeaveTheOthersAsTheyWere() {
    Problem<Integer> problem =
        problem((extra, noise) -> {
          for (int i = 0; i < extra; i++) {
            noise.stream("other " + i % 2).nextGaussian();
          }
          double first = noise.stream("x").nextDouble();
          return first - noise.stream("x").nextDouble();
        });
    assertThat(problem.replay(0, 1, 0))
        .isNotZero()
        .isEqualTo(problem.replay(1, 1, 0))
        .isEqualTo(problem.replay(50, 1, 0))
        .isNotEqualTo(problem.replay(0, 1, 1))
        .isNotEqualTo(problem.replay(0, 2, 0));
  }

  @Test
  void drawsHaveTheirDistributions() {
    assertMean(-1, random -> random.nextInt(-3, 2));
    assertMean(0.2, random -> random.nextInt(5) == 4 ? 1 : 0);
    assertMean(-0.5, random -> random.nextInt(Integer.MIN_VALUE, Integer.MAX_VALUE));
    assertMean(3.5, random -> random.nextDouble(2, 5));
    assertMean(StrictMath.exp(-2), random -> random.nextExponential() > 2 ? 1 : 0);
    // The normal distribution function at 1.
    assertMean(0.841345, random -> random.nextGaussian(5, 2) < 7 ? 1 : 0);
  }

  @Test
  void aCommonsRngSamplerCanDrawFromAStream() {
    Problem<Integer> problem =
        problem((policy, noise) -> {
          var demand = PoissonSampler.of(noise.stream("demand")::nextLong, 10);
          return demand.sample();
        });
    Solution<Integer> pair = Solver.race().paths(10_000).evaluate(problem, 0, 1);
    assertThat(pair.value().mean()).isCloseTo(10, within(2 * pair.value().halfWidth()));
    assertThat(pair.difference())
        .contains(new Estimate(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
  }
}
