package dev.samw.internal.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;

class UniformsTest {
  @Property(seed = "1", tries = 50)
  void aPathIsTheSplitMixSequenceOfTheJdk(@ForAll long key) {
    var reference = new SplittableRandom(key);
    for (int position = 0; position < 10; position++) {
      assertThat(Uniforms.bits(key, position)).isEqualTo(reference.nextLong());
    }
  }

  @Test
  void neighbouringSeedsNamesPathsAndPeriodsAreIndependent() {
    assertIndependent(i -> draw(i, "a", 0, 0), i -> draw(i + 1, "a", 0, 0));
    assertIndependent(i -> draw(1, "work1", i, 0), i -> draw(1, "work2", i, 0));
    assertIndependent(i -> draw(1, "a", 2 * i, 0), i -> draw(1, "a", 2 * i + 1, 0));
    assertIndependent(i -> draw(1, "a", i, 0), i -> draw(1, "a", i, 1));
  }

  private static double draw(long seed, String name, long path, int period) {
    return Uniforms.uniform(Uniforms.pathKey(Uniforms.streamKey(seed, name), path), period);
  }

  /// Pearson's test that pairs fill a 16 by 16 grid evenly.
  private static void assertIndependent(LongToDoubleFunction first, LongToDoubleFunction second) {
    int expected = 400;
    int[] cells = new int[256];
    for (int i = 0; i < 256 * expected; i++) {
      cells[16 * (int) (16 * first.applyAsDouble(i)) + (int) (16 * second.applyAsDouble(i))]++;
    }
    double statistic = 0;
    for (int count : cells) {
      statistic += (double) (count - expected) * (count - expected) / expected;
    }
    assertThat(ChiSquaredDistribution.of(255).cumulativeProbability(statistic))
        .isBetween(1e-4, 1 - 1e-4);
  }
}
