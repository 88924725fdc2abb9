package dev.samw.compiler.internal.runtime;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.codegen.Int32Loop;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Int32Layout;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.Routine;
import java.util.Arrays;
import java.util.List;

/// One thread's frames and path buffers as 32-bit integers. They are copies, so a run that exceeds
/// the [Int32Program]'s bounds has no effect, and can be repeated in doubles.
final class Int32Frames {
  /// The offset of the first frame. The cell before it receives the maximum magnitude of a state.
  private static final int FRAMES = 2 * BLOCK;

  private static final ScalarFunction[] NO_FUNCTIONS = {};

  private final double[] memory;
  private final SharedPathBuffers buffers;
  private final Routine.Strides doubles;
  private final int[] integers;
  private final int[] numbers;
  private final int bound;
  private final int interleave;
  private final int policiesPerFrame;
  private final int stride;
  private final int[] states;
  private final int[] stateBounds;
  private final int[] policy;
  private final int[] policyCopies;
  private final int[] bufferCells;
  private final int buffersStart;

  /// For each block, the version of its path buffer that has been copied.
  private final long[] copiedVersions;

  Int32Frames(
      Int32Layout layout,
      CompiledModel compiled,
      CacheBlocking blocking,
      double[] memory,
      SharedPathBuffers buffers) {
    Int32Program program = layout.program();
    this.memory = memory;
    this.buffers = buffers;
    doubles = program.routine().strides();
    bound = program.bound();
    interleave = layout.routine().interleave();
    policiesPerFrame = layout.policiesPerFrame();
    stride = layout.routine().strides().frame();
    states = toArray(List.copyOf(program.states().keySet()));
    stateBounds = Arrays.stream(states).map(program.states()::get).toArray();
    policy = toArray(program.policy());
    policyCopies = toArray(layout.policy());
    bufferCells = toArray(program.bufferCells());
    numbers = Arrays.stream(compiled.numbers()).mapToInt(number -> (int) number).toArray();
    buffersStart =
        FRAMES + (blocking.frames() / policiesPerFrame + KernelProgram.MAX_INTERLEAVE) * stride;
    integers = new int[mapBufferOffset(buffers.getBlockOffset(blocking.blocks()))];
    copiedVersions = new long[blocking.blocks()];
  }

  /// Runs `count` policies for the periods `[from, to)`, or returns false and changes nothing.
  boolean run(Int32Loop loop, int start, int count, int block, int from, int to) {
    int frames = (count + policiesPerFrame - 1) / policiesPerFrame;
    if (!copyBuffer(block) || !copyFrames(start, count, frames)) {
      return false;
    }
    Arrays.fill(integers, 0, FRAMES, 0);
    int origin = mapBufferOffset(buffers.getOrigin(block));
    loop.run(integers, numbers, NO_FUNCTIONS, FRAMES, frames, 0, origin, from, to);
    for (int lane = 0; lane < FRAMES; lane++) {
      if (integers[lane] > bound) {
        return false;
      }
    }
    for (int i = 0; i < count; i++) {
      int frame = start + i * doubles.frame();
      int copy = mapFrameOffset(i);
      for (int cell : states) {
        for (int lane = 0; lane < BLOCK; lane++) {
          memory[frame + cell + lane] = integers[copy + policiesPerFrame * cell + lane];
        }
      }
    }
    return true;
  }

  private int mapBufferOffset(int offset) {
    return buffersStart + policiesPerFrame * (offset - buffers.getBlockOffset(0));
  }

  /// Returns where a policy's lanes start in the first cell of its frame.
  private int mapFrameOffset(int index) {
    return FRAMES + index / policiesPerFrame * stride + index % policiesPerFrame * BLOCK;
  }

  private boolean copyBuffer(int block) {
    if (copiedVersions[block] == buffers.getVersion(block)) {
      return true;
    }
    int origin = buffers.getOrigin(block);
    int end = buffers.getEndPeriod(block);
    for (int cell : bufferCells) {
      for (int period = buffers.getStartPeriod(block); period < end; period++) {
        int at = origin + period * doubles.buffer() + cell;
        int copy = mapBufferOffset(at);
        if (!copyCell(at, copy, bound)) {
          return false;
        }
        System.arraycopy(integers, copy, integers, copy + BLOCK, (policiesPerFrame - 1) * BLOCK);
      }
    }
    copiedVersions[block] = buffers.getVersion(block);
    return true;
  }

  /// Padding frames run too, and must not exceed a bound, so they repeat a real policy.
  private boolean copyFrames(int start, int count, int frames) {
    int policyLanes = policiesPerFrame == 1 ? 1 : BLOCK;
    boolean fits = true;
    for (int i = 0; i < frames * policiesPerFrame; i++) {
      int frame = start + Math.min(i, count - 1) * doubles.frame();
      int copy = mapFrameOffset(i);
      for (int k = 0; k < policy.length; k++) {
        int at = copy + policyCopies[k];
        fits &= copy(frame + policy[k], at, bound);
        Arrays.fill(integers, at + 1, at + policyLanes, integers[at]);
      }
      for (int k = 0; k < states.length; k++) {
        fits &= copyCell(frame + states[k], copy + policiesPerFrame * states[k], stateBounds[k]);
      }
    }
    for (int spare = frames; spare % interleave != 0; spare++) {
      System.arraycopy(integers, FRAMES, integers, FRAMES + spare * stride, stride);
    }
    return fits;
  }

  private boolean copyCell(int from, int to, int maxMagnitude) {
    for (int lane = 0; lane < BLOCK; lane++) {
      if (!copy(from + lane, to + lane, maxMagnitude)) {
        return false;
      }
    }
    return true;
  }

  private boolean copy(int from, int to, int maxMagnitude) {
    double value = memory[from];
    int integer = (int) value;
    integers[to] = integer;
    return integer == value && integer <= maxMagnitude && integer >= -maxMagnitude;
  }

  private static int[] toArray(List<Integer> offsets) {
    return offsets.stream().mapToInt(Integer::intValue).toArray();
  }
}
