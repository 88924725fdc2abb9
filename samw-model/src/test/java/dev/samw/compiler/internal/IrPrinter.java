package dev.samw.compiler.internal;

import static java.util.stream.Collectors.joining;

import dev.samw.compiler.internal.ir.Affine;
import dev.samw.compiler.internal.ir.Axis;
import dev.samw.compiler.internal.ir.CarriedValue;
import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.compiler.internal.ir.Node;
import dev.samw.compiler.internal.ir.RingBuffer;
import dev.samw.compiler.internal.ir.ScalarCall;
import dev.samw.compiler.internal.schedule.Address;
import dev.samw.compiler.internal.schedule.Instruction;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/// Prints the compiler's intermediate representations as text.
final class IrPrinter {
  private final StringBuilder text = new StringBuilder();

  private IrPrinter() {}

  /// Prints the live nodes of `flow` with their binding times, and then its roots.
  static String print(Dataflow flow) {
    IrPrinter printer = new IrPrinter();
    printer.printDataflow(flow);
    return printer.text.toString();
  }

  /// Prints the control flow of `program`, and each of its routines that can run.
  static String print(KernelProgram program) {
    IrPrinter printer = new IrPrinter();
    printer.printProgram(program);
    return printer.text.toString();
  }

  static String print(Int32Program program) {
    IrPrinter printer = new IrPrinter();
    printer.printLine(
        "bound %d, state bounds %s", program.bound(), new TreeMap<>(program.states()));
    printer.printRoutine("PERIOD", program.routine());
    return printer.text.toString();
  }

  private void printDataflow(Dataflow flow) {
    List<Node> nodes = Node.slice(listRoots(flow), _ -> false);
    Function<Node, String> name = node -> "%" + nodes.indexOf(node);
    for (Node node : nodes) {
      String operands =
          node.operands().stream().map(each -> " " + name.apply(each)).collect(joining());
      printLine(
          "%-4s = %-32s %s%s",
          name.apply(node),
          formatOperation(node, flow) + operands,
          node.bindingTime(),
          formatAxes(node.axes()));
    }
    for (CarriedValue state : flow.states()) {
      String reset =
          state.reset().equals(state.node()) ? "" : ", reset " + name.apply(state.reset());
      printLine(
          "carry %s: start %s, next %s%s",
          name.apply(state.node()), name.apply(state.start()), name.apply(state.next()), reset);
    }
    flow.ringStarts().forEach(write -> printLine("initially %s", formatWrite(write, name)));
    flow.ringWrites().forEach(write -> printLine("each period %s", formatWrite(write, name)));
    if (flow.alive() != null) {
      printLine("while %s", name.apply(flow.alive()));
    }
    for (Dataflow.Result result : flow.results()) {
      switch (result) {
        case Dataflow.AtEnd(Node value, var axes) ->
            printLine("result %s%s", name.apply(value), formatAxes(axes));
        case Dataflow.ByPeriod(int ring, int first) ->
            printLine("result ring%d from period %d", ring, first);
      }
    }
  }

  private static List<Node> listRoots(Dataflow flow) {
    List<Node> roots = new ArrayList<>();
    for (CarriedValue state : flow.states()) {
      roots.addAll(List.of(state.node(), state.start(), state.next(), state.reset()));
    }
    Stream.concat(flow.ringStarts().stream(), flow.ringWrites().stream())
        .forEach(write -> {
          roots.add(write.value());
          Stream.ofNullable(write.lag()).forEach(roots::add);
        });
    for (Dataflow.Result result : flow.results()) {
      if (result instanceof Dataflow.AtEnd atEnd) {
        roots.add(atEnd.value());
      }
    }
    return roots;
  }

  private static String formatOperation(Node node, Dataflow flow) {
    String name = formatName(node.op());
    return switch (node.op()) {
      case CONSTANT -> Double.toString(node.value());
      case PARAMETER, STATE, PARTIAL_ARRAY -> name + node.index();
      case DRAW -> name + " " + formatName(flow.draws().get(node.index()).kind());
      case CALL -> name + " " + formatCall(flow.graph().getCalls().get(node.index()));
      case RING_READ -> name + node.index() + formatPosition(node.position());
      case ELEMENT -> name + formatPosition(node.position());
      default -> name;
    };
  }

  private static String formatCall(ScalarCall call) {
    return switch (call) {
      case ScalarCall.Unary(var operation) -> formatName(operation);
      case ScalarCall.Binary(var operation) -> formatName(operation);
      case ScalarCall.TableLookup(var list) -> "table[" + list.size() + "]";
      case ScalarCall.TableQuantile(var tables) -> "quantile[" + tables.size() + "]";
      case ScalarCall.FixedShapeQuantile(var family) -> "interpolated " + formatName(family);
      case ScalarCall.Quantile(var family) -> formatName(family);
    };
  }

  private static String formatPosition(Affine position) {
    if (position == null) {
      return "";
    }
    return position.getAxes().stream()
        .map(axis -> " + " + position.steps().get(axis) + " i" + axis.depth())
        .collect(joining("", "[" + position.offset(), "]"));
  }

  private static String formatWrite(RingBuffer.Write write, Function<Node, String> name) {
    String lag = write.lag() == null ? "" : " - " + name.apply(write.lag());
    return "ring%d[t%s] %s %s"
        .formatted(write.ring(), lag, write.accumulates() ? "+=" : "=", name.apply(write.value()));
  }

  private void printProgram(KernelProgram program) {
    for (KernelProgram.PeriodLoop loop : program.loops()) {
      String condition =
          loop.condition().isPresent() ? " while frame[" + loop.condition().getAsInt() + "]" : "";
      String epilogue = loop.epilogue().map(phase -> ", then " + phase).orElse("");
      printLine("for t in [%d, %d)%s%s", loop.start(), loop.end(), condition, epilogue);
    }
    for (KernelProgram.DrawCells cells : program.draws()) {
      String area = cells.draw().atStart() ? "block" : "path_buffer";
      printLine("%s[%d] = draw %s", area, cells.offset(), formatName(cells.draw().kind()));
    }
    program
        .routines()
        .forEach((phase, routine) -> {
          // The exponential transform is the same in every program.
          if (!routine.sections().isEmpty() && phase != KernelProgram.Phase.EXPONENTIAL) {
            printRoutine(phase.name(), routine);
          }
        });
  }

  private void printRoutine(String name, Routine routine) {
    String interleave = routine.interleave() > 0 ? ", interleave " + routine.interleave() : "";
    printLine("routine %s%s%s", name, interleave, routine.isPinned() ? ", pinned" : "");
    for (Routine.Section section : routine.sections()) {
      if (!section.repeated().isEmpty()) {
        printLine("  section%s", formatAxes(section.repeated()));
      }
      for (Routine.Stage stage : section.stages()) {
        printLine("  %s stage%s", stage.scalar() ? "scalar" : "vector", formatAxes(stage.loops()));
        for (int i = 0; i < stage.instructions().size(); i++) {
          printLine("    %s", formatInstruction(stage.instructions().get(i), "%" + i));
        }
      }
    }
  }

  private static String formatInstruction(Instruction instruction, String name) {
    return switch (instruction) {
      case Instruction.Load(Address address, boolean mask) ->
          name + (mask ? " = load mask " : " = load ") + formatAddress(address);
      case Instruction.Gather(Address address) -> name + " = gather " + formatAddress(address);
      case Instruction.Compute(var op, var operands) ->
          name + " = " + formatName(op) + formatValues(operands);
      case Instruction.Invoke(int call, var arguments) ->
          name + " = call" + call + formatValues(arguments);
      case Instruction.Store(Address address, int value) -> formatAddress(address) + " = %" + value;
      case Instruction.Reduce(var op, Address address, int value) ->
          formatAddress(address) + " = " + formatName(op) + " %" + value;
      case Instruction.Clear(Address address, int cellCount) ->
          "clear " + cellCount + " cells from " + formatAddress(address);
    };
  }

  private static String formatAddress(Address address) {
    String cycle = address.cycle() > 0 ? " + t % " + address.cycle() : "";
    String terms =
        address.terms().stream().map(term -> " + " + formatTerm(term)).collect(joining());
    return formatName(address.area()) + "[" + address.offset() + cycle + terms + "]";
  }

  private static String formatTerm(Address.Term term) {
    return switch (term) {
      case Address.Stride(int depth, int step) -> step + " i" + depth;
      case Address.Lookup(Address index, int size, int step) ->
          step + " clamp(" + formatAddress(index) + ", " + size + ")";
      case Address.Slot(int slots, int step, Address lag) ->
          step + " mod(t" + (lag == null ? "" : " - " + formatAddress(lag)) + ", " + slots + ")";
    };
  }

  private static String formatValues(List<Integer> ids) {
    return ids.stream().map(id -> " %" + id).collect(joining());
  }

  private static String formatAxes(List<Axis> axes) {
    return axes.stream()
        .map(axis -> " for i" + axis.depth() + " < " + axis.size())
        .collect(joining());
  }

  private static String formatName(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void printLine(String format, Object... arguments) {
    text.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
