package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// The shared draws of a graph that is being built, and the tables behind them.
final class SharedDrawTable {
  private static final int MAX_TABLE_SIZE = 1 << 14;

  /// Tabulating this total size takes a fraction of a second. Later draws get no table.
  private static final int MAX_TOTAL_SIZE = 1 << 18;

  private final Graph graph;
  private final PolicySpace space;
  private final List<SharedDraw> draws = new ArrayList<>();
  private final Map<SharedDraw, Integer> indices = new HashMap<>();
  private final Map<List<Object>, DiscreteTable> tableCache = new HashMap<>();
  private int entries;

  SharedDrawTable(Graph graph, PolicySpace space) {
    this.graph = graph;
    this.space = space;
  }

  Node read(SharedDraw draw, List<Axis> axes) {
    int index = indices.computeIfAbsent(draw, _ -> draws.size());
    if (index == draws.size()) {
      draws.add(draw);
    }
    return graph.getLeaf(Op.DRAW, index, BindingTime.PATH, axes);
  }

  /// Returns for how many periods a draw with these arguments needs a table.
  int getCycleLength(List<Node> arguments) {
    return arguments.stream().anyMatch(node -> node.bindingTime() == BindingTime.PERIOD)
        ? space.horizon()
        : 1;
  }

  /// Returns the [SharedDraw#tables] for three arguments that the compiler can evaluate, in an
  /// array over some axes. Returns null where one is impossible or they are too large.
  @Nullable List<DiscreteTable> tabulate(
      Distribution family, List<Node> arguments, List<Axis> axes) {
    int cycle = getCycleLength(arguments);
    boolean alike = arguments.stream().allMatch(node -> node.axes().isEmpty());
    long size = cycle * (alike ? 1 : Axis.size(axes));
    if (!graph.reserve(size)) {
      return null;
    }
    DiscreteTable[] tables = new DiscreteTable[(int) size];
    ConstantEvaluator evaluator = new ConstantEvaluator(graph, arguments, axes);
    double[] values = new double[3];
    for (int i = 0; i < size; i++) {
      evaluator.evaluate(Math.max(space.firstPeriod(), i % cycle), i / cycle, values);
      tables[i] =
          tableCache.computeIfAbsent(
              List.of(family, ImmutableDoubleArray.of(values)), _ -> createTable(family, values));
      if (tables[i] == null) {
        return null;
      }
    }
    return List.of(tables);
  }

  private @Nullable DiscreteTable createTable(Distribution family, double[] arguments) {
    int capacity = Math.min(MAX_TABLE_SIZE, MAX_TOTAL_SIZE - entries);
    DiscreteTable table =
        family.tabulate(
            arguments[0], arguments[1], arguments[2], capacity, graph.getCancellation()::check);
    entries += table == null ? 0 : table.size();
    return table;
  }

  SharedDraw get(int index) {
    return draws.get(index);
  }

  List<SharedDraw> toList() {
    return List.copyOf(draws);
  }
}
