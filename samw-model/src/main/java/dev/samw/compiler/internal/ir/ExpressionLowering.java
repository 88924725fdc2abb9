package dev.samw.compiler.internal.ir;

import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.math.Elementary;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/// Lowers expressions to nodes by if-conversion. Both branches of every `if`, `and` and `or` are
/// computed, so each expression has a mask of the lanes in which the model would evaluate it, and
/// only there can it be an error.
final class ExpressionLowering {
  /// Up to this length, choosing an entry by comparisons beats reading it lane by lane.
  private static final int MAX_SELECT_CHAIN = 8;

  /// What all the expressions of a model share.
  ///
  /// @param maxUnrolled the maximum number of elements or terms that are unrolled
  /// @param maxSetSize the assumed number of terms of a loop that has no known bound
  record Context(
      Graph graph,
      PolicySpace space,
      LagLowering lags,
      RangeEstimator ranges,
      int maxUnrolled,
      int maxSetSize) {}

  private final Context context;
  private final Graph graph;
  private final Environment variables;
  private final FiniteChecks checks;
  private final Map<Integer, Node> indices;

  /// The number of unrolled copies of the current expression, for other values of its indices.
  private final int copies;

  ExpressionLowering(Context context, Environment variables, FiniteChecks checks) {
    this(context, variables, checks, Map.of(), 1);
  }

  private ExpressionLowering(
      Context context,
      Environment variables,
      FiniteChecks checks,
      Map<Integer, Node> indices,
      int copies) {
    this.context = context;
    graph = context.graph;
    this.variables = variables;
    this.checks = checks;
    this.indices = indices;
    this.copies = copies;
  }

  /// Returns a lowering for one segment of an array.
  ExpressionLowering forSegment(ArrayLayout layout, int segment) {
    Map<Integer, Node> bindings = new HashMap<>();
    layout.getIndices(segment).forEach(index -> bindings.put(bindings.size(), index));
    return new ExpressionLowering(context, variables, checks, bindings, layout.countSegments());
  }

  /// Returns a lowering for a loop body with `index` at `level`, which is unrolled `copies` times.
  ExpressionLowering withIndex(int level, Node index, int copies) {
    Map<Integer, Node> more = new HashMap<>(indices);
    more.put(level, index);
    return new ExpressionLowering(context, variables, checks, more, copies);
  }

  ExpressionLowering withChecks(FiniteChecks others) {
    return new ExpressionLowering(context, variables, others, indices, copies);
  }

  Context getContext() {
    return context;
  }

  FiniteChecks getChecks() {
    return checks;
  }

  /// Returns the number of distinct unrolled copies of `expression`.
  int countCopies(Expression expression) {
    return expression.freeLevels() == 0 ? 1 : copies;
  }

  /// Returns the loops around an expression that its value can vary with.
  List<Axis> findFreeAxes(Expression expression) {
    List<Axis> axes = List.of();
    int levels = expression.freeLevels();
    for (Map.Entry<Integer, Node> index : indices.entrySet()) {
      axes = (levels >> index.getKey() & 1) == 1 ? Axis.union(axes, index.getValue().axes()) : axes;
    }
    for (Expression part : expression.walk()) {
      axes =
          part.variableRead() < 0
              ? axes
              : Axis.union(axes, variables.getRecurrenceAxes(part.variableRead()));
    }
    return axes;
  }

  Node lower(Expression expression) {
    return lower(expression, graph.getConstant(1));
  }

  List<Node> lower(Items items) {
    return lower(items, graph.getConstant(1));
  }

  Node lower(Expression expression, Node evaluated) {
    if (evaluated.isConstant(0)) {
      return graph.getConstant(0);
    }
    return switch (expression) {
      case Expression.Constant constant -> graph.getConstant(constant.value());
      case Expression.Period _ -> graph.getPeriod();
      case Expression.Index index -> Objects.requireNonNull(indices.get(index.level()));
      case Expression.Parameter parameter -> lowerParameter(parameter.index(), List.of());
      case Expression.ParameterElement element -> lowerParameter(element, evaluated);
      case Expression.Variable variable -> variables.read(variable.index(), graph.getConstant(0));
      case Expression.Element element ->
          variables.read(element.variable(), lower(element.position(), evaluated));
      case Expression.Lag lag -> lowerLag(lag, evaluated);
      case Expression.Unary unary -> lowerUnary(unary, evaluated);
      case Expression.Binary binary -> lowerBinary(binary, evaluated);
      case Expression.If choice -> lowerIf(choice, evaluated);
      case Expression.Entry entry -> checks.requireFinite(lowerEntry(entry, evaluated), evaluated);
      case Expression.BoundsCheck check -> lowerBoundsCheck(check, evaluated);
      case Expression.Reduce reduce -> new ReduceLowering(this, reduce, evaluated).lower();
    };
  }

  private Node lowerParameter(int index, List<Axis> axes) {
    boolean scalar = context.space.parameters().get(index).timing() == Parameter.Timing.PLAIN;
    return graph.getLeaf(Op.PARAMETER, index, scalar ? BindingTime.POLICY : BindingTime.ALL, axes);
  }

  private Node lowerParameter(Expression.ParameterElement element, Node evaluated) {
    Node position = lower(element.position(), evaluated);
    Affine fixed = Affine.of(position);
    if (fixed != null && fixed.getAxes().isEmpty() && fixed.isWithin(element.size())) {
      return lowerParameter(element.first() + (int) fixed.offset(), List.of());
    }
    Shape flat = Shape.of(new Shape.Dimension("", element.size(), List.of()));
    ArrayLayout layout = ArrayLayout.of(graph, flat, context.maxUnrolled);
    return layout.read(
        segment -> lowerParameter(element.first() + segment, layout.axes()), position);
  }

  private Node lowerBoundsCheck(Expression.BoundsCheck check, Node evaluated) {
    Node index = lower(check.index(), evaluated);
    Node bound = lower(check.bound(), evaluated);
    Affine affine = Affine.of(index);
    if (affine == null || bound.op() != Op.CONSTANT || !affine.isWithin(bound.value())) {
      Node inside =
          graph.apply(
              Op.AND,
              graph.apply(Op.LESS_EQUAL, graph.getConstant(0), index),
              graph.apply(Op.LESS, index, bound));
      checks.require(graph.apply(Op.AND, inside, graph.isInteger(index)), evaluated);
    }
    return index;
  }

  private Node lowerLag(Expression.Lag lag, Node evaluated) {
    Node position = lower(lag.position(), evaluated);
    return context.lags.read(lag, position, lower(lag.periods(), evaluated), checks, evaluated);
  }

  private Node lowerIf(Expression.If choice, Node evaluated) {
    Node mask = graph.toMask(lower(choice.condition(), evaluated));
    return graph.select(
        mask,
        lower(choice.then(), narrowMask(evaluated, mask, true)),
        lower(choice.otherwise(), narrowMask(evaluated, mask, false)));
  }

  private List<Node> lower(Items items, Node evaluated) {
    return switch (items) {
      case Items.Computed(var entries) ->
          entries.stream().map(entry -> lower(entry, evaluated)).toList();
      case Items.Fixed(var numbers) -> numbers.stream().mapToObj(graph::getConstant).toList();
    };
  }

  private Node narrowMask(Node evaluated, Node mask, boolean holds) {
    return graph.apply(Op.AND, evaluated, holds ? mask : graph.apply(Op.NOT, mask));
  }

  private Node lowerUnary(Expression.Unary unary, Node evaluated) {
    Node x = lower(unary.operand(), evaluated);
    Node value =
        switch (unary.operation()) {
          case NEGATE -> graph.apply(Op.NEGATE, x);
          case NOT -> graph.toNumber(graph.apply(Op.NOT, graph.toMask(x)));
          case ABS -> graph.apply(Op.ABS, x);
          case SQRT -> graph.apply(Op.SQRT, x);
          case FLOOR -> graph.apply(Op.FLOOR, x);
          case CEIL -> graph.apply(Op.NEGATE, graph.apply(Op.FLOOR, graph.apply(Op.NEGATE, x)));
          case ROUND -> {
            Node below = graph.apply(Op.FLOOR, x);
            Node fraction = graph.apply(Op.SUBTRACT, x, below);
            yield graph.apply(
                Op.ADD, below, compare(Op.LESS_EQUAL, graph.getConstant(0.5), fraction));
          }
          case EXP -> graph.apply(Op.EXP, x);
          case LOG -> graph.apply(Op.LOG, x);
          case SIN, COS, LGAMMA, NORMAL_CDF ->
              graph.call(new ScalarCall.Unary(unary.operation()), x);
        };
    return unary.operation().mustBeFinite() ? checks.requireFinite(value, evaluated) : value;
  }

  private Node lowerBinary(Expression.Binary binary, Node evaluated) {
    BinaryOperation operation = binary.operation();
    Node a = lower(binary.left(), evaluated);
    boolean lazy = operation == BinaryOperation.AND || operation == BinaryOperation.OR;
    Node needed =
        lazy ? narrowMask(evaluated, graph.toMask(a), operation == BinaryOperation.AND) : evaluated;
    Node b = lower(binary.right(), needed);
    Node value =
        switch (operation) {
          case ADD -> graph.apply(Op.ADD, a, b);
          case SUBTRACT -> graph.apply(Op.SUBTRACT, a, b);
          case MULTIPLY -> graph.apply(Op.MULTIPLY, a, b);
          case DIVIDE -> graph.apply(Op.DIVIDE, a, b);
          case MODULO, ERLANG_C -> graph.call(new ScalarCall.Binary(operation), a, b);
          case POWER -> lowerPower(a, b);
          case MIN -> graph.apply(Op.MIN, a, b);
          case MAX -> graph.apply(Op.MAX, a, b);
          case LESS -> compare(Op.LESS, a, b);
          case AT_MOST -> compare(Op.LESS_EQUAL, a, b);
          case EQUAL -> compare(Op.EQUAL, a, b);
          case UNEQUAL -> compare(Op.NOT_EQUAL, a, b);
          case AT_LEAST -> compare(Op.LESS_EQUAL, b, a);
          case GREATER -> compare(Op.LESS, b, a);
          case AND -> compare(Op.AND, graph.toMask(a), graph.toMask(b));
          case OR -> compare(Op.OR, graph.toMask(a), graph.toMask(b));
        };
    return operation.mustBeFinite() ? checks.requireFinite(value, evaluated) : value;
  }

  private Node lowerPower(Node base, Node exponent) {
    if (exponent.op() == Op.CONSTANT && Elementary.isSmallInteger(exponent.value())) {
      Node product = base;
      for (int factors = 1; factors < exponent.value(); factors++) {
        product = graph.apply(Op.MULTIPLY, product, base);
      }
      return product;
    }
    return exponent.isConstant(0.5)
        ? graph.apply(Op.SQRT, base)
        : graph.call(new ScalarCall.Binary(BinaryOperation.POWER), base, exponent);
  }

  private Node compare(Op op, Node a, Node b) {
    return graph.toNumber(graph.apply(op, a, b));
  }

  /// Returns the entry, or NaN where the index is not one of the list's.
  private Node lowerEntry(Expression.Entry entry, Node evaluated) {
    Node index = lower(entry.index(), evaluated);
    boolean inLanes =
        index.bindingTime() == BindingTime.PATH || index.bindingTime() == BindingTime.ALL;
    if (entry.list() instanceof Items.Fixed fixed
        && (!inLanes || fixed.size() > MAX_SELECT_CHAIN)) {
      return graph.call(new ScalarCall.TableLookup(fixed.numbers()), index);
    }
    List<Node> entries = lower(entry.list(), evaluated);
    Node value = graph.getConstant(Double.NaN);
    for (int i = entries.size() - 1; i >= 0; i--) {
      value =
          graph.select(graph.apply(Op.EQUAL, index, graph.getConstant(i)), entries.get(i), value);
    }
    return value;
  }
}
