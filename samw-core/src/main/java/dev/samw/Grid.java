package dev.samw;

import java.io.Serializable;

/// Every combination of the candidates of some parameters. It is never listed unless a method needs
/// that, so it may be vast. Each method returns a new grid.
public interface Grid extends Policies<Policy> {
  /// Adds a parameter that runs from `low` to `high`, both included, in steps of 1.
  Grid range(String name, double low, double high);

  /// Adds a parameter that runs from `low` to the last step that is not above `high`. Steps add up
  /// as decimals do, so three of 0.1 make 0.3.
  Grid range(String name, double low, double high, double step);

  /// Adds a parameter that may be any number from `low` to `high`.
  default Grid real(String name, double low, double high) {
    throw new UnsupportedOperationException("Real parameters need a grid from Policies.grid()");
  }

  /// Adds a parameter with these candidates.
  Grid values(String name, double... candidates);

  /// Gives the parameter that was added last a separate value in each period. The grid must come
  /// from [Policies#grid(int)].
  Grid eachPeriod();

  /// Gives the parameter that was added last a separate value for each position in a cycle, such as
  /// 7 for weekdays. The grid must come from [Policies#grid(int)].
  Grid cycle(int length);

  /// Keeps only the policies that pass a filter in every period, as well as any earlier filter.
  Grid where(Filter filter);

  /// Keeps only the policies for which a quantity has this value in every period, to nine digits.
  /// Real parameters would never pass a [#where] filter that asked for that.
  default Grid whereEqual(Quantity quantity, double value) {
    throw new UnsupportedOperationException("An equality needs a grid from Policies.grid()");
  }

  /// A number made from a policy's parameters, such as their sum. Several threads may call it at
  /// once.
  @FunctionalInterface
  interface Quantity extends Serializable {
    /// Computes it for one period of a policy, as a [Filter] sees that.
    double of(Policy policy);
  }

  /// A condition on a policy's parameters. Several threads may call it at once.
  @FunctionalInterface
  interface Filter extends Serializable {
    /// Tests one period of a policy.
    ///
    /// @param policy holds one value for each parameter: read it with [Policy#get(String)]
    boolean test(Policy policy);
  }
}
