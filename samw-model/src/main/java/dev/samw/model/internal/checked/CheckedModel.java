package dev.samw.model.internal.checked;

import dev.samw.Goal;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.source.ModelSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A model with no error that can be found without running it.
///
/// A path runs from the policy space's first period to its horizon, or to the first period before
/// which `until` holds. Its value is summed in this order, so that every way of running it gives
/// the same bits: from `total = 0` and `weight = 1`, each period from `warmup` on does `total +=
/// weight * objective` and `weight *= discount`. Then `total + weight * terminal` is divided by the
/// number of those periods if `average` is set. A tracked name is summed over the same periods with
/// no discount, and divided by their number, or by 1 if there are none.
///
/// @param warmup the first period that counts, which is not before the first that is simulated
/// @param variables in the order in which they are computed: state, then what is in transit, then
///   draws, actions and steps, then tallies
/// @param terminal reads the final state and tallies, and policy parameters as in the horizon's
///   last period
/// @param until reads the state, `t` and policy parameters
/// @param track indices into `variables`
/// @param choices in the order of the actions, of which some or all may have none
public record CheckedModel(
    String name,
    Goal goal,
    PolicySpace policies,
    int warmup,
    double discount,
    boolean average,
    List<Variable> variables,
    Expression objective,
    Expression terminal,
    @Nullable Expression until,
    List<Integer> track,
    List<Choices> choices,
    List<Feature> features,
    Outcomes outcomes,
    Origin origin)
    implements Model {

  /// Returns the index in [#variables] of a name, or -1.
  public int indexOf(String variable) {
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).name().equals(variable)) {
        return i;
      }
    }
    return -1;
  }

  public List<Response> responses() {
    return outcomes.responses();
  }

  /// Returns the number of response values on a path. A simulator's tracked means follow them.
  public int responseCount() {
    return responses().stream()
        .mapToInt(response -> response.size(policies.horizon() - warmup))
        .sum();
  }

  @Override
  public boolean isRandom() {
    return variables.stream().anyMatch(variable -> variable.definition().isRandom());
  }

  /// Returns the name of each element of each tracked variable.
  public List<String> trackedNames() {
    return track.stream()
        .map(variables::get)
        .flatMap(v -> IntStream.range(0, v.shape().size()).mapToObj(v::elementName))
        .toList();
  }

  /// Returns what a period evaluates: the objective, the variables and their next values, `until`,
  /// and its responses.
  public List<Expression> periodExpressions() {
    List<Expression> expressions = new ArrayList<>(List.of(objective));
    variables.forEach(variable -> expressions.addAll(variable.expressions()));
    if (until != null) {
      expressions.add(until);
    }
    responses().stream()
        .filter(Response::eachPeriod)
        .forEach(response -> expressions.add(response.value()));
    return expressions;
  }

  /// Whether every action has a rule, so that a policy can be simulated.
  public boolean hasRules() {
    return variables.stream().noneMatch(v -> v.definition() instanceof Definition.Undecided);
  }

  /// Rejects a model with an action that has no rule.
  public void requireRules() {
    for (Variable variable : variables) {
      if (variable.definition() instanceof Definition.Undecided open) {
        DiagnosticMessage error =
            DiagnosticMessage.of(
                    Code.NOT_APPLICABLE,
                    ModelSource.quote(variable.name()),
                    " has `choices` but no rule, so there is no policy to simulate.")
                .withRemedy(
                    "Use `exact` or `learn` to find the best actions, or write a rule under `action`.");
        throw origin.source().locate(open.span(), error).toException();
      }
    }
  }

  /// Returns a copy that simulates `periods`, counts them from `warmup` on, and has no outcomes.
  public CheckedModel over(PolicySpace periods, int warmup) {
    return over(periods, warmup, Outcomes.NONE);
  }

  /// Returns a copy that simulates `periods`, counts them from `warmup` on, and has `outcomes`.
  public CheckedModel over(PolicySpace periods, int warmup, Outcomes outcomes) {
    return new CheckedModel(
        name, goal, periods, warmup, discount, average, variables, objective, terminal, until,
        track, choices, features, outcomes, origin);
  }

  public CheckedModel withOrigin(Origin other) {
    return new CheckedModel(
        name, goal, policies, warmup, discount, average, variables, objective, terminal, until,
        track, choices, features, outcomes, other);
  }

  public CheckedModel withVariables(List<Variable> others) {
    List<Variable> copy = List.copyOf(others);
    return new CheckedModel(
        name, goal, policies, warmup, discount, average, copy, objective, terminal, until, track,
        choices, features, outcomes, origin);
  }

  /// Returns a copy in which `rule` decides its actions, and whose policies are rows of the rule's
  /// weights. Variables that only the replaced formulas read are removed.
  public CheckedModel withRule(DecisionRule rule) {
    return new RuleInstaller(this, rule).install();
  }

  /// Returns a copy with the variables whose current indices are in `order`, in that order.
  public CheckedModel reorderVariables(List<Integer> order) {
    int[] moved = new int[variables.size()];
    for (int i = 0; i < order.size(); i++) {
      moved[order.get(i)] = i;
    }
    List<Variable> sorted = order.stream().map(variables::get).toList();
    List<Integer> tracked = track.stream().map(v -> moved[v]).toList();
    List<Choices> options =
        choices.stream()
            .map(c -> new Choices(moved[c.variable()], c.options()))
            .sorted(Comparator.comparingInt(Choices::variable))
            .toList();
    return new CheckedModel(
            name, goal, policies, warmup, discount, average, sorted, objective, terminal, until,
            tracked, options, features, outcomes, origin)
        .map(root -> root.rewrite(part -> renumberRead(part, moved)));
  }

  /// Returns a copy in which `change` has replaced each root expression.
  public CheckedModel map(UnaryOperator<Expression> change) {
    return new CheckedModel(
        name,
        goal,
        policies,
        warmup,
        discount,
        average,
        variables.stream().map(variable -> variable.map(change)).toList(),
        change.apply(objective),
        change.apply(terminal),
        until == null ? null : change.apply(until),
        track,
        choices.stream().map(c -> new Choices(c.variable(), c.options().map(change))).toList(),
        features.stream().map(f -> new Feature(f.shape(), change.apply(f.value()))).toList(),
        outcomes.map(change),
        origin);
  }

  private static Expression renumberRead(Expression node, int[] moved) {
    return switch (node) {
      case Expression.Variable(int v, var span) -> new Expression.Variable(moved[v], span);
      case Expression.Element(int v, var position, var span) ->
          new Expression.Element(moved[v], position, span);
      case Expression.Lag(int v, var position, var periods, boolean known, int maxLag, var span) ->
          new Expression.Lag(moved[v], position, periods, known, maxLag, span);
      default -> node;
    };
  }
}
