package dev.samw.internal.sensitivity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// How one name is spread over the paths, period by period.
///
/// @param pooled how many adjacent periods make one moment
/// @param periods how many periods are covered, which may be fewer than are simulated
public record PeriodBand(String name, int paths, int periods, int pooled, List<Moment> moments) {
  /// More would be narrower than a pixel.
  private static final int MAX_MOMENTS = 500;

  /// The mean and five percentiles, from one period on.
  public record Moment(
      int period, double mean, double p5, double p25, double p50, double p75, double p95) {}

  /// Sums up paths, each a value for every period from `firstPeriod`.
  static PeriodBand of(String name, int firstPeriod, List<double[]> paths) {
    int periods = paths.getFirst().length;
    int pooled = Math.ceilDiv(periods, MAX_MOMENTS);
    List<Moment> moments = new ArrayList<>();
    for (int from = 0; from < periods; from += pooled) {
      int length = Math.min(pooled, periods - from);
      double[] values = new double[length * paths.size()];
      for (int path = 0; path < paths.size(); path++) {
        System.arraycopy(paths.get(path), from, values, path * length, length);
      }
      Arrays.sort(values);
      moments.add(
          new Moment(
              firstPeriod + from,
              ValueDistribution.mean(values, 0, values.length),
              percentile(values, 5),
              percentile(values, 25),
              percentile(values, 50),
              percentile(values, 75),
              percentile(values, 95)));
    }
    return new PeriodBand(name, paths.size(), periods, pooled, List.copyOf(moments));
  }

  private static double percentile(double[] sorted, int percent) {
    return sorted[(int) ((long) sorted.length * percent / 100)];
  }
}
