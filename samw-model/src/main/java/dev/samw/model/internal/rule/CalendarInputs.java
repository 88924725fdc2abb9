package dev.samw.model.internal.rule;

import static dev.samw.model.internal.checked.BinaryOperation.ADD;
import static dev.samw.model.internal.checked.BinaryOperation.EQUAL;
import static dev.samw.model.internal.checked.BinaryOperation.MIN;
import static dev.samw.model.internal.checked.BinaryOperation.MODULO;
import static dev.samw.model.internal.checked.BinaryOperation.MULTIPLY;
import static dev.samw.model.internal.checked.BinaryOperation.SUBTRACT;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.rule.RuleInputs.Input;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Finds the inputs that are functions of `t` alone: the model's formulas, such as a forecast, and
/// the phase of each cycle. A few hidden units cannot learn these from `t`.
final class CalendarInputs {
  private static final int MAX_FORMULAS = 4;

  /// Up to this length, a cycle is encoded one-hot. A longer one is encoded by a sine and a cosine.
  private static final int MAX_ONE_HOT = 12;

  private final RuleBuilder rule;
  private final Shape shape;
  private final int horizon;
  private final Expression period;
  private final List<Expression> formulas = new ArrayList<>();
  private final SortedSet<Integer> cycles = new TreeSet<>();

  private CalendarInputs(RuleBuilder rule, Shape shape) {
    this.rule = rule;
    this.shape = shape;
    horizon = rule.model().policies().horizon();
    period = new Expression.Period(rule.span());
  }

  /// Returns the inputs for the actions with `shape`, the most useful first.
  ///
  /// @param deduplicator omits repeated formulas
  static Stream<Expression> find(
      RuleBuilder rule, Shape shape, Function<Stream<Expression>, List<Input>> deduplicator) {
    var found = new CalendarInputs(rule, shape);
    CheckedModel model = rule.model();
    found.scan(model.objective(), false);
    for (Variable variable : model.variables()) {
      if (variable.definition() instanceof Definition.Seasonal seasonal) {
        found.cycles.add(seasonal.cycle());
      }
      variable.expressions().forEach(root -> found.scan(root, variable.shape().equals(shape)));
    }
    model.responses().forEach(response -> found.scan(response.value(), false));
    model
        .choices()
        .forEach(c -> c.options().expressions().forEach(root -> found.scan(root, false)));
    List<Expression> current =
        deduplicator.apply(found.formulas.stream()).stream()
            .limit(MAX_FORMULAS)
            .map(Input::value)
            .filter(found::isUsable)
            .toList();
    return Stream.of(
            current.stream(),
            found.cycles.stream().flatMap(found::encodePhase),
            // An action mostly prepares for the next period.
            current.stream().flatMap(found::shiftAhead))
        .flatMap(inputs -> inputs);
  }

  /// @param hasShape whether `root` is the formula of an array with the actions' shape
  private void scan(Expression root, boolean hasShape) {
    for (Expression node : root.walk()) {
      if (node instanceof Expression.Binary(var operation, var left, Expression.Constant length, _)
          && operation == MODULO
          && isFunctionOfTime(left)
          && length.value() == (int) length.value()) {
        cycles.add((int) length.value());
      }
    }
    collectFormulas(root, rule.span(), hasShape ? (1 << shape.dimensions().size()) - 1 : 0);
  }

  /// Collects the largest subexpressions that read only `t` and the indices in the mask `levels`.
  /// One that covers the span of its `parent` is the checker's, such as a flattened position.
  private void collectFormulas(Expression node, Span parent, int levels) {
    if (!isFunctionOfTime(node) || (node.freeLevels() & ~levels) != 0) {
      node.children().forEach(child -> collectFormulas(child, node.span(), levels));
    } else if (!node.children().isEmpty() && !SourceFragments.isInside(parent, node.span())) {
      formulas.add(node);
    }
  }

  private static boolean isFunctionOfTime(Expression root) {
    return !root.isFixed()
        && root.walk().stream().noneMatch(node -> node.variableRead() >= 0 || node.readsPolicy());
  }

  private Stream<Expression> encodePhase(int length) {
    Expression phase = rule.apply(MODULO, period, rule.constant(length));
    if (length <= 1 || length >= horizon) {
      return Stream.empty();
    }
    if (length <= MAX_ONE_HOT) {
      return IntStream.range(1, length).mapToObj(i -> rule.apply(EQUAL, phase, rule.constant(i)));
    }
    Expression angle = rule.apply(MULTIPLY, rule.constant(2 * Math.PI / length), phase);
    return Stream.of(rule.apply(UnaryOperation.SIN, angle), rule.apply(UnaryOperation.COS, angle));
  }

  /// Returns `formula` at `t + 1`, or else at `min(t + 1, horizon - 1)`, if either is usable.
  private Stream<Expression> shiftAhead(Expression formula) {
    Expression next = rule.apply(ADD, period, rule.constant(1));
    // With the span of the word, the constant is printed as `horizon`.
    int at = rule.model().origin().source().text().indexOf("horizon");
    Span word = at < 0 ? rule.span() : new Span(at, at + "horizon".length());
    Expression last =
        rule.apply(SUBTRACT, new Expression.Constant(horizon, word), rule.constant(1));
    return Stream.of(next, rule.apply(MIN, next, last))
        .skip(indexesByPeriod(formula, false) ? 1 : 0)
        .map(t -> formula.rewrite(node -> node instanceof Expression.Period ? t : node))
        .filter(this::isUsable)
        .limit(1);
  }

  /// Whether `t` is in an index or a loop other than by a remainder. The checker's bounds for those
  /// assume that `t` is below the horizon.
  private static boolean indexesByPeriod(Expression node, boolean isInside) {
    boolean inside =
        isInside || node instanceof Expression.Entry || node instanceof Expression.Reduce;
    return switch (node) {
      case Expression.Period _ -> inside;
      case Expression.Binary(var operation, _, Expression.Constant _, _) when operation == MODULO ->
          indexesByPeriod(node.children().getFirst(), false);
      default -> node.children().stream().anyMatch(child -> indexesByPeriod(child, inside));
    };
  }

  /// Whether `formula` is nonlinear in `t`, and defined in every period, as one under an `if` may
  /// not be.
  private boolean isUsable(Expression formula) {
    Shape array = formula.freeLevels() == 0 ? Shape.SCALAR : shape;
    boolean nonlinear = false;
    double[] values = new double[horizon];
    for (int element = 0; element < array.size(); element++) {
      for (int t = 0; t < horizon; t++) {
        var evaluator = ExpressionEvaluator.of(t);
        evaluator.bindIndices(array, element);
        try {
          values[t] = evaluator.evaluate(formula);
        } catch (ModelErrorException _) {
          return false;
        }
        nonlinear |= t > 1 && values[t] - values[t - 1] != values[1] - values[0];
      }
    }
    return nonlinear;
  }
}
