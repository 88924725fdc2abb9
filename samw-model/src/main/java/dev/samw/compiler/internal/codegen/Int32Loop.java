package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.Routine;

/// The routine of a [Int32Program], compiled. It is a [Loop] over integers.
public interface Int32Loop {
  void run(
      int[] memory,
      int[] numbers,
      ScalarFunction[] functions,
      int frame,
      int count,
      int block,
      int buffer,
      int from,
      int to);

  /// Compiles it for vectors that would hold `width` doubles.
  static Int32Loop compile(Routine routine, int width) {
    return (Int32Loop) new LoopWriter(routine, routine.sections().getFirst(), true, width).load();
  }
}
