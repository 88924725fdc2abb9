package dev.samw.internal.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.Estimate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/// Counts how often a 95% interval misses a closed form, where the delta method on a batch fails.
class OutcomeCoverageTest {
  private static final double LOG_RANGE = 40 * Math.log(2);

  private static final Estimand SEVERITY =
      Estimand.ratio(new Estimand.Mean(0), new Estimand.Mean(1));

  private static final Estimand QUANTILE_LESS_MEAN =
      new Estimand.Combined(
          values -> values[0] - values[1],
          List.of(new Estimand.Quantile(0, 0.97), new Estimand.Mean(0)));

  /// Response 0 is `transform` of a uniform number, and response 1 is whether that is positive.
  ///
  /// @param weighted whether the number is log-uniform down to 2⁻⁴⁰ on half of the paths
  /// @param maxWidth that the median interval must stay below, so that it is of use
  record Case(
      String name,
      DoubleUnaryOperator transform,
      Estimand estimand,
      double expected,
      int paths,
      int batchPaths,
      boolean weighted,
      double maxWidth) {
    @Override
    public String toString() {
      return name + ", " + paths + " paths by " + batchPaths + (weighted ? ", weighted" : "");
    }
  }

  /// An exponential's quantile is −log(1 − level), and its CVaR is 1 more. Each `maxWidth` is 8
  /// asymptotic standard errors of plain sampling, twice the normal interval, or 1.2 jumps.
  private static Stream<Case> listCases() {
    DoubleUnaryOperator exponential = u -> -Math.log(u);
    DoubleUnaryOperator threeValues = u -> u < 0.03 ? 100 : u < 0.1 ? 10 : 0;
    // An event of probability 0.0002, whose size is exponential with a mean of 100.
    DoubleUnaryOperator rareLoss = u -> u < 2e-4 ? -100 * Math.log(u / 2e-4) : 0;
    var far = new Estimand.Quantile(0, 0.999);
    var tail = new Estimand.Cvar(0, 0.99);
    var tie = new Estimand.Cvar(0, 0.95);
    DoubleUnaryOperator event = u -> u < 0.0485 ? 1 : 0;
    double open = Double.POSITIVE_INFINITY;
    double tailMean = 1 + Math.log(100);
    return Stream.of(
        new Case("far quantile", exponential, far, Math.log(1000), 1000, 256, false, open),
        new Case("far quantile", exponential, far, Math.log(1000), 20_000, 256, false, 1.8),
        new Case("far quantile", exponential, far, Math.log(1000), 80_000, 1000, true, 0.9),
        new Case("thin tail", exponential, tail, tailMean, 200, 200, false, open),
        new Case("thin tail", exponential, tail, tailMean, 2000, 2000, false, 2.5),
        new Case("thin tail", exponential, tail, tailMean, 10_000, 256, false, 1.1),
        new Case("thin tail", exponential, tail, tailMean, 4096, 4096, true, 1.8),
        new Case("thin tail", exponential, tail, tailMean, 10_000, 256, true, 1.1),
        new Case("tie", event, tie, 0.97, 2000, 2000, false, 0.8),
        new Case("tie", event, tie, 0.97, 20_000, 500, false, 0.25),
        new Case("tie", event, tie, 0.97, 4096, 4096, true, 0.55),
        new Case("jump", threeValues, QUANTILE_LESS_MEAN, 6.3, 5000, 5000, false, 108),
        new Case("jump", threeValues, QUANTILE_LESS_MEAN, 6.3, 10_000, 1000, false, 108),
        new Case("jump", threeValues, QUANTILE_LESS_MEAN, 6.3, 5000, 5000, true, 108),
        new Case("rare ratio", rareLoss, SEVERITY, 100, 40_000, 40_000, false, open),
        new Case("rare ratio", rareLoss, SEVERITY, 100, 40_000, 2000, false, open),
        new Case("rare ratio", rareLoss, SEVERITY, 100, 150_000, 2000, false, 146),
        new Case("rare ratio", rareLoss, SEVERITY, 100, 4096, 256, true, 146),
        new Case("deviation", exponential, new Estimand.Deviation(0), 1, 4096, 4096, true, 0.18),
        // The variance is 0.0002 × 2 × 100² − 0.02².
        new Case(
            "deviation", rareLoss, new Estimand.Deviation(0), 1.9999, 150_000, 256, false, 3.6));
  }

  private static Estimate measure(Case tested, SplittableRandom random) {
    var criteria = new Criteria(tested.estimand(), List.of(), List.of(), null);
    var outcomes = new OutcomeSums(criteria, 0.95, false, tested.weighted());
    outcomes.planBatches(tested.paths(), tested.batchPaths());
    double[] sums = new double[outcomes.size()];
    for (int done = 0; done < tested.paths(); done += tested.batchPaths()) {
      int size = Math.min(tested.batchPaths(), tested.paths() - done);
      double[] values = new double[2 * size];
      double[] weights = new double[size];
      for (int i = 0; i < size; i++) {
        double u = 1 - random.nextDouble();
        u = (tested.weighted() && random.nextBoolean()) ? Math.exp(-LOG_RANGE * u) : u;
        weights[i] = 1 / (0.5 + 0.5 / (u * LOG_RANGE));
        values[i] = tested.transform().applyAsDouble(u);
        values[size + i] = values[i] > 0 ? 1 : 0;
      }
      ResponseColumns batch =
          ResponseColumns.of(values, 0, 1, size).withWeights(tested.weighted() ? weights : null);
      outcomes.add(batch, batch, sums, 0);
    }
    return outcomes
        .assess(tested.estimand(), _ -> true, sums, 0)
        .orElse(Assessment.ofUnbounded(Double.NaN, Assessment.Basis.OTHER_SUMS))
        .interval();
  }

  /// Allows the misses that a true rate of 5% exceeds once in a thousand times.
  private static void assertCoverage(Case tested, int runs) {
    var random = new SplittableRandom(1);
    List<Estimate> intervals = Stream.generate(() -> measure(tested, random)).limit(runs).toList();
    long misses =
        intervals.stream()
            .filter(each -> each.low() > tested.expected() || each.high() < tested.expected())
            .count();
    double[] widths = intervals.stream().mapToDouble(e -> e.high() - e.low()).sorted().toArray();
    assertThat(misses)
        .isLessThanOrEqualTo(BinomialDistribution.of(runs, 0.05).inverseSurvivalProbability(0.001));
    assertThat(widths[runs / 2]).isLessThanOrEqualTo(tested.maxWidth());
  }

  @ParameterizedTest
  @MethodSource("listCases")
  void coversOnAFewSamples(Case tested) {
    assertCoverage(tested, Math.clamp(100_000 / tested.paths(), 3, 50));
  }

  @Tag("reference")
  @ParameterizedTest
  @MethodSource("listCases")
  void coversAtTheStatedRate(Case tested) {
    assertCoverage(tested, 500);
  }
}
