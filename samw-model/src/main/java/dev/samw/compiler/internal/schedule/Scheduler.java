package dev.samw.compiler.internal.schedule;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.BindingTime;
import dev.samw.compiler.internal.ir.CarriedValue;
import dev.samw.compiler.internal.ir.ConstantEvaluator;
import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.compiler.internal.ir.RingBuffer;
import dev.samw.compiler.internal.schedule.Address.Area;
import dev.samw.compiler.internal.schedule.KernelProgram.PeriodLoop;
import dev.samw.compiler.internal.schedule.KernelProgram.Phase;
import dev.samw.compiler.internal.schedule.KernelProgram.RingCells;
import dev.samw.compiler.internal.schedule.Routine.Section;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Partitions a graph into routines by binding time. A routine computes the nodes of its binding
/// time and requests the others, so the inner routines are built first and the outer ones supply
/// them.
final class Scheduler {
  /// Over several axes, a larger array is quicker to compute again than to read from the buffer.
  private static final int MAX_CHEAP_SHARED = 1 << 12;

  /// The same for an array that takes calls. A larger one would overfill the path buffer.
  private static final int MAX_EXPENSIVE_SHARED = 1 << 16;

  private final Dataflow flow;
  private final PolicySpace space;
  private final MemoryLayout layout;
  private final IntSupplier width;
  private final Map<Phase, List<Section>> sections = new EnumMap<>(Phase.class);

  Scheduler(Dataflow flow, PolicySpace space, IntSupplier width) {
    this.width = width;
    this.flow = flow;
    this.space = space;
    layout = new MemoryLayout(space, flow.rings());
  }

  KernelProgram schedule() {
    List<Integer> results = new ArrayList<>();
    addRoutine(
        Phase.PERIOD,
        withRingWrites(listUpdates(BindingTime.ALL, CarriedValue::next), flow.ringWrites()));
    addRoutine(Phase.START, withRingWrites(listStarts(BindingTime.ALL), flow.ringStarts()));
    addRoutine(Phase.FINISH, listFinishOutputs(results));
    addRoutine(Phase.RESET, listUpdates(BindingTime.ALL, CarriedValue::reset));
    addRoutine(Phase.SHARED_PERIOD, listSharedPeriodOutputs());
    addRoutine(Phase.SHARED_START, listSharedStartOutputs());
    addRoutine(Phase.PREPARE, listRequested(Area.POLICY, Area.POLICY));
    sections.put(Phase.EXPONENTIAL, List.of(buildExponential()));
    sections.put(Phase.CLEAR_RINGS, buildClearRings());
    Map<Phase, Routine> routines = new EnumMap<>(Phase.class);
    sections.forEach((phase, built) -> routines.put(phase, createRoutine(phase, built)));
    return new KernelProgram(
        routines,
        listPeriodLoops(),
        layout.getStrides(),
        layout.getSize(Area.BLOCK),
        tabulateNumbers(),
        flow.graph().getCalls(),
        listDraws(),
        layout.getRings(),
        listStateCells(),
        results);
  }

  private List<PeriodLoop> listPeriodLoops() {
    Node alive = flow.alive();
    OptionalInt condition =
        alive == null ? OptionalInt.empty() : OptionalInt.of(locateState(alive).offset());
    int first = space.firstPeriod();
    int warmupEnd = Math.max(first, flow.warmupEnd());
    var warmup = new PeriodLoop(first, warmupEnd, condition, Optional.of(Phase.RESET));
    var counted = new PeriodLoop(warmupEnd, space.horizon(), condition, Optional.empty());
    return warmupEnd > first ? List.of(warmup, counted) : List.of(counted);
  }

  private void addRoutine(Phase phase, List<Output> outputs) {
    flow.graph().getCancellation().check();
    Function<List<Axis>, Address> allocator =
        switch (phase) {
          case SHARED_START, SHARED_PERIOD ->
              axes -> layout.allocate(Area.BLOCK, axes).withArea(Area.FRAME);
          case PREPARE -> axes -> layout.allocate(Area.POLICY, axes);
          default -> axes -> layout.allocate(Area.FRAME, axes);
        };
    boolean period = phase == Phase.PERIOD || phase == Phase.SHARED_PERIOD;
    Map<Node, List<Node>> bitComparisons = period ? flow.bitComparisons() : Map.of();
    var builder =
        new StageBuilder(node -> locateInput(phase, node), allocator, layout, bitComparisons);
    sections.put(phase, builder.build(outputs, flow.graph().getCancellation()));
  }

  /// Writes `-log(1 - u)`, as `StandardQuantiles.exponential` does.
  private Section buildExponential() {
    Address cell = Address.of(Area.PATH_BUFFER, 0);
    return Section.of(
        List.of(
            new Instruction.Load(
                layout.getAddress(Area.CONSTANT, flow.graph().getConstant(1)), false),
            new Instruction.Load(cell, false),
            new Instruction.Compute(Op.SUBTRACT, List.of(0, 1)),
            new Instruction.Compute(Op.LOG, List.of(2)),
            new Instruction.Compute(Op.NEGATE, List.of(3)),
            new Instruction.Store(cell, 4)));
  }

  /// The rings are contiguous in a frame, so one instruction clears them all.
  private List<Section> buildClearRings() {
    List<RingCells> rings = layout.getRings();
    int cellCount = rings.stream().mapToInt(RingCells::countCells).sum();
    return rings.isEmpty()
        ? List.of()
        : List.of(Section.of(List.of(new Instruction.Clear(rings.getFirst().start(), cellCount))));
  }

  private Routine createRoutine(Phase phase, List<Section> sections) {
    int interleave =
        switch (phase) {
          case PERIOD -> MethodSizeLimit.chooseInterleave(sections, KernelProgram.MAX_INTERLEAVE);
          case SHARED_PERIOD, EXPONENTIAL -> MethodSizeLimit.chooseInterleave(sections, 1);
          default -> 0;
        };
    int lanes = phase == Phase.PREPARE || phase == Phase.CLEAR_RINGS ? 1 : BLOCK;
    Routine routine = new Routine(sections, interleave, lanes, layout.getStrides());
    return routine.isPinned() && width.getAsInt() == Routine.HALF_BLOCK
        ? new Routine(sections, 1, BLOCK, layout.getStrides())
        : routine;
  }

  private @Nullable Address locateInput(Phase phase, Node node) {
    if (node.op() == Op.PARAMETER) {
      return layout.locateParameter(node);
    }
    if (node.isRecurrent()) {
      return null;
    }
    return switch (node.bindingTime()) {
      case CONSTANT -> layout.getAddress(Area.CONSTANT, node);
      case PERIOD -> layout.getAddress(Area.PERIOD, node);
      case POLICY -> phase == Phase.PREPARE ? null : layout.getAddress(Area.POLICY, node);
      case PATH -> isTooLargeToShare(node) ? null : locatePathInput(phase, node);
      case ALL -> node.op() == Op.STATE ? locateState(node) : null;
    };
  }

  private static boolean isTooLargeToShare(Node node) {
    boolean expensive = node.op() == Op.CALL || node.op() == Op.EXP || node.op() == Op.LOG;
    boolean repeatable = node.op().isElementwise() || node.op() == Op.ELEMENT;
    return repeatable
        && node.axes().size() > 1
        && Axis.size(node.axes()) > (expensive ? MAX_EXPENSIVE_SHARED : MAX_CHEAP_SHARED);
  }

  private @Nullable Address locatePathInput(Phase phase, Node node) {
    boolean state = node.op() == Op.STATE;
    boolean draw = node.op() == Op.DRAW;
    return switch (phase) {
      case PERIOD -> layout.getAddress(Area.PATH_BUFFER, node);
      case START -> layout.getAddress(Area.BLOCK, node);
      case FINISH -> state ? layout.getAddress(Area.BLOCK, node) : null;
      case SHARED_PERIOD ->
          draw ? layout.getAddress(Area.PATH_BUFFER, node) : state ? locateState(node) : null;
      case SHARED_START -> draw ? layout.getAddress(Area.BLOCK, node) : null;
      case EXPONENTIAL, PREPARE, CLEAR_RINGS, RESET -> null;
    };
  }

  /// Returns a state's address as seen by the routines that change it.
  private Address locateState(Node state) {
    return layout
        .getAddress(state.bindingTime() == BindingTime.PATH ? Area.BLOCK : Area.FRAME, state)
        .withArea(Area.FRAME);
  }

  private List<Output> withRingWrites(List<Output> stateOutputs, List<RingBuffer.Write> writes) {
    List<Output> outputs = new ArrayList<>(stateOutputs);
    for (RingBuffer.Write write : writes) {
      Address address = layout.getRings().get(write.ring()).start().indexOver(write.axes());
      List<Axis> loops =
          write.lag() == null ? write.axes() : Axis.union(write.axes(), write.lag().axes());
      outputs.add(new Output(address, loops, write.value(), null, write));
    }
    return outputs;
  }

  /// Also lists the cell of each number that a path returns.
  private List<Output> listFinishOutputs(List<Integer> cells) {
    List<Output> outputs = new ArrayList<>();
    for (Dataflow.Result result : flow.results()) {
      switch (result) {
        case Dataflow.AtEnd(Node value, List<Axis> axes) -> {
          Address address = layout.allocate(Area.FRAME, axes);
          outputs.add(Output.to(address, axes, value));
          cells.addAll(listCells(address, axes));
        }
        case Dataflow.ByPeriod(int index, int first) -> {
          RingCells ring = layout.getRings().get(index);
          for (int element = 0; element < ring.ring().elements(); element++) {
            for (int t = first; t < space.horizon(); t++) {
              cells.add(ring.getOffset(t, element));
            }
          }
        }
      }
    }
    return outputs;
  }

  private List<Output> listSharedPeriodOutputs() {
    List<Output> outputs = listRequested(Area.PATH_BUFFER, Area.PATH_BUFFER);
    outputs.addAll(listUpdates(BindingTime.PATH, CarriedValue::next));
    return outputs;
  }

  private List<Output> listSharedStartOutputs() {
    List<Output> outputs = listRequested(Area.BLOCK, Area.FRAME);
    outputs.removeIf(output -> output.value().op() == Op.STATE);
    outputs.addAll(listStarts(BindingTime.PATH));
    return outputs;
  }

  /// Returns the nodes that other routines read in `area`, as outputs to the area `as`.
  private List<Output> listRequested(Area area, Area as) {
    List<Output> outputs = new ArrayList<>();
    layout
        .getAddresses(area)
        .forEach(
            (node, address) -> outputs.add(Output.to(address.withArea(as), node.axes(), node)));
    outputs.removeIf(output -> output.value().op() == Op.DRAW);
    return outputs;
  }

  private List<Output> listStarts(BindingTime bindingTime) {
    return listStates(bindingTime).stream()
        .map(state -> Output.to(locateState(state.node()), state.node().axes(), state.start()))
        .toList();
  }

  private List<Output> listUpdates(BindingTime bindingTime, Function<CarriedValue, Node> update) {
    List<Output> outputs = new ArrayList<>();
    for (CarriedValue state : listStates(bindingTime)) {
      Node node = state.node();
      if (!update.apply(state).equals(node)) {
        outputs.add(new Output(locateState(node), node.axes(), update.apply(state), node, null));
      }
    }
    return outputs;
  }

  private List<CarriedValue> listStates(BindingTime bindingTime) {
    return flow.states().stream()
        .filter(state -> state.node().bindingTime() == bindingTime)
        .toList();
  }

  private List<Integer> listStateCells() {
    return listStates(BindingTime.ALL).stream()
        .flatMap(state -> listCells(locateState(state.node()), state.node().axes()).stream())
        .toList();
  }

  private static List<Integer> listCells(Address array, List<Axis> axes) {
    return IntStream.range(0, (int) Axis.size(axes))
        .mapToObj(i -> array.offset() + i * BLOCK)
        .toList();
  }

  private List<KernelProgram.DrawCells> listDraws() {
    return Stream.of(Area.BLOCK, Area.PATH_BUFFER)
        .flatMap(area -> layout.getAddresses(area).entrySet().stream())
        .filter(entry -> entry.getKey().op() == Op.DRAW)
        .map(entry ->
            new KernelProgram.DrawCells(
                flow.draws().get(entry.getKey().index()), entry.getValue().offset()))
        .toList();
  }

  private ImmutableDoubleArray tabulateNumbers() {
    Routine.Strides strides = layout.getStrides();
    double[] numbers = new double[strides.constants() + strides.period() * space.horizon()];
    tabulate(Area.CONSTANT, 1, t -> 0, numbers);
    tabulate(
        Area.PERIOD, space.horizon(), t -> strides.constants() + t * strides.period(), numbers);
    return ImmutableDoubleArray.of(numbers);
  }

  /// Evaluates the nodes of `area` in `periods` periods. `row` maps a period to its row's offset.
  private void tabulate(Area area, int periods, IntUnaryOperator row, double[] numbers) {
    Map<Node, Address> addresses = layout.getAddresses(area);
    addresses.keySet().stream()
        .collect(Collectors.groupingBy(Node::axes))
        .forEach((axes, nodes) -> {
          ConstantEvaluator evaluator = new ConstantEvaluator(flow.graph(), nodes, axes);
          int[] offsets = nodes.stream().map(addresses::get).mapToInt(Address::offset).toArray();
          double[] values = new double[nodes.size()];
          long size = Axis.size(axes);
          for (int t = 0; t < periods; t++) {
            for (int element = 0; element < size; element++) {
              evaluator.evaluate(t, element, values);
              for (int i = 0; i < values.length; i++) {
                numbers[row.applyAsInt(t) + offsets[i] + element] = values[i];
              }
            }
          }
        });
  }
}
