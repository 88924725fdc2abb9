package dev.samw.internal.policy;

import java.util.stream.IntStream;

/// Conditions that know their two sides, as those of a model file do.
public final class Comparisons {
  private Comparisons() {}

  /// Compares a weighted sum of the parameters from `first` on with a bound.
  public static Condition linear(
      int first, double[] weights, Condition.Relation relation, double bound) {
    return new Condition() {
      @Override
      public boolean holds(double[] values, int period) {
        double difference = difference(values, period);
        return switch (relation) {
          case AT_MOST -> difference <= 0;
          case AT_LEAST -> difference >= 0;
          default -> Math.abs(difference) <= 1e-12 * Math.max(1, Math.abs(bound));
        };
      }

      @Override
      public boolean reads(int parameter) {
        return parameter >= first && parameter < first + weights.length;
      }

      @Override
      public Relation relation() {
        return relation;
      }

      @Override
      public double difference(double[] values, int period) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
          sum += weights[i] * values[first + i];
        }
        return sum - bound;
      }
    };
  }

  public static Condition sum(int count, Condition.Relation relation, double bound) {
    return linear(0, IntStream.range(0, count).mapToDouble(i -> 1).toArray(), relation, bound);
  }

  /// Says that an integer parameter is below the next.
  public static Condition belowNext(int parameter) {
    return linear(parameter, new double[] {1, -1}, Condition.Relation.AT_MOST, -1);
  }
}
