package dev.samw.model.internal.check.outcome;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Estimand;
import dev.samw.model.internal.check.outcome.ResponseRegistry.Site;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.ModelErrorException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/// Turns the expression of an outcome into arithmetic on statistics, for one element at a time.
///
/// A per-path response outside any statistic means its expected value. Expectation is linear, so
/// each maximal subexpression that is linear in such responses becomes one response.
final class EstimandBuilder {
  /// How an expression depends on the path.
  enum Dependence {
    /// Not at all.
    NONE,
    /// On the policy alone.
    POLICY,
    LINEAR,
    NONLINEAR;

    Dependence join(Dependence other) {
      return compareTo(other) > 0 ? this : other;
    }

    boolean isFactor() {
      return this == NONE || this == POLICY;
    }
  }

  /// What building one node costs, in terms of loops.
  private static final int NODE_COST = 50;

  private final CheckContext context;
  private final OutcomeMarkers markers;
  private final ResponseRegistry responses;
  private final int warmup;
  private final IdentityHashMap<Expression, Dependence> dependenceCache = new IdentityHashMap<>();
  private final AmbiguityCheck ambiguities;

  /// The operations that are being built, from the outermost.
  private final List<Expression> path = new ArrayList<>();

  EstimandBuilder(
      CheckContext context, OutcomeMarkers markers, ResponseRegistry responses, int warmup) {
    this.context = context;
    this.markers = markers;
    this.responses = responses;
    this.warmup = warmup;
    ambiguities = new AmbiguityCheck(markers, this::getDependence);
  }

  AmbiguityCheck ambiguities() {
    return ambiguities;
  }

  Estimand build(Expression expression, Site site) {
    context.budget().addTerms(NODE_COST, expression.span());
    OutcomeMarkers.Marker marker = markers.find(expression);
    Dependence dependence = getDependence(expression);
    if (dependence == Dependence.NONE) {
      return new Estimand.Constant(evaluateConstant(expression, site));
    }
    if (dependence != Dependence.NONLINEAR) {
      return new Estimand.Mean(
          responses.register(expression, site),
          marker instanceof OutcomeMarkers.PathResponse response && response.isCondition());
    } else if (marker instanceof OutcomeMarkers.Statistic statistic) {
      return buildStatistic(statistic, site);
    } else if (marker instanceof OutcomeMarkers.InPeriod timed) {
      int period = (int) evaluateConstant(timed.period(), site);
      if (period < warmup) {
        throw new ModelErrorException(
            expression.span(),
            "period " + period + " is in the warm-up, which no outcome counts.",
            "Take a period from " + warmup + " on.");
      }
      return build(timed.outcome(), site.inPeriod(period));
    }
    path.add(expression);
    try {
      return buildOperation(expression, site);
    } finally {
      path.removeLast();
    }
  }

  private Estimand buildOperation(Expression expression, Site site) {
    return switch (expression) {
      case Expression.Unary unary -> buildUnary(unary, site);
      case Expression.Binary binary -> buildBinary(binary, site);
      case Expression.If choice -> buildConditional(choice, site);
      case Expression.Reduce loop -> buildReduction(loop, site);
      case Expression.Entry entry -> buildEntry(entry, site);
      default -> throw notConstant(expression);
    };
  }

  boolean isConstant(Expression expression) {
    return getDependence(expression) == Dependence.NONE;
  }

  /// Returns the value of a part that must be known before any path is run.
  double evaluateConstant(Expression expression, Site site) {
    if (getDependence(expression) != Dependence.NONE) {
      throw notConstant(expression);
    }
    int period =
        expression.walk().stream()
            .filter(Expression.Period.class::isInstance)
            .findFirst()
            .map(time -> responses.resolvePeriod(site.period(), time))
            .orElse(0);
    return context
        .budget()
        .meter(ExpressionEvaluator.of(period), expression.span())
        .evaluate(site.bind(expression));
  }

  private static ModelErrorException notConstant(Expression expression) {
    return new ModelErrorException(
        expression.span(),
        "in an outcome, this must be known before any path is run.",
        "Make it of constants, or put the entire expression inside `expected(...)`.");
  }

  private Estimand buildStatistic(OutcomeMarkers.Statistic statistic, Site site) {
    Expression argument = statistic.argument();
    boolean isCondition =
        isCondition(argument)
            || (markers.find(argument) instanceof OutcomeMarkers.PathResponse path
                && path.isCondition());
    if (statistic.function().equals("probability")) {
      return new Estimand.Mean(
          responses.register(
              isCondition
                  ? argument
                  : new Expression.Binary(
                      BinaryOperation.UNEQUAL,
                      argument,
                      new Constant(0, argument.span()),
                      argument.span()),
              site),
          true);
    }
    int response = responses.register(argument, site);
    return switch (statistic.function()) {
      case "expected" -> new Estimand.Mean(response, isCondition);
      case "deviation" -> new Estimand.Deviation(response);
      case "quantile" -> new Estimand.Quantile(response, evaluateLevel(statistic, site));
      default -> new Estimand.Cvar(response, evaluateLevel(statistic, site));
    };
  }

  private double evaluateLevel(OutcomeMarkers.Statistic statistic, Site site) {
    double level = evaluateConstant(statistic.level(), site);
    if (!(level > 0 && level < 1)) {
      throw new ModelErrorException(
          statistic.level().span(),
          "this probability level is " + Decimals.format(level) + ".",
          "Give one between 0 and 1, such as 0.95 or 95%.");
    }
    return level;
  }

  static boolean isCondition(Expression expression) {
    return expression instanceof Expression.Binary binary
        ? binary.operation().isComparison()
            || binary.operation() == BinaryOperation.AND
            || binary.operation() == BinaryOperation.OR
        : expression instanceof Expression.Unary unary && unary.operation() == UnaryOperation.NOT;
  }

  private Estimand buildUnary(Expression.Unary unary, Site site) {
    UnaryOperation operation = unary.operation();
    return combine(values -> operation.apply(values[0]), List.of(build(unary.operand(), site)));
  }

  private Estimand buildBinary(Expression.Binary binary, Site site) {
    BinaryOperation operation = binary.operation();
    // A comparison, `min` or `max` must propagate NaN.
    return combine(
        values ->
            Double.isNaN(values[0] + values[1])
                ? Double.NaN
                : operation.apply(values[0], values[1]),
        List.of(build(binary.left(), site), build(binary.right(), site)));
  }

  /// Returns the estimand of the operation that is being built.
  private Estimand combine(Estimand.Formula formula, List<Estimand> arguments) {
    ambiguities.record(path, arguments);
    return new Estimand.Combined(formula, arguments);
  }

  private Estimand buildConditional(Expression.If choice, Site site) {
    if (getDependence(choice.condition()) == Dependence.NONE) {
      return build(
          evaluateConstant(choice.condition(), site) != 0 ? choice.then() : choice.otherwise(),
          site.inBranch());
    }
    return combine(
        values -> values[0] != 0 ? values[1] : values[2],
        choice.children().stream().map(child -> build(child, site)).toList());
  }

  private Estimand buildEntry(Expression.Entry entry, Site site) {
    ImmutableDoubleArray indices =
        ImmutableDoubleArray.of(IntStream.range(0, entry.list().size()).asDoubleStream().toArray());
    int position =
        (int)
            evaluateConstant(
                new Expression.Entry(new Items.Fixed(indices), entry.index(), entry.span()), site);
    return build(entry.list().expressions().get(position), site.inBranch());
  }

  private Estimand buildReduction(Expression.Reduce loop, Site site) {
    if (loop.operation() == Reduction.ARGMIN || loop.operation() == Reduction.ARGMAX) {
      throw new ModelErrorException(
          loop.span(),
          "the index of the minimum or maximum expected value has no confidence interval.",
          "Report the entire array, or put this inside `probability(...)`.");
    }
    List<Estimand> terms = new ArrayList<>();
    double high = evaluateConstant(loop.high(), site);
    for (double index = evaluateConstant(loop.low(), site); index <= high; index++) {
      context.budget().addTerms(NODE_COST, loop.span());
      Site inside = site.inLoop(loop.level(), index);
      boolean counted =
          !(markers.find(loop.term()) instanceof OutcomeMarkers.InPeriod timed)
              || evaluateConstant(timed.period(), inside) >= warmup;
      if (counted && (loop.filter() == null || evaluateConstant(loop.filter(), inside) != 0)) {
        terms.add(build(loop.term(), inside));
      }
    }
    Reduction operation = loop.operation();
    if (terms.isEmpty() && !operation.allowsEmpty()) {
      throw ModelErrorException.undefined(
          loop.span(),
          "this has no terms, and so no value.",
          "Rule that case out with `if(condition, a, b)`.");
    }
    return combine(values -> reduce(operation, values), List.copyOf(terms));
  }

  private static double reduce(Reduction operation, double[] values) {
    DoubleStream terms = Arrays.stream(values);
    return switch (operation) {
      case SUM -> terms.reduce(0, Double::sum);
      case MEAN -> terms.reduce(0, Double::sum) / values.length;
      case PRODUCT -> terms.reduce(1, (a, b) -> a * b);
      case MIN -> terms.min().orElseThrow();
      case MAX -> terms.max().orElseThrow();
      case ARGMIN, ARGMAX -> Double.NaN;
    };
  }

  private Dependence getDependence(Expression expression) {
    Dependence found = dependenceCache.get(expression);
    if (found == null) {
      found = computeDependence(expression);
      dependenceCache.put(expression, found);
    }
    return found;
  }

  private Dependence computeDependence(Expression node) {
    List<Dependence> children = new ArrayList<>();
    for (Expression child : node.children()) {
      children.add(getDependence(child));
    }
    Dependence joined = children.stream().reduce(Dependence.NONE, Dependence::join);
    Dependence nonlinear = joined.isFactor() ? joined : Dependence.NONLINEAR;
    return switch (node) {
      case Constant _, Expression.Period _, Expression.Index _ -> Dependence.NONE;
      case Expression.Parameter _, Expression.ParameterElement _ -> joined.join(Dependence.POLICY);
      case Expression.Variable _, Expression.Element _, Expression.Lag _ ->
          markers.find(node) == null || markers.find(node) instanceof OutcomeMarkers.PathResponse
              ? Dependence.LINEAR
              : Dependence.NONLINEAR;
      // An index is taken path by path: its expected value would pick nothing.
      case Expression.Entry _, Expression.BoundsCheck _ -> joined;
      case Expression.Unary unary ->
          unary.operation() == UnaryOperation.NEGATE ? joined : nonlinear;
      case Expression.Binary binary ->
          switch (binary.operation()) {
            case ADD, SUBTRACT -> joined;
            case MULTIPLY ->
                children.get(0).isFactor() || children.get(1).isFactor() ? joined : nonlinear;
            case DIVIDE -> children.get(1).isFactor() ? joined : nonlinear;
            default -> nonlinear;
          };
      case Expression.If _ -> children.get(0).isFactor() ? joined : nonlinear;
      case Expression.Reduce loop -> {
        Reduction operation = loop.operation();
        boolean fixedTerms =
            children.subList(0, children.size() - 1).stream().allMatch(Dependence::isFactor);
        yield fixedTerms && (operation == Reduction.SUM || operation == Reduction.MEAN)
            ? joined
            : nonlinear;
      }
    };
  }
}
