package dev.samw.model.internal.rule;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Feature;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Selects the inputs of the network for the actions of one shape.
final class RuleInputs {
  private static final int MAX_INPUTS = 64;

  /// Of the inputs that are functions of the others and of `t`. Each one slows the training.
  private static final int MAX_DERIVED = 16;

  /// Of a larger array, an action of another shape reads only the sum, the minimum and the maximum.
  private static final int MAX_ELEMENTS = 16;

  /// The number of past values that are read for a delay or a lag of unbounded length.
  private static final int DEFAULT_MAX_LAG = 8;

  private static final int MAX_LOOKUPS = 4;

  private static final Set<Role> OBSERVABLE = Set.of(Role.STATE, Role.TRANSIT, Role.OBSERVED);

  /// @param common whether it is the same for all elements. If so, `value` is a scalar's formula
  record Input(String text, Expression value, boolean common) {
    /// Returns `value` as a part of the formula of an array with `shape`.
    Expression toValueAt(Shape shape) {
      return common ? RuleBuilder.shiftLevels(value, 0, shape.dimensions().size()) : value;
    }
  }

  private final RuleBuilder rule;
  private final CheckedModel model;
  private final Shape shape;
  private final ExpressionPrinter printer;

  private RuleInputs(RuleBuilder rule, Shape shape) {
    this.rule = rule;
    this.shape = shape;
    model = rule.model();
    printer = new ExpressionPrinter(model, rule.build(ImmutableDoubleArray.of(), List.of()));
  }

  /// Returns the inputs for the actions with `shape`.
  ///
  /// @param features the model's, where the value of an array is the read of a variable
  static List<Input> select(RuleBuilder rule, Shape shape, List<Feature> features) {
    var selector = new RuleInputs(rule, shape);
    List<Input> inputs =
        features.isEmpty()
            ? selector.findDefaults()
            : selector.toInputs(features.stream().flatMap(selector::expandFeature));
    if (inputs.size() > MAX_INPUTS) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "a rule would read %d inputs, and the limit is %d."
                  .formatted(inputs.size(), MAX_INPUTS))
          .withRemedy("List those that matter most, as in `features: [stock, t % 7]`.")
          .at(SourceLocation.of(rule.model().origin().source().name()))
          .toException();
    }
    return inputs;
  }

  /// Omits each of `values` whose text equals that of an earlier one.
  private List<Input> toInputs(Stream<Expression> values) {
    Map<String, Input> inputs = new LinkedHashMap<>();
    values.forEach(value -> {
      boolean common = value.freeLevels() == 0;
      String text = printer.print(value, common ? Shape.SCALAR : shape);
      inputs.putIfAbsent(text, new Input(text, value, common));
    });
    return List.copyOf(inputs.values());
  }

  private Stream<Expression> expandFeature(Feature feature) {
    return feature.shape().isScalar()
        ? Stream.of(feature.value())
        : expandVariable(feature.value().variableRead(), feature.shape());
  }

  private List<Input> findDefaults() {
    List<Expression> values = new ArrayList<>();
    if (model.warmup() == 0 && model.policies().horizon() > 1) {
      values.add(new Expression.Period(rule.span()));
    }
    for (int v = 0; v < model.variables().size(); v++) {
      Variable variable = model.variables().get(v);
      if (OBSERVABLE.contains(variable.role()) && !variable.isHidden()) {
        expandVariable(v, variable.shape()).forEach(values::add);
      }
    }
    findMaxLags()
        .forEach((v, maxLag) ->
            IntStream.rangeClosed(1, Math.min(maxLag, MAX_INPUTS + 1))
                .forEach(lag -> expandLag(v, lag).forEach(values::add)));
    // These tell the elements apart, which share their weights.
    for (NamedConstant constant : model.origin().constants()) {
      if (constant.isArray()
          && ExpressionPrinter.listSizes(constant.shape())
              .equals(ExpressionPrinter.listSizes(shape))) {
        Expression position = Positions.ofCurrentElement(shape, rule.span());
        values.add(Positions.readEntry(constant.values(), position, rule.span()));
      }
    }
    int capacity = Math.clamp(MAX_INPUTS - values.size(), 0, MAX_DERIVED);
    Stream<Expression> derived =
        Stream.concat(findDerived(), CalendarInputs.find(rule, shape, this::toInputs));
    return toInputs(
        Stream.concat(
            values.stream(), toInputs(derived).stream().limit(capacity).map(Input::value)));
  }

  /// Returns the steps and the entries of lists that are known before the first action.
  private Stream<Expression> findDerived() {
    List<Expression> values = new ArrayList<>();
    BitSet known = new BitSet();
    // A step that reads no such variable is a constant, or is part of the calendar.
    BitSet varies = new BitSet();
    for (int v = 0; v < model.variables().size(); v++) {
      Variable variable = model.variables().get(v);
      if (variable.role() == Role.LET
          && variable.definition() instanceof Definition.Formula(Expression formula)) {
        known.set(v, isKnown(formula, known));
        varies.set(v, readsAny(formula, varies));
        if (known.get(v) && varies.get(v) && !variable.isHidden()) {
          expandVariable(v, variable.shape()).forEach(values::add);
        }
      } else {
        known.set(v, OBSERVABLE.contains(variable.role()));
        varies.set(v);
      }
    }
    Stream<Expression> lookups =
        Stream.concat(
                Stream.of(model.objective()),
                model.variables().stream()
                    .filter(variable -> variable.role() != Role.ACTION)
                    .flatMap(variable -> variable.expressions().stream()))
            .flatMap(RuleInputs::findLookups)
            .filter(lookup -> isKnown(lookup, known) && readsAny(lookup, varies));
    toInputs(lookups).stream().limit(MAX_LOOKUPS).forEach(input -> values.add(input.value()));
    return values.stream();
  }

  /// Returns the entries of lists that `node` always reads, such as `rate[regime]`.
  private static Stream<Expression> findLookups(Expression node) {
    List<Expression> children = node.children();
    return switch (node) {
      case Expression.Entry _ -> node.freeLevels() == 0 ? Stream.of(node) : Stream.empty();
      case Expression.If _, Expression.Reduce _ -> findLookups(children.getFirst());
      case Expression.Binary(var operation, Expression left, _, _)
          when operation == BinaryOperation.AND || operation == BinaryOperation.OR ->
          findLookups(left);
      default -> children.stream().flatMap(RuleInputs::findLookups);
    };
  }

  private static boolean readsAny(Expression root, BitSet variables) {
    return root.walk().stream()
        .mapToInt(Expression::variableRead)
        .anyMatch(v -> v >= 0 && variables.get(v));
  }

  /// Whether `root` reads no policy parameter, and only past values or the variables in `known`.
  private static boolean isKnown(Expression root, BitSet known) {
    for (Expression node : root.walk()) {
      boolean isPast =
          node instanceof Expression.Lag lag
              && lag.periods() instanceof Expression.Constant periods
              && periods.value() > 0;
      int v = node.variableRead();
      if (node.readsPolicy() || (v >= 0 && !isPast && !known.get(v))) {
        return false;
      }
    }
    return true;
  }

  /// Returns by variable index how many periods back it is read, or can be in transit.
  private Map<Integer, Integer> findMaxLags() {
    Map<Integer, Integer> maxLags = new TreeMap<>();
    List<Expression> roots = new ArrayList<>(model.periodExpressions());
    model.choices().forEach(choices -> roots.addAll(choices.options().expressions()));
    for (Expression node : roots.stream().flatMap(root -> root.walk().stream()).toList()) {
      if (node instanceof Expression.Lag lag) {
        maxLags.merge(lag.variable(), boundLag(lag.periods(), lag.maxLag()), Math::max);
      }
    }
    for (Variable variable : model.variables()) {
      if (variable.definition() instanceof Definition.Delay delay
          && delay.amount().variableRead() >= 0) {
        int maxLag = Math.min(DEFAULT_MAX_LAG, boundLag(delay.periods(), delay.maxDelay()));
        maxLags.merge(delay.amount().variableRead(), maxLag, Math::max);
      }
    }
    maxLags.keySet().removeIf(v -> model.variables().get(v).isHidden());
    return maxLags;
  }

  private static int boundLag(Expression periods, int maxLag) {
    return periods instanceof Expression.Constant fixed
        ? (int) fixed.value()
        : maxLag == Expression.UNBOUNDED ? DEFAULT_MAX_LAG : maxLag;
  }

  private Stream<Expression> expandVariable(int v, Shape array) {
    return expandArray(array, position -> Positions.readVariable(v, array, position, rule.span()));
  }

  private Stream<Expression> expandLag(int v, int lag) {
    return expandArray(
        model.variables().get(v).shape(),
        position -> new Expression.Lag(v, position, rule.constant(lag), false, lag, rule.span()));
  }

  /// Returns the inputs for an array or a scalar, where `reader` maps a position to its element.
  private Stream<Expression> expandArray(Shape array, UnaryOperator<Expression> reader) {
    if (array.isScalar() || (!array.equals(shape) && array.size() <= MAX_ELEMENTS)) {
      return IntStream.range(0, array.size()).mapToObj(rule::constant).map(reader);
    }
    Expression current = reader.apply(Positions.ofCurrentElement(array, rule.span()));
    // Of two elements, the maximum is the sum less the minimum.
    Stream<Expression> summaries =
        Stream.of(Reduction.SUM, Reduction.MIN, Reduction.MAX)
            .limit(array.size() == 2 ? 2 : 3)
            .map(operation -> rule.reduce(operation, array, 0, reader));
    return array.equals(shape) ? Stream.concat(Stream.of(current), summaries) : summaries;
  }
}
