package dev.samw.model.internal.interval;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;

/// A set of doubles, with the transfer function of each operation. The result of `apply` contains
/// every value that the operation returns for operands from the sets, and may contain more.
///
/// The bounds order `-0.0` below `0.0`. Rounding is monotonic, so arithmetic on them needs no
/// outward rounding.
///
/// @param isInteger whether each finite value is an integer
/// @param mayBeNaN whether the set also contains NaN
public record Interval(double low, double high, boolean isInteger, boolean mayBeNaN) {
  public static final Interval ANY =
      new Interval(NEGATIVE_INFINITY, POSITIVE_INFINITY, false, true);
  public static final Interval FINITE = new Interval(-Double.MAX_VALUE, Double.MAX_VALUE, false);

  /// The values that are not NaN and have no sign bit.
  public static final Interval UNSIGNED = new Interval(0, POSITIVE_INFINITY, false);

  public static final Interval BOOLEAN = ofIndices(2);

  /// `exp` and `log` err by up to two ulps at each of two points, and an ulp doubles at a power of
  /// 2.
  private static final int MONOTONICITY_ULPS = 8;

  public Interval(double low, double high, boolean isInteger) {
    this(low, high, isInteger, false);
  }

  public static Interval ofIndices(int size) {
    return new Interval(0, size - 1, true);
  }

  /// Returns the smallest interval that contains `values`, or [#ANY] if one is NaN.
  public static Interval hull(double... values) {
    double low = POSITIVE_INFINITY;
    double high = NEGATIVE_INFINITY;
    boolean isInteger = true;
    for (double value : values) {
      low = Math.min(low, value);
      high = Math.max(high, value);
      isInteger &= value == Math.rint(value);
    }
    return Double.isNaN(low) ? ANY : new Interval(low, high, isInteger);
  }

  public boolean isFinite() {
    return !mayBeNaN && !isUnbounded();
  }

  public boolean isUnsigned() {
    return !mayBeNaN && Double.compare(low, 0) >= 0;
  }

  /// Whether each value is a valid index of an array of `size` elements.
  public boolean isIndexInto(int size) {
    return isInteger && !mayBeNaN && low >= 0 && high < size;
  }

  /// Returns `high` as an `int`, clamped to the range from 0 to `Expression.UNBOUNDED`.
  public int maxCount() {
    return (int) Math.max(0, high);
  }

  public Interval join(Interval other) {
    return new Interval(
        Math.min(low, other.low),
        Math.max(high, other.high),
        isInteger && other.isInteger,
        mayBeNaN || other.mayBeNaN);
  }

  public Interval withNaN(boolean included) {
    return new Interval(low, high, isInteger, included);
  }

  public Interval apply(UnaryOperation operation) {
    return switch (operation) {
      case NEGATE -> withBounds(-high, -low, isInteger);
      case NOT -> BOOLEAN;
      case ABS -> withBounds(0, Math.max(-low, high), isInteger);
      case FLOOR, CEIL -> withBounds(operation.apply(low), operation.apply(high), true);
      // ceil(-0.25) is -0.0, but round(-0.25) is 0.0.
      case ROUND -> withBounds(Math.floor(low), Math.ceil(high) + 0.0, true);
      case SQRT -> low < 0 ? ANY : withBounds(Math.sqrt(low), Math.sqrt(high), false);
      case EXP -> applyNearlyMonotonic(operation, 0, 0);
      case LOG -> low < 0 ? ANY : applyNearlyMonotonic(operation, 1, NEGATIVE_INFINITY);
      case SIN, COS, LGAMMA, NORMAL_CDF -> ANY;
    };
  }

  public Interval apply(BinaryOperation operation, Interval right) {
    return switch (operation) {
      case ADD, SUBTRACT -> applyAtCorners(operation, right);
      case MULTIPLY -> {
        Interval product = applyAtCorners(operation, right);
        boolean zeroTimesInfinity =
            (hasZero() && right.isUnbounded()) || (isUnbounded() && right.hasZero());
        yield product.withNaN(product.mayBeNaN || zeroTimesInfinity);
      }
      case DIVIDE -> right.low > 0 ? applyAtCorners(operation, right) : ANY;
      case MODULO -> computeRemainder(right);
      case MIN, MAX -> computeExtremum(operation, right);
      case LESS, AT_MOST, EQUAL, UNEQUAL, AT_LEAST, GREATER, AND, OR -> BOOLEAN;
      case POWER, ERLANG_C -> ANY;
    };
  }

  /// Bounds an operation that is monotonic in each operand while the other is fixed.
  private Interval applyAtCorners(BinaryOperation operation, Interval right) {
    Interval corners =
        hull(
            operation.apply(low, right.low),
            operation.apply(low, right.high),
            operation.apply(high, right.low),
            operation.apply(high, right.high));
    return new Interval(
        corners.low,
        corners.high,
        isInteger && right.isInteger && operation != BinaryOperation.DIVIDE,
        corners.mayBeNaN || mayBeNaN || right.mayBeNaN);
  }

  /// `min` and `max` return their right operand if the left one is NaN, and if both are zeros.
  private Interval computeExtremum(BinaryOperation operation, Interval right) {
    Interval result = applyAtCorners(operation, right);
    if (result.hasZero() && right.hasZero()) {
      Interval zeros =
          new Interval(Math.copySign(0, right.low), Math.copySign(0, right.high), true);
      result = result.join(zeros);
    }
    return mayBeNaN ? result.join(right) : result;
  }

  /// The remainder has the sign of `divisor`, unless it is a zero.
  private Interval computeRemainder(Interval divisor) {
    boolean integers = isInteger && divisor.isInteger && divisor.low > 0;
    return new Interval(
        Math.min(divisor.low, -0.0),
        Math.max(integers ? divisor.high - 1 : divisor.high, 0),
        integers,
        !isFinite() || divisor.mayBeNaN || divisor.hasZero());
  }

  /// Bounds `exp` or `log`, which is exact at `exactArgument` and never below `minResult`.
  private Interval applyNearlyMonotonic(
      UnaryOperation operation, double exactArgument, double minResult) {
    double lowResult = operation.apply(low);
    double highResult = operation.apply(high);
    for (int i = 0; i < MONOTONICITY_ULPS; i++) {
      lowResult = low == exactArgument ? lowResult : Math.nextDown(lowResult);
      highResult = high == exactArgument ? highResult : Math.nextUp(highResult);
    }
    return withBounds(Math.max(minResult, lowResult), highResult, false);
  }

  private Interval withBounds(double newLow, double newHigh, boolean integers) {
    return new Interval(newLow, newHigh, integers, mayBeNaN);
  }

  private boolean hasZero() {
    return low <= 0 && high >= 0;
  }

  private boolean isUnbounded() {
    return low == NEGATIVE_INFINITY || high == POSITIVE_INFINITY;
  }
}
