package dev.samw.internal.search.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/// Finds the move nearest to a target that keeps inside a box and some half-spaces, by Hildreth's
/// method: each half-space's multiplier is set cyclically so that it just holds. One that cannot be
/// satisfied is approached as nearly as the others allow.
final class HildrethProjection {
  private static final int MAX_PASSES = 100;
  private static final int MAX_TRIALS = 60;
  private static final double PRECISION = 1e-13;

  private final double[] unclamped;
  private final double[] stiffness;
  private final double[] low;
  private final double[] high;
  private final List<HalfSpace> fixedSides = new ArrayList<>();

  /// Describes the minimisation of Σ stiffness (move − target)².
  ///
  /// @param low the lower bound of each coordinate, as `high` is the upper bound
  HildrethProjection(double[] target, double[] stiffness, double[] low, double[] high) {
    unclamped = target.clone();
    this.stiffness = stiffness;
    this.low = low;
    this.high = high;
  }

  /// Describes a move of at most some distance in each coordinate, which keeps to some
  /// inequalities.
  static HildrethProjection within(
      double[] target, double[] stiffness, double[] max, List<HalfSpace> sides) {
    var projection =
        new HildrethProjection(
            target, stiffness, Arrays.stream(max).map(x -> -x).toArray(), max.clone());
    for (HalfSpace side : sides) {
      if (side.indices.length == 1 && !side.equality) {
        int i = side.indices[0];
        double end = Math.max(0, side.slack) / side.weights[0];
        if (side.weights[0] > 0) {
          projection.high[i] = Math.min(projection.high[i], end);
        } else {
          projection.low[i] = Math.max(projection.low[i], end);
        }
      } else if (!side.equality) {
        projection.fixedSides.add(side);
      }
    }
    return projection;
  }

  /// Meets some half-spaces too, and returns their multipliers, with which the result begins.
  double[] project(List<HalfSpace> first) {
    List<HalfSpace> sides = Stream.concat(first.stream(), fixedSides.stream()).toList();
    double[] multipliers = new double[sides.size()];
    boolean settled = false;
    for (int pass = 0; pass < MAX_PASSES && !settled; pass++) {
      settled = true;
      for (int s = 0; s < multipliers.length; s++) {
        HalfSpace side = sides.get(s);
        double change =
            solveMultiplier(side, side.equality ? Double.NEGATIVE_INFINITY : -multipliers[s]);
        multipliers[s] += change;
        for (int k = 0; k < side.indices.length && change != 0; k++) {
          unclamped[side.indices[k]] -= change * side.weights[k] / stiffness[side.indices[k]];
        }
        settled &= Math.abs(change) <= PRECISION * Math.abs(multipliers[s]);
      }
    }
    return multipliers;
  }

  double[] move() {
    double[] move = new double[unclamped.length];
    Arrays.setAll(move, i -> Math.max(low[i], Math.min(unclamped[i], high[i])));
    return move;
  }

  /// Returns the change of a multiplier, not below `min`, that leaves no violation.
  private double solveMultiplier(HalfSpace side, double min) {
    double near = 0;
    double atNear = violation(side, 0);
    if (atNear == 0 || (atNear < 0 && min == 0)) {
      return 0;
    }
    // The violation falls as the multiplier rises, until every coordinate rests on the box.
    double way = Math.signum(atNear);
    double far = 0;
    for (int k = 0; k < side.indices.length; k++) {
      int i = side.indices[k];
      double end = way * side.weights[k] > 0 ? low[i] : high[i];
      far = Math.max(far, way * (unclamped[i] - end) * stiffness[i] / side.weights[k]);
    }
    far = Math.max(min, way * far);
    double atFar = violation(side, far);
    if (way * atFar >= 0) {
      return way < 0 && !side.equality ? min : far;
    }
    double enough = PRECISION * Math.abs(atNear);
    for (int trial = 0; trial < MAX_TRIALS; trial++) {
      // A secant is exact within one linear segment, and halving finds that segment.
      double next = near + (far - near) * (trial % 2 == 0 ? atNear / (atNear - atFar) : 0.5);
      double atNext = violation(side, next);
      if (Math.abs(atNext) <= enough) {
        return next;
      }
      if (way * atNext > 0) {
        near = next;
        atNear = atNext;
      } else {
        far = next;
        atFar = atNext;
      }
    }
    return far;
  }

  private double violation(HalfSpace side, double change) {
    double sum = -side.slack;
    for (int k = 0; k < side.indices.length; k++) {
      int i = side.indices[k];
      double moved = unclamped[i] - change * side.weights[k] / stiffness[i];
      sum += side.weights[k] * Math.max(low[i], Math.min(moved, high[i]));
    }
    return sum;
  }
}
