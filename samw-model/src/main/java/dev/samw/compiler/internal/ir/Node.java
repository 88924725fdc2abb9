package dev.samw.compiler.internal.ir;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/// One value of a [Graph], or one for each combination of the indices of its [#axes]. Equal
/// computations are one node, so nodes compare by identity.
public final class Node {
  /// The key for hash-consing.
  record Key(
      Op op, List<Node> operands, double detail, List<Axis> axes, @Nullable Affine position) {}

  private final int id;
  private final Key key;
  private final BindingTime bindingTime;
  private final boolean recurrent;

  Node(int id, Key key, BindingTime bindingTime) {
    this.id = id;
    this.key = key;
    this.bindingTime = bindingTime;
    recurrent =
        key.op == Op.PARTIAL_ARRAY
            || (key.op != Op.RECURRENCE && key.operands.stream().anyMatch(Node::isRecurrent));
  }

  /// Returns the backward slice of `roots`, in topological order. A node that satisfies
  /// `isBoundary` is included, but its operands are not visited.
  public static List<Node> slice(Collection<Node> roots, Predicate<Node> isBoundary) {
    Set<Node> found = new HashSet<>();
    Deque<Node> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Node node = open.pop();
      if (found.add(node) && !isBoundary.test(node)) {
        open.addAll(node.operands());
      }
    }
    return found.stream().sorted(Comparator.comparingInt(node -> node.id)).toList();
  }

  static List<Node> slice(Collection<Node> roots) {
    return slice(roots, node -> false);
  }

  public Op op() {
    return key.op;
  }

  public List<Node> operands() {
    return key.operands;
  }

  public Node operand(int position) {
    return key.operands.get(position);
  }

  public BindingTime bindingTime() {
    return bindingTime;
  }

  /// Returns the value of a constant.
  public double value() {
    return key.detail;
  }

  /// Returns which parameter, state, draw, ring or call this node reads.
  public int index() {
    return (int) key.detail;
  }

  /// Returns the loops that it varies with, outermost first.
  public List<Axis> axes() {
    return key.axes;
  }

  /// Returns the position that an [Op#ELEMENT] or a [Op#RING_READ] reads, or null where its last
  /// operand gives that.
  public @Nullable Affine position() {
    return key.position;
  }

  /// Returns the loops in which it is computed, which for a reduction include the reduced one.
  public List<Axis> loops() {
    return op().isReduction()
        ? Axis.union(axes(), Objects.requireNonNull(position()).getAxes())
        : axes();
  }

  /// Whether it needs earlier elements of an array that is still being computed.
  public boolean isRecurrent() {
    return recurrent;
  }

  boolean isConstant(double constant) {
    return op() == Op.CONSTANT && value() == constant;
  }
}
