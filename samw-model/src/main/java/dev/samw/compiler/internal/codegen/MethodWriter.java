package dev.samw.compiler.internal.codegen;

import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.function.IntConsumer;

/// Writes the locals and counted loops of a static method with the parameters of [Loop#run].
///
/// @param int32 whether the memory and the numbers are `int[]`, rather than `double[]`
record MethodWriter(CodeBuilder code, boolean int32) {
  static final int MEMORY = 0;
  static final int NUMBERS = 1;
  static final int FUNCTIONS = 2;
  static final int FRAME = 3;
  static final int COUNT = 4;
  static final int BLOCK = 5;
  static final int BUFFER = 6;
  static final int FROM = 7;
  static final int TO = 8;

  /// A local variable that holds a number or a mask for each lane.
  record Local(int slot, ClassDesc type, boolean mask) {}

  void push(Local... locals) {
    for (Local local : locals) {
      code.loadLocal(TypeKind.from(local.type), local.slot);
    }
  }

  void pop(Local local) {
    code.storeLocal(TypeKind.from(local.type), local.slot);
  }

  /// Pops the stack into a new local.
  Local popNew(ClassDesc type, boolean mask) {
    Local local = new Local(code.allocateLocal(TypeKind.from(type)), type, mask);
    pop(local);
    return local;
  }

  /// Pops an `int` into a new local, and returns its slot.
  int popNewInt() {
    return popNew(CD_int, false).slot;
  }

  /// Writes a counted loop. `from` and `to` push its bounds, and `body` gets the counter's slot.
  void writeLoop(Runnable from, Runnable to, int step, IntConsumer body) {
    from.run();
    int counter = popNewInt();
    Label test = code.newBoundLabel();
    Label end = code.newLabel();
    code.iload(counter);
    to.run();
    code.if_icmpge(end);
    body.accept(counter);
    code.iinc(counter, step).goto_(test).labelBinding(end);
  }

  /// Writes a loop over `[0, end)`, or only its body where there is one iteration.
  void writeLoop(int end, int step, IntConsumer body) {
    if (step >= end) {
      code.iconst_0();
      body.accept(popNewInt());
    } else {
      writeLoop(code::iconst_0, () -> code.ldc(end), step, body);
    }
  }
}
