package dev.samw.compiler.internal.ir;

import java.util.ArrayList;
import java.util.List;

/// The loop-carried values of a graph that is being built.
final class CarriedValueTable {
  private final Graph graph;
  private final List<CarriedValue> states = new ArrayList<>();
  private Node activeMask;

  CarriedValueTable(Graph graph) {
    this.graph = graph;
    activeMask = graph.getConstant(1);
  }

  /// Adds a state that keeps its value unless [#setNext] is called for it.
  Node add(Node start, BindingTime bindingTime, List<Axis> axes) {
    Node node = graph.getLeaf(Op.STATE, states.size(), bindingTime, axes);
    states.add(new CarriedValue(node, start, node, node));
    return node;
  }

  CarriedValue get(Node state) {
    return states.get(state.index());
  }

  /// Makes later calls of [#setNext] leave a state unchanged in the lanes outside `mask`. Shared
  /// states are not masked, since a path may end in another period for each policy.
  void setActiveMask(Node mask) {
    activeMask = mask;
  }

  /// Returns the mask of the lanes whose paths are active in this period.
  Node getActiveMask() {
    return activeMask;
  }

  void setNext(Node state, Node next) {
    // States change all at once, so one that takes another's value needs it before it is replaced.
    boolean moved = next.op() == Op.STATE && !next.equals(state);
    Node value = moved ? graph.apply(Op.COPY, next) : next;
    if (state.bindingTime() == BindingTime.ALL) {
      value = graph.select(activeMask, value, state);
    }
    CarriedValue old = get(state);
    states.set(state.index(), new CarriedValue(state, old.start(), value, old.reset()));
  }

  /// Resets `total` to 0 when the warm-up ends, or to NaN if it is not finite and so flags an
  /// error.
  void resetAfterWarmup(Node total) {
    CarriedValue old = get(total);
    Node reset = graph.apply(Op.SUBTRACT, total, total);
    states.set(total.index(), new CarriedValue(total, old.start(), old.next(), reset));
  }

  /// Adds a state that sums a term over the periods.
  Node addAccumulator(Node start, Node term, BindingTime bindingTime, List<Axis> axes) {
    Node total = add(start, bindingTime, axes);
    setNext(total, graph.apply(Op.ADD, total, term));
    return total;
  }

  List<CarriedValue> toList() {
    return List.copyOf(states);
  }
}
