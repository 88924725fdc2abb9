package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/// Makes the model of what is left, once a real run has reached some period.
public final class Restart {
  private Restart() {}

  /// Returns the rest of a model from a period on. The objective of a period counts from then on,
  /// and the statistics over periods still leave out the warm-up.
  ///
  /// @param now each element of every state variable, and of the observed draws that are known. If
  ///   it has any tally, outcomes cover the entire run, and those of other tallies are left out
  /// @param past as [Variable#past] holds it. For what is in transit, as [Definition.Delay#due]
  ///   does
  public static CheckedModel fromState(
      CheckedModel model,
      int period,
      Map<String, ImmutableDoubleArray> now,
      Map<String, ImmutableDoubleArray> past) {
    List<Variable> variables = new ArrayList<>();
    List<Variable> laterDraws = new ArrayList<>();
    List<Integer> order = new ArrayList<>();
    for (Variable old : model.variables()) {
      Definition definition = old.definition();
      Span span = definition.span();
      Expression position = Positions.ofCurrentElement(old.shape(), span);
      ImmutableDoubleArray earlier = past.getOrDefault(old.name(), ImmutableDoubleArray.of());
      ImmutableDoubleArray values = now.get(old.name());
      if (old.role() == Role.STATE || (old.role() == Role.TALLY && values != null)) {
        definition =
            new Definition.Formula(
                Positions.readEntry(Objects.requireNonNull(values, old.name()), position, span));
      } else if (definition instanceof Definition.Delay delay) {
        definition =
            new Definition.Delay(
                delay.amount(),
                delay.periods(),
                delay.known(),
                Math.max(delay.maxDelay(), earlier.size() / old.shape().size()),
                earlier,
                span);
        earlier = ImmutableDoubleArray.of();
      } else if (old.role() == Role.OBSERVED && values != null) {
        int draw = model.variables().size() + laterDraws.size();
        laterDraws.add(
            new Variable(
                Variable.HIDDEN + "later " + old.name(),
                Role.RANDOM,
                old.shape(),
                definition.map(root -> redirectSelfReads(root, variables.size(), draw))));
        order.add(draw);
        Expression first =
            new Expression.Binary(
                BinaryOperation.EQUAL,
                new Expression.Period(span),
                new Constant(period, span),
                span);
        definition =
            new Definition.Formula(
                new Expression.If(
                    first,
                    Positions.readEntry(values, position, span),
                    Positions.readVariable(draw, old.shape(), position, span),
                    span));
      }
      order.add(variables.size());
      Expression next =
          old.role() == Role.TALLY && period < model.warmup()
              ? deferUpdate(old, variables.size(), model.warmup())
              : old.next();
      variables.add(new Variable(old.name(), old.role(), old.shape(), definition, next, earlier));
    }
    variables.addAll(laterDraws);
    PolicySpace rest = model.policies().withPeriods(period, model.policies().horizon());
    var statistics = new RunningStatistics(model, period);
    boolean coversEntireRun =
        statistics.listAll().stream().anyMatch(v -> now.containsKey(v.name()));
    Predicate<Response> isUnknown =
        response ->
            coversEntireRun
                && statistics.findReads(response.value()).anyMatch(v -> !now.containsKey(v.name()));
    return model
        .over(rest, period, new OutcomeRebaser(model, period, isUnknown).rebaseOutcomes())
        .withVariables(variables)
        .reorderVariables(order);
  }

  /// Returns the update of `tally`, the variable at `index`, with no effect before period `start`.
  private static Expression deferUpdate(Variable tally, int index, int start) {
    Span span = tally.definition().span();
    Expression position = Positions.ofCurrentElement(tally.shape(), span);
    return new Expression.If(
        new Expression.Binary(
            BinaryOperation.LESS, new Expression.Period(span), new Constant(start, span), span),
        Positions.readVariable(index, tally.shape(), position, span),
        Objects.requireNonNull(tally.next()),
        span);
  }

  /// Preserves a recurrence when an array's draws move from variable `from` to variable `to`.
  private static Expression redirectSelfReads(Expression root, int from, int to) {
    return root.rewrite(part ->
        part instanceof Expression.Element element && element.variable() == from
            ? new Expression.Element(to, element.position(), part.span())
            : part);
  }
}
