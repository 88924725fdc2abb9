package dev.samw.compiler.internal.ir;

import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.source.ModelLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/// Lowers a reduction. Every lane runs over the same indices, and a mask marks the active ones. A
/// few terms are unrolled, and more become a loop along an axis.
final class ReduceLowering {
  /// Nested reductions are unrolled up to this multiple of `maxUnrolled` terms in total.
  private static final int NESTED_UNROLL_FACTOR = 8;

  /// One term that is unrolled, or all the terms of a loop.
  private record Term(Node index, Node active, Node value) {}

  private final ExpressionLowering expressions;
  private final Expression.Reduce reduce;
  private final ExpressionLowering.Context context;
  private final FiniteChecks checks;
  private final Graph graph;
  private final Node evaluated;
  private final List<Term> terms = new ArrayList<>();
  private final Node low;
  private final Node high;
  private Node first;
  private int count;
  private @Nullable Axis axis;

  ReduceLowering(ExpressionLowering expressions, Expression.Reduce reduce, Node evaluated) {
    this.expressions = expressions;
    this.reduce = reduce;
    this.evaluated = evaluated;
    context = expressions.getContext();
    checks = expressions.getChecks();
    graph = context.graph();
    low = lowerBound(reduce.low());
    high = lowerBound(reduce.high());
    first = low;
  }

  Node lower() {
    chooseIndices();
    int copies = expressions.countCopies(reduce);
    int maxUnrolled = context.maxUnrolled();
    if (count == 0
        || (count <= maxUnrolled && copies * count <= NESTED_UNROLL_FACTOR * maxUnrolled)) {
      for (int k = 0; k < count; k++) {
        addTerm(expressions, graph.getConstant(k), copies * count, evaluated);
      }
    } else {
      addLoop(copies);
    }
    return switch (reduce.operation()) {
      case SUM -> combine(Op.SUM, Term::value);
      case PRODUCT -> combine(Op.PRODUCT, Term::value);
      case MEAN -> lowerMean();
      case MIN -> lowerExtremum(Op.REDUCE_MIN);
      case MAX -> lowerExtremum(Op.REDUCE_MAX);
      case ARGMIN -> findFirstIndex(lowerExtremum(Op.REDUCE_MIN));
      case ARGMAX -> findFirstIndex(lowerExtremum(Op.REDUCE_MAX));
    };
  }

  private Node lowerBound(Expression expression) {
    Node end = checks.requireFinite(expressions.lower(expression, evaluated), evaluated);
    checks.require(graph.isInteger(end), evaluated);
    return end;
  }

  /// Sets the first index and their count, so that they cover the range wherever it is evaluated.
  private void chooseIndices() {
    Node span = graph.apply(Op.SUBTRACT, high, low);
    Affine affine = Affine.of(span);
    double bound = Math.min(reduce.maxTerms(), context.ranges().of(span).high() + 1);
    long guess = bound >= Expression.UNBOUNDED ? context.maxSetSize() : (long) bound;
    long longest = Math.max(0, affine == null ? guess : affine.getMax() + 1);
    if (longest > ModelLimits.MAX_LOOP_TERMS) {
      throw new NotCompilableException();
    }
    count = (int) longest;
    if (affine == null) {
      checks.require(graph.apply(Op.LESS, span, graph.getConstant(count)), evaluated);
    }
    Affine lowest = Affine.of(low);
    Affine highest = Affine.of(high);
    if (count > 0
        && lowest != null
        && highest != null
        && highest.getMax() - lowest.getMin() < 2L * count) {
      // Indices that are the same for each outer one read an array in order.
      first = graph.getConstant((double) lowest.getMin());
      count = (int) (highest.getMax() - lowest.getMin() + 1);
    }
  }

  private void addLoop(int copies) {
    int depth = Axis.getInnerDepth(expressions.findFreeAxes(reduce));
    axis = new Axis(depth, count);
    if (Axis.getInnerDepth(evaluated.axes()) <= depth) {
      addTerm(expressions, graph.getIndex(axis), copies, evaluated);
      return;
    }
    // This loop is hoisted out of one that needs its result only in some iterations.
    FiniteChecks loopChecks = new FiniteChecks(graph);
    addTerm(expressions.withChecks(loopChecks), graph.getIndex(axis), copies, graph.getConstant(1));
    checks.requireFinite(FiniteChecks.sum(graph, loopChecks.getNodes(), depth), evaluated);
  }

  private void addTerm(ExpressionLowering around, Node step, int copies, Node mask) {
    Node index = graph.apply(Op.ADD, first, step);
    ExpressionLowering inside = around.withIndex(reduce.level(), index, copies);
    Node active =
        and(
            first.equals(low) ? graph.getConstant(1) : isLessEqual(low, index),
            isLessEqual(index, high));
    Expression filter = reduce.filter();
    if (filter != null) {
      active = and(active, graph.toMask(inside.lower(filter, and(mask, active))));
    }
    if (active.isConstant(0)) {
      return;
    }
    Node value = inside.lower(reduce.term(), and(mask, active));
    Reduction operation = reduce.operation();
    boolean compares = operation == Reduction.MIN || operation == Reduction.MAX;
    if (operation == Reduction.ARGMIN
        || operation == Reduction.ARGMAX
        || (compares && !active.isConstant(1))) {
      // These use another algorithm than the interpreter's, which agrees only on finite terms.
      inside.getChecks().requireFinite(value, and(mask, active));
    }
    terms.add(new Term(index, active, value));
  }

  private Node combine(Op op, Function<Term, Node> part) {
    Node identity = graph.getConstant(op.getIdentity());
    Node result = null;
    for (Term term : terms) {
      Node value = graph.select(term.active, part.apply(term), identity);
      result = result == null ? value : graph.apply(op.getCombiner(), result, value);
    }
    if (result == null) {
      return identity;
    }
    return axis == null ? result : graph.reduce(op, result, axis);
  }

  private Node lowerMean() {
    Node number =
        areAllActive() ? graph.getConstant(count) : combine(Op.SUM, term -> graph.getConstant(1));
    checks.require(graph.apply(Op.LESS, graph.getConstant(0), number), evaluated);
    return graph.apply(Op.DIVIDE, combine(Op.SUM, Term::value), number);
  }

  /// With no terms the result is infinite.
  private Node lowerExtremum(Op op) {
    Node extreme = combine(op, Term::value);
    return areAllActive() ? extreme : checks.requireFinite(extreme, evaluated);
  }

  private Node findFirstIndex(Node best) {
    Node none = graph.getConstant(Op.REDUCE_MIN.getIdentity());
    return combine(
        Op.REDUCE_MIN,
        term -> graph.select(graph.apply(Op.EQUAL, term.value, best), term.index, none));
  }

  private boolean areAllActive() {
    return count > 0
        && terms.size() == (axis == null ? count : 1)
        && terms.stream().allMatch(term -> term.active.isConstant(1));
  }

  private Node isLessEqual(Node a, Node b) {
    Affine gap = Affine.of(graph.apply(Op.SUBTRACT, b, a));
    return gap != null && gap.getMin() >= 0
        ? graph.getConstant(1)
        : graph.apply(Op.LESS_EQUAL, a, b);
  }

  private Node and(Node a, Node b) {
    return graph.apply(Op.AND, a, b);
  }
}
