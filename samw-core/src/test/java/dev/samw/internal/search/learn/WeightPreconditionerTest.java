package dev.samw.internal.search.learn;

import static dev.samw.internal.search.learn.CurveFit.NETWORK;
import static dev.samw.internal.search.learn.CurveFit.VALUE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class WeightPreconditionerTest {
  private final CurveFit problem = CurveFit.of(new double[10]);
  private final InitialWeights initial = new InitialWeights(List.of(NETWORK), 1);

  /// The scale of a constant action of 20 is a quarter of it. `x` has mean 4.5 and variance 8.25.
  @Test
  void aUnitStepMovesTheSumByItsScaleAndASlopeKeepsItsMean() {
    double[] origin = initial.createConstant(20);
    var preconditioner =
        new WeightPreconditioner(List.of(problem.sampleActivations(origin)), origin, false);
    assertThat(preconditioner.dimension()).isEqualTo(2);

    double[] shifted = preconditioner.toWeights(new double[] {1, 0});
    double[] tilted = preconditioner.toWeights(new double[] {0, 1});
    for (int x = 0; x < 10; x++) {
      assertThat(CurveFit.computeSum(VALUE, shifted, x)).isCloseTo(25, within(1e-12));
      assertThat(CurveFit.computeSum(VALUE, tilted, x))
          .isCloseTo(20 + 5 * (x - 4.5) / Math.sqrt(8.25), within(1e-12));
    }
  }

  @Test
  void newHiddenUnitsChangeNoActionAndAreAllTrainable() {
    double[] constant = initial.createConstant(20);
    double[] origin = initial.withUnits(constant, List.of(problem.sampleActivations(constant)));
    for (int x = 0; x < 10; x++) {
      assertThat(CurveFit.computeAction(origin, x)).isEqualTo(20);
    }

    // An intercept and a slope for the value and each of eight units, and the units' output
    // weights.
    assertThat(
            new WeightPreconditioner(List.of(problem.sampleActivations(origin)), origin, true)
                .dimension())
        .isEqualTo(2 * 9 + 8);
  }
}
