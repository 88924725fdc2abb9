package dev.samw.plan.internal.forecast;

import java.util.Arrays;

/// Weighs simple forecasts to minimize the past squared error of their sum (stacking). The weights
/// are at least 0 and add up to 1. An item's errors count beside those of its pool.
final class ForecastWeights {
  /// The weight of the pool's errors, in errors of the item.
  private static final double POOL_WEIGHT = 80;

  /// Evens out the weights, in units of the squared error: always, and more while errors are few.
  private static final double RIDGE = 0.08;

  private static final double EARLY_RIDGE = 1.5;

  /// The weights start from the last period's, so a few steps keep up with the best ones.
  private static final int STEPS = 8;

  private final int size;
  private final double[] weights;

  /// The discounted sums of the product of each two forecasts' errors.
  private final double[] products;

  private double count;

  ForecastWeights(int size) {
    this.size = size;
    weights = new double[size];
    products = new double[size * size];
    Arrays.fill(weights, 1.0 / size);
  }

  double get(int forecast) {
    return weights[forecast];
  }

  /// Takes each forecast's error for one demand, and hands them to the pool on a common scale.
  void observe(double[] errors, double discount, PoolErrors pool) {
    count = discount * count + 1;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        products[i * size + j] = discount * products[i * size + j] + errors[i] * errors[j];
      }
    }
    double meanSquare = computeMeanSquare();
    if (meanSquare > 0) {
      pool.addErrors(errors, 1 / meanSquare);
    }
  }

  /// Moves weight from the worst forecast in use to the best, a few times over.
  void refit(PoolErrors pool) {
    double meanSquare = computeMeanSquare();
    if (pool.count() == 0) {
      return;
    }
    double itemWeight = meanSquare > 0 ? 1 / meanSquare / (count + POOL_WEIGHT) : 0;
    double pooled = POOL_WEIGHT / pool.count() / (count + POOL_WEIGHT);
    double[] matrix = new double[products.length];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = itemWeight * products[i] + pooled * pool.product(i);
    }
    double[] gradient = new double[size];
    double error = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        gradient[i] += matrix[i * size + j] * weights[j];
      }
      error += weights[i] * gradient[i];
    }
    double ridge = (RIDGE + EARLY_RIDGE / pool.count()) * Math.max(0, error);
    for (int i = 0; i < size; i++) {
      matrix[i * size + i] += ridge;
      gradient[i] += ridge * weights[i];
    }
    for (int step = 0; step < STEPS; step++) {
      transferWeight(matrix, gradient);
    }
  }

  private void transferWeight(double[] matrix, double[] gradient) {
    int best = 0;
    int worst = -1;
    for (int i = 0; i < size; i++) {
      best = gradient[i] < gradient[best] ? i : best;
      worst = weights[i] > 0 && (worst < 0 || gradient[i] > gradient[worst]) ? i : worst;
    }
    double curvature =
        matrix[best * size + best] + matrix[worst * size + worst] - 2 * matrix[best * size + worst];
    if (curvature > 0) {
      double moved = Math.min(weights[worst], (gradient[worst] - gradient[best]) / curvature);
      weights[best] += moved;
      weights[worst] -= moved;
      for (int i = 0; i < size; i++) {
        gradient[i] += moved * (matrix[best * size + i] - matrix[worst * size + i]);
      }
    }
  }

  private double computeMeanSquare() {
    double trace = 0;
    for (int i = 0; i < size; i++) {
      trace += products[i * size + i];
    }
    // Errors that have faded away must not be scaled back up.
    return trace < 1e-100 ? 0 : trace / size / count;
  }
}
