package dev.samw.plan.internal.forecast;

/// Tells a launch and an end from the runs of zeros that a slow item has at random.
public final class LifeCycle {
  /// A run of zeros is significant if its probability is lower.
  private static final double SIGNIFICANCE_LEVEL = 0.001;

  private final int minEndRun;
  private int firstSale = -1;
  private int zerosBefore;
  private int periods;
  private int sales;
  private int zeroRun;
  private int maxZeroRun;
  private boolean launched;

  /// `minEndRun` is the shortest run of zeros that can mean an end, and not a holiday.
  LifeCycle(int minEndRun) {
    this.minEndRun = minEndRun;
  }

  void observe(int period, double amount) {
    if (amount > 0) {
      firstSale = firstSale < 0 ? period : firstSale;
      sales++;
      maxZeroRun = Math.max(maxZeroRun, zeroRun);
    }
    if (firstSale < 0) {
      zerosBefore++;
      return;
    }
    periods++;
    zeroRun = amount > 0 ? 0 : zeroRun + 1;
    launched |= isUnlikely(zerosBefore, periods);
  }

  public boolean hasSold() {
    return firstSale >= 0;
  }

  /// Whether the zeros before the first sale are too many for an item that was on offer.
  boolean isLaunched() {
    return launched;
  }

  /// Returns the first period in which the item was on offer.
  public int launch() {
    return launched ? firstSale : 0;
  }

  /// Whether it has been unsold for too long, and for twice as long as it has ever come back from.
  public boolean hasEnded() {
    return zeroRun >= Math.max(minEndRun, 2 * maxZeroRun) && isUnlikely(zeroRun, periods - zeroRun);
  }

  /// Whether it is significant that `selling` periods hold all sales, and `zeros` others none.
  private boolean isUnlikely(int zeros, int selling) {
    double probability = 1;
    // The sale next to the zeros is there by definition.
    for (int i = 1; i < sales && zeros > 0 && probability >= SIGNIFICANCE_LEVEL; i++) {
      probability *= (double) (selling - i) / (selling + zeros - i);
    }
    return probability < SIGNIFICANCE_LEVEL;
  }
}
