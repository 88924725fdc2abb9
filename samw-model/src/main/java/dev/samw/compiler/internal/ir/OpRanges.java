package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.interval.Interval;
import java.util.function.IntFunction;

/// Maps each [Op] to its transfer function in [Interval].
public final class OpRanges {
  private OpRanges() {}

  /// Returns the range of `op`, where `operands` returns that of the operand at an index.
  public static Interval apply(Op op, IntFunction<Interval> operands) {
    return switch (op) {
      case COPY, ELEMENT, RECURRENCE, REDUCE_MIN, REDUCE_MAX -> operands.apply(0);
      case SUM -> operands.apply(0).isUnsigned() ? Interval.UNSIGNED : Interval.ANY;
      case SELECT -> operands.apply(1).join(operands.apply(2));
      case NEGATE -> operands.apply(0).apply(UnaryOperation.NEGATE);
      case ABS -> operands.apply(0).apply(UnaryOperation.ABS);
      case FLOOR -> operands.apply(0).apply(UnaryOperation.FLOOR);
      case SQRT -> operands.apply(0).apply(UnaryOperation.SQRT);
      case EXP -> operands.apply(0).apply(UnaryOperation.EXP);
      case LOG -> operands.apply(0).apply(UnaryOperation.LOG);
      case ADD -> operands.apply(0).apply(BinaryOperation.ADD, operands.apply(1));
      case SUBTRACT -> operands.apply(0).apply(BinaryOperation.SUBTRACT, operands.apply(1));
      case MULTIPLY -> operands.apply(0).apply(BinaryOperation.MULTIPLY, operands.apply(1));
      case DIVIDE -> operands.apply(0).apply(BinaryOperation.DIVIDE, operands.apply(1));
      case MIN, MIN_BITS -> operands.apply(0).apply(BinaryOperation.MIN, operands.apply(1));
      case MAX, MAX_BITS -> operands.apply(0).apply(BinaryOperation.MAX, operands.apply(1));
      default -> op.returnsMask() ? Interval.BOOLEAN : Interval.ANY;
    };
  }
}
