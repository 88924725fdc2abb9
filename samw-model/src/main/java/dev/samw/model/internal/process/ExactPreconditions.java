package dev.samw.model.internal.process;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.outcome.Criteria;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.Span;
import java.util.Arrays;
import java.util.List;

/// Says why a model has no optimum over its choices, or no exact value.
final class ExactPreconditions {
  private static final String OPTIMUM = "The optimum";

  private static final Message OR_ONE_POLICY =
      Message.of(", or value one policy with `exact ", Message.setting("policy"), "`.");

  private ExactPreconditions() {}

  /// Rejects a model that asks for more than the best mean.
  static void requireMean(CheckedModel model) {
    Criteria criteria = model.criteria();
    if (!criteria.isUnconstrainedMean()) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              criteria.hasMeanObjective()
                  ? "the model has `subject_to`"
                  : "the objective is not a mean",
              ", and this method computes one expected value and no other response.")
          .withRemedy("Use solve, learn or evaluate.")
          .at(SourceLocation.of(model.origin().source().name()))
          .toException();
    }
  }

  /// Rejects a model whose paths' values are no sums over their periods.
  static void requireSum(CheckedModel model) {
    Expression until = model.until();
    if (until != null && model.average()) {
      throw notApplicable(
              model,
              until.span(),
              "with `average`, each path is divided by its own length, which this method cannot follow.")
          .withRemedy("Remove `average`, or use solve, learn or evaluate.")
          .toException();
    }
  }

  /// Rejects a model whose best value over a horizon would be false.
  static void requireNoWarmup(CheckedModel model) {
    if (model.warmup() > 0) {
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "the model has a `warmup`. "
                  + OPTIMUM
                  + " would exploit the periods that do not count.")
          .withRemedy("Add ", Message.setting("long-run"), ", remove `warmup`", OR_ONE_POLICY)
          .at(SourceLocation.of(model.origin().source().name()))
          .toException();
    }
  }

  /// Rejects a [ScalarModel] whose feasible actions cannot be listed.
  static void requireChoices(CheckedModel model, StateLayout layout) {
    Arrays.stream(layout.actions).forEach(action -> requireChoices(model, action));
    for (Choices choices : model.choices()) {
      rejectParameters(model, choices.options().expressions());
      if (choices.options() instanceof Choices.Range range && range.real()) {
        throw notApplicable(
                model,
                range.span(),
                "these choices are `real`. " + OPTIMUM + " tries each action in turn.")
            .withRemedy("Give them a `step`, or use learn.")
            .toException();
      }
    }
    for (int draw : layout.observed) {
      Variable variable = model.variables().get(draw);
      if (variable.role() == Role.RANDOM) {
        throw notApplicable(
                model,
                variable.definition().span(),
                "an observed draw depends on this one, which is not observed. "
                    + OPTIMUM
                    + " needs all that comes before the action to be seen.")
            .withRemedy("List it under `observed` too, or use learn.")
            .toException();
      }
    }
    rejectParameters(model, model.periodExpressions());
    rejectParameters(model, List.of(model.terminal()));
  }

  /// Rejects a model with a draw whose outcomes cannot be listed.
  static void requireDiscrete(CheckedModel model) {
    for (Variable variable : model.variables()) {
      if (variable.definition() instanceof Definition.Correlated tied) {
        throw correlatedError(model, tied);
      }
    }
    for (Variable variable : model.variables()) {
      if (variable.definition() instanceof Definition.Draw draw && !draw.family().isDiscrete()) {
        throw continuousError(model, draw);
      }
    }
  }

  static InvalidInputException correlatedError(CheckedModel model, Definition draw) {
    return notApplicable(
            model,
            draw.span(),
            "this draw is tied to others through continuous ones, and exact needs discrete draws.")
        .withRemedy("Let its arguments depend on an earlier draw instead, or simulate with solve.")
        .toException();
  }

  static InvalidInputException continuousError(CheckedModel model, Definition.Draw draw) {
    return notApplicable(
            model,
            draw.span(),
            "`" + draw.family().keyword() + "` is continuous, and exact needs discrete draws.")
        .withRemedy("Use integer, poisson, choice or another discrete one, or simulate with solve.")
        .toException();
  }

  /// Begins a diagnostic about a part of a model that the method at hand cannot take.
  static DiagnosticMessage notApplicable(CheckedModel model, Span span, Object... cause) {
    return DiagnosticMessage.of(Code.NOT_APPLICABLE, cause)
        .at(model.origin().source().toLocation(span));
  }

  private static void requireChoices(CheckedModel model, int action) {
    if (model.choices().stream().noneMatch(choices -> choices.variable() == action)) {
      Variable variable = model.variables().get(action);
      throw notApplicable(
              model,
              variable.definition().span(),
              "the action `"
                  + variable.name()
                  + "` has no `choices`. "
                  + OPTIMUM
                  + " is over all feasible actions.")
          .withRemedy(
              "List them, as in `choices: {"
                  + variable.name().replaceFirst("\\[.*", "[i]")
                  + ": 0..20}`",
              OR_ONE_POLICY)
          .toException();
    }
  }

  private static void rejectParameters(CheckedModel model, List<Expression> expressions) {
    for (Expression part : Expression.walkAll(expressions).toList()) {
      if (part instanceof Expression.Parameter parameter) {
        String name = model.policies().parameters().get(parameter.index()).name();
        throw notApplicable(
                model,
                part.span(),
                "the policy parameter `"
                    + name
                    + "` is used outside `action`. "
                    + OPTIMUM
                    + " chooses actions and has no parameters.")
            .withRemedy("Make it a constant or an action", OR_ONE_POLICY)
            .toException();
      }
    }
  }
}
