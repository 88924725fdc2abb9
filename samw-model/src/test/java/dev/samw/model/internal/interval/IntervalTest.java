package dev.samw.model.internal.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/// Checks that each transfer function contains the result that the operation itself computes.
class IntervalTest {
  private static final int TRIALS = 50_000;

  /// Magnitudes at which an operation overflows, underflows, rounds or changes its formula.
  private static final double[] EDGE_CASES = {
    0,
    0,
    Double.MIN_VALUE,
    1e-200,
    0.25,
    0.5,
    1,
    1,
    2,
    3,
    7,
    710,
    745,
    0x1p31,
    0x1p53,
    1e200,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY
  };

  private final SplittableRandom random = new SplittableRandom(1);

  private record Operand(Interval range, double value) {}

  @ParameterizedTest
  @EnumSource
  void containsTheUnaryResult(UnaryOperation operation) {
    for (int trial = 0; trial < TRIALS; trial++) {
      Operand x = drawOperand();
      requireMember(x.range.apply(operation), operation.apply(x.value), x);
    }
  }

  @ParameterizedTest
  @EnumSource
  void containsTheBinaryResult(BinaryOperation operation) {
    for (int trial = 0; trial < TRIALS; trial++) {
      Operand a = drawOperand();
      Operand b = drawOperand();
      requireMember(a.range.apply(operation, b.range), operation.apply(a.value, b.value), a, b);
    }
  }

  @Test
  void aJoinContainsBothOperands() {
    for (int trial = 0; trial < TRIALS; trial++) {
      Operand a = drawOperand();
      Operand b = drawOperand();
      requireMember(a.range.join(b.range), a.value, a, b);
      requireMember(a.range.join(b.range), b.value, a, b);
    }
  }

  /// Containment alone would allow `ANY` as every result.
  @Test
  void boundsAreTight() {
    Interval x = Interval.hull(-2, 3);
    Interval y = Interval.hull(4, 8);
    assertThat(x.apply(BinaryOperation.ADD, y)).isEqualTo(Interval.hull(2, 11));
    assertThat(x.apply(BinaryOperation.SUBTRACT, y)).isEqualTo(Interval.hull(-10, -1));
    assertThat(x.apply(BinaryOperation.MULTIPLY, y)).isEqualTo(Interval.hull(-16, 24));
    assertThat(x.apply(BinaryOperation.DIVIDE, y)).isEqualTo(Interval.hull(-0.5, 0.75));
    assertThat(x.apply(BinaryOperation.MODULO, y)).isEqualTo(Interval.hull(-0.0, 7));
    assertThat(x.apply(BinaryOperation.MIN, y)).isEqualTo(x);
    assertThat(x.apply(BinaryOperation.MAX, y)).isEqualTo(y);
    assertThat(x.apply(UnaryOperation.NEGATE)).isEqualTo(Interval.hull(-3, 2));
    assertThat(x.apply(UnaryOperation.ABS)).isEqualTo(Interval.hull(0, 3));
    assertThat(Interval.hull(0.5, 4.5).apply(UnaryOperation.FLOOR)).isEqualTo(Interval.hull(0, 4));
    assertThat(Interval.hull(0.25, 9).apply(UnaryOperation.SQRT)).isEqualTo(Interval.hull(0.5, 3));
    assertThat(Interval.hull(0, 2).apply(UnaryOperation.EXP).apply(UnaryOperation.FLOOR))
        .isEqualTo(Interval.hull(1, 7));
    assertThat(Interval.hull(1, 8).apply(UnaryOperation.LOG).apply(UnaryOperation.FLOOR))
        .isEqualTo(Interval.hull(0, 2));
  }

  @Test
  void negativeZeroAndNaNAreNotUnsigned() {
    Interval zero = Interval.hull(0);
    assertThat(Interval.FINITE.apply(BinaryOperation.MAX, zero).isUnsigned()).isTrue();
    assertThat(zero.apply(BinaryOperation.MAX, Interval.FINITE).isUnsigned()).isFalse();
    assertThat(Interval.UNSIGNED.apply(BinaryOperation.MULTIPLY, zero).isUnsigned()).isFalse();
    assertThat(Interval.ANY.apply(UnaryOperation.ABS).isUnsigned()).isFalse();
  }

  @Test
  void arithmeticOnFiniteValuesMayOverflowButGivesNoNaN() {
    Interval product = Interval.FINITE.apply(BinaryOperation.MULTIPLY, Interval.FINITE);
    assertThat(product.isFinite()).isFalse();
    assertThat(product.mayBeNaN()).isFalse();
  }

  /// Returns the hull of three values, sometimes adjacent doubles, with one of them or with NaN.
  private Operand drawOperand() {
    double[] values = {drawValue(), drawValue(), drawValue()};
    if (random.nextInt(4) == 0) {
      values[1] = Math.nextUp(values[0]);
      values[2] = Math.nextDown(values[0]);
    }
    boolean mayBeNaN = random.nextInt(8) == 0;
    double value = mayBeNaN && random.nextBoolean() ? Double.NaN : values[random.nextInt(3)];
    return new Operand(Interval.hull(values).withNaN(mayBeNaN), value);
  }

  private double drawValue() {
    double magnitude =
        switch (random.nextInt(4)) {
          case 0 -> random.nextInt(20);
          case 1 -> Math.scalb(random.nextDouble(), random.nextInt(-4, 11));
          default -> EDGE_CASES[random.nextInt(EDGE_CASES.length)];
        };
    return random.nextInt(3) == 0 ? -magnitude : magnitude;
  }

  private static void requireMember(Interval range, double value, Operand... operands) {
    boolean contained =
        Double.isNaN(value)
            ? range.mayBeNaN()
            : Double.compare(range.low(), value) <= 0
                && Double.compare(value, range.high()) <= 0
                && (!range.isInteger() || value == Math.rint(value));
    if (!contained) {
      fail("%s lacks %s, the result for %s", range, value, Arrays.toString(operands));
    }
  }
}
