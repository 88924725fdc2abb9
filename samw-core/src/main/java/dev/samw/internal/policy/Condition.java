package dev.samw.internal.policy;

import java.io.Serializable;
import java.util.stream.IntStream;

/// What a policy's parameters must meet in every period. Safe to call from several threads.
public interface Condition extends Serializable {
  /// How a condition's left side must compare with its right.
  enum Relation {
    /// The condition is no single comparison, and can only be tested.
    UNKNOWN,
    /// `<=` or `<`.
    AT_MOST,
    /// `>=` or `>`.
    AT_LEAST,
    EQUAL
  }

  /// Tests the parameters' values in one period, listed in the order of their space. Only those
  /// that the condition reads need be set.
  boolean holds(double[] values, int period);

  /// Whether the same values can pass in one period and fail in another.
  default boolean readsPeriod() {
    return false;
  }

  /// Whether the answer can depend on the parameter at this index.
  default boolean reads(int parameter) {
    return true;
  }

  /// Returns the ascending indices, below `parameters`, of the parameters that it reads.
  default IntStream parametersRead(int parameters) {
    return IntStream.range(0, parameters).filter(this::reads);
  }

  default Relation relation() {
    return Relation.UNKNOWN;
  }

  /// Returns the left side less the right, which shows a search over real numbers the way back into
  /// the set. It is called only where the relation is known.
  default double difference(double[] values, int period) {
    throw new UnsupportedOperationException("This condition is no comparison");
  }
}
