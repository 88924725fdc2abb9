package dev.samw.model.internal.process;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.policy.Parameter;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.Span;

/// Finds after how many periods a [ScalarModel] repeats, or says why it has no long run.
final class Stationarity {
  private static final int MAX_CYCLE = 100_000;
  private static final Message OR_HORIZON =
      Message.of(", or leave out ", Message.setting("long-run"), " to value the horizon.");

  private final CheckedModel model;
  private int cycle = 1;

  private Stationarity(CheckedModel model) {
    this.model = model;
  }

  static int findCycle(CheckedModel model) {
    var found = new Stationarity(model);
    model.periodExpressions().forEach(found::visit);
    model.choices().forEach(choices -> choices.options().expressions().forEach(found::visit));
    for (Variable variable : model.variables()) {
      if (variable.definition() instanceof Definition.Seasonal seasonal) {
        found.includeCycle(seasonal.cycle(), seasonal.span());
      }
    }
    found.checkEnd();
    return found.cycle;
  }

  private void checkEnd() {
    Expression until = model.until();
    if (until == null && model.objective().isFixed() && !model.terminal().isFixed()) {
      throw ExactPreconditions.notApplicable(
              model,
              model.terminal().span(),
              "this is known only when a path ends, and the long run has no end.")
          .withRemedy("Give the cost or reward of one period", OR_HORIZON)
          .toException();
    }
    if (until != null && (model.discount() == 1 || cycle > 1)) {
      throw ExactPreconditions.notApplicable(
              model,
              until.span(),
              "a path that ends has a long run only with a `discount` below 1, and with no cycle.")
          .withRemedy("Change that", OR_HORIZON)
          .toException();
    }
  }

  private void visit(Expression part) {
    if (part instanceof Binary remainder
        && remainder.operation() == BinaryOperation.MODULO
        && isShiftedPeriod(remainder.left())
        && remainder.right() instanceof Constant length
        && length.value() >= 1
        && length.value() == Math.rint(length.value())) {
      includeCycle(length.value(), part.span());
      return;
    }
    if (part instanceof Expression.Period) {
      throw ExactPreconditions.notApplicable(
              model,
              part.span(),
              "in the long run, `t` may appear only in a cycle, such as `t % 7`.")
          .withRemedy("Write it so", OR_HORIZON)
          .toException();
    }
    if (part instanceof Expression.Parameter read) {
      Parameter parameter = model.policies().parameters().get(read.index());
      if (parameter.timing() == Parameter.Timing.EACH_PERIOD) {
        throw ExactPreconditions.notApplicable(
                model,
                part.span(),
                "`",
                parameter.arrayName(),
                "` has a value for each period of the horizon, and none beyond it.")
            .withRemedy("Give it one value or a cycle", OR_HORIZON)
            .toException();
      }
      includeCycle(parameter.cycle(), part.span());
    }
    part.children().forEach(this::visit);
  }

  private static boolean isShiftedPeriod(Expression part) {
    return part instanceof Expression.Period
        || (part instanceof Binary sum
            && (sum.operation() == BinaryOperation.ADD
                || sum.operation() == BinaryOperation.SUBTRACT)
            && ((isShiftedPeriod(sum.left()) && sum.right().isFixed())
                || (sum.left().isFixed() && isShiftedPeriod(sum.right()))));
  }

  private void includeCycle(double length, Span span) {
    long multiple = cycle;
    while (multiple % length != 0 && multiple <= MAX_CYCLE) {
      multiple += cycle;
    }
    if (multiple > MAX_CYCLE) {
      throw ExactPreconditions.notApplicable(
              model,
              span,
              "with this cycle, the model repeats only after more than the limit of ",
              Decimals.formatCount(MAX_CYCLE),
              " periods.")
          .withRemedy("Use cycles that divide each other", OR_HORIZON)
          .toException();
    }
    cycle = (int) multiple;
  }
}
