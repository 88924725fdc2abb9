package dev.samw.model.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElementaryTest {
  @Test
  void expIsWithinTwoUnitsOfTheJdk() {
    for (double scale : new double[] {1e-9, 1, 30, 745}) {
      assertThat(worstError(Elementary::exp, StrictMath::exp, u -> scale * (2 * u - 1) * 0.95))
          .isLessThanOrEqualTo(2);
    }
  }

  @Test
  void logIsWithinTwoUnitsOfTheJdk() {
    for (double scale : new double[] {1e-9, 1, 30, 709}) {
      DoubleUnaryOperator argument = u -> StrictMath.exp(scale * (2 * u - 1));
      assertThat(worstError(Elementary::log, StrictMath::log, argument)).isLessThanOrEqualTo(2);
    }
  }

  @Test
  void edgesAreExact() {
    assertThat(Elementary.exp(0)).isEqualTo(1);
    assertThat(Elementary.exp(710)).isInfinite();
    assertThat(Elementary.log(1)).isZero();
    assertThat(Elementary.log(0)).isInfinite();
    assertThat(Elementary.log(-1)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"7, 3, 1", "-7, 3, 2", "7, -3, -2", "-7.5, 2, 0.5", "7.5, -2, -0.5", "6e15, 7, 1"})
  void aRemainderHasTheSignOfItsDivisor(double dividend, double divisor, double remainder) {
    assertThat(Elementary.mod(dividend, divisor)).isEqualTo(remainder);
  }

  @ParameterizedTest
  @CsvSource({"2.5, 3", "-2.5, -2", "0.49999999999999994, 0", "4503599627370497, 4503599627370497"})
  void halvesGoUp(double x, double rounded) {
    assertThat(Elementary.round(x)).isEqualTo(rounded);
  }

  @ParameterizedTest
  @CsvSource({
    "-1.5, 3, -3.375",
    "10, 8, 1e8",
    "2, 10, 1024",
    "6.25, 0.5, 2.5",
    "10, -3, 0.001",
    "0, 0, 1",
    "0, 1.5, 0",
    "4, 1.5, 8",
    "100, 1.5, 1000",
    "2.25, 1.5, 3.375",
    "81, 0.75, 27",
    "0.25, -2.5, 32",
    "4, -530, 0x1p-1060",
    "0x1p-1024, 0x1p-10, 0.5",
    "-2, 11, -2048"
  })
  void powersThatAreDoublesAreExact(double base, double exponent, double power) {
    assertThat(Elementary.pow(base, exponent)).isEqualTo(power);
  }

  @Test
  void everyPowerOfAPerfectRootIsExact() {
    for (int root = 2; root <= 40; root++) {
      for (int halves = 1; halves <= 9; halves += 2) {
        double power = BigInteger.valueOf(root).pow(halves).doubleValue();
        assertThat(Elementary.pow(root * root, halves / 2.0)).isEqualTo(power);
        assertThat(Elementary.pow(root * root * root * root, halves / 4.0)).isEqualTo(power);
      }
      assertThat(Elementary.pow(root * root * root, 1.0 / 3))
          .isEqualTo(StrictMath.pow(root * root * root, 1.0 / 3));
    }
  }

  @Test
  void logTakesSubnormalNumbers() {
    assertThat(
            worstError(
                Elementary::log, StrictMath::log, u -> Math.scalb(1 + u, (int) (-1023 - 51 * u))))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void otherPowersHaveThirteenDigits() {
    for (double exponent : new double[] {-700, -2.5, 0.3, 9, 41.7, 700}) {
      assertThat(
              worstError(
                  x -> Elementary.pow(x, exponent), x -> StrictMath.pow(x, exponent), u -> 0.5 + u))
          .isLessThan(1e-13 / 0x1p-53);
    }
    assertThat(Elementary.pow(-8, 1.0 / 3)).isNaN();
    assertThat(Elementary.pow(0, -0.5)).isInfinite();
  }

  private static double worstError(
      DoubleUnaryOperator ours, DoubleUnaryOperator reference, DoubleUnaryOperator argument) {
    return new SplittableRandom(1)
        .doubles(100_000)
        .map(argument)
        .map(x ->
            Math.abs(ours.applyAsDouble(x) - reference.applyAsDouble(x))
                / Math.ulp(reference.applyAsDouble(x)))
        .max()
        .orElseThrow();
  }
}
