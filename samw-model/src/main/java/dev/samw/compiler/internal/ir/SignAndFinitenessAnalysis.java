package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.interval.Interval;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/// Proves values in a period finite or unsigned, to remove instructions from the inner loop.
///
/// Infinity and NaN propagate through sums and products. So a state that is such a function of
/// itself is a *witness*: if it is finite at the end, all that flowed into it was finite too, and
/// needs no separate check. And doubles that are not NaN, one of them without a sign bit, order as
/// their bits do, which makes `min` and `max` one fast instruction rather than two slow ones.
final class SignAndFinitenessAnalysis {
  /// The number of node visits after which a proof is abandoned, since it only saves time.
  private static final int MAX_VISITS = 1 << 19;

  private static final Interval FINITE_UNSIGNED = new Interval(0, Double.MAX_VALUE, false);

  private final List<CarriedValue> states;
  private final List<RingBuffer> rings;
  private final Map<Integer, Node> lagged = new HashMap<>();
  private final Node running;
  private final List<SharedDraw> sources;
  private final List<Node> nodes;

  /// Nodes that are finite on every path that does not set the [NonFiniteFlag].
  private final Set<Node> finite = new HashSet<>();

  /// Nodes that, on every such path, are not NaN and have no sign bit.
  private final Set<Node> unsigned = new HashSet<>();

  private final Set<Node> witnesses = new LinkedHashSet<>();

  SignAndFinitenessAnalysis(
      CarriedValueTable carried,
      RingBufferTable allRings,
      List<SharedDraw> sources,
      Set<Node> checked) {
    states = carried.toList();
    running = carried.getActiveMask();
    rings = allRings.toList();
    this.sources = sources;
    List<Node> roots = new ArrayList<>(checked);
    states.forEach(state -> roots.add(state.next()));
    for (RingBuffer.Write write : allRings.getWrites()) {
      roots.add(write.value());
      if (!rings.get(write.ring()).ahead()) {
        lagged.put(write.ring(), write.value());
      }
    }
    nodes = Node.slice(roots);
    checked.stream().filter(node -> node.bindingTime() != BindingTime.ALL).forEach(finite::add);
    findFinite();
    findUnsigned();
    // The maximum of two unsigned values passes infinity on as well, which may add witnesses.
    findFinite();
  }

  /// Returns the states whose final values must be added to the flag.
  Set<Node> witnesses() {
    return witnesses;
  }

  /// Whether a checked node must itself be added to the flag.
  boolean needsCheck(Node node) {
    return node.bindingTime() == BindingTime.ALL ? !finite.contains(node) : !deriveFinite(node);
  }

  /// Returns, for each node that can compare bits, its operands with an unsigned one second.
  Map<Node, List<Node>> findBitwiseComparisons() {
    Map<Node, List<Node>> ordered = new HashMap<>();
    for (Node node : nodes) {
      if (node.op() == Op.MIN || node.op() == Op.MAX) {
        Node a = node.operand(0);
        Node b = node.operand(1);
        if (comparesBitwise(a, b)) {
          ordered.put(node, List.of(a, b));
        } else if (comparesBitwise(b, a)) {
          ordered.put(node, List.of(b, a));
        }
      }
    }
    return ordered;
  }

  private boolean comparesBitwise(Node first, Node second) {
    return unsigned.contains(second) && (unsigned.contains(first) || excludesNaN(first));
  }

  /// One operation on finite values may overflow, but cannot give NaN.
  private boolean excludesNaN(Node node) {
    return finite.contains(node) || !deriveRange(node, this::getFiniteness).mayBeNaN();
  }

  private void findFinite() {
    int visits = 0;
    // The totals come last, and have the largest inflow.
    for (int i = states.size() - 1; i >= 0 && visits < MAX_VISITS; i--) {
      CarriedValue state = states.get(i);
      Set<Node> inflow = findInflow(state.next());
      visits += inflow.size();
      boolean changes = !state.next().equals(state.node());
      // A state that runs on after its path has ended may then hold anything.
      boolean endsWithPath = running.isConstant(1) || isFrozenAtEnd(state.next());
      if (changes && endsWithPath && inflow.contains(state.node())) {
        witnesses.add(state.node());
      }
      if (witnesses.contains(state.node())) {
        finite.addAll(inflow);
      }
    }
    for (Node node : nodes) {
      if (deriveFinite(node)) {
        finite.add(node);
      }
    }
  }

  private boolean isFrozenAtEnd(Node next) {
    return next.op() == Op.SELECT && next.operand(0).equals(running);
  }

  /// Returns the nodes that make this one infinite or NaN whenever they are.
  private Set<Node> findInflow(Node end) {
    Set<Node> found = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(List.of(end));
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (found.add(node)) {
        open.addAll(
            switch (node.op()) {
              case COPY, NEGATE, ABS, FLOOR, SQRT, LOG, ADD, SUBTRACT, MULTIPLY, SUM, PRODUCT ->
                  node.operands();
              case SELECT -> isFrozenAtEnd(node) ? List.of(node.operand(1)) : List.of();
              case DIVIDE, RECURRENCE -> List.of(node.operand(0));
              case MAX -> unsigned.containsAll(node.operands()) ? node.operands() : List.of();
              default -> List.of();
            });
      }
    }
    return found;
  }

  /// Computes a greatest fixed point: starts from all nodes, and removes those not derivable.
  private void findUnsigned() {
    unsigned.addAll(nodes);
    boolean changed = true;
    for (int visits = 0; changed; visits += nodes.size()) {
      if (visits > MAX_VISITS) {
        unsigned.clear();
      }
      changed = false;
      for (Node node : nodes) {
        changed |= !deriveUnsigned(node) && unsigned.remove(node);
      }
    }
  }

  private boolean deriveFinite(Node node) {
    return deriveRange(node, this::getFiniteness).isFinite();
  }

  private boolean deriveUnsigned(Node node) {
    if (node.op() != Op.MAX) {
      return deriveRange(node, this::getSignAndFiniteness).isUnsigned();
    }
    // Outside the loops the operands keep their order, and max(0, -0) is -0.
    boolean reordered =
        node.bindingTime() == BindingTime.PATH || node.bindingTime() == BindingTime.ALL;
    Node a = node.operand(0);
    Node b = node.operand(1);
    return comparesBitwise(a, b) || (reordered && comparesBitwise(b, a));
  }

  /// Returns the range of `node`, where `facts` returns that of each node that it reads.
  private Interval deriveRange(Node node, Function<Node, Interval> facts) {
    return switch (node.op()) {
      case CONSTANT -> Interval.hull(node.value());
      case PERIOD, INDEX -> FINITE_UNSIGNED;
      case PARAMETER -> Interval.FINITE;
      case DRAW -> sources.get(node.index()).isNonNegative() ? FINITE_UNSIGNED : Interval.FINITE;
      case STATE -> {
        CarriedValue state = states.get(node.index());
        yield state.start().op() == Op.CONSTANT
            ? Interval.hull(state.start().value()).join(facts.apply(state.next()))
            : Interval.ANY;
      }
      case RING_READ -> {
        boolean startsAtZero = rings.get(node.index()).initial().size() == 0;
        yield startsAtZero && unsigned.contains(lagged.get(node.index()))
            ? Interval.UNSIGNED
            : Interval.ANY;
      }
      default -> OpRanges.apply(node.op(), i -> facts.apply(node.operand(i)));
    };
  }

  private Interval getFiniteness(Node node) {
    return finite.contains(node) ? Interval.FINITE : Interval.ANY;
  }

  private Interval getSignAndFiniteness(Node node) {
    if (!unsigned.contains(node)) {
      return getFiniteness(node);
    }
    return finite.contains(node) ? FINITE_UNSIGNED : Interval.UNSIGNED;
  }
}
