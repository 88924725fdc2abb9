package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.FeasibilityFirstComparator;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/// Ranks points by successive halving (Karnin, Koren and Somekh, 2013): each round gets an equal
/// fraction of the budget, and only the best third go on to the next.
final class SuccessiveHalving {
  private static final int REDUCTION_FACTOR = 3;

  /// A constraint is well estimated if its standard error is this fraction of the points' range.
  private static final double RANGE_FRACTION = 0.1;

  /// So is one whose z-score of slack is at least this at every point.
  private static final double INACTIVE_Z = 4;

  /// What a ranking found.
  ///
  /// @param points from the best to the worst
  /// @param constraintPaths about how many paths tell the feasible points from the others
  record Ranking(List<double[]> points, double constraintPaths) {}

  private SuccessiveHalving() {}

  /// Returns about the maximum number of points that a budget can rank.
  static long capacity(long budget) {
    return Math.max(1, budget * 2 / 5);
  }

  /// Ranks points from all over a region.
  ///
  /// @param leader is told the best point after each round
  static Ranking screen(
      Sampler sampler, List<double[]> points, long budget, Consumer<double[]> leader) {
    return rank(sampler, points, budget, leader, sampler.responseCount() > 1);
  }

  /// Returns the best of the points that some searches have reached.
  static double[] selectBest(
      Sampler sampler, List<double[]> points, long budget, Consumer<double[]> leader) {
    return rank(sampler, points, budget, leader, false).points().getFirst();
  }

  private static Ranking rank(
      Sampler sampler,
      List<double[]> points,
      long budget,
      Consumer<double[]> leader,
      boolean keepsRoomiest) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, points.size()).boxed().toList());
    double[][] means = new double[points.size()][];
    long end = sampler.spent() + budget;
    long paths = 0;
    double constraintPaths = 0;
    for (int left = points.size(); left > 1; left = countSurvivors(left)) {
      long each = Math.max(1, (end - sampler.spent()) / countRounds(left) / left);
      if (each * left > end - sampler.spent()) {
        break;
      }
      List<Integer> tried = order.subList(0, left);
      Sample sample = sampler.sample(tried.stream().map(points::get).toList(), each);
      constraintPaths = paths == 0 ? estimateConstraintPaths(sample) : constraintPaths;
      paths += sample.paths();
      for (int i = 0; i < left; i++) {
        double[] before = means[tried.get(i)];
        double[] now = sample.means(i);
        double fraction = (double) sample.paths() / paths;
        means[tried.get(i)] = before == null ? now : Vectors.interpolate(before, now, fraction);
      }
      Comparator<double[]> comparator =
          FeasibilityFirstComparator.of(tried.stream().map(i -> means[i]).toList());
      tried.sort(Comparator.comparing(i -> means[i], comparator));
      if (keepsRoomiest) {
        retainLargestSlack(tried, means);
      }
      leader.accept(points.get(order.getFirst()));
    }
    return new Ranking(order.stream().map(points::get).toList(), constraintPaths);
  }

  private static double estimateConstraintPaths(Sample sample) {
    double[] spreads = FeasibilityFirstComparator.computeRanges(sample.means());
    double paths = 0;
    for (int constraint = 1; constraint < sample.responseCount(); constraint++) {
      int nearest = 0;
      for (int point = 1; point < sample.size(); point++) {
        boolean nearer =
            Math.abs(sample.mean(point, constraint)) < Math.abs(sample.mean(nearest, constraint));
        nearest = nearer ? point : nearest;
      }
      double variance = sample.variance(nearest, constraint);
      double error =
          Math.max(
              RANGE_FRACTION * spreads[constraint],
              Math.abs(sample.mean(nearest, constraint)) / INACTIVE_Z);
      paths = Math.max(paths, variance == 0 ? 0 : variance / (error * error));
    }
    return paths;
  }

  /// Reserves a third of the next round for the points that lie furthest inside their constraints.
  /// A few common paths can flatter every point at once, and the cheapest would then all go on,
  /// only to fail together. Points that look alike keep the order of the design, which spreads them
  /// out.
  private static void retainLargestSlack(List<Integer> ranked, double[][] means) {
    int survivorCount = countSurvivors(ranked.size());
    int byObjective = survivorCount - (survivorCount + 1) / REDUCTION_FACTOR;
    Comparator<double[]> bySlack =
        FeasibilityFirstComparator.bySlack(ranked.stream().map(i -> means[i]).toList());
    List<Integer> roomiest =
        ranked.stream()
            .skip(byObjective)
            .sorted(
                Comparator.<Integer, double[]>comparing(i -> means[i], bySlack)
                    .thenComparing(i -> i))
            .limit(survivorCount - byObjective)
            .toList();
    ranked.removeAll(Set.copyOf(roomiest));
    ranked.addAll(byObjective, roomiest);
  }

  private static int countSurvivors(int points) {
    return Math.ceilDiv(points, REDUCTION_FACTOR);
  }

  private static int countRounds(int points) {
    return points <= 1 ? 0 : 1 + countRounds(countSurvivors(points));
  }
}
