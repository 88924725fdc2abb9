package dev.samw.internal.statistics;

import java.util.Arrays;
import org.apache.commons.numbers.arrays.Selection;

/// Selects order statistics: the values at specified ranks of a sample.
public final class OrderStatistics {
  /// A product such as 0.95 × 20 may come out this much above the integer that is meant.
  private static final double ROUNDING = 1e-12;

  private OrderStatistics() {}

  /// Returns the rank, from 0, of the smallest value with a fraction `level` at or below it.
  public static int quantileRank(double level, int size) {
    return Math.max(0, Math.min(size, (int) Math.ceil(level * size * (1 - ROUNDING))) - 1);
  }

  /// Returns the values at `ranks` in the sorted order, in linear time. It reorders them all.
  public static double[] select(double[] values, int... ranks) {
    if (ranks.length == 1) {
      Selection.select(values, ranks[0]);
    } else {
      Selection.select(values, ranks.clone());
    }
    double[] found = new double[ranks.length];
    Arrays.setAll(found, i -> values[ranks[i]]);
    return found;
  }
}
