package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.model.internal.checked.Expression.Binary;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Variable.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/// The statistics over periods, such as `total(a)`, whose value so far a run needs if it starts in
/// a later period. Each is a tally of the model, which the user knows by its source text.
public final class RunningStatistics {
  private static final Set<String> FUNCTIONS =
      Set.of("total", "average", "highest", "lowest", "ever");

  private final CheckedModel model;

  /// The number of counted periods that are over.
  private final int elapsed;

  public RunningStatistics(CheckedModel model, int period) {
    this.model = model;
    elapsed = Math.max(0, period - model.warmup());
  }

  /// Returns the tallies that summarize the periods that are over.
  public List<Variable> listAll() {
    return model.variables().stream().filter(this::summarizesPast).toList();
  }

  /// Returns those that the objective or a constraint reads.
  public List<Variable> listSearched() {
    return listRead(model.criteria().searchedEstimands().stream());
  }

  /// Whether the best policy or its feasibility depends on the values so far. They do not if those
  /// only shift the objective.
  public boolean areRequired() {
    Criteria criteria = model.criteria();
    Estimand objective = criteria.objective();
    boolean isShifted =
        !(objective instanceof Estimand.Combined)
            && model.variables().stream().noneMatch(tally -> getFunction(tally).equals("weight"))
            && objective.responses().mapToObj(this::getResponse).allMatch(this::isSumOfTotals);
    Stream<Estimand> estimands = criteria.searchedEstimands().stream();
    return !listRead(estimands.skip(isShifted ? 1 : 0)).isEmpty();
  }

  /// Returns the name of `tally` as the model writes it, on one line.
  public String formatName(Variable tally) {
    return model.origin().source().getText(tally.definition().span()).replaceAll("\\s+", " ");
  }

  /// Returns the starting values of the tallies, by variable name.
  ///
  /// @param statistics by variable name, the value so far of each element of some of [#listAll]
  public Map<String, ImmutableDoubleArray> computeTallies(
      Map<String, ImmutableDoubleArray> statistics) {
    Map<String, ImmutableDoubleArray> tallies = new HashMap<>();
    for (Variable tally : model.variables()) {
      ImmutableDoubleArray values = statistics.get(tally.name());
      String function = getFunction(tally);
      if (values != null) {
        double factor = function.equals("average") ? elapsed : 1;
        tallies.put(
            tally.name(), ImmutableDoubleArray.of(values.stream().map(x -> x * factor).toArray()));
      } else if (function.equals(Variable.PERIODS)) {
        tallies.put(tally.name(), ImmutableDoubleArray.of(elapsed));
      } else if (function.equals("weight")
          && tally.next() instanceof Binary(_, _, Constant discount, _)) {
        tallies.put(
            tally.name(), ImmutableDoubleArray.of(StrictMath.pow(discount.value(), elapsed)));
      }
    }
    return tallies;
  }

  /// Returns the tallies of [#listAll] that `expression` reads.
  Stream<Variable> findReads(Expression expression) {
    return expression.walk().stream()
        .filter(part -> part.variableRead() >= 0)
        .map(part -> model.variables().get(part.variableRead()))
        .filter(this::summarizesPast);
  }

  private List<Variable> listRead(Stream<Estimand> estimands) {
    return estimands
        .flatMapToInt(Estimand::responses)
        .mapToObj(this::getResponse)
        .flatMap(this::findReads)
        .distinct()
        .toList();
  }

  /// Returns the expression that a simulator's response with this index is an element of.
  private Expression getResponse(int index) {
    Expression expression = model.terminal();
    int end = 1;
    for (int i = 0; index >= end; i++) {
      Response response = model.responses().get(i);
      expression = response.value();
      end += response.size(model.policies().horizon() - model.warmup());
    }
    return expression;
  }

  /// Whether `expression` is linear in the statistics that it reads, and each of them is a total.
  private boolean isSumOfTotals(Expression expression) {
    if (findReads(expression).findAny().isEmpty()) {
      return true;
    }
    if (expression.variableRead() >= 0) {
      return getFunction(model.variables().get(expression.variableRead())).equals("total");
    }
    boolean isLinear =
        switch (expression) {
          case Binary(var operation, var left, var right, _) ->
              switch (operation) {
                case ADD, SUBTRACT -> true;
                case MULTIPLY -> left.isFixed() || right.isFixed();
                case DIVIDE -> right.isFixed();
                default -> false;
              };
          case Expression.Unary unary -> unary.operation() == UnaryOperation.NEGATE;
          case Expression.Reduce loop -> loop.operation() == Reduction.SUM;
          default -> false;
        };
    return isLinear && expression.children().stream().allMatch(this::isSumOfTotals);
  }

  private boolean summarizesPast(Variable variable) {
    return elapsed > 0 && FUNCTIONS.contains(getFunction(variable));
  }

  /// Returns the function that a tally's name starts with, or "" for any other variable.
  private static String getFunction(Variable variable) {
    return variable.role() == Role.TALLY
        ? variable.name().substring(Variable.HIDDEN.length()).replaceFirst(" .*", "")
        : "";
  }
}
