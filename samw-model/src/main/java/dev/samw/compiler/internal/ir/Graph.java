package dev.samw.compiler.internal.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// Creates nodes, with hash-consing and constant folding. No rewrite changes a value.
public final class Graph {

  /// A larger graph would take longer to compile than most runs take to interpret.
  private static final int MAX_NODES = 40_000;

  /// The maximum total size of compile-time tables: 32 MB, and a tenth of a second.
  private static final int MAX_TABULATED = 1 << 22;

  /// The maximum size of a table over several axes: 2 MB, which stays in a cache.
  private static final int MAX_TABLE_SIZE = 1 << 18;

  private final Map<Node.Key, Node> nodes = new HashMap<>();
  private final List<ScalarCall> calls = new ArrayList<>();
  private final Map<ScalarCall, Integer> callIndices = new HashMap<>();
  private final int horizon;
  private final CancellationCheck cancellation;
  private long tabulated;

  Graph(int horizon, CancellationCheck cancellation) {
    this.horizon = horizon;
    this.cancellation = cancellation;
  }

  public List<ScalarCall> getCalls() {
    return calls;
  }

  public CancellationCheck getCancellation() {
    return cancellation;
  }

  /// Reserves space for `values` compile-time values, and returns whether they fit.
  boolean reserve(long values) {
    boolean fits = tabulated + values <= MAX_TABULATED;
    tabulated += fits ? values : 0;
    return fits;
  }

  public Node getConstant(double value) {
    // No model can distinguish -0 from 0 without an error.
    return intern(
        new Node.Key(Op.CONSTANT, List.of(), value + 0.0, List.of(), null), BindingTime.CONSTANT);
  }

  Node getPeriod() {
    return getLeaf(Op.PERIOD, 0, BindingTime.PERIOD, List.of());
  }

  Node getIndex(Axis axis) {
    return getLeaf(Op.INDEX, 0, BindingTime.CONSTANT, List.of(axis));
  }

  Node getLeaf(Op op, int index, BindingTime bindingTime, List<Axis> axes) {
    return intern(new Node.Key(op, List.of(), index, axes, null), bindingTime);
  }

  /// Reads one of the `size` elements of a ring. A position outside them reads any of them.
  Node readRing(int ring, int size, Node periods, Node position) {
    return read(Op.RING_READ, ring, periods, size, position, periods.axes(), BindingTime.ALL);
  }

  /// Reads an element of an array. A position outside it reads any of them.
  Node readElement(Node array, Node position) {
    List<Axis> order = array.op() == Op.PARTIAL_ARRAY ? array.axes() : List.of();
    return read(
        Op.ELEMENT, 0, array, Axis.size(array.axes()), position, order, array.bindingTime());
  }

  private Node read(
      Op op,
      int index,
      Node first,
      long size,
      Node position,
      List<Axis> axes,
      BindingTime bindingTime) {
    Affine affine = Affine.of(position);
    if (affine != null && affine.isWithin((double) size)) {
      return intern(
          new Node.Key(op, List.of(first), index, Axis.union(axes, affine.getAxes()), affine),
          bindingTime.toRunTime());
    }
    return intern(
        new Node.Key(op, List.of(first, position), index, Axis.union(axes, position.axes()), null),
        bindingTime.join(position.bindingTime()).toRunTime());
  }

  /// Reduces `term` along `axis`, which must be inside all its other axes.
  Node reduce(Op op, Node term, Axis axis) {
    List<Axis> rest = term.axes().stream().filter(other -> !other.equals(axis)).toList();
    return intern(
        new Node.Key(op, List.of(term), 0, rest, Affine.ofRowMajor(List.of(axis))),
        term.bindingTime().toRunTime());
  }

  /// Returns a value over all the axes of an array, of which it may vary with only some.
  Node broadcast(List<Axis> axes, Node value) {
    return value.axes().equals(axes)
        ? value
        : intern(new Node.Key(Op.COPY, List.of(value), 0, axes, null), value.bindingTime());
  }

  /// Returns the array whose elements are a value that reads the `earlier` ones.
  Node createRecurrence(Node value, Node earlier) {
    return intern(
        new Node.Key(Op.RECURRENCE, List.of(value, earlier), 0, earlier.axes(), null),
        value.bindingTime());
  }

  Node call(ScalarCall call, Node... arguments) {
    int number = callIndices.computeIfAbsent(call, _ -> calls.size());
    if (number == calls.size()) {
      calls.add(call);
    }
    return createNode(Op.CALL, List.of(arguments), number);
  }

  Node apply(Op op, Node... operands) {
    return createNode(op, List.of(operands), 0);
  }

  /// Returns a node like this one, with other operands.
  Node withOperands(Node node, List<Node> operands) {
    return operands.equals(node.operands()) ? node : createNode(node.op(), operands, node.index());
  }

  Node select(Node mask, Node then, Node otherwise) {
    return apply(Op.SELECT, mask, then, otherwise);
  }

  /// Returns the mask of where a number is true.
  Node toMask(Node number) {
    if (number.op() == Op.SELECT
        && number.operand(1).isConstant(1)
        && number.operand(2).isConstant(0)) {
      return number.operand(0);
    }
    return apply(Op.NOT_EQUAL, number, getConstant(0));
  }

  /// Returns a mask as 1 and 0.
  Node toNumber(Node mask) {
    return select(mask, getConstant(1), getConstant(0));
  }

  /// Returns the mask of the lanes in which `x` is an integer.
  Node isInteger(Node x) {
    return Affine.of(x) != null ? getConstant(1) : apply(Op.EQUAL, x, apply(Op.FLOOR, x));
  }

  private Node createNode(Op op, List<Node> operands, int index) {
    BindingTime bindingTime = BindingTime.CONSTANT;
    List<Axis> axes = List.of();
    boolean constant = true;
    for (Node operand : operands) {
      bindingTime = bindingTime.join(operand.bindingTime());
      axes = Axis.union(axes, operand.axes());
      constant &= operand.op() == Op.CONSTANT;
    }
    if (constant) {
      double[] values = new double[4];
      for (int i = 0; i < operands.size(); i++) {
        values[i] = operands.get(i).value();
      }
      return getConstant(compute(op, index, values));
    }
    Node simpler = simplify(op, operands);
    return simpler != null
        ? simpler
        : intern(new Node.Key(op, operands, index, axes, null), bindingTime);
  }

  /// Computes an operation on four values, of which it reads as many as it takes.
  double compute(Op op, int index, double[] values) {
    return op == Op.CALL
        ? calls.get(index).apply(values[0], values[1], values[2], values[3])
        : op.apply(values[0], values[1], values[2]);
  }

  private @Nullable Node simplify(Op op, List<Node> operands) {
    Node a = operands.get(0);
    Node b = operands.get(Math.min(1, operands.size() - 1));
    return switch (op) {
      case FLOOR -> a.op() == Op.FLOOR ? a : null;

      case ADD -> a.isConstant(0) ? b : b.isConstant(0) ? a : null;
      case SUBTRACT -> b.isConstant(0) ? a : null;
      case MULTIPLY -> a.isConstant(1) ? b : b.isConstant(1) ? a : null;
      case DIVIDE -> isPowerOfTwo(b) ? apply(Op.MULTIPLY, a, getConstant(1 / b.value())) : null;
      case AND ->
          a.isConstant(1) || b.isConstant(0) ? b : b.isConstant(1) || a.isConstant(0) ? a : null;
      case OR ->
          a.isConstant(0) || b.isConstant(1) ? b : b.isConstant(0) || a.isConstant(1) ? a : null;
      case SELECT -> {
        Node c = operands.get(2);
        if (a.op() == Op.NOT) {
          yield select(a.operand(0), c, b);
        }
        yield a.isConstant(1) || b.equals(c) ? b : a.isConstant(0) ? c : null;
      }
      default -> null;
    };
  }

  private static boolean isPowerOfTwo(Node node) {
    int exponent = Math.getExponent(node.value());
    return Math.abs(exponent) < 1000 && node.isConstant(Math.scalb(1.0, exponent));
  }

  private Node intern(Node.Key key, BindingTime bindingTime) {
    cancellation.addSteps(CancellationCheck.SLOW_STEP_COST);
    Node node = nodes.get(key);
    if (node == null) {
      if (nodes.size() == MAX_NODES) {
        throw new NotCompilableException();
      }
      boolean tabulates = key.operands().isEmpty() || reserveTable(key.axes(), bindingTime);
      node =
          new Node(nodes.size(), key, tabulates ? bindingTime : bindingTime.join(BindingTime.PATH));
      nodes.put(key, node);
    }
    return node;
  }

  /// Reserves a table for a value, if it needs one. One that does not fit is computed on each path.
  private boolean reserveTable(List<Axis> axes, BindingTime bindingTime) {
    long size = Axis.size(axes);
    if (axes.size() > 1 && size > MAX_TABLE_SIZE) {
      return false;
    }
    return !bindingTime.isStatic()
        || reserve(bindingTime == BindingTime.PERIOD ? size * horizon : size);
  }
}
