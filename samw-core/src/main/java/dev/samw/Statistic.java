package dev.samw;

import dev.samw.internal.library.NamedStatistic;
import dev.samw.internal.library.NamedStatistic.Kind;
import java.io.Serializable;
import java.util.List;

/// A number about all the paths of a policy, made from the responses of a [FigureSimulation].
public interface Statistic extends Serializable {
  /// Returns the expected value of a response.
  static Statistic expected(String figure) {
    return new NamedStatistic(Kind.EXPECTED, List.of(figure), 0);
  }

  /// Returns the probability of an event, whose response is 1 where it happens and otherwise 0.
  static Statistic probability(String figure) {
    return new NamedStatistic(Kind.PROBABILITY, List.of(figure), 0);
  }

  /// Returns the ratio of two expected values, such as a fill rate.
  static Statistic ratio(String dividend, String divisor) {
    return new NamedStatistic(Kind.RATIO, List.of(dividend, divisor), 0);
  }

  /// Returns the standard deviation of a response.
  static Statistic deviation(String figure) {
    return new NamedStatistic(Kind.DEVIATION, List.of(figure), 0);
  }

  /// Returns the smallest value that a response is at or below with a probability between 0 and 1.
  static Statistic quantile(String figure, double level) {
    return new NamedStatistic(Kind.QUANTILE, List.of(figure), level);
  }

  /// Returns the mean of a response's tail: of the highest 1 − `level` fraction of paths if the
  /// level is 0.5 or more, and otherwise of the lowest `level` fraction.
  static Statistic cvar(String figure, double level) {
    return new NamedStatistic(Kind.CVAR, List.of(figure), level);
  }

  /// Returns the constraint that this is at or above a bound.
  Limit atLeast(double bound);

  /// Returns the constraint that this is at or below a bound.
  Limit atMost(double bound);

  /// Returns the constraint that this is strictly above a bound.
  default Limit greaterThan(double bound) {
    throw new UnsupportedOperationException(
        "A strict bound needs a statistic from these factories");
  }

  /// Returns the constraint that this is strictly below a bound.
  default Limit lessThan(double bound) {
    throw new UnsupportedOperationException(
        "A strict bound needs a statistic from these factories");
  }
}
