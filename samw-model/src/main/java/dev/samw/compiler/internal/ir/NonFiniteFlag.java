package dev.samw.compiler.internal.ir;

import dev.samw.internal.policy.PolicySpace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/// Detects errors without a branch. Every value that must be finite is added to the flag, which
/// then stays infinite or NaN, and zero times the flag is added to the path's value.
final class NonFiniteFlag {
  private final Graph graph;
  private final PolicySpace space;
  private final CarriedValueTable states;
  private final FiniteChecks atStart;
  private final FiniteChecks inPeriod;
  private final FiniteChecks atEnd;

  NonFiniteFlag(Graph graph, PolicySpace space, CarriedValueTable states) {
    this.graph = graph;
    this.space = space;
    this.states = states;
    atStart = new FiniteChecks(graph);
    inPeriod = new FiniteChecks(graph);
    atEnd = new FiniteChecks(graph);
  }

  FiniteChecks getStartChecks() {
    return atStart;
  }

  FiniteChecks getPeriodChecks() {
    return inPeriod;
  }

  FiniteChecks getEndChecks() {
    return atEnd;
  }

  /// Returns `value`, or NaN where the path may have an error.
  Node guard(Node value, SignAndFinitenessAnalysis facts) {
    List<Node> once = new ArrayList<>(atStart.getNodes());
    List<Node> perPolicy = new ArrayList<>();
    List<Node> shared = new ArrayList<>();
    List<Node> last = new ArrayList<>(atEnd.getNodes());
    last.addAll(facts.witnesses());
    List<Node> open = inPeriod.getNodes().stream().filter(facts::needsCheck).toList();
    perPolicy.addAll(
        findNonFinite(open.stream().filter(node -> node.bindingTime().isStatic()).toList()));
    for (Node node : open.stream().filter(each -> !each.bindingTime().isStatic()).toList()) {
      if (node.bindingTime() == BindingTime.ALL || !states.getActiveMask().isConstant(1)) {
        perPolicy.add(node);
      } else if (node.bindingTime() == BindingTime.PATH) {
        shared.add(node);
      } else {
        // Where a path changes policy midway, the check at the start covers only the first policy.
        once.add(node);
        last.add(node);
      }
    }
    if (!once.isEmpty() || !perPolicy.isEmpty()) {
      last.add(states.addAccumulator(sum(once), sum(perPolicy), BindingTime.ALL, List.of()));
    }
    if (!shared.isEmpty()) {
      last.add(
          states.addAccumulator(graph.getConstant(0), sum(shared), BindingTime.PATH, List.of()));
    }
    return graph.apply(Op.ADD, value, graph.apply(Op.MULTIPLY, sum(last), graph.getConstant(0)));
  }

  private Node sum(List<Node> values) {
    return FiniteChecks.sum(graph, values, 0);
  }

  /// Returns the `known` nodes that are not finite in some period, at some index.
  private Set<Node> findNonFinite(List<Node> known) {
    Set<Node> failing = new LinkedHashSet<>();
    Map<List<Object>, List<Node>> alike = new LinkedHashMap<>();
    known.forEach(node ->
        alike
            .computeIfAbsent(List.of(node.axes(), node.bindingTime()), _ -> new ArrayList<>())
            .add(node));
    for (List<Node> nodes : alike.values()) {
      List<Axis> axes = nodes.getFirst().axes();
      long size = Axis.size(axes);
      int end =
          nodes.getFirst().bindingTime() == BindingTime.PERIOD
              ? space.horizon()
              : space.firstPeriod() + 1;
      ConstantEvaluator evaluator = new ConstantEvaluator(graph, nodes, axes);
      double[] values = new double[nodes.size()];
      for (long at = space.firstPeriod() * size; at < end * size; at++) {
        evaluator.evaluate((int) (at / size), (int) (at % size), values);
        for (int i = 0; i < values.length; i++) {
          if (!Double.isFinite(values[i])) {
            failing.add(nodes.get(i));
          }
        }
      }
    }
    return failing;
  }
}
