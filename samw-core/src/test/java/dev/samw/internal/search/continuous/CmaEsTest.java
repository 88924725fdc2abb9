package dev.samw.internal.search.continuous;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class CmaEsTest {
  private static CmaEs start(int size, boolean correlated) {
    double[] deviations = new double[size];
    Arrays.fill(deviations, 0.5);
    return new CmaEs(new double[size], deviations, CmaEs.defaultPopulation(size), correlated, 1);
  }

  private static void evolve(CmaEs strategy, int generations, ToDoubleFunction<double[]> cost) {
    for (int i = 0; i < generations; i++) {
      strategy.update(Arrays.stream(strategy.sampleGeneration()).mapToDouble(cost).toArray());
    }
  }

  /// Rosenbrock's function, which is minimal where every coordinate is 1.
  private static double valley(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum += 100 * Math.pow(x[i] - x[i - 1] * x[i - 1], 2) + Math.pow(1 - x[i - 1], 2);
    }
    return sum;
  }

  @Test
  void followsACurvedValley() {
    CmaEs strategy = start(8, true);
    evolve(strategy, 700, CmaEsTest::valley);
    assertThat(strategy.mean()).containsExactly(ones(8), within(1e-6));
  }

  @Test
  void learnsScalesAloneWhereItHasNoCorrelations() {
    CmaEs strategy = start(30, false);
    evolve(
        strategy,
        700,
        x -> {
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            sum += Math.pow(10, i / 5.0) * (x[i] - 1) * (x[i] - 1);
          }
          return sum;
        });
    assertThat(strategy.mean()).containsExactly(ones(30), within(1e-4));
  }

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }
}
