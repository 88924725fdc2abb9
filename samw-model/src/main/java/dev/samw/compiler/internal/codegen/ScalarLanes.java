package dev.samw.compiler.internal.codegen;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;

import dev.samw.compiler.internal.codegen.MethodWriter.Local;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.model.internal.math.Elementary;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/// One lane: a number is a `double`, and a mask is an `int` that is 0 or 1.
final class ScalarLanes implements Lanes {
  private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");
  private static final ClassDesc ELEMENTARY = ClassDesc.of(Elementary.class.getName());
  private static final MethodTypeDesc UNARY = MethodTypeDesc.of(CD_double, CD_double);
  private static final MethodTypeDesc BINARY = MethodTypeDesc.of(CD_double, CD_double, CD_double);

  private final MethodWriter method;
  private final CodeBuilder code;

  ScalarLanes(MethodWriter method) {
    this.method = method;
    code = method.code();
  }

  @Override
  public Local load(Runnable address) {
    address.run();
    return broadcast(code::daload);
  }

  @Override
  public Local broadcast(Runnable pushNumber) {
    pushNumber.run();
    return method.popNew(CD_double, false);
  }

  @Override
  public Local loadConstant(double value) {
    return broadcast(() -> code.ldc(value));
  }

  @Override
  public void store(Runnable address, Local value) {
    address.run();
    method.push(value);
    code.dastore();
  }

  @Override
  public Local compute(Op op, Local... operands) {
    method.push(op == Op.SELECT ? new Local[] {operands[0]} : operands);
    // DCMPG gives 1 for NaN and DCMPL gives -1, so that each test below fails on NaN, as in Java.
    switch (op) {
      case COPY -> {}
      case NEGATE -> code.dneg();
      case ABS -> code.invokestatic(MATH, "abs", UNARY);
      case FLOOR -> code.invokestatic(MATH, "floor", UNARY);
      case SQRT -> code.invokestatic(MATH, "sqrt", UNARY);
      case EXP -> code.invokestatic(ELEMENTARY, "exp", UNARY);
      case LOG -> code.invokestatic(ELEMENTARY, "log", UNARY);
      case ADD -> code.dadd();
      case SUBTRACT -> code.dsub();
      case MULTIPLY -> code.dmul();
      case DIVIDE -> code.ddiv();
      case MIN_BITS -> code.invokestatic(MATH, "min", BINARY);
      case MAX_BITS -> code.invokestatic(MATH, "max", BINARY);
      case MIN -> select(code::dcmpg, Opcode.IFLT, operands[0], operands[1]);
      case MAX -> select(code::dcmpl, Opcode.IFGT, operands[0], operands[1]);
      case LESS -> compare(Opcode.IFLT);
      case LESS_EQUAL -> compare(Opcode.IFLE);
      case EQUAL -> compare(Opcode.IFEQ);
      case NOT_EQUAL -> compare(Opcode.IFNE);
      case AND -> code.iand();
      case OR -> code.ior();
      case NOT -> code.iconst_1().ixor();
      case SELECT -> select(code::nop, Opcode.IFNE, operands[1], operands[2]);
      default -> throw new IllegalStateException(op + " is not an instruction");
    }
    return method.popNew(op.returnsMask() ? CD_int : CD_double, op.returnsMask());
  }

  private void compare(Opcode jump) {
    code.dcmpg();
    branch(jump, code::iconst_1, code::iconst_0);
  }

  private void select(Runnable comparison, Opcode jump, Local then, Local otherwise) {
    comparison.run();
    branch(jump, () -> method.push(then), () -> method.push(otherwise));
  }

  private void branch(Opcode jump, Runnable then, Runnable otherwise) {
    Label taken = code.newLabel();
    Label end = code.newLabel();
    code.branch(jump, taken);
    otherwise.run();
    code.goto_(end).labelBinding(taken);
    then.run();
    code.labelBinding(end);
  }
}
