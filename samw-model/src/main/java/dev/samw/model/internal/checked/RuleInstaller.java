package dev.samw.model.internal.checked;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Lag;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/// Implements [CheckedModel#withRule].
record RuleInstaller(CheckedModel model, DecisionRule rule) {
  CheckedModel install() {
    List<Variable> variables = new ArrayList<>(model.variables());
    rule.actions()
        .forEach((v, formula) ->
            variables.set(v, variables.get(v).withDefinition(new Definition.Formula(formula))));
    variables.addAll(rule.steps());
    PolicySpace old = model.policies();
    var space = new PolicySpace(rule.weights(), List.of(), old.firstPeriod(), old.horizon());
    return model
        .over(space, model.warmup(), model.outcomes())
        .withVariables(variables)
        .reorderVariables(sortVariables(variables, findLive(variables)))
        .map(root -> root.rewrite(this::bindParameters));
  }

  /// Returns the indices of `variables`, less those that only the replaced formulas read.
  private BitSet findLive(List<Variable> variables) {
    List<Expression> replaced = new ArrayList<>();
    rule.actions().keySet().forEach(v -> replaced.addAll(model.variables().get(v).expressions()));
    List<Role> removable = List.of(Role.LET, Role.ACTION, Role.TRANSIT);
    BitSet live =
        findReads(
            model.variables(),
            replaced,
            read -> removable.contains(variables.get(read.variableRead()).role()));
    live.flip(0, variables.size());
    rule.actions().keySet().forEach(live::set);
    model.track().forEach(live::set);
    List<Expression> roots = new ArrayList<>(model.withVariables(List.of()).periodExpressions());
    model.features().forEach(feature -> roots.add(feature.value()));
    for (Choices choices : model.choices()) {
      live.set(choices.variable());
      roots.addAll(choices.options().expressions());
    }
    live.stream().forEach(v -> roots.addAll(variables.get(v).expressions()));
    live.or(findReads(variables, roots, _ -> true));
    return live;
  }

  /// Returns the evaluation order. A step moves up to the first action that needs it, and the
  /// rule's other steps precede the tallies. The sort is stable, so steps keep their relative
  /// order.
  private List<Integer> sortVariables(List<Variable> variables, BitSet live) {
    long end = model.variables().stream().filter(v -> v.role() != Role.TALLY).count();
    double[] keys = new double[variables.size()];
    Arrays.setAll(keys, v -> v < model.variables().size() ? v : end - 0.5);
    Predicate<Expression> readsCurrentStep =
        read ->
            variables.get(read.variableRead()).role() == Role.LET
                && !(read instanceof Lag lag
                    && (!lag.known() || (lag.periods() instanceof Constant c && c.value() > 0)));
    for (int action : rule.actions().keySet()) {
      findReads(variables, variables.get(action).expressions(), readsCurrentStep).stream()
          .forEach(step -> keys[step] = Math.min(keys[step], action - 0.5));
    }
    return live.stream().boxed().sorted(Comparator.comparingDouble(v -> keys[v])).toList();
  }

  /// Returns the variables that `roots` read, transitively, by the reads that pass `filter`.
  private static BitSet findReads(
      List<Variable> variables, List<Expression> roots, Predicate<Expression> filter) {
    var found = new BitSet();
    for (var pending = new ArrayDeque<>(roots); !pending.isEmpty(); ) {
      for (Expression node : pending.pop().walk()) {
        int v = node.variableRead();
        if (v >= 0 && !found.get(v) && filter.test(node)) {
          found.set(v);
          pending.addAll(variables.get(v).expressions());
        }
      }
    }
    return found;
  }

  /// Replaces the model's parameters by their values, and renumbers the weights from 0.
  private Expression bindParameters(Expression node) {
    int count = model.policies().parameters().size();
    return switch (node) {
      case Expression.Parameter(int index, Span span) ->
          index < count
              ? readPolicy(index, 1, new Constant(0, span), span)
              : new Expression.Parameter(index - count, span);
      case Expression.ParameterElement(int first, int size, Expression position, Span span) ->
          readPolicy(first, size, position, span);
      case Binary(var operation, Constant a, Constant b, Span span)
          when Double.isFinite(operation.apply(a.value(), b.value())) ->
          new Constant(operation.apply(a.value(), b.value()), span);
      case Lag(int v, Expression position, Constant periods, boolean known, _, Span span) ->
          new Lag(v, position, periods, known, (int) Math.max(0, periods.value()), span);
      default -> node;
    };
  }

  /// Returns the value at `position` among the `size` parameters from index `first`.
  private Expression readPolicy(int first, int size, Expression position, Span span) {
    PolicySpace space = model.policies();
    if (rule.policy().size() == 0) {
      var error =
          DiagnosticMessage.of(Code.INVALID_POLICY, "the rule gives this parameter no value.")
              .withRemedy("Make it a constant.");
      throw model.origin().source().locate(span, error).toException();
    }
    int slots = space.slots(first);
    Expression slot = position;
    if (space.parameters().get(first).timing() != Timing.PLAIN) {
      var cycle = new Constant(slots, span);
      var phase = new Binary(BinaryOperation.MODULO, new Expression.Period(span), cycle, span);
      slot = Positions.appendIndex(position, slots, phase, span);
    }
    IntStream indices = IntStream.range(space.offset(first), space.offset(first + size));
    double[] values = indices.mapToDouble(rule.policy()::get).toArray();
    return Positions.readEntry(ImmutableDoubleArray.of(values), slot, span);
  }
}
