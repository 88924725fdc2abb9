package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.codegen.LaneOperations.LongOp;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.model.internal.math.Elementary;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/// Inlines a branch-free method of [Elementary] into a back end's code, by symbolic execution of
/// its bytecode. `exp` and `log` thus have one source, and give the same bits in every back end.
final class ElementaryInliner<V> {
  private final LaneOperations<V> lanes;
  private final List<V> stack = new ArrayList<>();

  /// The last integer constant: the right operand of the addition or shift of longs that follows.
  private long immediate;

  private ElementaryInliner(LaneOperations<V> lanes) {
    this.lanes = lanes;
  }

  /// Writes the method `name`, from a double to a double, and returns its value at `argument`.
  static <V> V inline(String name, V argument, LaneOperations<V> lanes) {
    MethodModel method =
        parseElementary().methods().stream()
            .filter(each -> each.methodName().equalsString(name))
            .findFirst()
            .orElseThrow();
    return new ElementaryInliner<>(lanes).execute(method, argument);
  }

  private V execute(MethodModel method, V argument) {
    Map<Integer, V> locals = new HashMap<>(Map.of(0, argument));
    for (CodeElement element : method.code().orElseThrow()) {
      switch (element) {
        case LoadInstruction load -> stack.add(Objects.requireNonNull(locals.get(load.slot())));
        case StoreInstruction store -> locals.put(store.slot(), stack.removeLast());
        case ConstantInstruction constant when constant.constantValue() instanceof Double value ->
            stack.add(lanes.loadConstant(value));
        case ConstantInstruction constant ->
            immediate = ((Number) constant.constantValue()).longValue();
        case InvokeInstruction call -> stack.add(invoke(call.name().stringValue()));
        case ReturnInstruction _ -> {}
        case Instruction instruction -> stack.add(applyOperator(instruction));
        default -> {}
      }
    }
    return stack.getLast();
  }

  private V applyOperator(Instruction instruction) {
    return switch (instruction.opcode()) {
      case DADD -> lanes.compute(Op.ADD, pop(2));
      case DSUB -> lanes.compute(Op.SUBTRACT, pop(2));
      case DMUL -> lanes.compute(Op.MULTIPLY, pop(2));
      case DDIV -> lanes.compute(Op.DIVIDE, pop(2));
      case LSUB -> lanes.subtractLongs(stack.remove(stack.size() - 2), stack.removeLast());
      case LADD -> lanes.computeLongs(LongOp.ADD, stack.removeLast(), immediate);
      case LSHL -> lanes.computeLongs(LongOp.LSHL, stack.removeLast(), immediate);
      case LUSHR -> lanes.computeLongs(LongOp.LSHR, stack.removeLast(), immediate);
      default -> throw new IllegalStateException(instruction + " is not a lane operation");
    };
  }

  private V invoke(String name) {
    return switch (name) {
      case "min" -> lanes.compute(Op.MIN, pop(2));
      case "max" -> lanes.compute(Op.MAX, pop(2));
      case "isLess" -> lanes.compute(Op.LESS, pop(2));
      case "select" -> lanes.compute(Op.SELECT, pop(3));
      case "scale" -> lanes.scale(stack.remove(stack.size() - 2), stack.removeLast());
      case "rint" -> lanes.rint(stack.removeLast());
      case "doubleToRawLongBits" -> lanes.toBits(stack.removeLast());
      case "longBitsToDouble" -> lanes.fromBits(stack.removeLast());
      default -> inline(name, stack.removeLast(), lanes);
    };
  }

  private List<V> pop(int count) {
    List<V> top = stack.subList(stack.size() - count, stack.size());
    List<V> operands = List.copyOf(top);
    top.clear();
    return operands;
  }

  private static ClassModel parseElementary() {
    try (InputStream bytes = Elementary.class.getResourceAsStream("Elementary.class")) {
      return ClassFile.of().parse(Objects.requireNonNull(bytes).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
