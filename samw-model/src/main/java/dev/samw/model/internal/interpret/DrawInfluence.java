package dev.samw.model.internal.interpret;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Response;
import dev.samw.model.internal.checked.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A static dependence analysis: which draws can affect which responses of a path.
///
/// It is conservative: a response with no draws has the same value on every path, but the converse
/// need not hold. The elements of an array are not distinguished.
///
/// A draw is identified by its index in [CheckedModel#variables], and is a variable that consumes
/// uniform numbers. A correlated draw is therefore represented by its hidden normal draws.
/// Responses are numbered as a simulator numbers them: 0 is the path's value, followed by the
/// columns of [CheckedModel#responses], and then by the tracked means.
public final class DrawInfluence {
  /// The abstract value of an expression.
  ///
  /// @param draws never modified
  /// @param onset the number of initial periods in which the value is deterministic
  /// @param constant the value if it is the same in every period, and otherwise NaN
  private record Influence(BitSet draws, long onset, double constant) {
    static final Influence NONE = ofConstant(Double.NaN);

    static Influence ofConstant(double value) {
      return new Influence(new BitSet(), Integer.MAX_VALUE, value);
    }

    Influence join(Influence other) {
      BitSet union = (BitSet) draws.clone();
      union.or(other.draws);
      return new Influence(union, Math.min(onset, other.onset), Double.NaN);
    }

    /// Returns this influence after `periods`, where NaN stands for any number from 0.
    Influence delay(double periods) {
      double delayed = periods > 0 ? Math.min(onset + periods, Integer.MAX_VALUE) : onset;
      return new Influence(draws, (long) delayed, Double.NaN);
    }

    /// Returns the draws that can affect the value `periods` periods after the path's start.
    BitSet getDrawsAt(int periods) {
      return onset <= periods ? draws : NONE.draws;
    }
  }

  private final PolicySpace space;
  private final double @Nullable [] policy;
  private final Influence[] variables;
  private final List<BitSet> responses = new ArrayList<>();

  /// Analyzes `model` for all of its policies together.
  public static DrawInfluence of(CheckedModel model) {
    return new DrawInfluence(model, null);
  }

  /// Analyzes `model` under one `policy`, which may disconnect a draw, as in `(1 - insured) *
  /// loss`.
  public static DrawInfluence of(CheckedModel model, double[] policy) {
    return new DrawInfluence(model, policy.clone());
  }

  private DrawInfluence(CheckedModel model, double @Nullable [] policy) {
    this.policy = policy;
    space = model.policies();
    variables = new Influence[model.variables().size()];
    Arrays.fill(variables, Influence.NONE);
    // One pass finds all constants. The iteration can then only add draws and lower onsets, so it
    // terminates.
    for (int v = 0; v < variables.length; v++) {
      double constant = analyzeVariable(v, model.variables().get(v)).constant();
      variables[v] = Influence.ofConstant(constant);
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int v = 0; v < variables.length; v++) {
        Influence updated = analyzeVariable(v, model.variables().get(v));
        changed |= !updated.equals(variables[v]);
        variables[v] = updated;
      }
    }
    analyzeResponses(model);
  }

  /// Whether `response` can differ between two paths of one policy.
  public boolean isRandom(int response) {
    return !responses.get(response).isEmpty();
  }

  /// Returns the draws that can affect `response`.
  public BitSet getDraws(int response) {
    return (BitSet) responses.get(response).clone();
  }

  /// Whether the variable at index `draw` can affect `response`.
  public boolean affects(int draw, int response) {
    return responses.get(response).get(draw);
  }

  /// Returns the draws that can affect any response from 0 to `lastResponse`, inclusive.
  public BitSet findDraws(int lastResponse) {
    BitSet union = new BitSet();
    responses.subList(0, lastResponse + 1).forEach(union::or);
    return union;
  }

  private void analyzeResponses(CheckedModel model) {
    int periodCount = space.horizon() - space.firstPeriod();
    Influence length = model.until() == null ? Influence.NONE : analyze(model.until());
    Influence objective = analyze(model.objective());
    boolean summed = objective.constant() != 0 || model.discount() != 1 || model.average();
    Influence value =
        (summed ? objective.join(length).delay(1) : Influence.NONE)
            .join(analyzePathEnd(model.terminal(), length));
    responses.add(value.getDrawsAt(periodCount));
    for (Response response : model.responses()) {
      int countedPeriods = space.horizon() - model.warmup();
      Influence influence =
          response.eachPeriod()
              ? analyze(response.value())
              : analyzePathEnd(response.value(), length);
      for (int i = 0; i < response.size(countedPeriods); i++) {
        int period = response.eachPeriod() ? model.warmup() + i % countedPeriods : space.horizon();
        responses.add(influence.getDrawsAt(period - space.firstPeriod()));
      }
    }
    for (int tracked : model.track()) {
      BitSet draws = variables[tracked].join(length).getDrawsAt(periodCount - 1);
      for (int i = 0; i < model.variables().get(tracked).shape().size(); i++) {
        responses.add(draws);
      }
    }
  }

  /// The final state depends on the path's `length`, even where each period's is deterministic.
  private Influence analyzePathEnd(Expression expression, Influence length) {
    boolean readsState = expression.walk().stream().anyMatch(node -> node.variableRead() >= 0);
    return readsState ? analyze(expression).join(length) : analyze(expression);
  }

  private Influence analyzeVariable(int index, Variable variable) {
    Influence defined = analyzeDefinition(index, variable.definition());
    return variable.next() == null ? defined : defined.join(analyze(variable.next()).delay(1));
  }

  private Influence analyzeDefinition(int index, Definition definition) {
    if (definition instanceof Definition.Formula formula) {
      return analyze(formula.expression());
    }
    if (definition instanceof Definition.Delay delay) {
      Influence periods = analyze(delay.periods());
      return analyze(delay.amount()).join(periods).delay(periods.constant());
    }
    Definition marginal =
        definition instanceof Definition.Correlated tied ? tied.marginal() : definition;
    Influence degenerate = analyzeIfDegenerate(marginal);
    if (degenerate != null) {
      return degenerate;
    }
    Influence arguments = analyzeAll(definition.expressions());
    if (definition instanceof Definition.Correlated) {
      return arguments;
    }
    BitSet self = new BitSet();
    self.set(index);
    return arguments.join(new Influence(self, 0, Double.NaN));
  }

  /// Returns the influence on a distribution with one possible value, and otherwise null.
  private @Nullable Influence analyzeIfDegenerate(Definition distribution) {
    if (distribution instanceof Definition.Draw draw) {
      double[] a = new double[3];
      for (int i = 0; i < draw.arguments().size(); i++) {
        a[i] = analyze(draw.arguments().get(i)).constant();
      }
      if (draw.family().standardDeviation(a[0], a[1], a[2]) != 0) {
        return null;
      }
      return draw.family().accepts(a[0], a[1], a[2])
          ? Influence.ofConstant(draw.family().quantile(0.5, a[0], a[1], a[2]))
          : analyzeAll(draw.arguments());
    }
    if (distribution instanceof Definition.Choice choice && !choice.isComputed()) {
      ImmutableDoubleArray values = ((Items.Fixed) choice.values()).numbers();
      double[] possible =
          IntStream.range(0, values.size())
              .filter(i ->
                  !(choice.weights() instanceof Items.Fixed fixed) || fixed.numbers().get(i) > 0)
              .mapToDouble(values::get)
              .distinct()
              .limit(2)
              .toArray();
      return possible.length == 1 ? Influence.ofConstant(possible[0]) : null;
    }
    if (distribution instanceof Definition.Seasonal seasonal
        && IntStream.range(0, seasonal.cycle())
            .mapToObj(seasonal::getEntries)
            .allMatch(entries -> Arrays.stream(entries).allMatch(entry -> entry == entries[0]))) {
      return Influence.NONE;
    }
    return null;
  }

  private Influence analyzeAll(List<Expression> expressions) {
    Influence joined = Influence.NONE;
    for (Expression expression : expressions) {
      joined = joined.join(analyze(expression));
    }
    return joined;
  }

  private Influence analyze(Expression node) {
    return switch (node) {
      case Expression.Constant constant -> Influence.ofConstant(constant.value());
      case Expression.Parameter(int index, _) ->
          policy != null && space.parameters().get(index).timing() == Timing.PLAIN
              ? Influence.ofConstant(policy[space.offset(index)])
              : Influence.NONE;
      case Expression.Variable(int index, _) -> variables[index];
      case Expression.Element element ->
          variables[element.variable()].join(analyze(element.position()));
      case Expression.Lag lag ->
          variables[lag.variable()]
              .delay(analyze(lag.periods()).constant())
              .join(analyzeAll(lag.children()));
      case Expression.Unary unary -> {
        Influence operand = analyze(unary.operand());
        yield Double.isNaN(operand.constant())
            ? operand
            : Influence.ofConstant(unary.operation().apply(operand.constant()));
      }
      case Expression.Binary binary -> analyzeBinary(binary);
      case Expression.If choice -> {
        Influence condition = analyze(choice.condition());
        yield Double.isNaN(condition.constant())
            ? condition.join(analyze(choice.then())).join(analyze(choice.otherwise()))
            : analyze(condition.constant() != 0 ? choice.then() : choice.otherwise());
      }
      default -> analyzeAll(node.children());
    };
  }

  private Influence analyzeBinary(Expression.Binary binary) {
    Influence left = analyze(binary.left());
    Influence right = analyze(binary.right());
    BinaryOperation operation = binary.operation();
    if ((operation == BinaryOperation.MULTIPLY || operation == BinaryOperation.AND)
        && (left.constant() == 0 || right.constant() == 0)) {
      return Influence.ofConstant(0);
    }
    return Double.isNaN(left.constant()) || Double.isNaN(right.constant())
        ? left.join(right)
        : Influence.ofConstant(operation.apply(left.constant(), right.constant()));
  }
}
