package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.codegen.MethodWriter.Local;
import dev.samw.compiler.internal.schedule.Address;
import dev.samw.compiler.internal.schedule.Instruction;
import java.lang.classfile.CodeBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// Writes a period loop that interleaves several frames, with their states promoted to locals.
final class InterleavedLoopWriter {
  /// Identifies the loads that give the same value.
  ///
  /// @param frame -1 where all frames read the same
  /// @param vector -1 where all of a frame's vectors do
  private record LoadKey(Instruction.Load load, int frame, int vector) {}

  private final MethodWriter method;
  private final Lanes lanes;
  private final List<Instruction> instructions;
  private final List<List<InstructionWriter>> frames = new ArrayList<>();

  /// A reduction runs over all frames and periods, starting from the value in its cell.
  private final Map<Address, Local> reductions = new LinkedHashMap<>();

  InterleavedLoopWriter(MethodWriter method, Lanes lanes, List<Instruction> instructions) {
    this.method = method;
    this.lanes = lanes;
    this.instructions = instructions;
  }

  /// Adds a frame, with an address writer for each of its `vectors`.
  void addFrame(List<AddressWriter> vectors) {
    List<InstructionWriter> bodies = new ArrayList<>();
    for (AddressWriter addresses : vectors) {
      InstructionWriter body = new InstructionWriter(method, lanes, addresses, reductions);
      body.promote(instructions);
      bodies.add(body);
    }
    frames.add(bodies);
  }

  /// Lets each frame fill `registers` registers with its states and its policy's values.
  void hoistPolicies(int registers) {
    frames.forEach(bodies -> bodies.forEach(body -> body.hoistPolicy(instructions, registers)));
  }

  void writeLoop() {
    CodeBuilder code = method.code();
    method.writeLoop(
        () -> code.iload(MethodWriter.FROM),
        () -> code.iload(MethodWriter.TO),
        1,
        this::writePeriod);
    frames.forEach(bodies -> bodies.forEach(InstructionWriter::storePromoted));
    frames.getFirst().getFirst().storeReductions();
  }

  /// A frame's vectors take each instruction in turn, which keeps shared live ranges short.
  private void writePeriod(int period) {
    Map<LoadKey, Local> loaded = new HashMap<>();
    for (int frame = 0; frame < frames.size(); frame++) {
      for (Instruction instruction : instructions) {
        for (int vector = 0; vector < frames.get(frame).size(); vector++) {
          InstructionWriter body = frames.get(frame).get(vector);
          int ofFrame = frame;
          int ofVector = vector;
          body.setPeriod(period);
          body.write(
              instruction,
              load ->
                  loaded.computeIfAbsent(createKey(load, ofFrame, ofVector), _ -> body.load(load)));
        }
      }
    }
  }

  private static LoadKey createKey(Instruction.Load load, int frame, int vector) {
    Address address = load.address();
    return new LoadKey(load, address.isShared() ? -1 : frame, address.hasLanes() ? vector : -1);
  }
}
