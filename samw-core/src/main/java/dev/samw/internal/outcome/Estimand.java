package dev.samw.internal.outcome;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// A number about all the paths of one policy, which a simulation can only estimate. It is made
/// from the *responses* that each path gives. Response 0 is the path's value.
public sealed interface Estimand extends Serializable {
  /// The paths that must be expected in a tail before its scores give a bound.
  int MIN_TAIL_PATHS = 20;

  /// Returns the responses that this reads, perhaps more than once.
  IntStream responses();

  /// Returns the estimands that this is a formula of, or else itself.
  default Stream<Estimand> leaves() {
    return this instanceof Combined combined
        ? combined.arguments().stream().flatMap(Estimand::leaves)
        : Stream.of(this);
  }

  /// Whether this has a quantile or a CVaR.
  default boolean hasTail() {
    return tailFraction() < 1;
  }

  /// Estimates this on `paths`. The result is NaN where it is undefined, as 0 / 0 is.
  SampleEstimate estimate(ResponseColumns paths);

  /// Returns the fraction of paths that determine this: 0.05 for the worst 5%, and 1 for a mean.
  default double tailFraction() {
    return 1;
  }

  /// Returns the paths below which the scores say nothing of the error, since too few are in the
  /// tail. That is 0 for an estimand that has no tail.
  default long minPaths() {
    return hasTail() ? Math.round(MIN_TAIL_PATHS / tailFraction()) : 0;
  }

  /// Returns a ratio of two estimands.
  static Estimand ratio(Estimand dividend, Estimand divisor) {
    return new Combined(values -> values[0] / values[1], List.of(dividend, divisor));
  }

  /// A number that no path affects.
  record Constant(double value) implements Estimand {
    @Override
    public IntStream responses() {
      return IntStream.empty();
    }

    @Override
    public SampleEstimate estimate(ResponseColumns paths) {
      return new SampleEstimate(value, true, (_, _, _) -> {});
    }
  }

  /// The expected value of a response.
  ///
  /// @param isProbability whether the response is known to be 0 or 1 on every path
  record Mean(int response, boolean isProbability) implements Estimand {
    /// The expected value of a path, which is the default objective.
    public static final Mean VALUE = new Mean(0);

    public Mean(int response) {
      this(response, false);
    }

    @Override
    public IntStream responses() {
      return IntStream.of(response);
    }

    @Override
    public SampleEstimate estimate(ResponseColumns paths) {
      return SampleEstimate.mean(paths, response);
    }
  }

  /// The standard deviation of a response.
  record Deviation(int response) implements Estimand {
    @Override
    public IntStream responses() {
      return IntStream.of(response);
    }

    @Override
    public SampleEstimate estimate(ResponseColumns paths) {
      return SampleEstimate.deviation(paths, response);
    }
  }

  /// The smallest value that a response is at or below with probability `level`, in (0, 1).
  record Quantile(int response, double level) implements Estimand {
    @Override
    public IntStream responses() {
      return IntStream.of(response);
    }

    @Override
    public SampleEstimate estimate(ResponseColumns paths) {
      return SampleEstimate.quantile(paths, response, level);
    }

    @Override
    public double tailFraction() {
      return Math.min(level, 1 - level);
    }
  }

  /// The conditional value at risk, for a `level` in (0, 1): the mean of the top 1 − `level` of a
  /// response if `level` is a half or more, and otherwise of the bottom `level`.
  record Cvar(int response, double level) implements Estimand {
    @Override
    public IntStream responses() {
      return IntStream.of(response);
    }

    @Override
    public SampleEstimate estimate(ResponseColumns paths) {
      return SampleEstimate.cvar(paths, response, level);
    }

    @Override
    public double tailFraction() {
      return Math.min(level, 1 - level);
    }
  }

  /// A function of other estimands, which should be smooth near their true values.
  record Combined(Formula formula, List<Estimand> arguments) implements Estimand {
    @Override
    public IntStream responses() {
      return arguments.stream().flatMapToInt(Estimand::responses);
    }

    @Override
    public SampleEstimate estimate(ResponseColumns paths) {
      return SampleEstimate.combined(
          formula, arguments.stream().map(argument -> argument.estimate(paths)).toList());
    }

    @Override
    public double tailFraction() {
      return arguments.stream().mapToDouble(Estimand::tailFraction).min().orElse(1);
    }
  }

  /// Computes a number from those of a [Combined]'s arguments. Threads share it.
  @FunctionalInterface
  interface Formula extends Serializable {
    /// Returns NaN or an infinity, and does not throw, where the result is undefined.
    double apply(double[] values);
  }
}
