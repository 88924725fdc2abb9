package dev.samw.model.internal.rule;

import static dev.samw.model.internal.rule.RuleBuilder.isConstant;

import dev.samw.internal.number.Shape;
import dev.samw.internal.rule.Network;
import dev.samw.internal.rule.Network.Neuron;
import dev.samw.internal.rule.Network.Purpose;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.rule.RuleInputs.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/// Builds the expressions of a [Network].
///
/// @param prefix starts the name of each step that it adds
record NetworkBuilder(
    Network network, Shape shape, String prefix, List<Input> inputs, List<Output> outputs) {

  /// An action that the network decides.
  ///
  /// @param variable the action's index in the model
  /// @param baseline the sum that reproduces the model's formula for it, or null if it has none
  record Output(int variable, String name, ActionRange range, @Nullable Expression baseline) {}

  /// Adds the hidden units and the actions to `rule`. Terms with a constant weight of 0 are
  /// omitted.
  ///
  /// @param weights maps an offset in the row of weights to a constant or a parameter
  /// @param namesInputs whether an input that needs computing gets a step, for all sums to read
  void addTo(RuleBuilder rule, IntFunction<Expression> weights, boolean namesInputs) {
    List<Expression> terms = new ArrayList<>(List.of(rule.constant(1)));
    for (Input input : inputs) {
      if (namesInputs
          && (input.text().contains("(") || input.value() instanceof Expression.Binary)) {
        Shape stepShape = input.common() ? Shape.SCALAR : shape;
        int step = rule.addStep(prefix + "input" + terms.size(), stepShape, input.value());
        terms.add(rule.read(step, stepShape));
      } else {
        terms.add(input.toValueAt(shape));
      }
    }
    // The shared gate reads the mean of each unit over the elements.
    List<Expression> pooled = new ArrayList<>(terms);
    for (Neuron unit : network.units()) {
      Expression sum = buildSum(rule, unit, terms, weights);
      Expression relu = rule.apply(BinaryOperation.MAX, rule.constant(0), sum);
      int step = rule.addStep(prefix + "unit" + (unit.index() + 1), shape, relu);
      terms.add(rule.read(step, shape));
      int rank = shape.dimensions().size();
      pooled.add(
          rule.reduce(
              Reduction.MEAN, shape, rank, at -> new Expression.Element(step, at, rule.span())));
    }
    for (int a = 0; a < outputs.size(); a++) {
      Output output = outputs.get(a);
      ActionRange range = output.range();
      List<Expression> all = new ArrayList<>(terms);
      if (output.baseline() != null) {
        all.add(
            rule.read(
                rule.addStep(prefix + "own_" + output.name(), shape, output.baseline()), shape));
      }
      Expression value =
          range.project(buildSum(rule, network.neuron(Purpose.VALUE, a), all, weights));
      Expression formula =
          network.gates(a).stream()
              .map(gate ->
                  buildSum(rule, gate, gate.purpose() == Purpose.GATE ? terms : pooled, weights))
              .filter(sum -> !isConstant(sum, 1))
              .map(sum -> rule.apply(BinaryOperation.GREATER, sum, rule.constant(0)))
              .reduce((left, right) -> rule.apply(BinaryOperation.AND, left, right))
              .<Expression>map(
                  open -> new Expression.If(open, value, range.select(range.low()), rule.span()))
              .orElse(value);
      rule.actions().put(output.variable(), formula);
    }
  }

  private Expression buildSum(
      RuleBuilder rule, Neuron neuron, List<Expression> terms, IntFunction<Expression> weights) {
    Expression sum = null;
    for (int term = 0; term < terms.size(); term++) {
      Expression weight = weights.apply(neuron.offset() + term);
      if (!network.readsTerm(neuron, term) || isConstant(weight, 0)) {
        continue;
      }
      BinaryOperation operation = BinaryOperation.ADD;
      if (sum != null && weight instanceof Expression.Constant(double value, _) && value < 0) {
        operation = BinaryOperation.SUBTRACT;
        weight = rule.constant(-value);
      }
      Expression product = term == 0 ? weight : multiply(rule, weight, terms.get(term));
      sum = sum == null ? product : rule.apply(operation, sum, product);
    }
    return sum == null ? rule.constant(0) : sum;
  }

  private static Expression multiply(RuleBuilder rule, Expression weight, Expression term) {
    if (isConstant(weight, -1)) {
      return rule.apply(UnaryOperation.NEGATE, term);
    }
    return isConstant(weight, 1) ? term : rule.apply(BinaryOperation.MULTIPLY, weight, term);
  }

  /// Returns the key of the action at `index` in [#outputs], such as `order[i]`.
  String formatKey(int index) {
    return ExpressionPrinter.formatKey(outputs.get(index).name(), shape);
  }
}
