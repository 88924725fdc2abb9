package dev.samw.model.internal.checked;

import dev.samw.model.internal.math.Elementary;
import dev.samw.model.internal.variate.SpecialFunctions;

/// What each operator and function of two arguments computes. Any number but 0 is true. [#AND] and
/// [#OR] evaluate their right side only where the left leaves the answer open.
public enum BinaryOperation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MODULO,
  POWER,
  MIN,
  MAX,
  LESS,
  AT_MOST,
  EQUAL,
  UNEQUAL,
  AT_LEAST,
  GREATER,
  AND,
  OR,
  ERLANG_C;

  public double apply(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case MODULO -> Elementary.mod(a, b);
      case POWER -> Elementary.pow(a, b);
      case MIN -> a < b ? a : b;
      case MAX -> a > b ? a : b;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case UNEQUAL -> a != b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case GREATER -> a > b ? 1 : 0;
      case AND -> a != 0 && b != 0 ? 1 : 0;
      case OR -> a != 0 || b != 0 ? 1 : 0;
      case ERLANG_C -> SpecialFunctions.erlangC(a, b);
    };
  }

  /// Whether a result that is not finite is an immediate error.
  public boolean mustBeFinite() {
    return this == DIVIDE || this == MODULO || this == POWER || this == ERLANG_C;
  }

  public boolean isComparison() {
    return compareTo(LESS) >= 0 && compareTo(GREATER) <= 0;
  }
}
