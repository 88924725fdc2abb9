package dev.samw.compiler.internal.codegen;

import static dev.samw.internal.simulator.Simulator.BLOCK;
import static java.lang.constant.ConstantDescs.CD_int;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.schedule.Address;
import dev.samw.compiler.internal.schedule.Address.Area;
import dev.samw.compiler.internal.schedule.Routine;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/// Writes the address arithmetic for one vector of one frame.
final class AddressWriter {
  private static final ClassDesc MATH = ClassDesc.of("java.lang.Math");
  private static final MethodTypeDesc INT_OPERATOR = MethodTypeDesc.of(CD_int, CD_int, CD_int);

  private final MethodWriter method;
  private final CodeBuilder code;
  private final Routine.Strides strides;
  private final int frame;
  private final int lane;

  /// The slot of each loop's index, by depth.
  private final Map<Integer, Integer> indices = new HashMap<>();

  /// The slots of the lags that were hoisted out of the period loop.
  private final Map<Address, Integer> lags = new HashMap<>();

  private int period = MethodWriter.FROM;

  /// `frame` and `lane` are the slots that hold the frame's offset and the vector's first lane.
  AddressWriter(MethodWriter method, Routine.Strides strides, int frame, int lane) {
    this.method = method;
    code = method.code();
    this.strides = strides;
    this.frame = frame;
    this.lane = lane;
  }

  void setPeriod(int slot) {
    period = slot;
  }

  void setIndex(Axis axis, int slot) {
    indices.put(axis.depth(), slot);
  }

  /// Loads into locals the lags of `address` that are the same in every period.
  void hoistLags(Address address) {
    for (Address.Term term : address.terms()) {
      Address lag = term instanceof Address.Slot slot ? slot.lag() : null;
      if (lag != null && (lag.area() == Area.CONSTANT || lag.area() == Area.POLICY)) {
        pushLag(lag);
        lags.put(lag, method.popNewInt());
      }
    }
  }

  /// Pushes the number at `address`.
  void pushValue(Address address) {
    push(address);
    code.arrayLoad(method.int32() ? TypeKind.INT : TypeKind.DOUBLE);
  }

  /// Pushes the array and the index of `address`.
  void push(Address address) {
    Area area = address.area();
    boolean tabulated = area == Area.CONSTANT || area == Area.PERIOD;
    code.aload(tabulated ? MethodWriter.NUMBERS : MethodWriter.MEMORY);
    switch (area) {
      case CONSTANT -> code.iconst_0();
      case PERIOD ->
          code.iload(period).ldc(strides.period()).imul().ldc(strides.constants()).iadd();
      case POLICY, FRAME -> code.iload(frame);
      case ROW -> {
        code.iload(period);
        if (address.cycle() > 0) {
          code.ldc(address.cycle()).irem();
        }
        code.iload(frame).iadd();
      }
      case BLOCK -> code.iload(MethodWriter.BLOCK);
      case PATH_BUFFER ->
          code.iload(period).ldc(strides.buffer()).imul().iload(MethodWriter.BUFFER).iadd();
    }
    if (address.hasLanes()) {
      code.iload(lane).iadd();
    }
    for (Address.Term term : address.terms()) {
      pushTerm(term);
      code.iadd();
    }
    code.ldc(address.offset()).iadd();
  }

  private void pushTerm(Address.Term term) {
    switch (term) {
      case Address.Stride(int depth, int step) ->
          code.iload(Objects.requireNonNull(indices.get(depth))).ldc(step).imul();
      case Address.Lookup(Address index, int size, int step) -> {
        // Both branches of an `if` are computed, so the index may be out of bounds.
        pushValue(index);
        code.d2i().ldc(0).invokestatic(MATH, "max", INT_OPERATOR);
        code.ldc(size - 1).invokestatic(MATH, "min", INT_OPERATOR).ldc(step).imul();
      }
      case Address.Slot(int slots, int step, Address lag) -> {
        // Counting in doubles throughout saves a shift where a slot has one element.
        code.iload(period).ldc(BLOCK).imul();
        if (lag != null) {
          pushLag(lag);
          code.isub();
        }
        code.ldc((slots - 1) * BLOCK).iand().ldc(step / BLOCK).imul();
      }
    }
  }

  /// Pushes the lag at `address`, times [dev.samw.internal.simulator.Simulator#BLOCK].
  private void pushLag(Address address) {
    Integer hoisted = lags.get(address);
    if (hoisted != null) {
      code.iload(hoisted);
    } else {
      pushValue(address);
      code.d2i().ldc(BLOCK).imul();
    }
  }
}
