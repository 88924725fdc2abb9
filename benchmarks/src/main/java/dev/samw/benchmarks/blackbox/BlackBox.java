package dev.samw.benchmarks.blackbox;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/// A noisy cost to minimise, whose true expected value is known.
///
/// @param constraint a chance constraint on failures, if there is one
/// @param optimum the minimum true cost, above 0
/// @param usesSeed whether two points that simulated on one path have the same noise
record BlackBox(
    String name,
    List<Span> spans,
    Path cost,
    ToDoubleFunction<double[]> truth,
    double optimum,
    @Nullable ChanceConstraint constraint,
    boolean usesSeed) {
  BlackBox(
      String name, List<Span> spans, Path cost, ToDoubleFunction<double[]> truth, double optimum) {
    this(name, spans, cost, truth, optimum, null, true);
  }

  /// One parameter's range.
  record Span(double low, double high, boolean integer) {}

  /// One response of a point on one path.
  @FunctionalInterface
  interface Path {
    double of(double[] x, RandomGenerator random);
  }

  /// A constraint on how often something fails.
  ///
  /// @param fails 1 on a path with a failure, and otherwise 0
  record ChanceConstraint(Path fails, ToDoubleFunction<double[]> truth, double maxProbability) {}

  /// Returns the fraction by which a point's true cost is above the optimum, or infinity past the
  /// constraint.
  double loss(double[] x) {
    boolean broken =
        constraint != null && constraint.truth().applyAsDouble(x) > constraint.maxProbability();
    return broken ? Double.POSITIVE_INFINITY : truth.applyAsDouble(x) / optimum - 1;
  }

  /// Returns the noise of a path, or of this call alone where the seed is ignored.
  RandomGenerator random(long path, double[] x, long call) {
    return new SplittableRandom(
        usesSeed ? path : new SplittableRandom(path + 31L * Arrays.hashCode(x)).nextLong() + call);
  }
}
