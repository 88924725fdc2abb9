package dev.samw.model.internal.process;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/// Writes a model out with one variable for each element, and with nothing that its value does not
/// need. Tallies and the amounts on their way become state. A variable in transit stays only to
/// hold its number of periods to the rules.
final class ScalarModel {
  /// Each period of a delay is one more number in the state.
  private static final int MAX_DELAY = 1_000;

  private final CheckedModel model;
  private final boolean byRules;
  private final int periods;
  private final BitSet used = new BitSet();

  /// For each variable the new index of its first element, and the distance to its next.
  private final int[] first;

  private final int[] stride;
  private final Unroller unroller;

  private ScalarModel(CheckedModel model, boolean byRules, int periods) {
    this.model = model;
    this.byRules = byRules;
    this.periods = periods;
    first = new int[model.variables().size()];
    stride = new int[first.length];
    unroller =
        new Unroller(model, (variable, element) -> first[variable] + element * stride[variable]);
  }

  /// Writes a model out.
  ///
  /// @param byRules whether the rules take the actions. Otherwise the choices are retained
  /// @param periods the maximum length of a path, or [Expression#UNBOUNDED]
  static CheckedModel of(CheckedModel model, boolean byRules, int periods) {
    return new ScalarModel(model, byRules, periods).build();
  }

  private CheckedModel build() {
    findUsed();
    List<Integer> order = assignIndices();
    List<Variable> variables = new ArrayList<>();
    List<Variable> transits = new ArrayList<>();
    for (int v : order) {
      for (int element = 0; element < model.variables().get(v).shape().size(); element++) {
        if (model.variables().get(v).role() == Role.TRANSIT) {
          transits.add(scalarizeDelay(v, element, variables));
        } else {
          variables.add(scalarizeElement(v, element));
        }
      }
    }
    variables.addAll(transits);
    List<Choices> choices = new ArrayList<>();
    for (Choices original : byRules ? List.<Choices>of() : model.choices()) {
      Shape shape = model.variables().get(original.variable()).shape();
      for (int element = 0; element < shape.size(); element++) {
        unroller.enterElement(shape, element, original.variable());
        choices.add(
            new Choices(
                first[original.variable()] + element, original.options().map(unroller::unroll)));
      }
    }
    unroller.enterElement(Shape.SCALAR, 0, -1);
    Expression until = model.until();
    return new CheckedModel(
        model.name(),
        model.goal(),
        model.policies(),
        model.warmup(),
        model.discount(),
        model.average(),
        List.copyOf(variables),
        unroller.unroll(model.objective()),
        unroller.unroll(model.terminal()),
        until == null ? null : unroller.unroll(until),
        List.of(),
        List.copyOf(choices),
        List.of(),
        Outcomes.NONE,
        model.origin());
  }

  private void findUsed() {
    Deque<Expression> open = new ArrayDeque<>(List.of(model.objective(), model.terminal()));
    Optional.ofNullable(model.until()).ifPresent(open::add);
    for (int v = 0; v < first.length; v++) {
      Role role = model.variables().get(v).role();
      if (role == Role.STATE || (role == Role.ACTION && byRules)) {
        markUsed(v, open);
      }
    }
    for (Choices choices : byRules ? List.<Choices>of() : model.choices()) {
      markUsed(choices.variable(), open);
      open.addAll(choices.options().expressions());
    }
    while (!open.isEmpty()) {
      open.pop().walk().stream()
          .mapToInt(Expression::variableRead)
          .filter(v -> v >= 0)
          .forEach(v -> markUsed(v, open));
    }
  }

  private void markUsed(int v, Deque<Expression> open) {
    Variable variable = model.variables().get(v);
    if (!used.get(v) && (byRules || variable.role() != Role.ACTION)) {
      open.addAll(variable.expressions());
    }
    used.set(v);
  }

  /// Returns the variables that are used, with all that becomes state first.
  private List<Integer> assignIndices() {
    List<Integer> order =
        used.stream()
            .boxed()
            .sorted(
                Comparator.comparing(v ->
                    !model.variables().get(v).role().isCarried()
                        && model.variables().get(v).role() != Role.TRANSIT))
            .toList();
    int count = 0;
    for (int v : order) {
      Variable variable = model.variables().get(v);
      first[v] = count;
      stride[v] =
          variable.definition() instanceof Definition.Delay delay ? getDelayLength(delay) : 1;
      unroller.countNodes((long) stride[v] * variable.shape().size(), variable.definition().span());
      count += stride[v] * variable.shape().size();
    }
    return order;
  }

  private int getDelayLength(Definition.Delay delay) {
    int length = Math.max(1, Math.min(periods, delay.maxDelay()));
    if (length > MAX_DELAY) {
      throw ExactPreconditions.notApplicable(
              model,
              delay.span(),
              "this may take more than ",
              Decimals.formatCount(MAX_DELAY),
              " periods, and each of them is part of the state.")
          .withRemedy("Bound its periods with `min`, or use solve or learn.")
          .toException();
    }
    return length;
  }

  private Variable scalarizeElement(int v, int element) {
    Variable array = model.variables().get(v);
    Span span = array.definition().span();
    unroller.enterElement(array.shape(), element, v);
    Definition definition =
        array.role() == Role.ACTION && !byRules
            ? new Definition.Undecided(span)
            : array.definition().map(unroller::unroll);
    Expression next =
        array.next() == null
            ? null
            : unroller.enterElement(array.shape(), element, -1).unroll(array.next());
    if (next != null && array.role() == Role.TALLY && model.warmup() > 0) {
      Expression counted =
          new Binary(
              BinaryOperation.AT_LEAST,
              new Expression.Period(span),
              new Constant(model.warmup(), span),
              span);
      next =
          new Expression.If(counted, next, new Expression.Variable(first[v] + element, span), span);
    }
    return new Variable(
        array.role() == Role.TALLY
            ? array.shape().elementName(getSourceText(span), element)
            : array.elementName(element),
        array.role().isCarried() ? Role.STATE : array.role(),
        Shape.SCALAR,
        definition,
        next,
        ImmutableDoubleArray.of());
  }

  /// Adds a state variable for what arrives in each coming period, and returns the delay.
  private Variable scalarizeDelay(int v, int element, List<Variable> states) {
    Variable array = model.variables().get(v);
    var delay =
        (Definition.Delay)
            array.definition().map(unroller.enterElement(array.shape(), element, -1)::unroll);
    Span span = delay.span();
    String name = array.shape().elementName(getSourceText(span), element);
    Expression none = new Constant(0, span);
    for (int wait = 0; wait < stride[v]; wait++) {
      Expression takes =
          new Binary(BinaryOperation.EQUAL, delay.periods(), new Constant(wait + 1, span), span);
      Expression later =
          wait + 1 < stride[v] ? new Expression.Variable(states.size() + 1, span) : none;
      states.add(
          new Variable(
              name + " in " + wait,
              Role.STATE,
              Shape.SCALAR,
              new Definition.Formula(none),
              new Binary(
                  BinaryOperation.ADD,
                  later,
                  new Expression.If(takes, delay.amount(), none, span),
                  span),
              ImmutableDoubleArray.of()));
    }
    return new Variable(name, Role.TRANSIT, Shape.SCALAR, delay);
  }

  /// Names a hidden variable by the text that gave rise to it.
  private String getSourceText(Span span) {
    return model.origin().source().excerpt(span);
  }
}
