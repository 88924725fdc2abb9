package dev.samw.internal.search.continuous;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import java.util.ArrayList;
import java.util.List;

/// Where a local search has been, and the averages of that which may serve as its answer.
final class Trajectory {
  /// The initial fraction of the averaging phase's paths that is discarded.
  private static final double BURN_IN = 0.3;

  private record Visit(ImmutableDoubleArray target, long paths) {}

  private final FeasibleRegion region;
  private final List<Visit> visits = new ArrayList<>();
  private double[] centre;
  private long averagedPaths;
  private boolean wasDescending = true;

  Trajectory(FeasibleRegion region, double[] start) {
    this.region = region;
    centre = start;
  }

  /// Notes a round. One long step alone may be noise, but two in a row begin the average anew.
  void add(double[] aim, double[] centre, long paths, boolean travelling) {
    this.centre = centre;
    if (travelling && wasDescending) {
      visits.clear();
      averagedPaths = 0;
    }
    wasDescending = travelling;
    visits.add(new Visit(ImmutableDoubleArray.of(aim), paths));
    averagedPaths += paths;
  }

  double[] answer() {
    return average(1 - BURN_IN);
  }

  /// Returns the answer, and then others that are better if the search was still drifting.
  List<double[]> answers() {
    return List.of(answer(), average((1 - BURN_IN) / 3));
  }

  private double[] average(double fraction) {
    double[] mean = centre;
    double paths = 0;
    for (int i = visits.size() - 1; i >= 0 && paths < fraction * averagedPaths; i--) {
      paths += visits.get(i).paths();
      mean =
          Vectors.interpolate(
              mean, visits.get(i).target().toArray(), visits.get(i).paths() / paths);
    }
    return region.moveTowards(centre, mean);
  }
}
