package dev.samw.model.internal.check.distribution;

import java.util.Optional;

/// Factors a matrix of correlations as L times its transpose, with L lower triangular.
final class Cholesky {
  /// A pivot this near 0 is taken for 0, as it is where one draw is a mix of others. It is far
  /// above the rounding of a thousand terms.
  private static final double PIVOT_TOLERANCE = 1e-10;

  private Cholesky() {}

  /// Returns L, or nothing where no random numbers can have these correlations. It reads only the
  /// lower half.
  static Optional<double[][]> factor(double[][] matrix) {
    int size = matrix.length;
    double[][] factor = new double[size][size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        double rest = matrix[row][column];
        for (int k = 0; k < column; k++) {
          rest -= factor[row][k] * factor[column][k];
        }
        if (column == row
            ? rest < -PIVOT_TOLERANCE
            : factor[column][column] == 0 && rest * rest > PIVOT_TOLERANCE) {
          return Optional.empty();
        }
        if (column == row) {
          factor[row][row] = rest > PIVOT_TOLERANCE ? Math.sqrt(rest) : 0;
        } else if (factor[column][column] > 0) {
          factor[row][column] = rest / factor[column][column];
        }
      }
    }
    return Optional.of(factor);
  }
}
