package dev.samw.internal.search.continuous;

import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.Sample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/// The points of one round of a local search: its centre, two probes along each direction, and one
/// more for each of some pairs of directions. Their differences on common paths give the gradients
/// and curvatures.
final class Stencil {
  /// A real probe stops short of an edge, where a cost such as 1 / x says little of the rest.
  private static final double SLACK_FRACTION = 0.8;

  /// In reaches: how far out the further of two probes on one side lies.
  private static final double ONE_SIDED_RADIUS = 1.5;

  private static final int HALVINGS = 3;

  /// A point of the stencil by its index, and its distance along its direction.
  private record Probe(int index, double distance) {}

  private record Pair(int first, int second, int index) {}

  private final FeasibleRegion region;
  private final SearchBasis basis;
  private final double[] centre;
  private final double[] ahead;
  private final double[] behind;
  private final List<double[]> points = new ArrayList<>();
  private final List<List<Probe>> probes = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();

  /// Lays out the points.
  ///
  /// @param sides the constraints on the distances along the directions
  Stencil(
      FeasibleRegion region,
      SearchBasis basis,
      double[] centre,
      List<HalfSpace> sides,
      int maxPairs) {
    this.region = region;
    this.basis = basis;
    this.centre = centre;
    points.add(centre);
    ahead = computeSlack(sides, 1);
    behind = computeSlack(sides, -1);
    for (int j = 0; j < ahead.length; j++) {
      probes.add(
          basis.isBarred(j) ? List.of() : probes(basis.directions.get(j), ahead[j], behind[j]));
    }
    basis.nextPairs(maxPairs).forEach(pair -> addPair(pair[0], pair[1]));
  }

  List<double[]> points() {
    return points;
  }

  boolean probes(int direction) {
    return !probes.get(direction).isEmpty();
  }

  /// Returns a distance along a direction, cut to stop short of an edge as the probes do.
  double clipToSlack(int direction, double distance) {
    return Math.max(
        -SLACK_FRACTION * behind[direction], Math.min(distance, SLACK_FRACTION * ahead[direction]));
  }

  private double[] computeSlack(List<HalfSpace> sides, int way) {
    double[] slack = new double[basis.directions.size()];
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    for (HalfSpace side : sides) {
      for (int k = 0; k < side.indices.length && !side.equality; k++) {
        if (way * side.weights[k] > 0) {
          slack[side.indices[k]] =
              Math.min(slack[side.indices[k]], Math.max(0, side.slack) / (way * side.weights[k]));
        }
      }
    }
    return slack;
  }

  /// One probe on each side, or both on the side that has slack.
  private List<Probe> probes(Direction direction, double ahead, double behind) {
    double radius = direction.radius();
    double forward = clipDistance(direction, radius, ahead);
    double backward = -clipDistance(direction, radius, behind);
    List<Probe> found = new ArrayList<>();
    if (Math.min(forward, -backward)
        >= SearchBasis.MIN_SLACK_FRACTION * Math.max(forward, -backward)) {
      addProbe(direction, forward, found);
      addProbe(direction, backward, found);
    }
    int way =
        found.size() == 1
            ? (int) Math.signum(found.get(0).distance())
            : forward > -backward ? 1 : -1;
    for (double times = 2; times > 0.2 && found.size() < 2; times /= 2) {
      double far =
          clipDistance(
              direction,
              Math.max(direction.integer ? 2 : 0, ONE_SIDED_RADIUS * radius),
              way > 0 ? ahead : behind);
      addProbe(
          direction,
          way * clipDistance(direction, far * times / 2, Double.POSITIVE_INFINITY),
          found);
    }
    return found;
  }

  private static double clipDistance(Direction direction, double target, double slack) {
    return direction.integer
        ? Math.floor(Math.min(target, slack + 1e-4))
        : Math.min(target, SLACK_FRACTION * slack);
  }

  /// Adds the probe at a distance, or at a part of it if the conditions do not let that stand.
  private void addProbe(Direction direction, double target, List<Probe> found) {
    for (int halvings = 0; halvings < HALVINGS; halvings++) {
      double part = target / (1 << halvings);
      double distance = direction.integer ? (long) part : part;
      boolean tooNear = Math.abs(distance) < 1e-4 * direction.radius();
      if (tooNear || found.stream().anyMatch(probe -> probe.distance() == distance)) {
        return;
      }
      if (addNear(Vectors.plus(centre, distance, direction.vector))) {
        found.add(new Probe(points.size() - 1, distance));
        return;
      }
    }
  }

  private void addPair(int first, int second) {
    if (probes(first) && probes(second)) {
      double[] corner = Vectors.plus(pointOf(first), 1, pointOf(second));
      Vectors.add(corner, -1, centre);
      if (Arrays.stream(corner).allMatch(x -> Math.abs(x - 0.5) < 0.5 + 1e-9) && addNear(corner)) {
        pairs.add(new Pair(first, second, points.size() - 1));
      }
    }
  }

  private double[] pointOf(int direction) {
    return points.get(probes.get(direction).get(0).index());
  }

  /// A curved edge may bend a probe a little, which then shows as curvature, as it should.
  private boolean addNear(double[] target) {
    double[] point = region.project(target);
    if (point == null || Vectors.distance(point, target) > 0.2 * Vectors.distance(centre, target)) {
      return false;
    }
    points.add(point);
    return true;
  }

  /// Tells the basis what the points gave.
  ///
  /// @param weights of the responses in the Lagrangian, whose curvature is the one that matters
  void updateBasis(Sample sample, double[] weights) {
    for (int j = 0; j < probes.size(); j++) {
      Direction direction = basis.directions.get(j);
      List<Probe> axisProbes = probes.get(j);
      if (axisProbes.isEmpty()) {
        Arrays.fill(direction.gradients, 0);
        continue;
      }
      Arrays.setAll(
          direction.gradients,
          f -> Vectors.mean(estimateGradient(axisProbes, point -> sample.batches(point, f))));
      IntFunction<double[]> lagrangian = point -> sample.batches(point, weights);
      direction.update(
          sample,
          estimateGradient(axisProbes, lagrangian),
          axisProbes.size() < 2 ? null : estimateCurvature(axisProbes, lagrangian));
      for (int constraint = 1;
          constraint < sample.responseCount() && axisProbes.size() > 1;
          constraint++) {
        int response = constraint;
        direction.updateConstraint(
            constraint,
            sample,
            estimateCurvature(axisProbes, point -> sample.batches(point, response)));
      }
    }
    for (Pair pair : pairs) {
      Probe first = probes.get(pair.first()).get(0);
      Probe second = probes.get(pair.second()).get(0);
      IntToDoubleFunction value = point -> Vectors.mean(sample.batches(point, weights));
      double both = value.applyAsDouble(pair.index()) - value.applyAsDouble(first.index());
      double alone = value.applyAsDouble(second.index()) - value.applyAsDouble(0);
      double derivative = (both - alone) / (first.distance() * second.distance());
      basis.updateMixed(pair.first(), pair.second(), derivative, sample.paths());
    }
    pairs.forEach(pair -> basis.conjugate(pair.first(), pair.second()));
  }

  /// Returns the derivative at the centre of the parabola through two probes, or the line to one.
  private static double[] estimateGradient(List<Probe> axisProbes, IntFunction<double[]> values) {
    double[] chord = differenceQuotient(axisProbes.get(0), values);
    return axisProbes.size() < 2
        ? chord
        : Vectors.plus(
            chord, -axisProbes.get(0).distance() / 2, estimateCurvature(axisProbes, values));
  }

  private static double[] estimateCurvature(List<Probe> axisProbes, IntFunction<double[]> values) {
    double apart = axisProbes.get(0).distance() - axisProbes.get(1).distance();
    double[] change =
        Vectors.plus(
            differenceQuotient(axisProbes.get(0), values),
            -1,
            differenceQuotient(axisProbes.get(1), values));
    return Arrays.stream(change).map(x -> 2 * x / apart).toArray();
  }

  private static double[] differenceQuotient(Probe probe, IntFunction<double[]> values) {
    double[] rise = Vectors.plus(values.apply(probe.index()), -1, values.apply(0));
    return Arrays.stream(rise).map(x -> x / probe.distance()).toArray();
  }
}
