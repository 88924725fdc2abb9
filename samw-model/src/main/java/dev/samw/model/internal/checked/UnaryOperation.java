package dev.samw.model.internal.checked;

import dev.samw.model.internal.math.Elementary;
import dev.samw.model.internal.variate.SpecialFunctions;

/// What each operator and function of one argument computes.
public enum UnaryOperation {
  NEGATE,
  NOT,
  ABS,
  FLOOR,
  CEIL,
  ROUND,
  SIN,
  COS,
  EXP,
  LOG,
  SQRT,
  LGAMMA,
  NORMAL_CDF;

  public double apply(double x) {
    return switch (this) {
      case NEGATE -> -x;
      case NOT -> x == 0 ? 1 : 0;
      case ABS -> Math.abs(x);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case ROUND -> Elementary.round(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case EXP -> Elementary.exp(x);
      case LOG -> Elementary.log(x);
      case SQRT -> Math.sqrt(x);
      case LGAMMA -> SpecialFunctions.lgamma(x);
      case NORMAL_CDF -> SpecialFunctions.normalCdf(x);
    };
  }

  /// Whether a result that is not finite is an immediate error.
  public boolean mustBeFinite() {
    return this == EXP || this == LOG || this == SQRT || this == LGAMMA;
  }
}
