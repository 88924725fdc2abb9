package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.codegen.MethodWriter.Local;
import dev.samw.compiler.internal.ir.Op;

/// Writes operations on a fixed number of lanes. An `address` pushes an array and an index.
sealed interface Lanes permits ScalarLanes, VectorLanes {
  static Lanes of(MethodWriter method, int width) {
    return width == 1 ? new ScalarLanes(method) : new VectorLanes(method, width);
  }

  Local load(Runnable address);

  /// Copies to every lane the number that `pushNumber` pushes.
  Local broadcast(Runnable pushNumber);

  Local loadConstant(double value);

  void store(Runnable address, Local value);

  Local compute(Op op, Local... operands);
}
