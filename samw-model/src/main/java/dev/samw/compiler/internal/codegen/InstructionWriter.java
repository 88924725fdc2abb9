package dev.samw.compiler.internal.codegen;

import dev.samw.compiler.internal.codegen.MethodWriter.Local;
import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Address;
import dev.samw.compiler.internal.schedule.Instruction;
import dev.samw.compiler.internal.schedule.Routine;
import dev.samw.internal.simulator.Simulator;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// Writes the instructions of a stage for one vector of one frame.
final class InstructionWriter {
  private static final ClassDesc FUNCTION = ClassDesc.of(ScalarFunction.class.getName());
  private static final MethodTypeDesc FILL = MethodTypeDesc.ofDescriptor("([DIID)V");
  private static final MethodTypeDesc APPLY = MethodTypeDesc.ofDescriptor("(DDDD)D");

  private final MethodWriter method;
  private final Lanes lanes;
  private final AddressWriter addresses;
  private final List<@Nullable Local> values = new ArrayList<>();
  private final Map<Address, Local> promoted = new LinkedHashMap<>();
  private final Map<Address, Local> changed = new LinkedHashMap<>();
  private final Map<Instruction, Local> hoisted = new HashMap<>();
  private final Map<Address, Local> reductions;

  /// `reductions` receives the accumulator of each reduction, by its address.
  InstructionWriter(
      MethodWriter method, Lanes lanes, AddressWriter addresses, Map<Address, Local> reductions) {
    this.method = method;
    this.lanes = lanes;
    this.addresses = addresses;
    this.reductions = reductions;
  }

  /// Promotes the frame's states and lags to locals, before the period loop.
  void promote(List<Instruction> instructions) {
    for (Instruction instruction : instructions) {
      switch (instruction) {
        case Instruction.Gather gather -> addresses.hoistLags(gather.address());
        case Instruction.Load load -> promote(load.address());
        case Instruction.Store store -> promote(store.address());
        case Instruction.Reduce reduce -> reductions.computeIfAbsent(reduce.address(), this::load);
        default -> {}
      }
    }
  }

  private void promote(Address address) {
    if (address.area() == Address.Area.FRAME && address.terms().isEmpty()) {
      promoted.computeIfAbsent(address, this::load);
    }
  }

  /// Hoists per-policy loads out of the period loop, until `registers` locals are in use.
  void hoistPolicy(List<Instruction> instructions, int registers) {
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Load load
          && load.address().area() == Address.Area.POLICY
          && load.address().terms().isEmpty()
          && promoted.size() + hoisted.size() < registers) {
        hoisted.put(load, load(load));
      }
    }
  }

  /// Writes back the promoted states that the period loop changes.
  void storePromoted() {
    changed.forEach((address, local) -> lanes.store(() -> addresses.push(address), local));
  }

  void storeReductions() {
    reductions.forEach(this::store);
  }

  void setPeriod(int slot) {
    addresses.setPeriod(slot);
  }

  /// Writes one period of `stage` with its loops, for one element of the `repeated` loops around
  /// it. The `bodies` are the vectors of one frame, and share the loops.
  static void writeStage(
      MethodWriter method,
      List<InstructionWriter> bodies,
      Routine.Stage stage,
      List<Axis> repeated) {
    for (int i = 0; i < repeated.size(); i++) {
      int innerSize = (int) Axis.size(repeated.subList(i + 1, repeated.size()));
      method.code().iload(MethodWriter.TO).ldc(innerSize).idiv().ldc(repeated.get(i).size()).irem();
      setIndex(bodies, repeated.get(i), method.popNewInt());
    }
    writeLoops(method, bodies, stage.instructions(), stage.loops());
  }

  private static void writeLoops(
      MethodWriter method,
      List<InstructionWriter> bodies,
      List<Instruction> instructions,
      List<Axis> loops) {
    if (loops.isEmpty()) {
      bodies.forEach(body -> instructions.forEach(each -> body.write(each, body::load)));
      return;
    }
    Axis axis = loops.getFirst();
    boolean innermost = loops.size() == 1;
    if (innermost) {
      bodies.forEach(body -> body.hoist(instructions, axis));
    }
    method.writeLoop(
        axis.size(),
        1,
        index -> {
          setIndex(bodies, axis, index);
          writeLoops(method, bodies, instructions, loops.subList(1, loops.size()));
        });
    if (innermost) {
      bodies.forEach(InstructionWriter::storeReductions);
    }
  }

  private static void setIndex(List<InstructionWriter> bodies, Axis axis, int slot) {
    bodies.forEach(body -> body.addresses.setIndex(axis, slot));
  }

  /// All memory is one array, so to the JIT compiler any store aliases any load, and it hoists
  /// none.
  private void hoist(List<Instruction> instructions, Axis axis) {
    for (Instruction instruction : instructions) {
      if (instruction instanceof Instruction.Load load && !hasStride(load.address(), axis)) {
        hoisted.put(load, load(load));
      } else if (instruction instanceof Instruction.Reduce reduce) {
        reductions.put(reduce.address(), lanes.loadConstant(reduce.op().getIdentity()));
      }
    }
  }

  private static boolean hasStride(Address address, Axis axis) {
    return address.terms().stream()
        .anyMatch(term -> term instanceof Address.Stride stride && stride.depth() == axis.depth());
  }

  /// Writes the next instruction of the stage. `loads` supplies the value of a load.
  void write(Instruction instruction, Function<Instruction.Load, Local> loads) {
    Local value = null;
    switch (instruction) {
      case Instruction.Load load -> value = loads.apply(load);
      case Instruction.Compute(Op op, var operands) ->
          value = lanes.compute(op, getValues(operands));
      case Instruction.Invoke invoke -> value = invoke(invoke);
      case Instruction.Gather(Address address) -> value = load(address);
      case Instruction.Store(Address address, int id) -> store(address, toNumber(id));
      case Instruction.Reduce(Op op, Address address, int id) -> {
        Local accumulator = Objects.requireNonNull(reductions.get(address));
        method.push(lanes.compute(op.getCombiner(), accumulator, toNumber(id)));
        method.pop(accumulator);
      }
      case Instruction.Clear(Address address, int cellCount) -> {
        addresses.push(address);
        method.code().dup().ldc(cellCount * Simulator.BLOCK).iadd().dconst_0();
        method.code().invokestatic(ClassDesc.of("java.util.Arrays"), "fill", FILL);
      }
    }
    values.add(value);
  }

  Local load(Instruction.Load load) {
    Local invariant = hoisted.get(load);
    if (invariant != null) {
      return invariant;
    }
    Local local = promoted.get(load.address());
    Local number = local != null ? lanes.compute(Op.COPY, local) : load(load.address());
    return load.mask() ? lanes.compute(Op.NOT_EQUAL, number, lanes.loadConstant(0)) : number;
  }

  private Local load(Address address) {
    return address.hasLanes()
        ? lanes.load(() -> addresses.push(address))
        : lanes.broadcast(() -> addresses.pushValue(address));
  }

  private void store(Address address, Local value) {
    Local local = promoted.get(address);
    if (local != null) {
      method.push(value);
      method.pop(local);
      changed.put(address, local);
    } else {
      lanes.store(() -> addresses.push(address), value);
    }
  }

  private Local invoke(Instruction.Invoke invoke) {
    CodeBuilder code = method.code().aload(MethodWriter.FUNCTIONS).ldc(invoke.call()).aaload();
    method.push(getValues(invoke.arguments()));
    for (int i = invoke.arguments().size(); i < APPLY.parameterCount(); i++) {
      code.dconst_0();
    }
    code.invokeinterface(FUNCTION, "apply", APPLY);
    return method.popNew(APPLY.returnType(), false);
  }

  private Local toNumber(int id) {
    Local value = Objects.requireNonNull(values.get(id));
    return value.mask()
        ? lanes.compute(Op.SELECT, value, lanes.loadConstant(1), lanes.loadConstant(0))
        : value;
  }

  private Local[] getValues(List<Integer> ids) {
    return ids.stream().map(values::get).toArray(Local[]::new);
  }
}
