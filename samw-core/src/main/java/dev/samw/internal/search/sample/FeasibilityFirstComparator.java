package dev.samw.internal.search.sample;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/// Orders points by their mean responses: first by constraint violation, then by cost.
public final class FeasibilityFirstComparator {
  private FeasibilityFirstComparator() {}

  /// Returns an order for these points, among which each constraint's spread gives its unit.
  public static Comparator<double[]> of(List<double[]> means) {
    double[] units = computeRanges(means);
    return Comparator.<double[]>comparingDouble(responses -> totalViolation(responses, units))
        .thenComparingDouble(responses -> responses[0]);
  }

  /// Returns an order for these points that puts first those furthest inside their constraints.
  public static Comparator<double[]> bySlack(List<double[]> means) {
    double[] units = computeRanges(means);
    return Comparator.comparingDouble(responses ->
        IntStream.range(1, responses.length)
            .filter(constraint -> units[constraint] > 0)
            .mapToDouble(constraint -> responses[constraint] / units[constraint])
            .max()
            .orElse(0));
  }

  /// Returns each response's highest mean less its lowest.
  public static double[] computeRanges(List<double[]> means) {
    double[] spreads = new double[means.getFirst().length];
    Arrays.setAll(
        spreads,
        response -> {
          DoubleSummaryStatistics all =
              means.stream().mapToDouble(m -> m[response]).summaryStatistics();
          return all.getMax() - all.getMin();
        });
    return spreads;
  }

  private static double totalViolation(double[] responses, double[] units) {
    double sum = 0;
    for (int constraint = 1; constraint < responses.length; constraint++) {
      sum += units[constraint] > 0 ? Math.max(0, responses[constraint]) / units[constraint] : 0;
    }
    return sum;
  }
}
