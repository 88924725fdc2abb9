package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Routine;

/// A compiled [Routine]. It is stateless, so threads may share it.
public interface Loop {
  /// Runs `count` frames for the periods `[from, to)`. `count` is rounded up to the interleave
  /// factor, so `memory` must have space for that many frames.
  ///
  /// @param frame the offset of the first frame in `memory`
  /// @param block the offset of the block
  /// @param buffer the offset that the path buffer's row for period 0 would have
  void run(
      double[] memory,
      double[] numbers,
      ScalarFunction[] functions,
      int frame,
      int count,
      int block,
      int buffer,
      int from,
      int to);

  /// Compiles `routine` for vectors of `width` doubles, or to scalar code where `width` is 1.
  static Loop compile(Routine routine, int width, CancellationCheck cancellation) {
    Loop[] parts = new Loop[routine.sections().size()];
    for (int i = 0; i < parts.length; i++) {
      cancellation.check();
      parts[i] = (Loop) new LoopWriter(routine, routine.sections().get(i), false, width).load();
    }
    return parts.length == 1 ? parts[0] : chain(parts);
  }

  /// Returns a loop that runs `parts`, of which there may be none, in order in each period.
  private static Loop chain(Loop[] parts) {
    return (memory, numbers, functions, frame, count, block, buffer, from, to) -> {
      for (int period = from; period < to && parts.length > 0; period++) {
        for (Loop part : parts) {
          part.run(memory, numbers, functions, frame, count, block, buffer, period, period + 1);
        }
      }
    };
  }
}
