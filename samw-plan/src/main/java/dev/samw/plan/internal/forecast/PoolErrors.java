package dev.samw.plan.internal.forecast;

/// What some items' forecasts got wrong, as sums that can be merged and discounted.
public final class PoolErrors {
  private static final int SIZE = SmoothedLevels.COUNT;

  private final double[] products = new double[SIZE * SIZE];
  private double count;

  /// Of forecasts for the next period: how many, their dispersion, and their gain over the mean.
  private double steps;

  private double dispersions;
  private double gains;

  /// Of the latest period alone: the sales and the levels, with large items counted down.
  private double sold;

  private double levels;

  void addErrors(double[] errors, double weight) {
    count++;
    for (int i = 0; i < SIZE; i++) {
      double scaled = weight * errors[i];
      for (int j = 0; j < SIZE; j++) {
        products[i * SIZE + j] += scaled * errors[j];
      }
    }
  }

  void addStep(double dispersion, double gain) {
    steps++;
    dispersions += dispersion;
    gains += gain;
  }

  void addSale(double amount, double level) {
    if (level > 0) {
      sold += amount / Math.sqrt(level);
      levels += Math.sqrt(level);
    }
  }

  /// Starts a period, and multiplies the sums of the earlier ones by `factor`.
  void discount(double factor) {
    for (int i = 0; i < products.length; i++) {
      products[i] *= factor;
    }
    count *= factor;
    steps *= factor;
    dispersions *= factor;
    gains *= factor;
    sold = 0;
    levels = 0;
  }

  void add(PoolErrors other) {
    for (int i = 0; i < products.length; i++) {
      products[i] += other.products[i];
    }
    count += other.count;
    steps += other.steps;
    dispersions += other.dispersions;
    gains += other.gains;
    sold += other.sold;
    levels += other.levels;
  }

  double product(int index) {
    return products[index];
  }

  double count() {
    return count;
  }

  double steps() {
    return steps;
  }

  double dispersion() {
    return steps > 0 ? dispersions / steps : 0;
  }

  double gain() {
    return steps > 0 ? gains / steps : 0;
  }

  /// Returns the latest period's sales as a fraction of the items' levels, or NaN if none is known.
  double relativeSales() {
    return sold / levels;
  }
}
