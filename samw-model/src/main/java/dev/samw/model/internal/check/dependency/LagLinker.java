package dev.samw.model.internal.check.dependency;

import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Feature;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.interval.ExpressionRanges;
import dev.samw.model.internal.interval.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/// Settles what `lag` and `delay` can know of the period at hand, once the order of its variables
/// is found. Where a delay may be 0 and its amount is known, the reader adds that amount to what
/// arrives.
public final class LagLinker {
  private final CheckedModel model;
  private final CheckContext context;
  private final EvaluationOrder order;
  private final int[] positions;
  private final int lastAction;
  private final Interval[] ranges;
  private final ExpressionRanges analysis = new ExpressionRanges(this::getRange);

  /// What is in transit, and is read before the amount that this period sends is known.
  private final BitSet readEarly = new BitSet();

  public LagLinker(CheckedModel model, EvaluationOrder order, CheckContext context) {
    this.model = model;
    this.order = order;
    this.context = context;
    positions = new int[model.variables().size()];
    ranges = new Interval[positions.length];
    Arrays.fill(ranges, Interval.ANY);
    boolean delays =
        model.variables().stream().anyMatch(variable -> variable.role() == Role.TRANSIT);
    int action = -1;
    for (int position = 0; position < positions.length; position++) {
      int v = order.order().get(position);
      positions[v] = position;
      Variable variable = model.variables().get(v);
      action = variable.role() == Role.ACTION ? position : action;
      // The caller may supply the state, an action and an observed draw, so those have no bounds.
      if (delays && (variable.role() == Role.RANDOM || variable.role() == Role.LET)) {
        ranges[v] = analysis.compute(variable.definition());
      }
    }
    lastAction = action;
  }

  private Interval getRange(Expression leaf) {
    return leaf.variableRead() < 0 ? Interval.ANY : ranges[leaf.variableRead()];
  }

  public CheckedModel link() {
    IntPredicate all = v -> true;
    UnaryOperator<Expression> atEnd = root -> link(root, all);
    CheckedModel rest = model.withVariables(List.of()).map(atEnd);
    List<Variable> variables = new ArrayList<>();
    for (int v = 0; v < positions.length; v++) {
      Variable variable = model.variables().get(v);
      IntPredicate known = findKnown(v);
      variables.add(
          variable.role().isCarried() || variable.role() == Role.TRANSIT
              ? variable.map(atEnd)
              : variable.map(root -> link(root, known)));
    }
    List<Choices> choices =
        model.choices().stream()
            .map(c ->
                new Choices(
                    c.variable(), c.options().map(root -> link(root, findKnown(c.variable())))))
            .toList();
    IntPredicate seen =
        v ->
            positions[v] < lastAction
                && model.variables().get(v).role() != Role.ACTION
                && model.variables().get(v).role() != Role.LET
                && !order.isUnobserved(v);
    List<Feature> features =
        model.features().stream().map(f -> new Feature(f.shape(), link(f.value(), seen))).toList();
    for (int v = 0; v < positions.length; v++) {
      if (variables.get(v).definition() instanceof Definition.Delay delay) {
        int maxLag = analysis.compute(delay.periods()).maxCount();
        variables.set(
            v,
            variables
                .get(v)
                .withDefinition(
                    new Definition.Delay(
                        delay.amount(),
                        delay.periods(),
                        !readEarly.get(v),
                        maxLag,
                        delay.due(),
                        delay.span())));
      }
    }
    return new CheckedModel(
        model.name(),
        model.goal(),
        model.policies(),
        model.warmup(),
        model.discount(),
        model.average(),
        variables,
        rest.objective(),
        rest.terminal(),
        rest.until(),
        model.track(),
        choices,
        features,
        rest.outcomes(),
        model.origin());
  }

  /// Returns which variables have their value, and may be seen, when one is computed.
  private IntPredicate findKnown(int reader) {
    boolean decides =
        positions[reader] <= lastAction
            && !order.isUnobserved(reader)
            && model.variables().get(reader).role() != Role.OBSERVED;
    return v -> positions[v] < positions[reader] && !(decides && order.isUnobserved(v));
  }

  private Expression link(Expression root, IntPredicate known) {
    return root.rewrite(part -> {
      if (part instanceof Expression.Lag lag) {
        return linkLag(lag, known.test(lag.variable()));
      }
      Expression immediate =
          part.variableRead() < 0 ? null : context.variables().findImmediate(part.variableRead());
      return immediate == null ? part : linkArrival(part, immediate, known);
    });
  }

  private Expression linkLag(Expression.Lag lag, boolean known) {
    var linked =
        new Expression.Lag(
            lag.variable(), lag.position(), lag.periods(), known, lag.maxLag(), lag.span());
    if (!known && lag.periods() instanceof Constant back && back.value() == 0) {
      context.catchError(() -> ExpressionEvaluator.of(0).evaluateLagPeriods(linked));
    }
    return linked;
  }

  private Expression linkArrival(Expression read, Expression immediate, IntPredicate known) {
    Definition.Delay delay =
        (Definition.Delay) model.variables().get(read.variableRead()).definition();
    if (analysis.compute(delay.periods()).low() > 0) {
      return read;
    }
    if (immediate.walk().stream()
        .anyMatch(part ->
            part.variableRead() >= 0
                && !(part instanceof Expression.Lag)
                && !known.test(part.variableRead()))) {
      readEarly.set(read.variableRead());
      return read;
    }
    return new Expression.Binary(BinaryOperation.ADD, read, link(immediate, known), read.span());
  }
}
