package dev.samw.benchmarks.blackbox;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.hipparchus.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.hipparchus.random.Well19937c;

/// An optimiser from Hipparchus. It works in the unit box from its middle, on the mean of a fixed
/// set of common paths, and its answer is the best point that it saw. It spends nothing on
/// measuring that.
enum BaselineOptimizer {
  NELDER_MEAD,
  BOBYQA,
  CMA_ES;

  /// The first step, as a fraction of the box.
  private static final double STEP = 0.25;

  private static final double PRECISION = 1e-9;

  double[] solve(BlackBox box, int budget, int paths, long seed) {
    var mean = new SampleMean(box, paths, seed);
    // BOBYQA needs two dimensions, so a single one gets a second that has no effect.
    int size = Math.max(this == BOBYQA ? 2 : 1, box.spans().size());
    var cost = new ObjectiveFunction(mean::at);
    var start = new InitialGuess(filled(size, 0.5));
    var bounds = new SimpleBounds(filled(size, 0), filled(size, 1));
    var max = new MaxEval(budget / paths);
    try {
      switch (this) {
        case NELDER_MEAD ->
            new SimplexOptimizer(PRECISION, PRECISION)
                .optimize(max, cost, GoalType.MINIMIZE, start, new NelderMeadSimplex(size, STEP));
        case BOBYQA ->
            new BOBYQAOptimizer(2 * size + 1, STEP, PRECISION)
                .optimize(max, cost, GoalType.MINIMIZE, start, bounds);
        case CMA_ES ->
            new CMAESOptimizer(budget, 0, true, 0, 0, new Well19937c(seed), false, null)
                .optimize(
                    max,
                    cost,
                    GoalType.MINIMIZE,
                    start,
                    bounds,
                    new CMAESOptimizer.Sigma(filled(size, STEP)),
                    new CMAESOptimizer.PopulationSize(4 + (int) (3 * Math.log(size))));
      }
    } catch (MathRuntimeException _) {
      // That is how an optimiser says that its budget is spent, or that it can go no further.
    }
    return mean.best;
  }

  private static double[] filled(int size, double value) {
    double[] all = new double[size];
    Arrays.fill(all, value);
    return all;
  }

  /// The objective. A constraint is a steep penalty, which begins two standard errors inside it.
  private static final class SampleMean {
    private static final double PENALTY = 100;

    private final BlackBox box;
    private final long[] paths;
    private long calls;
    private double minCost = Double.POSITIVE_INFINITY;
    private double[] best = new double[0];

    SampleMean(BlackBox box, int paths, long seed) {
      this.box = box;
      this.paths = new SplittableRandom(seed).longs(paths).toArray();
    }

    double at(double[] unit) {
      double[] x = new double[box.spans().size()];
      double outside = 0;
      for (int i = 0; i < x.length; i++) {
        BlackBox.Span span = box.spans().get(i);
        double fraction = Math.clamp(unit[i], 0, 1);
        double value = span.low() + fraction * (span.high() - span.low());
        x[i] = span.integer() ? Math.rint(value) : value;
        outside += Math.abs(unit[i] - fraction);
      }
      double cost = mean(box.cost(), x);
      BlackBox.ChanceConstraint constraint = box.constraint();
      if (constraint != null) {
        double error =
            Math.sqrt(
                constraint.maxProbability() * (1 - constraint.maxProbability()) / paths.length);
        cost +=
            PENALTY
                * box.optimum()
                * Math.max(
                    0,
                    mean(constraint.fails(), x)
                        - Math.max(0, constraint.maxProbability() - 2 * error));
      }
      if (cost < minCost) {
        minCost = cost;
        best = x;
      }
      return cost + box.optimum() * outside;
    }

    private double mean(BlackBox.Path response, double[] x) {
      double sum = 0;
      for (long path : paths) {
        sum += response.of(x, box.random(path, x, calls++));
      }
      return sum / paths.length;
    }
  }
}
