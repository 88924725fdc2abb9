package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.math.Elementary;

/// What a node of the graph computes. Comparisons and logic give masks; the rest give numbers.
public enum Op {
  CONSTANT,
  PERIOD,
  /// The index of the node's one axis.
  INDEX,
  PARAMETER,
  STATE,
  DRAW,
  /// A value that a ring holds from some periods ago.
  RING_READ,
  /// An element of its first operand, which has all the axes of an array.
  ELEMENT,
  /// Stands for the array that a [#RECURRENCE] is computing.
  PARTIAL_ARRAY,
  /// The array of its first operand, which reads earlier elements through its second.
  RECURRENCE,
  /// The four reductions, which combine their operand along its innermost loop.
  SUM,
  PRODUCT,
  REDUCE_MIN,
  REDUCE_MAX,
  /// A [ScalarCall], which runs one lane at a time.
  CALL,
  /// Its operand, perhaps over more axes.
  COPY,
  NEGATE,
  ABS,
  FLOOR,
  SQRT,
  EXP,
  LOG,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  MIN,
  MAX,
  /// [#MIN] where neither operand is NaN and the second has no sign bit.
  MIN_BITS,
  /// [#MAX] where neither operand is NaN and the second has no sign bit.
  MAX_BITS,
  LESS,
  LESS_EQUAL,
  EQUAL,
  NOT_EQUAL,
  AND,
  OR,
  NOT,
  /// The second operand where the first, a mask, is set, and the third elsewhere.
  SELECT;

  public boolean returnsMask() {
    return switch (this) {
      case LESS, LESS_EQUAL, EQUAL, NOT_EQUAL, AND, OR, NOT -> true;
      default -> false;
    };
  }

  public boolean isReduction() {
    return this == SUM || this == PRODUCT || this == REDUCE_MIN || this == REDUCE_MAX;
  }

  /// Whether each value comes from the values that the operands have at the same indices.
  public boolean isElementwise() {
    return compareTo(CALL) >= 0;
  }

  /// Returns the operation with which a reduction combines its accumulator and the next term.
  public Op getCombiner() {
    return this == SUM ? ADD : this == PRODUCT ? MULTIPLY : this == REDUCE_MIN ? MIN : MAX;
  }

  /// Returns a reduction's value before its first term.
  public double getIdentity() {
    if (this == SUM || this == PRODUCT) {
      return this == SUM ? 0 : 1;
    }
    return this == REDUCE_MIN ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  /// Computes an operation that reads only its operands, with masks as 0 and 1.
  double apply(double a, double b, double c) {
    return switch (this) {
      case COPY -> a;
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case FLOOR -> Math.floor(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Elementary.exp(a);
      case LOG -> Elementary.log(a);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case MIN, MIN_BITS -> a < b ? a : b;
      case MAX, MAX_BITS -> a > b ? a : b;
      case LESS -> a < b ? 1 : 0;
      case LESS_EQUAL -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case NOT_EQUAL -> a != b ? 1 : 0;
      case AND -> a * b;
      case OR -> Math.max(a, b);
      case NOT -> 1 - a;
      case SELECT -> a != 0 ? b : c;
      case CONSTANT,
          PERIOD,
          INDEX,
          PARAMETER,
          STATE,
          DRAW,
          RING_READ,
          ELEMENT,
          PARTIAL_ARRAY,
          RECURRENCE,
          SUM,
          PRODUCT,
          REDUCE_MIN,
          REDUCE_MAX,
          CALL ->
          throw new IllegalStateException(this + " reads more than its operands");
    };
  }
}
