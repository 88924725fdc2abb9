package dev.samw.model.internal.rule;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Parameter;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.DecisionRule;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Reduce;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/// Collects the steps and actions of a [DecisionRule], and creates the nodes of its expressions.
///
/// @param span that of each new node. It is empty, since the node is not in the model's source
record RuleBuilder(
    CheckedModel model, Span span, List<Variable> steps, Map<Integer, Expression> actions) {

  /// Starts a rule whose run-time errors are reported at the variable with the index `action`.
  static RuleBuilder of(CheckedModel model, int action) {
    int start = model.variables().get(action).definition().span().start();
    return new RuleBuilder(model, new Span(start, start), new ArrayList<>(), new LinkedHashMap<>());
  }

  RuleBuilder copy() {
    return new RuleBuilder(model, span, new ArrayList<>(steps), new LinkedHashMap<>(actions));
  }

  DecisionRule build(ImmutableDoubleArray policy, List<Parameter> weights) {
    return new DecisionRule(policy, weights, List.copyOf(steps), new LinkedHashMap<>(actions));
  }

  /// Adds a `let` variable, and returns its index.
  int addStep(String name, Shape shape, Expression formula) {
    steps.add(new Variable(name, Variable.Role.LET, shape, new Definition.Formula(formula)));
    return model.variables().size() + steps.size() - 1;
  }

  /// Returns the read of `variable` at the current element of `shape`.
  Expression read(int variable, Shape shape) {
    return Positions.readVariable(variable, shape, Positions.ofCurrentElement(shape, span), span);
  }

  Expression constant(double value) {
    return new Expression.Constant(value, span);
  }

  static boolean isConstant(Expression node, double value) {
    return node instanceof Expression.Constant constant && constant.value() == value;
  }

  Expression apply(UnaryOperation operation, Expression operand) {
    return new Expression.Unary(operation, operand, span);
  }

  Expression apply(BinaryOperation operation, Expression left, Expression right) {
    return new Expression.Binary(operation, left, right, span);
  }

  /// Returns nested loops over the elements of `shape`, with the index levels from `firstLevel`.
  ///
  /// @param term maps the position of an element to its term
  Expression reduce(
      Reduction operation, Shape shape, int firstLevel, UnaryOperator<Expression> term) {
    int rank = shape.dimensions().size();
    if (operation == Reduction.MEAN && rank > 1) {
      Expression sum = reduce(Reduction.SUM, shape, firstLevel, term);
      return apply(BinaryOperation.DIVIDE, sum, constant(shape.size()));
    }
    Expression result =
        term.apply(shiftLevels(Positions.ofCurrentElement(shape, span), 0, firstLevel));
    for (int d = rank - 1; d >= 0; d--) {
      int size = shape.dimensions().get(d).size();
      Expression last = constant(size - 1);
      result = new Reduce(operation, firstLevel + d, constant(0), last, null, result, size, span);
    }
    return result;
  }

  /// Adds `shift` to each index level from `firstLevel` on, to nest `root` in `shift` more loops.
  static Expression shiftLevels(Expression root, int firstLevel, int shift) {
    return root.rewrite(node ->
        switch (node) {
          case Expression.Index(int level, Span at) when level >= firstLevel ->
              new Expression.Index(level + shift, at);
          case Reduce(var op, int level, var low, var high, var filter, var term, int max, var at)
              when level >= firstLevel ->
              new Reduce(op, level + shift, low, high, filter, term, max, at);
          default -> node;
        });
  }
}
