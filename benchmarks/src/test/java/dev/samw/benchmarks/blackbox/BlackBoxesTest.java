package dev.samw.benchmarks.blackbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("reference")
class BlackBoxesTest {
  /// Returns the sorted losses of 20 seeds.
  private static double[] losses(String name, int budget) {
    BlackBox box =
        BlackBoxes.all().stream().filter(b -> b.name().equals(name)).findFirst().orElseThrow();
    return LongStream.rangeClosed(1, 20)
        .mapToDouble(seed -> box.loss(BoxSimulator.solve(box, budget, seed)))
        .sorted()
        .toArray();
  }

  @Test
  void theActivityNetworkHasAMedianLossUnderOnePercent() {
    assertThat(losses("activity network", 10_000)[10]).isLessThan(0.01);
  }

  @Test
  void aBudgetTooSmallToFindALimitsEdgeMostlyStaysInsideIt() {
    assertThat(losses("a limit", 100)[15]).isFinite();
  }
}
