package dev.samw.compiler.internal.codegen;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.samw.compiler.internal.codegen.MethodWriter.Local;
import dev.samw.compiler.internal.ir.Op;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;

/// Several lanes, through the Vector API. The API's `exp` and `log` differ between processors, and
/// change once they are compiled, so [ElementaryInliner] supplies those.
final class VectorLanes implements Lanes, LaneOperations<Local> {
  /// Only processors with vectors this wide have one instruction for the maximum of longs.
  private static final int WIDTH_WITH_LONG_MAX = 8;

  /// Adding this rounds a double to an integer, which is then in the lowest bits of the sum.
  private static final double ROUNDER = 0x1.8p52;

  private static final ClassDesc DOUBLES = describe("DoubleVector");
  private static final ClassDesc INTEGERS = describe("IntVector");
  private static final ClassDesc LONGS = describe("LongVector");
  private static final ClassDesc VECTOR = describe("Vector");
  private static final ClassDesc MASK = describe("VectorMask");
  private static final ClassDesc SPECIES = describe("VectorSpecies");
  private static final ClassDesc OPERATORS = describe("VectorOperators");
  private static final ClassDesc COMPARISON = OPERATORS.nested("Comparison");
  private static final ClassDesc BINARY = OPERATORS.nested("Binary");
  private static final ClassDesc ASSOCIATIVE = OPERATORS.nested("Associative");

  private final MethodWriter method;
  private final CodeBuilder code;
  private final int width;
  private final ClassDesc elementType;
  private final ClassDesc vectorType;

  VectorLanes(MethodWriter method, int width) {
    this.method = method;
    this.width = width;
    code = method.code();
    elementType = method.int32() ? CD_int : CD_double;
    vectorType = method.int32() ? INTEGERS : DOUBLES;
  }

  private static ClassDesc describe(String name) {
    return ClassDesc.of("jdk.incubator.vector", name);
  }

  @Override
  public Local load(Runnable address) {
    return createVector("fromArray", address, SPECIES, elementType.arrayType(), CD_int);
  }

  @Override
  public Local broadcast(Runnable pushNumber) {
    return createVector("broadcast", pushNumber, SPECIES, elementType);
  }

  private Local createVector(String factory, Runnable pushArguments, ClassDesc... parameters) {
    int bits = width * (method.int32() ? Integer.SIZE : Double.SIZE);
    code.getstatic(vectorType, "SPECIES_" + bits, SPECIES);
    pushArguments.run();
    code.invokestatic(vectorType, factory, MethodTypeDesc.of(vectorType, parameters));
    return method.popNew(vectorType, false);
  }

  @Override
  public Local loadConstant(double value) {
    ConstantDesc constant = method.int32() ? (ConstantDesc) (int) value : (ConstantDesc) value;
    return broadcast(() -> code.ldc(constant));
  }

  @Override
  public void store(Runnable address, Local value) {
    method.push(value);
    address.run();
    invoke(vectorType, "intoArray", CD_void, elementType.arrayType(), CD_int);
  }

  @Override
  public Local compute(Op op, List<Local> operands) {
    return compute(op, operands.toArray(new Local[0]));
  }

  @Override
  public Local compute(Op op, Local... operands) {
    switch (op) {
      case COPY -> method.push(operands);
      case NEGATE -> invokeOperator("neg", operands);
      case ABS -> invokeOperator("abs", operands);
      case SQRT -> invokeOperator("sqrt", operands);
      case FLOOR -> method.push(method.int32() ? operands[0] : floor(operands[0]));
      case EXP -> method.push(ElementaryInliner.inline("exp", operands[0], this));
      case LOG -> method.push(ElementaryInliner.inline("logOrNaN", operands[0], this));
      case ADD -> invokeOperator("add", operands);
      case SUBTRACT -> invokeOperator("sub", operands);
      case MULTIPLY -> invokeOperator("mul", operands);
      case DIVIDE -> invokeOperator("div", operands);
      case AND -> invokeOperator("and", operands);
      case OR -> invokeOperator("or", operands);
      case NOT -> invokeOperator("not", operands);
      case MIN, MIN_BITS -> pushExtremum("min", "LT", op == Op.MIN_BITS, operands[0], operands[1]);
      case MAX, MAX_BITS -> pushExtremum("max", "GT", op == Op.MAX_BITS, operands[0], operands[1]);
      case LESS -> compare("LT", operands[0], operands[1]);
      case LESS_EQUAL -> compare("LE", operands[0], operands[1]);
      case EQUAL -> compare("EQ", operands[0], operands[1]);
      case NOT_EQUAL -> compare("NE", operands[0], operands[1]);
      case SELECT -> {
        method.push(operands[2], operands[1], operands[0]);
        invoke(vectorType, "blend", vectorType, VECTOR, MASK);
      }
      default -> throw new IllegalStateException(op + " is not an instruction");
    }
    return method.popNew(op.returnsMask() ? MASK : vectorType, op.returnsMask());
  }

  private void invokeOperator(String name, Local... operands) {
    ClassDesc owner = operands[0].type();
    method.push(operands);
    if (operands.length == 1) {
      invoke(owner, name, owner);
    } else {
      invoke(owner, name, owner, operands[0].mask() ? MASK : VECTOR);
    }
  }

  private void compare(String relation, Local a, Local b) {
    method.push(a);
    code.getstatic(OPERATORS, relation, COMPARISON);
    method.push(b);
    invoke(vectorType, "compare", MASK, COMPARISON, VECTOR);
  }

  /// The API's `min` and `max` of doubles spend several more instructions on NaN and -0.
  private void pushExtremum(String name, String relation, boolean bitwise, Local a, Local b) {
    if (method.int32()) {
      invokeOperator(name, a, b);
    } else if (bitwise && width == WIDTH_WITH_LONG_MAX) {
      invokeOperator(name, toBits(a), toBits(b));
      method.push(fromBits(method.popNew(LONGS, false)));
    } else {
      method.push(b, a);
      compare(relation, a, b);
      invoke(DOUBLES, "blend", DOUBLES, VECTOR, MASK);
    }
  }

  /// The Vector API has no rounding, but a sum of magnitude 2^52 has no fraction bits.
  private Local floor(Local x) {
    Local large = loadConstant(0x1p52);
    Local negative = compute(Op.LESS, x, loadConstant(0));
    Local shift = compute(Op.SELECT, negative, loadConstant(-0x1p52), large);
    Local nearest = compute(Op.SUBTRACT, compute(Op.ADD, x, shift), shift);
    Local roundedUp = compute(Op.LESS, x, nearest);
    Local below =
        compute(Op.SELECT, roundedUp, compute(Op.SUBTRACT, nearest, loadConstant(1)), nearest);
    return compute(Op.SELECT, compute(Op.LESS, compute(Op.ABS, x), large), below, x);
  }

  @Override
  public Local rint(Local x) {
    Local rounder = loadConstant(ROUNDER);
    return compute(Op.SUBTRACT, compute(Op.ADD, x, rounder), rounder);
  }

  /// Takes two steps, since `2^exponent` may be out of range where the result is not.
  @Override
  public Local scale(Local x, Local exponent) {
    Local half = rint(compute(Op.MULTIPLY, exponent, loadConstant(0.5)));
    Local partial = compute(Op.MULTIPLY, x, createPowerOfTwo(half));
    return compute(Op.MULTIPLY, partial, createPowerOfTwo(compute(Op.SUBTRACT, exponent, half)));
  }

  private Local createPowerOfTwo(Local exponent) {
    Local biased = compute(Op.ADD, exponent, loadConstant(ROUNDER + Double.MAX_EXPONENT));
    return fromBits(computeLongs(LongOp.LSHL, toBits(biased), Double.PRECISION - 1));
  }

  @Override
  public Local toBits(Local doubles) {
    method.push(doubles);
    invoke(DOUBLES, "reinterpretAsLongs", LONGS);
    return method.popNew(LONGS, false);
  }

  @Override
  public Local fromBits(Local longs) {
    method.push(longs);
    invoke(LONGS, "reinterpretAsDoubles", DOUBLES);
    return method.popNew(DOUBLES, false);
  }

  @Override
  public Local subtractLongs(Local minuend, Local subtrahend) {
    invokeOperator("sub", minuend, subtrahend);
    return method.popNew(LONGS, false);
  }

  @Override
  public Local computeLongs(LongOp op, Local longs, long constant) {
    method.push(longs);
    code.getstatic(OPERATORS, op.name(), op == LongOp.ADD ? ASSOCIATIVE : BINARY).ldc(constant);
    invoke(LONGS, "lanewise", LONGS, BINARY, CD_long);
    return method.popNew(LONGS, false);
  }

  private void invoke(ClassDesc owner, String name, ClassDesc result, ClassDesc... parameters) {
    code.invokevirtual(owner, name, MethodTypeDesc.of(result, parameters));
  }
}
