package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.ir.Op;
import java.util.List;

/// The operations that a back end supplies, from which [ElementaryInliner] composes `exp` and
/// `log`.
///
/// @param <V> the back end's name for a value with a double, a long or a mask in each lane
interface LaneOperations<V> {
  /// Addition, left shift and unsigned right shift, named as in the Vector API.
  enum LongOp {
    ADD,
    LSHL,
    LSHR
  }

  V loadConstant(double value);

  V compute(Op op, List<V> operands);

  /// Rounds `x`, whose magnitude is below 2^51, to the nearest integer, and ties to even.
  V rint(V x);

  /// Returns `x * 2^exponent` with one rounding, for `x` near 1 and an integer `exponent`.
  V scale(V x, V exponent);

  V toBits(V doubles);

  V fromBits(V longs);

  V subtractLongs(V minuend, V subtrahend);

  V computeLongs(LongOp op, V longs, long constant);
}
