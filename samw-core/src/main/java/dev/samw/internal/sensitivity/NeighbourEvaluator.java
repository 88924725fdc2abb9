package dev.samw.internal.sensitivity;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.sensitivity.Neighbourhood.Move;
import dev.samw.internal.sensitivity.SensitivityResult.Cell;
import dev.samw.internal.sensitivity.SensitivityResult.Point;
import dev.samw.internal.sensitivity.SensitivityResult.Slice;
import dev.samw.internal.sensitivity.SensitivityResult.Surface;
import dev.samw.internal.sensitivity.SensitivitySampler.Compared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Measures a policy's neighbours: as many as a budget of pairs of a policy and a path allows.
record NeighbourEvaluator(Neighbourhood neighbourhood, SensitivitySampler sampling) {
  /// The maximum number of doubles in the rows of one chart.
  private static final int MAX_ROW_VALUES = 9 << 20;

  /// The number of stops along an axis that even a small budget gets, if their rows fit.
  private static final int FEW_STOPS = 5;

  /// A wider policy does not fit a heat map of 3 by 3 in memory.
  static final int MAX_WIDTH = 1 << 20;

  private static final int MAX_STOPS = 64;
  private static final int MAX_SIDE = 40;
  private static final int MAX_PATHS = 1 << 15;

  /// A rare event leaves a relative standard error of a few percent even on this number of paths.
  private static final int MAX_WEIGHTED_PATHS = 1 << 18;

  /// Neighbours are left out rather than simulated on fewer paths than this.
  private static final int TARGET_PATHS = 64;

  /// The maximum number of steps spent on finding which stops meet the condition.
  private static final int MAX_EFFORT = 1 << 18;

  /// Returns null if there was no time.
  @Nullable Slice evaluateSlice(AxisSteps direction, long budget) {
    int requested = Math.min(MAX_STOPS, countAffordable(budget, FEW_STOPS));
    int tested = (int) Math.max(requested, MAX_EFFORT / neighbourhood.effort());
    int[] admitted =
        Arrays.stream(subsample(allStops(direction), direction.home(), tested, true))
            .filter(stop -> stop == direction.home() || policyAt(direction, stop) != null)
            .toArray();
    int[] stops = subsample(admitted, direction.home(), requested, true);
    List<ImmutableDoubleArray> rows = new ArrayList<>();
    for (int stop : stops) {
      ImmutableDoubleArray row = policyAt(direction, stop);
      rows.add(row == null ? neighbourhood.policy() : row);
    }
    List<Compared> found = compare(rows, budget);
    if (found.isEmpty()) {
      return null;
    }
    List<Point> points =
        IntStream.range(0, stops.length)
            .filter(i -> !Double.isNaN(found.get(i).difference().mean()))
            .mapToObj(i ->
                new Point(
                    direction.position(stops[i]),
                    found.get(i).difference(),
                    found.get(i).infeasible()))
            .toList();
    return points.isEmpty() ? null : new Slice(direction.axis(), found.getFirst().paths(), points);
  }

  /// Returns null if there was no time.
  @Nullable Surface evaluateSurface(AxisSteps x, AxisSteps y, long budget) {
    int side = Math.min(MAX_SIDE, (int) Math.sqrt(countAffordable(budget, FEW_STOPS * FEW_STOPS)));
    int[] xs = subsample(allStops(x), x.home(), side, false);
    int[] ys = subsample(allStops(y), y.home(), side, false);
    List<ImmutableDoubleArray> rows = new ArrayList<>();
    List<Integer> indices = new ArrayList<>();
    for (int index = 0; index < xs.length * ys.length; index++) {
      if (sampling.isLate()) {
        return null;
      }
      ImmutableDoubleArray row =
          neighbourhood.applyMoves(
              new Move(x, xs[index % xs.length]), new Move(y, ys[index / xs.length]));
      if (row != null) {
        rows.add(row);
        indices.add(index);
      }
    }
    List<Compared> found = compare(rows, budget);
    if (found.isEmpty()) {
      return null;
    }
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      int index = indices.get(i);
      cells.add(
          new Cell(
              index % xs.length,
              index / xs.length,
              found.get(i).difference().mean(),
              found.get(i).infeasible()));
    }
    return new Surface(
        x.axis(),
        positions(x, xs),
        y.axis(),
        positions(y, ys),
        found.getFirst().paths(),
        List.copyOf(cells));
  }

  private @Nullable ImmutableDoubleArray policyAt(AxisSteps direction, int stop) {
    return sampling.isLate() ? null : neighbourhood.applyMoves(new Move(direction, stop));
  }

  private int countAffordable(long budget, int min) {
    return (int)
        Math.min(
            Math.max(min, budget / Math.max(TARGET_PATHS, sampling.minPaths())),
            MAX_ROW_VALUES / neighbourhood.policy().size());
  }

  private List<Compared> compare(List<ImmutableDoubleArray> rows, long budget) {
    long paths =
        Math.clamp(
            budget / (rows.size() + 1),
            sampling.minPaths(),
            sampling.isWeighted() ? MAX_WEIGHTED_PATHS : MAX_PATHS);
    int rounded = Math.max(sampling.minPaths(), Integer.highestOneBit((int) paths));
    return sampling.compare(rows, neighbourhood.policy(), rounded);
  }

  private static int[] allStops(AxisSteps direction) {
    return IntStream.range(0, direction.stops()).toArray();
  }

  private static List<Double> positions(AxisSteps direction, int[] stops) {
    return Arrays.stream(stops).mapToObj(direction::position).toList();
  }

  /// Returns about `count` stops at even strides from home.
  ///
  /// @param close whether to add both ends, and the stops 1, 2, 4 and so on from home, which show
  ///   how sharp the optimum is
  private static int[] subsample(int[] stops, int home, int count, boolean close) {
    int at = Arrays.binarySearch(stops, home);
    int stride = Math.ceilDiv(stops.length, count);
    int farthest = (int) Math.min(stride, (long) count * count / 8);
    return IntStream.range(0, stops.length)
        .filter(i -> {
          int away = Math.abs(i - at);
          boolean near = away <= farthest && Integer.bitCount(away) == 1;
          return away % stride == 0 || (close && (near || i == 0 || i == stops.length - 1));
        })
        .map(i -> stops[i])
        .toArray();
  }
}
