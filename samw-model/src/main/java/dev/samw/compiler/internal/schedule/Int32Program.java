package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Op;
import dev.samw.compiler.internal.schedule.Address.Area;
import dev.samw.compiler.internal.schedule.Routine.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/// A small period loop for 32-bit integers, of which a vector holds twice as many as of doubles.
/// The two give the same digits while every value is an integer and none overflows, which
/// [Int32RangeAnalysis] proves for inputs and states within a bound.
///
/// @param routine also writes, to the first cell of the block, the maximum magnitude of any state
///   that might exceed `bound`. Its results are valid only if that is within `bound`
/// @param bound the maximum magnitude of a policy's value, or of one in the path buffer
/// @param states for each state's cell in a frame, its maximum magnitude when the routine is called
/// @param policy where a frame holds the policy's numbers that the routine reads
/// @param bufferCells the cells that it reads in each row of the path buffer
public record Int32Program(
    Routine routine,
    int bound,
    Map<Integer, Integer> states,
    List<Integer> policy,
    List<Integer> bufferCells) {
  /// The maximum number of periods in one call.
  public static final int MAX_PERIODS = 512;

  /// On a shorter path, turning numbers into integers and back costs more than it saves.
  private static final int MIN_PERIODS = 64;

  /// Nor does conversion pay with fewer operations for each cell of a buffer row.
  private static final int MIN_OPERATIONS_PER_CELL = 4;

  /// Returns the Int32 form of `program`, for paths of `periods` periods, if it has one.
  public static Optional<Int32Program> of(KernelProgram program, double[] numbers, int periods) {
    Routine period = program.getRoutine(KernelProgram.Phase.PERIOD);
    if (period.interleave() == 0 || program.canExitEarly() || periods < MIN_PERIODS) {
      return Optional.empty();
    }
    List<Instruction> instructions = period.getLoopBody();
    long operations = instructions.stream().filter(Instruction.Compute.class::isInstance).count();
    if (operations
        < MIN_OPERATIONS_PER_CELL
            * (long) listOffsets(instructions, List.of(Area.PATH_BUFFER)).size()) {
      return Optional.empty();
    }
    return Int32RangeAnalysis.prove(instructions, numbers, period.strides())
        .flatMap(bounds -> addRangeChecks(period, instructions, bounds));
  }

  private static Optional<Int32Program> addRangeChecks(
      Routine period, List<Instruction> instructions, Int32RangeAnalysis bounds) {
    List<Instruction> all = withStrictTests(instructions);
    for (int value : bounds.findValuesToCheck()) {
      all.add(new Instruction.Compute(Op.ABS, List.of(value)));
      all.add(new Instruction.Reduce(Op.REDUCE_MAX, Address.of(Area.BLOCK, 0), all.size() - 1));
    }
    List<Section> sections = List.of(Section.of(all));
    int interleave = MethodSizeLimit.chooseInterleave(sections, period.interleave());
    return interleave == 0
        ? Optional.empty()
        : Optional.of(
            new Int32Program(
                new Routine(sections, interleave, period.lanes(), period.strides()),
                bounds.bound(),
                bounds.states(),
                listOffsets(instructions, List.of(Area.POLICY, Area.ROW)),
                listOffsets(instructions, List.of(Area.PATH_BUFFER))));
  }

  /// Vectors test integers for "less" in one instruction, and for "at most" in three.
  private static List<Instruction> withStrictTests(List<Instruction> instructions) {
    List<Instruction> all = new ArrayList<>(instructions);
    for (int test = 0; test < all.size(); test++) {
      if (all.get(test) instanceof Instruction.Compute comparison
          && comparison.op() == Op.LESS_EQUAL
          && isOnlySelectMask(all, test)) {
        List<Integer> sides = comparison.operands();
        all.set(test, new Instruction.Compute(Op.LESS, List.of(sides.get(1), sides.get(0))));
        for (int i = test; i < all.size(); i++) {
          if (all.get(i) instanceof Instruction.Compute select
              && select.operands().get(0) == test) {
            List<Integer> old = select.operands();
            all.set(i, new Instruction.Compute(Op.SELECT, List.of(test, old.get(2), old.get(1))));
          }
        }
      }
    }
    return all;
  }

  private static boolean isOnlySelectMask(List<Instruction> instructions, int mask) {
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Store store && store.value() == mask) {
        return false;
      }
      if (instruction instanceof Instruction.Compute compute
          && compute.operands().lastIndexOf(mask) >= (compute.op() == Op.SELECT ? 1 : 0)) {
        return false;
      }
    }
    return true;
  }

  private static List<Integer> listOffsets(List<Instruction> instructions, List<Area> areas) {
    return instructions.stream()
        .filter(Instruction.Load.class::isInstance)
        .map(load -> ((Instruction.Load) load).address())
        .filter(address -> areas.contains(address.area()))
        .flatMapToInt(at -> IntStream.range(at.offset(), at.offset() + Math.max(1, at.cycle())))
        .boxed()
        .toList();
  }
}
