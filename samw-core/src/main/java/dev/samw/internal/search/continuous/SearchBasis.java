package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/// The directions of a local search. They begin as the axes, and change by one operation only: a
/// multiple of one is taken from another. That makes them run along a valley, so that the cost
/// along one says nothing of the next, and along any edge of the region that the search has
/// reached.
final class SearchBasis {
  /// An edge is active if it leaves a probe less than this fraction of its radius.
  static final double MIN_SLACK_FRACTION = 0.15;

  private static final double NEGLIGIBLE = 1e-7;

  /// Directions are left alone unless their interaction reaches this correlation and z-score.
  private static final double MIN_CORRELATION = 0.2;

  private static final double INTERACTION_Z = 3;

  /// A changed direction keeps at least this fraction of its curvature, which is then soon measured
  /// anew.
  private static final double MIN_CURVATURE_FRACTION = 1e-3;

  private static final double SHEAR_DISCOUNT = 0.1;

  final List<Direction> directions;
  private final int size;

  /// The mixed second derivative of each two directions, and the paths that it rests on.
  private final double[][] mixed;

  private final double[][] mixedPaths;

  /// The directions that leave an edge, and among them those that would break an equality.
  private final BitSet leaving = new BitSet();

  private final BitSet barred = new BitSet();
  private int nextFirst;
  private int nextGap = 1;

  SearchBasis(UnitBox box, int responseCount) {
    size = box.size();
    directions =
        IntStream.range(0, size).mapToObj(i -> new Direction(box, i, responseCount)).toList();
    mixed = new double[size][size];
    mixedPaths = new double[size][size];
  }

  boolean isBarred(int direction) {
    return barred.get(direction);
  }

  /// Returns a constraint on a move as one on the distances along the directions.
  HalfSpace toBasis(HalfSpace side) {
    double[] rates = new double[size];
    double norm = side.norm();
    for (int j = 0; j < size; j++) {
      Direction direction = directions.get(j);
      double rate = side.dot(direction.vector);
      boolean rounding = rate != 0 && Math.abs(rate) * direction.distance(1) < NEGLIGIBLE * norm;
      rates[j] = rounding ? 0 : rate;
    }
    return HalfSpace.of(rates, side.slack, side.equality);
  }

  /// Returns `point` displaced by `distances` along the directions.
  double[] displace(double[] point, double[] distances) {
    double[] end = point.clone();
    for (int j = 0; j < size; j++) {
      if (distances[j] != 0) {
        Vectors.add(end, distances[j], directions.get(j).vector);
      }
    }
    return end;
  }

  /// Leaves one direction that crosses each equality and each edge that is in the way.
  void align(List<HalfSpace> sides, double[] centre, Runnable checkStop) {
    leaving.clear();
    barred.clear();
    List<HalfSpace> nearestFirst = new ArrayList<>(sides);
    nearestFirst.sort(Comparator.comparingDouble(s -> s.equality ? -1 : s.slack / s.norm()));
    for (HalfSpace side : nearestFirst) {
      checkStop.run();
      HalfSpace rates = toBasis(side);
      int pivot = selectPivot(rates, centre);
      if (pivot >= 0) {
        int chosen = rates.indices[pivot];
        leaving.set(chosen);
        barred.set(chosen, side.equality);
        for (int k = 0; k < rates.indices.length; k++) {
          if (k != pivot) {
            shear(rates.indices[k], chosen, rates.weights[k] / rates.weights[pivot]);
          }
        }
      }
    }
  }

  /// Returns which entry's direction should be the one to cross a side, or -1 for none.
  private int selectPivot(HalfSpace rates, double[] centre) {
    int best = -1;
    double highest = Double.NEGATIVE_INFINITY;
    boolean inTheWay = rates.equality;
    for (int k = 0; k < rates.indices.length; k++) {
      Direction direction = directions.get(rates.indices[k]);
      double rate = Math.abs(rates.weights[k]);
      if (!leaving.get(rates.indices[k])) {
        inTheWay |=
            rates.slack
                < rate
                    * Math.max(
                        direction.integer ? 0.99 : 0, MIN_SLACK_FRACTION * direction.radius());
        // Only the finest of integer directions divides the others, and a real one divides any.
        double distance = distanceToBounds(direction, centre);
        double score =
            direction.integer
                ? -rate * (1 + 1 / (2 + distance))
                : rate * direction.distance(distance + NEGLIGIBLE);
        best = score > highest ? k : best;
        highest = Math.max(highest, score);
      }
    }
    return inTheWay ? best : -1;
  }

  /// Returns how near to the box's sides are the coordinates that a direction moves.
  private double distanceToBounds(Direction direction, double[] centre) {
    double distance = 1;
    for (int i = 0; i < size; i++) {
      distance =
          direction.vector[i] == 0
              ? distance
              : Math.min(distance, Math.min(centre[i], 1 - centre[i]));
    }
    return distance;
  }

  /// Returns the next `count` pairs of directions, in a cycle that takes neighbours first.
  List<int[]> nextPairs(int count) {
    List<int[]> pairs = new ArrayList<>();
    for (int seen = 0; seen < size * (size - 1) / 2 && pairs.size() < count; seen++) {
      if (isWorthPairing(nextFirst) && isWorthPairing(nextFirst + nextGap)) {
        pairs.add(new int[] {nextFirst, nextFirst + nextGap});
      }
      if (++nextFirst + nextGap == size) {
        nextFirst = 0;
        nextGap = nextGap % (size - 1) + 1;
      }
    }
    return pairs;
  }

  /// Where the curvature along a direction is lost in noise, so is any between it and another.
  private boolean isWorthPairing(int j) {
    Direction direction = directions.get(j);
    return !leaving.get(j)
        && (size <= 2
            || (direction.hasVariance()
                && Math.abs(direction.curvature) > direction.curvatureError()));
  }

  boolean hasVariance() {
    return directions.stream().anyMatch(Direction::hasVariance);
  }

  void updateMixed(int i, int j, double derivative, long paths) {
    double all = mixedPaths[i][j] + paths;
    setMixed(i, j, mixed[i][j] + (derivative - mixed[i][j]) * paths / all, all);
  }

  /// Makes two directions conjugate, if they surely interact. The flatter one changes.
  void conjugate(int a, int b) {
    Direction one = directions.get(a);
    Direction other = directions.get(b);
    boolean firstStays =
        one.integer == other.integer ? stiffness(one) >= stiffness(other) : other.integer;
    Direction stays = firstStays ? one : other;
    double error =
        Math.sqrt(
            Math.sqrt(one.curvatureVariance() * other.curvatureVariance()) / mixedPaths[a][b]);
    double scale = Math.sqrt(Math.abs(one.curvature * other.curvature));
    if (stays.hasVariance()
        && stays.isClearlyConvex()
        && Math.abs(mixed[a][b]) > Math.max(INTERACTION_Z * error, MIN_CORRELATION * scale)) {
      double max = 2 * scale / stays.curvature;
      double times = Math.max(-max, Math.min(mixed[a][b] / stays.curvature, max));
      shear(firstStays ? b : a, firstStays ? a : b, times);
    }
  }

  private static double stiffness(Direction direction) {
    return direction.curvature / Vectors.dot(direction.vector, direction.vector);
  }

  /// Takes a multiple of direction `i` from `j`, with all that is known of them.
  private void shear(int j, int i, double requested) {
    Direction changed = directions.get(j);
    Direction source = directions.get(i);
    double times = !source.integer ? requested : changed.integer ? Math.rint(requested) : 0;
    if (times == 0) {
      return;
    }
    double length = changed.distance(1);
    Vectors.add(changed.vector, -times, source.vector);
    Arrays.setAll(
        changed.vector, k -> Math.abs(changed.vector[k]) * length < 1e-12 ? 0 : changed.vector[k]);
    Vectors.add(changed.gradients, -times, source.gradients);
    Vectors.add(changed.blendedGradients, -times, source.blendedGradients);
    Vectors.add(changed.meanGradients, -times, source.meanGradients);
    double before = changed.curvature;
    double after = before - 2 * times * mixed[i][j] + times * times * source.curvature;
    changed.curvature = Math.max(Math.abs(after), MIN_CURVATURE_FRACTION * Math.abs(before));
    changed.discount(SHEAR_DISCOUNT);
    for (int k = 0; k < size; k++) {
      if (k != j) {
        double other = k == i ? source.curvature : mixed[i][k];
        setMixed(
            j,
            k,
            mixed[j][k] - times * other,
            Math.min(mixedPaths[j][k], k == i ? 0 : mixedPaths[i][k]));
      }
    }
  }

  private void setMixed(int i, int j, double derivative, double paths) {
    mixed[i][j] = derivative;
    mixed[j][i] = derivative;
    mixedPaths[i][j] = paths;
    mixedPaths[j][i] = paths;
  }

  /// Multiplies the weight of the earlier rounds by `factor`.
  void discount(double factor) {
    directions.forEach(direction -> direction.discount(factor));
    for (double[] row : mixedPaths) {
      Arrays.setAll(row, j -> factor * row[j]);
    }
  }
}
