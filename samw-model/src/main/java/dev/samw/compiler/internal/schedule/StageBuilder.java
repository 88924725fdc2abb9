package dev.samw.compiler.internal.schedule;

import dev.samw.compiler.internal.ir.Affine;
import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.NotCompilableException;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.compiler.internal.ir.RingBuffer;
import dev.samw.compiler.internal.schedule.Routine.Section;
import dev.samw.compiler.internal.schedule.Routine.Stage;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/// Turns the outputs of one routine into stages of instructions.
final class StageBuilder {
  /// The stages of a class: far inside the JVM's limits, and quick enough to write.
  private static final int STAGES_PER_CLASS = 32;

  /// A recurrence cannot be cut into classes, and with more stages would near those limits.
  private static final int MAX_STAGES = 512;

  /// Returns the address of an input of the routine, or null for a node that it must compute.
  interface Inputs {
    @Nullable Address find(Node node);
  }

  /// The fusion groups of a future [Section].
  ///
  /// @param recurrence the axes of the recurrence that they compute, if any
  private record Draft(List<Axis> recurrence, List<FusionGroup> stages) {}

  private final Inputs inputs;
  private final Function<List<Axis>, Address> allocator;
  private final MemoryLayout layout;
  private final Map<Node, List<Node>> bitComparisons;
  private final Map<Node, Address> spills = new HashMap<>();
  private final Map<Node, Integer> valueIds = new HashMap<>();
  private final List<Instruction> instructions = new ArrayList<>();

  /// Prepares to build one routine.
  ///
  /// @param allocator allocates in the routine's frame an array that is spilled between stages
  StageBuilder(
      Inputs inputs,
      Function<List<Axis>, Address> allocator,
      MemoryLayout layout,
      Map<Node, List<Node>> bitComparisons) {
    this.inputs = inputs;
    this.allocator = allocator;
    this.layout = layout;
    this.bitComparisons = bitComparisons;
  }

  List<Section> build(List<Output> outputs, CancellationCheck cancellation) {
    List<Draft> drafts = new ArrayList<>();
    for (FusionGroup group : fuseAndSplit(outputs, node -> inputs.find(node) != null)) {
      ComputeStep first = group.steps().getFirst();
      drafts.add(
          first.computes(Op.RECURRENCE)
              ? draftRecurrence(first.node())
              : new Draft(List.of(), List.of(group)));
    }
    cancellation.check();
    drafts.forEach(draft -> draft.stages.forEach(stage -> findSpills(stage, draft.recurrence)));
    List<Section> sections = new ArrayList<>();
    List<Stage> open = null;
    for (Draft draft : drafts) {
      cancellation.addSteps(
          draft.stages.getFirst().steps().size() * (long) CancellationCheck.SLOW_STEP_COST);
      if (draft.stages.size() > 1) {
        sections.add(
            new Section(
                draft.recurrence,
                draft.stages.stream().map(each -> buildStage(each, draft.recurrence)).toList()));
        open = null;
      } else {
        if (open == null || open.size() == STAGES_PER_CLASS) {
          open = new ArrayList<>();
          sections.add(new Section(List.of(), open));
        }
        open.add(buildStage(draft.stages.getFirst(), List.of()));
      }
    }
    return sections;
  }

  private List<FusionGroup> fuseAndSplit(List<Output> outputs, Predicate<Node> isInput) {
    return LoopFusion.fuse(ComputeStep.createOrdered(outputs, isInput), this::isScalar).stream()
        .flatMap(group -> MethodSizeLimit.split(group).stream())
        .toList();
  }

  private Draft draftRecurrence(Node array) {
    Address address = allocator.apply(array.axes());
    spills.put(array, address);
    spills.put(array.operand(1), address);
    List<FusionGroup> stages =
        fuseAndSplit(
            List.of(Output.to(address, array.axes(), array.operand(0))),
            node -> !node.isRecurrent() || node.op() == Op.PARTIAL_ARRAY);
    if (stages.size() > MAX_STAGES) {
      throw new NotCompilableException();
    }
    return new Draft(array.axes(), stages);
  }

  /// Whether a step makes a call, or has an address for each lane.
  private boolean isScalar(ComputeStep step) {
    return step.computes(Op.CALL)
        || step.indices().stream()
            .map(inputs::find)
            .anyMatch(address -> address == null || address.hasLanes());
  }

  private void findSpills(FusionGroup stage, List<Axis> recurrence) {
    Set<Node> made = new HashSet<>();
    for (ComputeStep step : stage.steps()) {
      for (Node read : step.getReads()) {
        if (!made.contains(read) || step.indices().contains(read)) {
          spill(read, recurrence);
        }
      }
      if (step.output() == null) {
        made.add(step.node());
      }
    }
  }

  private void spill(Node node, List<Axis> recurrence) {
    if (!spills.containsKey(node) && inputs.find(node) == null) {
      // A recurrence finishes one element before it begins the next.
      spills.put(
          node,
          allocator.apply(node.isRecurrent() ? dropOuter(recurrence, node.axes()) : node.axes()));
    }
  }

  private static List<Axis> dropOuter(List<Axis> outer, List<Axis> all) {
    return List.copyOf(all.subList(outer.size(), all.size()));
  }

  private Stage buildStage(FusionGroup group, List<Axis> repeated) {
    valueIds.clear();
    instructions.clear();
    for (ComputeStep step : group.steps()) {
      Node node = step.node();
      Output output = step.output();
      if (output != null) {
        addOutput(output);
      } else if (node.op().isReduction()) {
        add(new Instruction.Reduce(node.op(), getAddress(node), getValueId(node.operand(0))));
      } else {
        int name = add(selectInstruction(node));
        valueIds.put(node, name);
        if (spills.containsKey(node)) {
          add(new Instruction.Store(getAddress(node), name));
        }
      }
    }
    return new Stage(group.scalar(), dropOuter(repeated, group.loops()), List.copyOf(instructions));
  }

  private void addOutput(Output output) {
    Address address = output.address();
    int value = getValueId(output.value());
    RingBuffer.Write ring = output.ring();
    if (ring != null) {
      address = address.withTerm(createSlotTerm(ring.ring(), ring.lag()));
      if (ring.accumulates()) {
        int previous = add(new Instruction.Gather(address));
        value = add(new Instruction.Compute(Op.ADD, List.of(previous, value)));
      }
    }
    add(new Instruction.Store(address, value));
  }

  private Instruction selectInstruction(Node node) {
    if (node.op() == Op.RING_READ) {
      KernelProgram.RingCells cells = layout.getRings().get(node.index());
      Address start = cells.start().withTerm(createSlotTerm(node.index(), node.operand(0)));
      return gather(node, start, cells.ring().elements());
    }
    if (node.op() == Op.ELEMENT) {
      return gather(node, getAddress(node.operand(0)).toBase(), Axis.size(node.operand(0).axes()));
    }
    List<Integer> operands =
        bitComparisons.getOrDefault(node, node.operands()).stream().map(this::getValueId).toList();
    if (node.op() == Op.CALL) {
      return new Instruction.Invoke(node.index(), operands);
    }
    Op bits = node.op() == Op.MIN ? Op.MIN_BITS : Op.MAX_BITS;
    return new Instruction.Compute(bitComparisons.containsKey(node) ? bits : node.op(), operands);
  }

  private Instruction gather(Node node, Address start, long size) {
    Affine position = node.position();
    return new Instruction.Gather(
        position != null
            ? start.indexBy(position)
            : start.withTerm(
                new Address.Lookup(getAddress(node.operand(1)), (int) size, start.unit())));
  }

  private Address.Slot createSlotTerm(int number, @Nullable Node lag) {
    RingBuffer ring = layout.getRings().get(number).ring();
    return new Address.Slot(
        ring.slots(), ring.elements() * Simulator.BLOCK, lag == null ? null : getAddress(lag));
  }

  private int getValueId(Node node) {
    return valueIds.computeIfAbsent(
        node, _ -> add(new Instruction.Load(getAddress(node), node.op().returnsMask())));
  }

  private Address getAddress(Node node) {
    return Objects.requireNonNull(spills.containsKey(node) ? spills.get(node) : inputs.find(node));
  }

  private int add(Instruction instruction) {
    instructions.add(instruction);
    return instructions.size() - 1;
  }
}
