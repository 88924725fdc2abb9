package dev.samw.model.internal.rule;

import static java.util.stream.Collectors.joining;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.policy.Parameter;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.DecisionRule;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Expression.Reduce;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.Lexer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Formats an expression as source text that parses to the same values, bit for bit. Bounds checks
/// are omitted, since the checker inserts them again.
final class ExpressionPrinter {
  // The parser's precedence levels.
  private static final int OR = 1, AND = 2, NOT = 3, COMPARISON = 4, SUM = 5, PRODUCT = 6;
  private static final int SIGN = 7, POWER = 8, ATOM = 9;

  private record Text(String text, int precedence) {
    String toOperand(int minPrecedence) {
      return precedence < minPrecedence ? "(" + text + ")" : text;
    }
  }

  /// A read of the array or scalar `name` at a flattened `position`.
  private record Read(String name, Shape shape, Expression position) {}

  private final List<Variable> variables;
  private final List<Parameter> parameters;
  private final SourceFragments fragments;

  /// The checker replaces a list's name by its array instance, so that identity tells equal lists
  /// apart.
  private final IdentityHashMap<ImmutableDoubleArray, NamedConstant> lists =
      new IdentityHashMap<>();

  /// Creates a printer for the expressions of `model` and of `rule`.
  ExpressionPrinter(CheckedModel model, DecisionRule rule) {
    variables = Stream.concat(model.variables().stream(), rule.steps().stream()).toList();
    parameters =
        Stream.concat(model.policies().parameters().stream(), rule.weights().stream()).toList();
    fragments = new SourceFragments(model);
    SourceFragments.listConstants(model).forEach(list -> lists.putIfAbsent(list.values(), list));
  }

  /// Returns the key of an entry, such as `order[i, j]`.
  static String formatKey(String name, Shape shape) {
    return name + formatIndices(shape.dimensions().stream().map(Dimension::name).toList());
  }

  static String formatIndices(List<String> indices) {
    return indices.isEmpty() ? "" : "[" + String.join(", ", indices) + "]";
  }

  static List<Integer> listSizes(Shape shape) {
    return shape.dimensions().stream().map(Dimension::size).toList();
  }

  /// Returns `values` as nested lists, with the lengths `sizes` from the outermost in.
  static String formatArray(ImmutableDoubleArray values, List<Integer> sizes) {
    List<String> items = values.stream().mapToObj(ExpressionPrinter::formatNumber).toList();
    for (int size : sizes.reversed()) {
      items =
          items.stream()
              .gather(Gatherers.windowFixed(size))
              .map(ExpressionPrinter::formatIndices)
              .toList();
    }
    return items.getFirst();
  }

  private static String formatNumber(double value) {
    return Double.compare(value, -0.0) == 0 ? "-0" : Decimals.formatExact(value);
  }

  /// Returns the text of `formula` as the value of an entry with the indices of `shape`.
  String print(Expression formula, Shape shape) {
    Map<Integer, String> scope = new HashMap<>();
    shape.dimensions().forEach(set -> scope.put(scope.size(), set.name()));
    return print(formula, new Span(0, 0), scope).text();
  }

  /// @param scope the name of the index at each level
  private Text print(Expression node, Span parent, Map<Integer, String> scope) {
    Text text = printNode(node, scope);
    // A bounds check may have the span of the element that it guards.
    String source = node instanceof Expression.BoundsCheck ? null : fragments.find(node, parent);
    if (source == null) {
      return text;
    }
    // A folded constant has lost its operators, and a trailing `%` could be read as one.
    if (node instanceof Constant && !source.matches("[\\w.]+")) {
      return new Text(source, source.matches("[\\w.]+( [*/] [\\w.]+)+") ? PRODUCT : OR);
    }
    return new Text(source, source.endsWith("%") ? OR : text.precedence());
  }

  private Text printNode(Expression node, Map<Integer, String> scope) {
    Span span = node.span();
    return switch (node) {
      case Constant(double value, _) ->
          new Text(formatNumber(value), Double.compare(value, 0) < 0 ? SIGN : ATOM);
      case Expression.Period _ -> new Text("t", ATOM);
      case Expression.Index(int level, _) -> new Text(scope.getOrDefault(level, ""), ATOM);
      case Expression.BoundsCheck check -> print(check.index(), span, scope);
      case Expression.Entry(Items list, Expression index, _) when toRead(node) == null -> {
        String items =
            list instanceof Items.Fixed(var values)
                ? formatArray(values, List.of(values.size()))
                : "[" + printAll(list.expressions(), span, scope) + "]";
        yield new Text(items + "[" + print(index, span, scope).text() + "]", ATOM);
      }
      case Expression.Entry _, Expression.Parameter _, Expression.ParameterElement _ ->
          new Text(printRead(node, span, scope), ATOM);
      case Expression.Variable _, Expression.Element _ ->
          variables.get(node.variableRead()).definition() instanceof Definition.Delay delay
              ? printDelay(node, delay, scope)
              : new Text(printRead(node, span, scope), ATOM);
      case Expression.Lag lag ->
          printCall("lag", printRead(lag, span, scope), print(lag.periods(), span, scope).text());
      case Expression.Unary unary -> {
        Text operand = print(unary.operand(), span, scope);
        yield switch (unary.operation()) {
          case NEGATE -> new Text("-" + operand.toOperand(SIGN), SIGN);
          case NOT -> new Text("not " + operand.toOperand(NOT), NOT);
          default -> printCall(unary.operation().name(), operand.text());
        };
      }
      case Binary binary -> printBinary(binary, scope);
      case Expression.If _ -> printCall("if", printAll(node.children(), span, scope));
      case Reduce loop -> printLoop(loop, scope);
    };
  }

  private String printAll(List<Expression> nodes, Span parent, Map<Integer, String> scope) {
    return nodes.stream().map(node -> print(node, parent, scope).text()).collect(joining(", "));
  }

  private static Text printCall(String function, String... arguments) {
    return new Text(
        function.toLowerCase(Locale.ROOT) + "(" + String.join(", ", arguments) + ")", ATOM);
  }

  private Text printBinary(Binary node, Map<Integer, String> scope) {
    Text left = print(node.left(), node.span(), scope);
    int read = node.left().variableRead();
    if (read >= 0 && variables.get(read).isHidden() && node.left().span().equals(node.span())) {
      // The checker has added the amount that a delay of 0 periods delivers at once.
      return left;
    }
    Text right = print(node.right(), node.span(), scope);
    return switch (node.operation()) {
      case MIN, MAX, ERLANG_C -> printCall(node.operation().name(), left.text(), right.text());
      case POWER -> new Text(left.toOperand(ATOM) + " ^ " + right.toOperand(SIGN), POWER);
      case ADD -> printInfix(left, "+", right, SUM);
      case SUBTRACT -> printInfix(left, "-", right, SUM);
      case MULTIPLY -> printInfix(left, "*", right, PRODUCT);
      case DIVIDE -> printInfix(left, "/", right, PRODUCT);
      case MODULO -> printInfix(left, "%", right, PRODUCT);
      case LESS -> printInfix(left, "<", right, COMPARISON);
      case AT_MOST -> printInfix(left, "<=", right, COMPARISON);
      case EQUAL -> printInfix(left, "==", right, COMPARISON);
      case UNEQUAL -> printInfix(left, "!=", right, COMPARISON);
      case AT_LEAST -> printInfix(left, ">=", right, COMPARISON);
      case GREATER -> printInfix(left, ">", right, COMPARISON);
      case AND -> printInfix(left, "and", right, AND);
      case OR -> printInfix(left, "or", right, OR);
    };
  }

  /// Operators associate to the left, except comparisons, which cannot be chained.
  private static Text printInfix(Text left, String operator, Text right, int precedence) {
    String first = left.toOperand(precedence == COMPARISON ? precedence + 1 : precedence);
    return new Text(first + " " + operator + " " + right.toOperand(precedence + 1), precedence);
  }

  /// A delay is a hidden variable with an element for each value of the indices around the call.
  private Text printDelay(Expression node, Definition.Delay delay, Map<Integer, String> scope) {
    Map<Integer, String> inner = new HashMap<>();
    for (Expression index : splitPosition(requireRead(node), node.span())) {
      inner.put(inner.size(), print(index, node.span(), scope).text());
    }
    Expression amount = delay.amount();
    Expression periods = delay.periods();
    // Both are wrapped in the conditions around the call, which the caller prints.
    while (amount instanceof Expression.If a && periods instanceof Expression.If p) {
      amount = a.then();
      periods = p.then();
    }
    String sent = printRead(amount, delay.span(), inner);
    return printCall("delay", sent, print(periods, delay.span(), inner).text());
  }

  private Text printLoop(Reduce loop, Map<Integer, String> scope) {
    Span span = loop.span();
    Expression filter = loop.filter();
    Read term = loop.term() instanceof Expression.Lag ? null : toRead(loop.term());
    if (filter == null
        && term != null
        && Lexer.isName(term.name())
        && term.shape().dimensions().size() == 1
        && covers(loop, term.position(), term.shape().size())) {
      return printCall(loop.operation().name(), term.name());
    }
    String set = findSet(loop);
    boolean shadows =
        scope.entrySet().stream()
            .anyMatch(e -> e.getValue().equals(set) && (loop.freeLevels() >> e.getKey() & 1) == 1);
    String name = set == null || shadows ? fragments.createIndexName(scope.values()) : set;
    // Over a list, `argmin` and `argmax` give the entry and not its index.
    boolean givesIndex =
        loop.operation() == Reduction.ARGMIN || loop.operation() == Reduction.ARGMAX;
    Read list = set != null || givesIndex ? null : findList(loop);
    String range =
        set != null
            ? set
            : list != null
                ? list.name()
                : print(loop.low(), span, scope).text()
                    + ".."
                    + print(loop.high(), span, scope).text();
    // In a loop over a list, the index's name stands for the entry.
    UnaryOperator<Expression> substitute =
        root ->
            root.rewrite(
                node -> list != null && isEntry(loop, list.name(), node) ? list.position() : node);
    Map<Integer, String> inner = new HashMap<>(scope);
    inner.put(loop.level(), name);
    return printCall(
        loop.operation().name(),
        print(substitute.apply(loop.term()), span, inner).text()
            + (" for " + name + (name.equals(range) ? "" : " in " + range))
            + (filter == null ? "" : " if " + print(substitute.apply(filter), span, inner).text()));
  }

  /// Returns the set that `loop` runs over, if an array that it indexes shows one.
  private @Nullable String findSet(Reduce loop) {
    for (Expression node : loop.walk()) {
      Read read = toRead(node);
      List<Expression> indices = read == null ? List.of() : splitPosition(read, node.span());
      for (int d = 0; read != null && d < indices.size(); d++) {
        Dimension set = read.shape().dimensions().get(d);
        if (covers(loop, indices.get(d), set.size()) && !set.name().matches("t?")) {
          return set.name();
        }
      }
    }
    return null;
  }

  /// Returns a read of the constant list that `loop` runs over, if its index has no other use. Such
  /// a loop follows the list's length, and is allowed on a data column with blanks.
  private @Nullable Read findList(Reduce loop) {
    List<Expression> nodes = loop.walk();
    long indexCount =
        nodes.stream()
            .filter(node -> node instanceof Expression.Index(int level, _) && level == loop.level())
            .count();
    return nodes.stream()
        .map(this::toRead)
        .filter(read ->
            read != null
                && indexCount > 0
                && nodes.stream().filter(node -> isEntry(loop, read.name(), node)).count()
                    == indexCount)
        .filter(read -> covers(loop, read.position(), read.shape().size()))
        .findFirst()
        .orElse(null);
  }

  /// Whether `node` reads the constant list `name` at the index of `loop`.
  private boolean isEntry(Reduce loop, String name, Expression node) {
    Read read = node instanceof Expression.Entry ? toRead(node) : null;
    return read != null
        && read.name().equals(name)
        && read.shape().dimensions().size() == 1
        && covers(loop, read.position(), read.shape().size());
  }

  /// Whether `index` is that of `loop`, and runs from 0 to `size - 1`.
  private static boolean covers(Reduce loop, Expression index, int size) {
    return index instanceof Expression.Index(int level, _)
        && level == loop.level()
        && RuleBuilder.isConstant(loop.low(), 0)
        && RuleBuilder.isConstant(loop.high(), size - 1);
  }

  private String printRead(Expression node, Span span, Map<Integer, String> scope) {
    Read read = requireRead(node);
    List<Expression> indices = splitPosition(read, span);
    return read.name() + (indices.isEmpty() ? "" : "[" + printAll(indices, span, scope) + "]");
  }

  private Read requireRead(Expression node) {
    return Objects.requireNonNull(toRead(node));
  }

  /// Returns null unless `node` reads something that has a name.
  private @Nullable Read toRead(Expression node) {
    if (node.variableRead() >= 0) {
      Variable variable = variables.get(node.variableRead());
      Expression position = node.children().isEmpty() ? node : node.children().getFirst();
      return new Read(variable.name(), variable.shape(), position);
    }
    return switch (node) {
      case Expression.Parameter(int index, Span span) ->
          toRead(index, new Constant(parameters.get(index).element(), span));
      case Expression.ParameterElement(int first, _, var position, _) -> toRead(first, position);
      case Expression.Entry(Items.Fixed(var values), var position, _) -> {
        NamedConstant list = lists.get(values);
        yield list == null ? null : new Read(list.name(), list.shape(), position);
      }
      default -> null;
    };
  }

  private Read toRead(int index, Expression position) {
    return new Read(parameters.get(index).arrayName(), parameters.get(index).shape(), position);
  }

  /// Inverts [Positions#of], whose nodes have the `span` of the read, unlike those of an index.
  private static List<Expression> splitPosition(Read read, Span span) {
    List<Expression> indices = new ArrayList<>();
    Expression rest = read.position();
    if (rest instanceof Expression.BoundsCheck check
        && check.use() == Expression.BoundsCheck.Use.EARLIER_ELEMENT) {
      rest = check.index();
    }
    List<Dimension> sets = read.shape().dimensions();
    for (int d = sets.size() - 1; d > 0; d--) {
      int size = sets.get(d).size();
      Expression start = new Constant(0, span);
      if (rest instanceof Constant(double value, _)) {
        start = rest;
        rest = new Constant(value % size, span);
      } else if (rest instanceof Binary sum && sum.span().equals(span)) {
        start = sum.left();
        rest = sum.right();
      }
      indices.addFirst(rest);
      rest =
          start instanceof Constant(double value, _)
              ? new Constant(Math.floor(value / size), span)
              : start.children().getFirst();
    }
    if (!sets.isEmpty()) {
      indices.addFirst(rest);
    }
    return indices;
  }
}
