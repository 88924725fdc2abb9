package dev.samw.model.internal.interpret;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.ModelErrorException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// One period of a model, run a stage at a time, for one thread.
///
/// Variables are numbered as in [CheckedModel#variables], and their elements lie in [Slots]. They
/// keep their values until they are set again. A model error is thrown as an
/// [InvalidInputException] that names the expression, the policy, the period and the values.
public final class PeriodFrame {
  private final CheckedModel model;
  private final List<Variable> variables;
  private final int[] offsets;
  private final double[] parameters;
  private final double[] values;
  private final double[] nextValues;

  /// The state variables and tallies that have a next value.
  private final int[] changing;

  private final VariateSampler sampler = new VariateSampler();
  private final ExpressionEvaluator evaluator;
  private int period;
  private double @Nullable [] policy;

  /// The element whose indices are in force, for a message.
  private Shape shape = Shape.SCALAR;

  private int element;

  public PeriodFrame(CheckedModel model) {
    this(model, false);
  }

  PeriodFrame(CheckedModel model, boolean strict) {
    this.model = model;
    variables = model.variables();
    offsets = Slots.computeOffsets(model);
    parameters = new double[model.policies().parameters().size()];
    values = new double[offsets[variables.size()]];
    nextValues = new double[values.length];
    changing =
        IntStream.range(0, variables.size()).filter(v -> variables.get(v).next() != null).toArray();
    evaluator = new ExpressionEvaluator(parameters, values, offsets, strict);
  }

  /// Takes a check to run now and then in a long loop, which may throw to end it.
  void setCancellationCheck(Runnable check) {
    evaluator.withCancellationCheck(check);
  }

  /// Moves to a period.
  ///
  /// @param policy a row of the policy space, or null where nothing that is run will read one
  public void enterPeriod(int period, double @Nullable [] policy, LagHistory past) {
    this.period = period;
    this.policy = policy;
    PolicySpace space = model.policies();
    for (int i = 0; i < parameters.length; i++) {
      parameters[i] = policy == null ? Double.NaN : policy[space.slot(i, period)];
    }
    evaluator.enterPeriod(period, past);
  }

  /// Returns a variable's first slot. That of the variable after the last is the number of slots.
  public int offset(int variable) {
    return offsets[variable];
  }

  public int size(int variable) {
    return offsets[variable + 1] - offsets[variable];
  }

  public double get(int slot) {
    return values[slot];
  }

  public void set(int slot, double value) {
    values[slot] = value;
    evaluator.invalidateCache();
  }

  /// Evaluates an expression that reads no index.
  public double evaluate(Expression expression) {
    return evaluate(expression, Shape.SCALAR, 0);
  }

  /// Evaluates an expression for one element of an array.
  public double evaluate(Expression expression, Shape shape, int element) {
    bindIndices(shape, element);
    try {
      return evaluator.evaluate(expression);
    } catch (ModelErrorException error) {
      throw toException(error, List.of(expression));
    }
  }

  private void bindIndices(Shape shape, int element) {
    this.shape = shape;
    this.element = element;
    evaluator.bindIndices(shape, element);
  }

  /// Like [#compute(int, int, double)], for a variable that is no array.
  public double compute(int variable, double u) {
    return compute(variable, 0, u);
  }

  /// Sets an element from its definition, which for state is the starting value, and returns it. An
  /// array's elements must be computed in order.
  ///
  /// @param u the uniform number of a draw. A formula ignores it
  public double compute(int variable, int element, double u) {
    Definition definition = variables.get(variable).definition();
    bindIndices(variables.get(variable).shape(), element);
    try {
      double value = sampler.sample(variable, definition, u, period, evaluator);
      values[offsets[variable] + element] = value;
      if (element == size(variable) - 1) {
        evaluator.invalidateCache();
      }
      return value;
    } catch (ModelErrorException error) {
      throw toException(error, definition.expressions());
    }
  }

  /// Sets each element of a variable that a formula defines.
  public void compute(int variable) {
    for (int i = 0; i < size(variable); i++) {
      compute(variable, i, Double.NaN);
    }
  }

  /// Sets the actions by the policy's rules, and the steps that stand before them.
  public void computeActions() {
    int last = variables.size() - 1;
    while (last >= 0 && variables.get(last).role() != Role.ACTION) {
      last--;
    }
    for (int v = 0; v <= last; v++) {
      if (variables.get(v).role() == Role.ACTION || variables.get(v).role() == Role.LET) {
        compute(v);
      }
    }
  }

  /// Runs `let`, once the actions and draws are set, and returns the objective.
  public double computeObjective() {
    for (int v = 0; v < variables.size(); v++) {
      if (variables.get(v).role() == Role.LET) {
        compute(v);
      }
    }
    return evaluate(model.objective());
  }

  /// Whether `until` ends the path before this period.
  public boolean isTerminal() {
    return model.until() != null && evaluate(model.until()) != 0;
  }

  /// Returns how many periods this period's amount takes, for an element of what is in transit.
  /// Call it before [#advance].
  public int evaluateDelay(int variable, int element) {
    Definition.Delay delay = (Definition.Delay) variables.get(variable).definition();
    double periods = evaluate(delay.periods(), variables.get(variable).shape(), element);
    if (!(periods >= 0 && periods == Math.rint(periods))) {
      throw toException(
          ModelErrorException.undefined(
              delay.span(),
              "this takes " + Decimals.format(periods) + " periods.",
              "Give an integer, 0 or more: `ceil` or `round` makes one."),
          delay.expressions());
    }
    if (periods == 0 && !delay.known()) {
      throw toException(
          ModelErrorException.undefined(
              delay.span(),
              "with a delay of 0, this period's amount arrives at once, and that is not known yet at this point.",
              "Make the delay at least 1, or read it later in the period."),
          delay.expressions());
    }
    return (int) periods;
  }

  /// Replaces the state with the next period's, and the tallies too if this period counts.
  public void advance() {
    for (int v : changing) {
      Variable variable = variables.get(v);
      boolean moves = variable.role() == Role.STATE || period >= model.warmup();
      for (int i = 0; i < size(v); i++) {
        nextValues[offsets[v] + i] =
            moves
                ? evaluate(Objects.requireNonNull(variable.next()), variable.shape(), i)
                : values[offsets[v] + i];
      }
    }
    for (int v : changing) {
      System.arraycopy(nextValues, offsets[v], values, offsets[v], size(v));
    }
    evaluator.invalidateCache();
  }

  /// Returns the terminal value. The frame must be in the last period, with the final state.
  public double evaluateTerminal() {
    return evaluate(model.terminal());
  }

  /// Returns what is feasible for an action that is no array and not real: at least one value, and
  /// none twice.
  public double[] listChoices(Choices choices) {
    if (choices.options() instanceof Choices.Listed listed) {
      return Arrays.stream(evaluateEntries(listed.items())).map(x -> x + 0.0).distinct().toArray();
    }
    Choices.Range range = (Choices.Range) choices.options();
    return withErrorContext(
        range.expressions(),
        () ->
            ExpressionEvaluator.expandRange(
                evaluate(range.low()),
                evaluate(range.high()),
                evaluate(range.step()),
                range.span()));
  }

  /// Returns a draw's arguments, which its family accepts, padded with zeros to three.
  public double[] evaluateArguments(Definition.Draw draw) {
    return withErrorContext(
        draw.expressions(), () -> VariateSampler.evaluateArguments(draw, evaluator));
  }

  /// Returns a valid weight for each value of a choice.
  public double[] evaluateWeights(Definition.Choice choice) {
    return withErrorContext(
        choice.expressions(), () -> VariateSampler.evaluateWeights(choice, evaluator));
  }

  public double[] evaluateEntries(Items items) {
    return withErrorContext(items.expressions(), () -> evaluator.evaluateEntries(items));
  }

  private double[] withErrorContext(List<Expression> expressions, Supplier<double[]> step) {
    try {
      return step.get();
    } catch (ModelErrorException error) {
      throw toException(error, expressions);
    }
  }

  InvalidInputException toException(ModelErrorException error, List<Expression> expressions) {
    return new RuntimeErrorBuilder(model.origin().source(), error)
        .withPolicy(model.policies(), policy, period)
        .withElement(expressions.isEmpty() ? Shape.SCALAR : shape, element)
        .withValues(expressions, evaluator)
        .toException();
  }
}
