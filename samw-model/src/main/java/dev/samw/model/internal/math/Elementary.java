package dev.samw.model.internal.math;

/// Elementary functions that give the same bits on every processor and JDK.
///
/// `Math.exp` and `Math.log` do not, and those of `StrictMath` cannot be vectorised. The two here
/// are within 2 ulps. The compiler inlines the bytecode of [#exp] and [#logOrNaN] into vector code,
/// so those have no branch, and use only arithmetic and the lane operations below them.
public final class Elementary {
  /// The first 32 bits of ln 2, so that its product with an exponent is exact.
  private static final double LN2_HIGH = 0x1.62e42feep-1;

  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double LOG2_E = 0x1.71547652b82fep0;
  private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;
  private static final long ONE_BITS = 0x3ff0000000000000L;

  /// A small integer that is added to the bits of this number is added to its value.
  private static final double CONVERTER = 0x1.8p52;

  private static final long CONVERTER_BITS = 0x4338000000000000L;
  private static final int EXPONENT_BIAS = 1023;
  private static final int FRACTION_BITS = 52;

  /// Beyond this magnitude, `exp` is 0 or infinite.
  private static final double MAX_EXP_ARGUMENT = 750;

  /// A subnormal number times two to this power is a normal one.
  private static final int SUBNORMAL_SHIFT = 54;

  /// No double but 1 has more than ten exact square roots in succession.
  private static final double MAX_EXACT_ROOT_DEGREE = 1024;

  /// Ten times the relative error of a power that is found through its logarithm.
  private static final double POWER_ERROR = 1e-12;

  /// Up to here, repeated squaring keeps 13 digits.
  private static final int MAX_SQUARING_EXPONENT = 1000;

  private Elementary() {}

  public static double exp(double argument) {
    double x = max(-MAX_EXP_ARGUMENT, argument);
    x = min(MAX_EXP_ARGUMENT, x);
    double k = Math.rint(x * LOG2_E);
    double r = (x - k * LN2_HIGH) - k * LN2_LOW;
    double r2 = r * r;
    double r4 = r2 * r2;
    // Taylor's series to the 13th power, grouped so that the terms do not wait on each other.
    double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    double high =
        (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800L));
    return scale(1 + (r + r2 * (low + r4 * (middle + r4 * high))), k);
  }

  public static double log(double x) {
    return x > 0 && x <= Double.MAX_VALUE ? logPositive(x) : StrictMath.log(x);
  }

  /// Returns [#log] where that is finite, and NaN elsewhere.
  @SuppressWarnings("IdentityBinaryExpression")
  static double logOrNaN(double x) {
    double logarithm = logPositive(x);
    // x - x is NaN where x is infinite, and 0 elsewhere.
    return select(isLess(0, x), logarithm + (x - x), Double.NaN);
  }

  private static double logPositive(double x) {
    boolean subnormal = isLess(x, Double.MIN_NORMAL);
    // x = 2^k (1 + f), with 1 + f between the square roots of 1/2 and 2.
    long bits = Double.doubleToRawLongBits(select(subnormal, x * (1L << SUBNORMAL_SHIFT), x));
    long biased = (bits + (ONE_BITS - SQRT_HALF_BITS)) >>> FRACTION_BITS;
    double f = Double.longBitsToDouble(bits - (biased << FRACTION_BITS) + ONE_BITS) - 1;
    double k =
        Double.longBitsToDouble(biased + CONVERTER_BITS)
            - select(
                subnormal, CONVERTER + EXPONENT_BIAS + SUBNORMAL_SHIFT, CONVERTER + EXPONENT_BIAS);
    // ln(1 + f) = 2 atanh(s) = f - s (f - rest), where rest = 2 s^2 / 3 + 2 s^4 / 5 + ...
    double s = f / (2 + f);
    double z = s * s;
    double z2 = z * z;
    double z4 = z2 * z2;
    double low = (2.0 / 3 + z * (2.0 / 5)) + z2 * (2.0 / 7 + z * (2.0 / 9));
    double middle = (2.0 / 11 + z * (2.0 / 13)) + z2 * (2.0 / 15 + z * (2.0 / 17));
    double rest = z * (low + z4 * (middle + z4 * (2.0 / 19 + z * (2.0 / 21))));
    double correction = s * (f - rest) - k * LN2_LOW;
    return k * LN2_HIGH + (f - correction);
  }

  private static double min(double a, double b) {
    return a < b ? a : b;
  }

  private static double max(double a, double b) {
    return a > b ? a : b;
  }

  private static boolean isLess(double a, double b) {
    return a < b;
  }

  private static double select(boolean mask, double then, double otherwise) {
    return mask ? then : otherwise;
  }

  /// Returns `x * 2^exponent` in two steps, since the power may be out of range by itself.
  private static double scale(double x, double exponent) {
    int half = (int) exponent >> 1;
    return x * createPowerOfTwo(half) * createPowerOfTwo((int) exponent - half);
  }

  private static double createPowerOfTwo(long exponent) {
    return Double.longBitsToDouble((exponent + EXPONENT_BIAS) << FRACTION_BITS);
  }

  /// Returns `base ^ exponent`, exactly where that is a double. Otherwise it is good to about 13
  /// digits, since `StrictMath.pow` allocates on each call.
  public static double pow(double base, double exponent) {
    if (isSmallInteger(exponent)) {
      double product = base;
      for (int factors = 1; factors < exponent; factors++) {
        product *= base;
      }
      return product;
    }
    if (exponent != Math.rint(exponent)) {
      return exponent == 0.5 ? Math.sqrt(base) : computeFractionalPower(base, exponent);
    }
    if (Math.abs(exponent) > MAX_SQUARING_EXPONENT) {
      return StrictMath.pow(base, exponent);
    }
    double product = 1;
    double square = base;
    for (int rest = (int) Math.abs(exponent); rest > 0; rest >>= 1, square *= square) {
      product *= (rest & 1) == 1 ? square : 1;
    }
    if (exponent >= 0) {
      return product;
    }
    return Double.isInfinite(product) ? StrictMath.pow(base, exponent) : 1 / product;
  }

  /// Calls `StrictMath.pow` where the result may be exact, or where `floor` could expose an error.
  private static double computeFractionalPower(double base, double exponent) {
    double power = exp(exponent * log(base));
    if (base == 0 || base == 1) {
      return power;
    }
    double roots = exponent * MAX_EXACT_ROOT_DEGREE;
    boolean mayBeExact = roots == Math.rint(roots) && hasHalfPrecision(Math.sqrt(base));
    boolean nearlyInteger = Math.abs(power - Math.rint(power)) < POWER_ERROR * power;
    return mayBeExact || nearlyInteger ? StrictMath.pow(base, exponent) : power;
  }

  /// Whether the last 26 bits are 0, as they are in any number whose square is a double.
  private static boolean hasHalfPrecision(double x) {
    return Long.numberOfTrailingZeros(Double.doubleToRawLongBits(x)) >= 26;
  }

  /// Whether [#pow] multiplies one factor at a time, as compiled code does too.
  public static boolean isSmallInteger(double exponent) {
    return exponent >= 1 && exponent <= 8 && exponent == (int) exponent;
  }

  /// Returns the remainder with the sign of the divisor.
  public static double mod(double dividend, double divisor) {
    int intDividend = (int) dividend;
    int intDivisor = (int) divisor;
    if (intDividend == dividend && intDivisor == divisor && intDivisor != 0) {
      return Math.floorMod(intDividend, intDivisor);
    }
    double rest = dividend % divisor;
    return rest != 0 && (rest < 0) != (divisor < 0) ? rest + divisor : rest;
  }

  /// Returns the nearest integer. Ties round up.
  public static double round(double x) {
    double below = Math.floor(x);
    return x - below >= 0.5 ? below + 1 : below;
  }
}
