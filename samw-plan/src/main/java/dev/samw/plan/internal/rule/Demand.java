package dev.samw.plan.internal.rule;

import dev.samw.internal.number.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/// The known periods of a history, in order, from which a rule is fitted or on which it is
/// replayed.
public final class Demand {
  public static final int WEEK = 7;

  /// The normal quantile of 0.999: one item in a thousand gets a weekly rule as a false positive.
  private static final double CRITICAL_Z = 3.09;

  private static final int MIN_PATTERN_PERIODS = 3 * WEEK;

  private final double[] amounts;
  private final int[] weekdays;

  /// Takes the periods.
  ///
  /// @param weekdays from 0 for Monday, or all 0 where periods are not days
  public Demand(double[] amounts, int[] weekdays) {
    this.amounts = amounts.clone();
    this.weekdays = weekdays.clone();
  }

  public Demand slice(int from, int to) {
    return new Demand(
        Arrays.copyOfRange(amounts, from, to), Arrays.copyOfRange(weekdays, from, to));
  }

  public int size() {
    return amounts.length;
  }

  public DoubleStream amounts() {
    return Arrays.stream(amounts);
  }

  public int weekday(int period) {
    return weekdays[period];
  }

  public double mean() {
    return mean(amounts);
  }

  /// Returns the sample standard deviation.
  public double standardDeviation() {
    return size() < 2 ? 0 : Math.sqrt(sumSquares(amounts) / (size() - 1));
  }

  public boolean hasWeekday(int weekday) {
    return Arrays.stream(weekdays).anyMatch(day -> day == weekday);
  }

  /// Returns what a weekday's demand is drawn from: its days, or all days if it has none.
  double[] selectWeekday(int weekday) {
    boolean known = hasWeekday(weekday);
    return IntStream.range(0, size())
        .filter(i -> !known || weekdays[i] == weekday)
        .mapToDouble(i -> amounts[i])
        .toArray();
  }

  public double meanOn(int weekday) {
    return mean(selectWeekday(weekday));
  }

  /// Returns the deviation around each weekday's mean.
  double deviationWithinWeekdays() {
    return Math.sqrt(sumSquaresWithinWeekdays() / Math.max(1, size() - knownWeekdays().count()));
  }

  /// Whether weekdays differ significantly, by a one-way analysis of variance.
  public boolean hasWeeklyPattern() {
    long groups = knownWeekdays().count();
    if (groups < 2 || size() < MIN_PATTERN_PERIODS || amounts().allMatch(a -> a == amounts[0])) {
      return false;
    }
    double within = sumSquaresWithinWeekdays();
    double between = sumSquares(amounts) - within;
    if (within == 0) {
      return true;
    }
    // Paulson's approximation: the cube root of an F ratio is close to normal.
    double root = StrictMath.cbrt(between / (groups - 1) / (within / (size() - groups)));
    double a = 2.0 / (9 * (groups - 1));
    double b = 2.0 / (9 * (size() - groups));
    return ((1 - b) * root - (1 - a)) / Math.sqrt(a + root * root * b) > CRITICAL_Z;
  }

  boolean isInteger() {
    return amounts().allMatch(amount -> amount == Math.rint(amount));
  }

  /// Returns the amount in which levels are counted: 1, or for fractional sales the last decimal
  /// place that they use, though none finer than gives a typical sale three digits.
  public BigDecimal unit() {
    if (isInteger()) {
      return BigDecimal.ONE;
    }
    int decimals =
        amounts().distinct().mapToInt(a -> Decimals.toDecimal(a).scale()).max().orElse(0);
    return unit(decimals, meanSaleSize());
  }

  /// Returns the unit for sales that have `decimals` decimal places.
  public static BigDecimal unit(int decimals, double meanSaleSize) {
    BigDecimal typical = Decimals.toDecimal(meanSaleSize);
    int worthwhile = 3 - (typical.precision() - typical.scale());
    return BigDecimal.ONE.movePointLeft(Math.max(0, Math.min(decimals, worthwhile)));
  }

  /// Returns the mean of the periods that had a sale.
  double meanSaleSize() {
    return mean(amounts().filter(amount -> amount > 0).toArray());
  }

  private IntStream knownWeekdays() {
    return IntStream.range(0, WEEK).filter(this::hasWeekday);
  }

  private double sumSquaresWithinWeekdays() {
    return knownWeekdays()
        .mapToDouble(day -> sumSquares(selectWeekday(day)))
        .reduce(0, Double::sum);
  }

  /// An uncompensated sum, since the compensated one of streams differs between JDKs.
  public static double mean(double[] values) {
    return Arrays.stream(values).reduce(0, Double::sum) / Math.max(1, values.length);
  }

  private static double sumSquares(double[] values) {
    double mean = mean(values);
    return Arrays.stream(values)
        .map(value -> (value - mean) * (value - mean))
        .reduce(0, Double::sum);
  }
}
