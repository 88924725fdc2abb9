package dev.samw.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.samw.internal.importance.TailPlan.Stratum;
import dev.samw.internal.number.Shape;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.statistics.Moments;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TailSamplerTest {
  private static final long SEED = 1;
  private static final int PATHS = 200_000;
  private static final long CELLS = Uniforms.CELL_COUNT;
  private static final RandomDraw DRAW =
      new RandomDraw("x", "x", Shape.SCALAR, 2, 5, false, true, List.of(), false);

  /// Two strata of one draw whose cells overlap, and whose slots are not equally likely.
  private static final TailPlan PLAN =
      new TailPlan(
          List.of(
              createStratum(new long[] {0, 1, 5}, new long[] {0, CELLS >> 20, CELLS >> 3}),
              createStratum(new long[] {0, 4, 5}, new long[] {0, CELLS >> 21, CELLS >> 10})),
          7.5);

  private static Stratum createStratum(long[] slots, long[] cells) {
    double[] weights = {3, 1};
    return new Stratum(DRAW, 0, Histogram.of(slots, weights), Histogram.of(cells, weights), 0, 1);
  }

  @Test
  void weightsHaveAMeanOfOne() {
    assertMean(new TailSampler(PLAN, SEED)::computeWeight, 1);
  }

  @Test
  void weightedPathsGiveTheProbabilityOfARareEventInOnePeriod() {
    var sampler = new TailSampler(PLAN, SEED);
    long stream = Uniforms.streamKey(SEED, "x");

    assertMean(
        path -> {
          ForcedPath forced = sampler.find(path);
          double uniform =
              forced != null && forced.findPeriods(stream).contains(4)
                  ? forced.uniform()
                  : Uniforms.uniform(Uniforms.pathKey(stream, path), 4);
          return uniform < 2e-7 ? sampler.computeWeight(path) : 0;
        },
        2e-7);
  }

  @Test
  void aDecodedPlanGivesTheSameWeights() {
    TailPlan decoded = TailPlan.decode(PLAN.encode(), List.of(DRAW.withPeriods(99)));
    var original = new TailSampler(PLAN, SEED);
    var restored = new TailSampler(decoded, SEED);

    assertThat(decoded.center()).isEqualTo(7.5);
    for (long path = 0; path < 100; path++) {
      assertThat(restored.computeWeight(path)).isEqualTo(original.computeWeight(path));
    }
  }

  private static void assertMean(LongToDoubleFunction value, double expected) {
    Moments moments = Moments.of(LongStream.range(0, PATHS).mapToDouble(value).toArray(), 0, PATHS);
    assertThat(moments.standardError()).isLessThan(0.02 * expected);
    assertThat(moments.mean()).isCloseTo(expected, within(4 * moments.standardError()));
  }
}
