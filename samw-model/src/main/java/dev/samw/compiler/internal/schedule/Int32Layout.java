package dev.samw.compiler.internal.schedule;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.schedule.Address.Area;
import dev.samw.compiler.internal.schedule.Routine.Section;
import java.util.List;

/// The memory layout of an [Int32Program] for one vector width. A block of integers fills only half
/// of the widest vectors, so there two policies share a frame: each cell holds a block for the
/// first and then one for the second, and the path buffer holds each draw twice.
///
/// @param routine the program's routine, with the addresses of this layout
/// @param policiesPerFrame also the factor by which the offsets of cells are scaled
/// @param policy where a frame holds each number of [Int32Program#policy]. In a shared frame that
///   is a complete cell, since its halves differ
public record Int32Layout(
    Int32Program program, Routine routine, int policiesPerFrame, List<Integer> policy) {
  private static final int PAIR = 2;

  /// `width` is the number of doubles in a vector.
  public static Int32Layout of(Int32Program program, int width) {
    Routine single = program.routine();
    List<Instruction> instructions = single.getLoopBody();
    // A cell for each phase of a long cycle would take longer to fill than the pair saves.
    if (width < BLOCK || instructions.stream().anyMatch(Int32Layout::readsCycle)) {
      return new Int32Layout(program, single, 1, program.policy());
    }
    Routine.Strides old = single.strides();
    Section section =
        Section.of(instructions.stream().map(each -> toPaired(each, program)).toList());
    var strides =
        new Routine.Strides(
            PAIR * (old.frame() + program.policy().size() * BLOCK),
            PAIR * old.buffer(),
            old.period(),
            old.constants());
    return new Int32Layout(
        program,
        new Routine(List.of(section), single.interleave(), PAIR * BLOCK, strides),
        PAIR,
        program.policy().stream().map(offset -> getPolicyCell(offset, program)).toList());
  }

  private static boolean readsCycle(Instruction instruction) {
    return instruction instanceof Instruction.Load load && load.address().area() == Area.ROW;
  }

  private static Instruction toPaired(Instruction instruction, Int32Program program) {
    return switch (instruction) {
      case Instruction.Load load ->
          new Instruction.Load(toPaired(load.address(), program), load.mask());
      case Instruction.Store store ->
          new Instruction.Store(toPaired(store.address(), program), store.value());
      default -> instruction;
    };
  }

  private static Address toPaired(Address address, Int32Program program) {
    if (address.area() == Area.POLICY) {
      return Address.of(Area.FRAME, getPolicyCell(address.offset(), program));
    }
    return address.hasLanes() ? Address.of(address.area(), PAIR * address.offset()) : address;
  }

  private static int getPolicyCell(int offset, Int32Program program) {
    return PAIR * (program.routine().strides().frame() + program.policy().indexOf(offset) * BLOCK);
  }
}
