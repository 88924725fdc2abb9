package dev.samw.compiler.internal.ir;

import java.util.ArrayList;
import java.util.List;

/// The nodes that hold each variable's value at one point of a path.
final class Environment {
  private final List<ArrayLayout> layouts;
  private final List<List<Node>> segments = new ArrayList<>();

  Environment(List<ArrayLayout> layouts) {
    this.layouts = layouts;
    layouts.forEach(layout -> segments.add(List.of()));
  }

  ArrayLayout getLayout(int variable) {
    return layouts.get(variable);
  }

  List<Node> getSegments(int variable) {
    return segments.get(variable);
  }

  /// Sets the segments of `variable`: all of them, or the first few while it is being defined.
  void set(int variable, List<Node> nodes) {
    segments.set(variable, nodes);
  }

  Node read(int variable, Node position) {
    ArrayLayout layout = getLayout(variable);
    List<Node> nodes = getSegments(variable);
    return layout.read(
        segment -> segment < nodes.size() ? nodes.get(segment) : layout.graph().getConstant(0),
        position);
  }

  /// Returns the loops of the recurrence that is defining a variable, if one is.
  List<Axis> getRecurrenceAxes(int variable) {
    List<Node> nodes = getSegments(variable);
    return nodes.size() == 1 && nodes.getFirst().op() == Op.PARTIAL_ARRAY
        ? nodes.getFirst().axes()
        : List.of();
  }
}
