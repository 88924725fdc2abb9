package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.policy.Condition.Relation;
import dev.samw.internal.policy.PeriodCondition;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// The points of a box that meet its space's conditions. A comparison is made linear by
/// differences. A condition that can only be tested shows its edge to rays from a point well inside
/// it.
final class FeasibleRegion {
  /// Long enough for rounding not to matter to a gradient, and short enough for bending not to.
  private static final double DIFFERENCE = 1e-6;

  /// A point is put this far inside an inequality, which rounding or a strict one might undo.
  private static final double INSIDE = 1e-10;

  private static final int LINEARISATIONS = 12;
  private static final int BISECTIONS = 44;

  /// How far a ray is shifted to see how the edge leans.
  private static final double SHIFT = 1e-5;

  private final UnitBox box;
  private final PolicySpace space;
  private final Runnable checkStop;
  private final List<PeriodCondition> comparisons;
  private final List<PeriodCondition> others;
  private final double[] values;

  /// The edges that rays have found, as constraints on a point itself, the latest last.
  private final List<HalfSpace> edges = new ArrayList<>();

  private double @Nullable [] interior;

  FeasibleRegion(UnitBox box, Runnable checkStop) {
    this.box = box;
    this.checkStop = checkStop;
    space = box.space;
    List<PeriodCondition> tests = space.distinctTests();
    comparisons = tests.stream().filter(test -> relation(test) != Relation.UNKNOWN).toList();
    others = tests.stream().filter(test -> relation(test) == Relation.UNKNOWN).toList();
    values = new double[space.parameters().size()];
  }

  UnitBox box() {
    return box;
  }

  /// Takes admitted points, whose mean is likely to lie well inside.
  void setInteriorFrom(List<double[]> points) {
    double[] mean = new double[box.size()];
    points.forEach(point -> Vectors.add(mean, 1.0 / points.size(), point));
    if (!others.isEmpty() && satisfies(others, mean)) {
      interior = mean;
    }
  }

  boolean contains(double[] point) {
    return satisfies(comparisons, point) && satisfies(others, point);
  }

  /// Returns the linear constraints on a move from a point, apart from those of the box.
  private List<HalfSpace> sides(double[] point) {
    List<HalfSpace> sides = new ArrayList<>();
    double[] row = box.row(point);
    comparisons.forEach(test -> sides.add(linearize(test, point, row)));
    edges.forEach(edge -> sides.add(edge.withSlack(edge.slack - edge.dot(point))));
    sides.removeIf(side -> side.indices.length == 0 || !Double.isFinite(side.norm() + side.slack));
    return sides;
  }

  /// Returns them with those of the box.
  List<HalfSpace> sidesWithBox(double[] point) {
    List<HalfSpace> sides = sides(point);
    for (int i = 0; i < point.length; i++) {
      sides.add(new HalfSpace(new int[] {i}, new double[] {-1}, point[i], false));
      sides.add(new HalfSpace(new int[] {i}, new double[] {1}, 1 - point[i], false));
    }
    return sides;
  }

  /// Returns an admitted point near any other, or null if none is found.
  double @Nullable [] project(double[] target) {
    double[] point = box.snapToGrid(target);
    if (contains(point)) {
      return point;
    }
    double[] relaxed = box.clamp(target);
    for (int i = 0; i < LINEARISATIONS; i++) {
      if (!satisfies(others, relaxed) && !findEdge(relaxed) && comparisons.isEmpty()) {
        return null;
      }
      relaxed = projectLinearized(relaxed, coordinate -> true);
      point = roundToGrid(relaxed);
      if (contains(point)) {
        return point;
      }
      if (contains(relaxed)) {
        return null;
      }
    }
    return null;
  }

  /// Returns the admitted point near `target`, or else one on the way there from another.
  double[] moveTowards(double[] from, double[] target) {
    double[] move = Vectors.plus(target, -1, from);
    for (double fraction = 1; fraction > 0.1; fraction /= 2) {
      double[] point = project(Vectors.plus(from, fraction, move));
      if (point != null) {
        return point;
      }
    }
    return from;
  }

  private double[] projectLinearized(double[] point, IntPredicate moves) {
    double[] low = new double[point.length];
    double[] high = new double[point.length];
    double[] ones = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      low[i] = moves.test(i) ? -point[i] : 0;
      high[i] = moves.test(i) ? 1 - point[i] : 0;
      ones[i] = 1;
    }
    var projection = new HildrethProjection(new double[point.length], ones, low, high);
    projection.project(
        sides(point).stream()
            .map(side -> side.equality ? side : side.withSlack(side.slack - INSIDE * side.norm()))
            .toList());
    return box.clamp(Vectors.plus(point, 1, projection.move()));
  }

  /// Rounds the listed coordinates, and makes up for that with the real ones or by single steps.
  private double[] roundToGrid(double[] relaxed) {
    double[] point = box.snapToGrid(relaxed);
    for (int step = 0; step < point.length && !Arrays.equals(point, relaxed); step++) {
      if (contains(point)) {
        break;
      }
      double[] balanced = projectLinearized(point, box::isReal);
      if (contains(balanced)) {
        return balanced;
      }
      if (!stepInwards(point, relaxed)) {
        break;
      }
    }
    return box.snapToGrid(point);
  }

  /// Takes the single step that helps the first broken side and stays nearest to `relaxed`.
  private boolean stepInwards(double[] point, double[] relaxed) {
    for (HalfSpace side : sides(point)) {
      // A strict inequality is violated even at zero slack.
      double tolerance = SHIFT * side.norm();
      boolean broken =
          side.equality ? Math.abs(side.slack) > INSIDE * side.norm() : side.slack < -tolerance;
      if (broken && stepOnGrid(side, point, relaxed)) {
        return true;
      }
    }
    return sides(point).stream()
        .anyMatch(s -> !s.equality && s.slack < SHIFT * s.norm() && stepOnGrid(s, point, relaxed));
  }

  private boolean stepOnGrid(HalfSpace side, double[] point, double[] relaxed) {
    double way = side.equality ? Math.signum(side.slack) : -1;
    int best = -1;
    double bestMove = 0;
    double min = Double.POSITIVE_INFINITY;
    for (int k = 0; k < side.indices.length; k++) {
      int i = side.indices[k];
      double move = way * Math.signum(side.weights[k]) * box.spacing(i);
      boolean inBox = Math.abs(point[i] + move - 0.5) < 0.5 + INSIDE;
      boolean overshoots =
          side.equality && Math.abs(side.weights[k] * move) > 1.5 * Math.abs(side.slack);
      double distance = Math.abs((point[i] + move - relaxed[i]) / move);
      if (move != 0 && inBox && !overshoots && distance < min) {
        min = distance;
        best = i;
        bestMove = move;
      }
    }
    if (best >= 0) {
      point[best] += bestMove;
    }
    return best >= 0;
  }

  private HalfSpace linearize(PeriodCondition test, double[] point, double[] row) {
    double sign = relation(test) == Relation.AT_LEAST ? -1 : 1;
    int[] at =
        Arrays.stream(space.freeParametersRead(test.condition()))
            .map(parameter -> box.coordinate(space.slot(parameter, test.period())))
            .toArray();
    double here = difference(test, row);
    double[] weights = new double[at.length];
    for (int k = 0; k < at.length; k++) {
      int slot = box.slot(at[k]);
      double original = row[slot];
      double step = point[at[k]] > 0.5 ? -DIFFERENCE : DIFFERENCE;
      row[slot] = box.value(at[k], point[at[k]] + step);
      weights[k] = sign * (difference(test, row) - here) / step;
      row[slot] = original;
    }
    int[] nonZero = IntStream.range(0, at.length).filter(k -> weights[k] != 0).toArray();
    return new HalfSpace(
        Arrays.stream(nonZero).map(k -> at[k]).toArray(),
        Arrays.stream(nonZero).mapToDouble(k -> weights[k]).toArray(),
        -sign * here,
        relation(test) == Relation.EQUAL);
  }

  /// Adds the tangent where the ray to a point leaves the conditions that can only be tested.
  private boolean findEdge(double[] outside) {
    double[] origin = interior;
    if (origin == null) {
      return false;
    }
    double[] ray = Vectors.plus(outside, -1, origin);
    double distance = bisectRay(origin, ray, 0, 1);
    double[] normal = new double[ray.length];
    for (int i = 0; i < normal.length; i++) {
      double[] shifted = origin.clone();
      shifted[i] += SHIFT;
      double lean = (distance - bisectRay(shifted, ray, distance / 2, 2 * distance)) / SHIFT;
      normal[i] = Math.abs(lean) < SHIFT ? 0 : lean;
    }
    // Along the ray itself a true normal's weights add up to 1.
    if (!(Math.abs(Vectors.dot(normal, ray) - 1) < 0.01)) {
      return false;
    }
    double[] edge = Vectors.plus(origin, distance, ray);
    if (edges.size() > 2 * ray.length) {
      edges.remove(0);
    }
    edges.add(HalfSpace.of(normal, Vectors.dot(normal, edge), false));
    return true;
  }

  /// Drops the edges that would shut out an admitted point, as those of a hole would.
  void dropEdgesExcluding(double[] admitted) {
    edges.removeIf(edge -> edge.dot(admitted) > edge.slack + SHIFT * edge.norm());
  }

  private double bisectRay(double[] origin, double[] ray, double min, double max) {
    double inside = min;
    double outside = max;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (inside + outside) / 2;
      if (satisfies(others, box.clamp(Vectors.plus(origin, middle, ray)))) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return inside;
  }

  private boolean satisfies(List<PeriodCondition> tests, double[] point) {
    if (tests.isEmpty()) {
      return true;
    }
    checkStop.run();
    double[] row = box.row(point);
    return tests.stream().allMatch(t -> space.holds(t.condition(), row, t.period(), values));
  }

  private double difference(PeriodCondition test, double[] row) {
    checkStop.run();
    return space.difference(test.condition(), row, test.period(), values);
  }

  private Relation relation(PeriodCondition test) {
    return space.conditions().get(test.condition()).relation();
  }
}
