package dev.samw.internal.outcome;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/// Builds the responses of one policy from literal values.
final class Samples {
  private Samples() {}

  /// Returns one column for each response, with response 0 first.
  static ResponseColumns of(double[]... columns) {
    double[] values = Arrays.stream(columns).flatMapToDouble(Arrays::stream).toArray();
    return ResponseColumns.of(values, 0, 1, columns[0].length);
  }

  /// Returns one response with the values `value(0)` to `value(size - 1)`, in an unsorted order.
  static ResponseColumns generate(int size, IntToDoubleFunction value) {
    // 7,919 is prime, so its multiples visit every index once.
    return of(
        IntStream.range(0, size).mapToDouble(i -> value.applyAsDouble(i * 7919 % size)).toArray());
  }
}
