package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Op;
import java.util.List;

/// One step of a stage. A value is named by the position of the instruction that made it. In memory
/// a mask is 0 or 1.
public sealed interface Instruction {
  /// Reads a value.
  record Load(Address address, boolean mask) implements Instruction {}

  /// Writes a value.
  record Store(Address address, int value) implements Instruction {}

  /// Applies an operation to values.
  record Compute(Op op, List<Integer> operands) implements Instruction {}

  /// Applies the call at an index to values.
  record Invoke(int call, List<Integer> arguments) implements Instruction {}

  /// Reads from an array or a ring, which the stage itself may write to.
  record Gather(Address address) implements Instruction {}

  /// Combines a value along the innermost loop, and writes the result once that has ended.
  record Reduce(Op op, Address address, int value) implements Instruction {}

  /// Writes 0 to all lanes of `cellCount` consecutive cells.
  record Clear(Address address, int cellCount) implements Instruction {}
}
