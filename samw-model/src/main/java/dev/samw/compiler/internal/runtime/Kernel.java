package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.codegen.Int32Loop;
import dev.samw.compiler.internal.codegen.Loop;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Int32Layout;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.KernelProgram.Phase;
import dev.samw.compiler.internal.schedule.Routine;
import java.util.EnumMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// The routines of a program, compiled for one vector width.
final class Kernel {
  /// The Int32 period loop, with the callback for values that do not fit its bounds.
  record Int32Form(Int32Loop loop, Int32Layout layout, Runnable onRangeFailure) {}

  private final EnumMap<Phase, Loop> loops;
  private final @Nullable Int32Form int32;

  private Kernel(EnumMap<Phase, Loop> loops, @Nullable Int32Form int32) {
    this.loops = loops;
    this.int32 = int32;
  }

  static Kernel compile(
      KernelProgram program, int width, KernelCache cache, CancellationCheck cancellation) {
    var loops = new EnumMap<Phase, Loop>(Phase.class);
    for (Phase phase : Phase.values()) {
      // These run too seldom to repay the warm-up of vector code.
      boolean scalar = phase == Phase.SHARED_START || phase == Phase.RESET;
      Routine routine = program.getRoutine(phase);
      int routineWidth = scalar ? 1 : Math.min(width, routine.lanes());
      loops.put(phase, cache.getLoop(routine, routineWidth, cancellation));
    }
    return new Kernel(loops, null);
  }

  Loop getLoop(Phase phase) {
    return Objects.requireNonNull(loops.get(phase));
  }

  /// Returns the loop that is tried before that of [Phase#PERIOD], if any.
  @Nullable Int32Form getInt32() {
    return int32;
  }

  /// Returns this kernel with an Int32 period loop, and that of `fallback` for where it fails.
  Kernel withInt32(Int32Form form, Kernel fallback) {
    EnumMap<Phase, Loop> changed = loops.clone();
    changed.put(Phase.PERIOD, fallback.getLoop(Phase.PERIOD));
    return new Kernel(changed, form);
  }

  /// Calls the vector routines on no frames, which raises HotSpot's invocation counters.
  void callWithoutFrames() {
    double[] none = {};
    for (Phase phase : List.of(Phase.SHARED_PERIOD, Phase.START, Phase.PERIOD, Phase.FINISH)) {
      getLoop(phase).run(none, none, new ScalarFunction[0], 0, 0, 0, 0, 0, 1);
    }
  }
}
