package dev.samw.compiler.internal.ir;

import dev.samw.compiler.internal.ir.SharedDraw.Kind;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.Distribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Lowers the definition of one segment of a variable. As much of a draw as no policy affects
/// becomes a [SharedDraw]; the rest repeats the arithmetic of [Distribution#quantile] to the bit.
final class DrawLowering {

  private final Graph graph;
  private final SharedDrawTable draws;
  private final ExpressionLowering expressions;
  private final FiniteChecks checks;
  private final Variable variable;
  private final ArrayLayout layout;
  private final int segment;

  /// The standard normal score from a copula, which replaces the draw's uniform variate.
  private @Nullable Node score;

  DrawLowering(
      SharedDrawTable draws,
      ExpressionLowering expressions,
      Variable variable,
      ArrayLayout layout,
      int segment) {
    graph = layout.graph();
    this.draws = draws;
    this.expressions = expressions;
    checks = expressions.getChecks();
    this.variable = variable;
    this.layout = layout;
    this.segment = segment;
  }

  Node lower(Definition definition) {
    return switch (definition) {
      case Definition.Formula formula -> expressions.lower(formula.expression());
      case Definition.Draw draw -> checks.requireFinite(lowerDraw(draw));
      case Definition.Choice choice -> checks.requireFinite(lowerChoice(choice));
      case Definition.Seasonal seasonal -> lowerSeasonal(seasonal);
      case Definition.Correlated correlated -> lowerCorrelated(correlated);
      case Definition.Delay _, Definition.Undecided _ ->
          throw new IllegalArgumentException("Not a formula or a draw: " + definition);
    };
  }

  private Node lowerCorrelated(Definition.Correlated correlated) {
    score = checks.requireFinite(expressions.lower(correlated.score()));
    return lower(correlated.marginal());
  }

  private Node lowerSeasonal(Definition.Seasonal seasonal) {
    return readTable(
        IntStream.range(0, seasonal.cycle())
            .mapToObj(period -> DiscreteTable.of(seasonal.getEntries(period), null))
            .toList(),
        seasonal.cycle());
  }

  private Node lowerDraw(Definition.Draw draw) {
    Distribution family = draw.family();
    List<Node> arguments = new ArrayList<>();
    draw.arguments().forEach(each -> arguments.add(checks.requireFinite(expressions.lower(each))));
    arguments.addAll(Collections.nCopies(3 - arguments.size(), graph.getConstant(0)));
    Node a = arguments.get(0);
    Node b = arguments.get(1);
    ScalarCall inverse =
        draw.hasFixedShape()
            ? new ScalarCall.FixedShapeQuantile(family)
            : new ScalarCall.Quantile(family);
    return switch (family) {
      case UNIFORM -> {
        checks.require(graph.apply(Op.LESS_EQUAL, a, b));
        yield add(a, multiply(subtract(b, a), readVariate(Kind.UNIFORM)));
      }
      case NORMAL -> lowerNormal(a, b);
      case LOGNORMAL -> graph.apply(Op.EXP, lowerNormal(a, b));
      case EXPONENTIAL -> multiply(requireNonNegative(a), readVariate(Kind.EXPONENTIAL));
      case GAMMA ->
          multiply(requireNonNegative(b), invertByCase(inverse, List.of(a, graph.getConstant(1))));
      case WEIBULL ->
          multiply(
              requireNonNegative(b),
              lowerRoot(graph.apply(Op.LOG, readVariate(Kind.EXPONENTIAL)), a));
      case PARETO -> multiply(requireNonNegative(b), lowerRoot(readVariate(Kind.EXPONENTIAL), a));
      case GUMBEL ->
          add(a, multiply(requireNonNegative(b), negateLog(negateLog(readVariate(Kind.UNIFORM)))));
      case TRIANGULAR -> lowerTriangular(a, b, arguments.get(2));
      case BETA, PERT, STUDENT -> invertByCase(inverse, arguments);
      case INTEGER -> lowerInteger(a, b);
      case BERNOULLI -> {
        Node one = graph.getConstant(1);
        checks.require(graph.apply(Op.LESS_EQUAL, requireNonNegative(a), one));
        Node threshold = subtract(one, a);
        yield graph.toNumber(graph.apply(Op.LESS, threshold, readVariate(Kind.UNIFORM)));
      }
      case BINOMIAL, POISSON, NEGBINOMIAL, GEOMETRIC ->
          CaseSplitter.apply(graph, arguments, each -> lowerCount(family, each));
    };
  }

  private Node lowerNormal(Node mean, Node deviation) {
    return add(mean, multiply(requireNonNegative(deviation), readVariate(Kind.NORMAL)));
  }

  private Node lowerTriangular(Node low, Node mode, Node high) {
    checks.require(graph.apply(Op.LESS_EQUAL, low, mode));
    checks.require(graph.apply(Op.LESS_EQUAL, mode, high));
    Node u = readVariate(Kind.UNIFORM);
    Node width = subtract(high, low);
    Node below = graph.apply(Op.DIVIDE, subtract(mode, low), width);
    Node above = graph.apply(Op.DIVIDE, subtract(high, mode), width);
    Node rising = add(low, multiply(width, graph.apply(Op.SQRT, multiply(u, below))));
    Node tail = multiply(subtract(graph.getConstant(1), u), above);
    Node falling = subtract(high, multiply(width, graph.apply(Op.SQRT, tail)));
    Node value = graph.select(graph.apply(Op.LESS, u, below), rising, falling);
    return graph.select(graph.apply(Op.EQUAL, low, high), low, value);
  }

  /// Returns `exp(logarithm / degree)`, and requires `degree > 0`.
  private Node lowerRoot(Node logarithm, Node degree) {
    checks.require(graph.apply(Op.LESS, graph.getConstant(0), degree));
    return graph.apply(Op.EXP, graph.apply(Op.DIVIDE, logarithm, degree));
  }

  private Node negateLog(Node x) {
    return graph.apply(Op.NEGATE, graph.apply(Op.LOG, x));
  }

  private Node lowerInteger(Node low, Node high) {
    checks.require(graph.apply(Op.LESS_EQUAL, low, high));
    checks.require(graph.isInteger(low));
    checks.require(graph.isInteger(high));
    Node outcomes = add(subtract(high, low), graph.getConstant(1));
    Node offset = graph.apply(Op.FLOOR, multiply(readVariate(Kind.UNIFORM), outcomes));
    return graph.apply(Op.MIN, add(low, offset), high);
  }

  private Node lowerCount(Distribution family, List<Node> arguments) {
    if (arguments.stream().allMatch(node -> node.op() == Op.CONSTANT)
        && !family.accepts(arguments.get(0).value(), arguments.get(1).value(), 0)) {
      return graph.getConstant(Double.NaN);
    }
    boolean known =
        score == null && arguments.stream().allMatch(node -> node.bindingTime().isStatic());
    List<DiscreteTable> tables = known ? draws.tabulate(family, arguments, layout.axes()) : null;
    return tables != null
        ? readTable(tables, draws.getCycleLength(arguments))
        : invert(new ScalarCall.Quantile(family), arguments);
  }

  private Node lowerChoice(Definition.Choice choice) {
    Items weights = choice.weights();
    if (choice.values() instanceof Items.Fixed values && !(weights instanceof Items.Computed)) {
      double[] fixedWeights =
          weights instanceof Items.Fixed fixed ? fixed.numbers().toArray() : null;
      return readTable(List.of(DiscreteTable.of(values.numbers().toArray(), fixedWeights)), 1);
    }
    List<Node> values = expressions.lower(choice.values());
    List<Node> sums = new ArrayList<>();
    Node total = graph.getConstant(0);
    for (Node weight :
        weights == null
            ? Collections.nCopies(values.size(), graph.getConstant(1))
            : expressions.lower(weights)) {
      total = add(total, requireNonNegative(weight));
      sums.add(total);
    }
    Node point = multiply(readVariate(Kind.UNIFORM), checks.requireFinite(total));
    Node value = graph.getConstant(Double.NaN);
    for (int i = values.size() - 1; i >= 0; i--) {
      value = graph.select(graph.apply(Op.LESS, point, sums.get(i)), values.get(i), value);
    }
    return value;
  }

  /// Requires `number >= 0`, and returns it in a form that the sign analysis can prove
  /// non-negative.
  private Node requireNonNegative(Node number) {
    checks.require(graph.apply(Op.LESS_EQUAL, graph.getConstant(0), number));
    return number.bindingTime() == BindingTime.ALL ? number : graph.apply(Op.ABS, number);
  }

  private Node invertByCase(ScalarCall quantile, List<Node> arguments) {
    return CaseSplitter.apply(graph, arguments, each -> invert(quantile, each));
  }

  private Node invert(ScalarCall quantile, List<Node> arguments) {
    List<Node> all = new ArrayList<>(arguments);
    all.add(0, readVariate(Kind.UNIFORM));
    return graph.call(quantile, all.toArray(new Node[0]));
  }

  private Node readVariate(Kind kind) {
    if (score == null) {
      return readShared(kind, List.of(), 1);
    }
    Node probability = graph.call(new ScalarCall.Unary(UnaryOperation.NORMAL_CDF), score);
    Node uniform =
        graph.apply(
            Op.MIN,
            graph.apply(Op.MAX, probability, graph.getConstant(Uniforms.MIN_UNIFORM)),
            graph.getConstant(1 - Uniforms.MIN_UNIFORM));
    return switch (kind) {
      case NORMAL -> score;
      case UNIFORM, TABLE -> uniform;
      case EXPONENTIAL -> negateLog(subtract(graph.getConstant(1), uniform));
    };
  }

  private Node readTable(List<DiscreteTable> tables, int cycle) {
    if (score == null) {
      return readShared(Kind.TABLE, tables, cycle);
    }
    return graph.call(
        new ScalarCall.TableQuantile(tables),
        readVariate(Kind.UNIFORM),
        cycle == 1 ? graph.getConstant(0) : graph.getPeriod());
  }

  private Node readShared(Kind kind, List<DiscreteTable> tables, int cycle) {
    List<String> streams =
        IntStream.range(segment, segment + layout.getSegmentSize())
            .mapToObj(variable::elementName)
            .toList();
    return draws.read(
        new SharedDraw(streams, variable.role().isCarried(), kind, tables, cycle), layout.axes());
  }

  private Node add(Node a, Node b) {
    return graph.apply(Op.ADD, a, b);
  }

  private Node subtract(Node a, Node b) {
    return graph.apply(Op.SUBTRACT, a, b);
  }

  private Node multiply(Node a, Node b) {
    return graph.apply(Op.MULTIPLY, a, b);
  }
}
