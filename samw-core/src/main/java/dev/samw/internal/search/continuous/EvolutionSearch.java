package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/// Runs [CmaEs] on a region. It only ranks points, so it copes with jumps, plateaus and small local
/// optima that mislead a gradient search.
final class EvolutionSearch {

  /// The minimum number of generations in a budget, to which each coordinate adds a few.
  private static final int GENERATIONS = 30;

  private static final int MAX_GENERATIONS = 2000;

  /// As a fraction of the box: a strategy this narrow has converged.
  private static final double CONVERGED_DEVIATION = 1e-5;

  private EvolutionSearch() {}

  /// Returns the admitted point near the strategy's last mean.
  ///
  /// @param deviation of the first generation, as a fraction of the box
  static double[] search(
      Sampler sampler,
      FeasibleRegion region,
      double[] start,
      double deviation,
      long budget,
      long seed) {
    int size = start.length;
    int basePopulation = CmaEs.defaultPopulation(size);
    int generations = GENERATIONS + 2 * size;
    int population =
        Math.clamp(
            budget / sampler.minPaths() / (2L * generations), basePopulation, 3 * basePopulation);
    double[] deviations = new double[size];
    Arrays.setAll(deviations, i -> Math.max(deviation, region.box().spacing(i) / 3));
    var strategy = new CmaEs(start, deviations, population, seed);
    long end = sampler.spent() + budget;
    double minPaths = (double) sampler.minPaths();
    double maxPaths = Math.max(minPaths, (double) budget / population / generations);
    double paths = Math.min(maxPaths, Math.max(2, minPaths));
    double[] answer = start;
    while (end - sampler.spent() >= population
        && strategy.generations() < MAX_GENERATIONS
        && IntStream.range(0, size)
            .anyMatch(i ->
                strategy.deviation(i)
                    > Math.max(CONVERGED_DEVIATION, region.box().spacing(i) / 10))) {
      double[][] proposed = strategy.sampleGeneration();
      double[] from = answer;
      List<double[]> points =
          Arrays.stream(proposed).map(point -> region.moveTowards(from, point)).toList();
      Sample sample =
          sampler.sample(points, Math.min((long) paths, (end - sampler.spent()) / population));
      strategy.update(computeRanks(sample, proposed, region.box()));
      paths = Math.min(maxPaths, sample.isNoisy() ? 1.5 * paths : paths);
      answer = region.moveTowards(answer, strategy.mean());
    }
    return answer;
  }

  /// Adds to each point's rank a little for how far it had to be moved, which keeps the mean near.
  private static double[] computeRanks(Sample sample, double[][] proposed, UnitBox box) {
    List<double[]> means = sample.means();
    Comparator<double[]> order = FeasibilityFirstComparator.of(means);
    double[] moved = new double[proposed.length];
    Arrays.setAll(
        moved,
        k ->
            Vectors.distance(
                proposed[k],
                Vectors.plus(
                    sample.points().get(k),
                    1,
                    Vectors.plus(box.clamp(proposed[k]), -1, box.snapToGrid(proposed[k])))));
    double width = Vectors.distance(proposed[0], proposed[1]) + Double.MIN_NORMAL;
    double[] ranks = new double[proposed.length];
    Arrays.setAll(
        ranks,
        k ->
            means.stream().filter(other -> order.compare(other, means.get(k)) < 0).count()
                + proposed.length * moved[k] / width / 2);
    return ranks;
  }
}
