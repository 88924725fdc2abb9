package dev.samw.compiler.internal.ir;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/// The index of a loop. Loops of one depth and size are the same axis, whichever set they came
/// from, so that work on different arrays can share one loop.
///
/// @param depth the maximum number of loops around this one
public record Axis(int depth, int size) {
  /// Returns the product of the sizes of `axes`.
  public static long size(List<Axis> axes) {
    double size = 1;
    for (Axis axis : axes) {
      size *= axis.size;
    }
    return (long) size;
  }

  /// Returns the axes of two lists, outermost first as in each of them.
  public static List<Axis> union(List<Axis> some, List<Axis> others) {
    if (some.containsAll(others)) {
      return some;
    }
    return Stream.concat(some.stream(), others.stream())
        .distinct()
        .sorted(Comparator.comparingInt(Axis::depth))
        .toList();
  }

  /// Returns the minimum depth of a loop inside all of `axes`.
  static int getInnerDepth(List<Axis> axes) {
    return axes.isEmpty() ? 0 : axes.getLast().depth + 1;
  }
}
