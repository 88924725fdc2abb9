package dev.samw.internal.search.continuous;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Vectors;
import dev.samw.internal.search.sample.Sample;
import dev.samw.internal.search.sample.Sampler;
import java.util.ArrayList;
import java.util.List;

/// Moves an answer onto its constraints. Averages along a curved constraint miss it, and so do
/// rounded ones. The gradients are known by now, so all the paths can go to the one point.
final class FeasibilityRestoration {
  /// The budget of each round. A large error needs few paths to be seen, and a rough correction.
  private static final double[] BUDGET_FRACTIONS = {0.1, 0.2, 0.7};

  /// Where a correction ended.
  ///
  /// @param infeasible whether the point still seems infeasible, as where the gradient vanishes
  record Restored(ImmutableDoubleArray point, boolean infeasible) {}

  private final SearchBasis basis;
  private final NewtonStep last;

  /// Of each response along each direction, at the point that is being moved.
  private List<double[]> gradients = List.of();

  FeasibilityRestoration(SearchBasis basis, NewtonStep last) {
    this.basis = basis;
    this.last = last;
  }

  Restored apply(Sampler sampler, FeasibleRegion region, double[] start, long budget) {
    double[] point = start;
    gradients = gradientsAt(point);
    double[] levels = new double[sampler.responseCount()];
    double paths = 0;
    for (double fraction : BUDGET_FRACTIONS) {
      if (fraction * budget >= 1) {
        Sample sample = sampler.sample(List.<double[]>of(point), (long) (fraction * budget));
        // Samples from before the last move count for half, since the gradients are inexact.
        paths = paths / 2 + sample.paths();
        levels = Vectors.interpolate(levels, sample.means(0), sample.paths() / paths);
        double[] distances =
            computeStep(levels, region.sidesWithBox(point).stream().map(basis::toBasis).toList());
        point = region.moveTowards(point, basis.displace(point, distances));
        for (int j = 0; j < distances.length; j++) {
          Vectors.add(levels, distances[j] / 2, gradients.get(j));
          gradients.set(j, basis.directions.get(j).gradientsAt(point));
          Vectors.add(levels, distances[j] / 2, gradients.get(j));
        }
      }
    }
    boolean outside = false;
    for (int constraint = 1; constraint < levels.length; constraint++) {
      outside |= levels[constraint] > sampler.backoffDistance(constraint - 1);
    }
    return new Restored(ImmutableDoubleArray.of(point), outside);
  }

  private List<double[]> gradientsAt(double[] point) {
    return new ArrayList<>(
        basis.directions.stream().map(direction -> direction.gradientsAt(point)).toList());
  }

  /// Real directions go to where the cost's gradient along the constraints is 0, and integer ones
  /// do the rest.
  private double[] computeStep(double[] levels, List<HalfSpace> sides) {
    int count = gradients.size();
    double[] target = new double[count];
    double[] trusted = new double[count];
    for (int j = 0; j < count; j++) {
      Direction direction = basis.directions.get(j);
      target[j] =
          (Vectors.dot(last.weights, gradients.get(j)) - gradients.get(j)[0]) / last.stiffness[j];
      trusted[j] =
          direction.integer || basis.isBarred(j)
              ? 0
              : Math.max(direction.radius(), direction.distance(Direction.INITIAL_RADIUS / 3));
    }
    var model = new LinearizedConstraints(basis, gradients, levels, sides);
    List<HalfSpace> constraints = model.tangents;
    var projection = HildrethProjection.within(target, last.stiffness, trusted, model.sides);
    projection.project(constraints);
    double[] distances = projection.move();
    for (HalfSpace constraint : constraints) {
      double allowed = constraint.slack + 1e-9 * Math.abs(constraint.slack);
      for (int step = 0; step < 2 * count + 8 && constraint.dot(distances) > allowed; step++) {
        stepInside(constraint, sides, distances);
      }
    }
    return distances;
  }

  /// Takes the integer step that lowers a constraint's violation at the lowest cost for each unit.
  private void stepInside(HalfSpace constraint, List<HalfSpace> sides, double[] distances) {
    double violation = constraint.dot(distances) - constraint.slack;
    int best = -1;
    double cheapest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < constraint.indices.length; k++) {
      int j = constraint.indices[k];
      double way = -Math.signum(constraint.weights[k]);
      double cost = way * gradients.get(j)[0] + last.stiffness[j] * (way * distances[j] + 0.5);
      double price = cost / Math.min(violation, Math.abs(constraint.weights[k]));
      if (basis.directions.get(j).integer && !basis.isBarred(j) && price < cheapest) {
        double[] moved = distances.clone();
        moved[j] += way;
        if (sides.stream()
            .allMatch(
                side -> side.equality || side.dot(moved) <= side.slack + 1e-6 * side.norm())) {
          cheapest = price;
          best = k;
        }
      }
    }
    if (best >= 0) {
      distances[constraint.indices[best]] -= Math.signum(constraint.weights[best]);
    }
  }
}
