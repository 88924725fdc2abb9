package dev.samw.model.internal.process;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/// Which variables of a [ScalarModel] each stage of a period sets, and where each number of a state
/// lies: the state variables, then the observed draws, then the past that `lag` reads.
final class StateLayout implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MAX_DESCRIBED = 12;

  /// The maximum number of values in one state.
  private static final int MAX_COLUMNS = 2_000_000;

  /// The number of state variables, which come first.
  final int states;

  /// The draws that stand before an action.
  final int[] observed;

  /// Those, and the steps before them.
  final int[] opening;

  final int[] actions;

  /// The actions, and the steps before them.
  final int[] deciding;

  /// The draws after the actions, and the steps that they need.
  final int[] draws;

  /// Whether an action can change what those draws are.
  final boolean drawsFollowAction;

  /// All the other steps.
  final int[] lets;

  final int[] transits;

  /// The variables whose past is part of the state.
  final int[] lagged;

  /// The columns that a period writes: the state variables, then the latest of each past.
  final int[] written;

  final int width;

  /// The period after the last, or [Expression#UNBOUNDED].
  final int end;

  private final List<Variable> variables;
  private final int[] depths;

  /// For each lagged variable, the column of its value one period ago.
  private final int[] columns;

  StateLayout(CheckedModel model, int[] maxLags, int end) {
    this.end = end;
    variables = model.variables();
    states = findVariables(0, variables.size(), Role.STATE).length;
    actions = findVariables(0, variables.size(), Role.ACTION);
    int decided =
        Math.max(
            indexAfter(actions), indexAfter(findVariables(0, variables.size(), Role.OBSERVED)));
    observed = findVariables(0, decided, Role.OBSERVED, Role.RANDOM);
    opening = findVariables(0, indexAfter(observed), Role.OBSERVED, Role.RANDOM, Role.LET);
    deciding = findVariables(0, decided, Role.ACTION, Role.LET);
    BitSet needed = findDependencies(findVariables(decided, variables.size(), Role.RANDOM));
    draws = needed.stream().filter(v -> v >= decided).toArray();
    drawsFollowAction = Arrays.stream(actions).anyMatch(needed::get);
    lets =
        Arrays.stream(findVariables(0, variables.size(), Role.LET))
            .filter(v -> v < decided || !needed.get(v))
            .toArray();
    transits = findVariables(0, variables.size(), Role.TRANSIT);
    depths = new int[maxLags.length];
    columns = new int[maxLags.length];
    int column = states + observed.length;
    for (int v = 0; v < maxLags.length; v++) {
      // Anything further back is 0 in every period.
      depths[v] = Math.min(maxLags[v], end);
      if (depths[v] > MAX_COLUMNS - column) {
        throw ExactPreconditions.notApplicable(
                model,
                variables.get(v).definition().span(),
                "with the past of this name, a state has more than the limit of ",
                Decimals.formatCount(MAX_COLUMNS),
                " numbers.")
            .withRemedy("Look less far back with `lag`.")
            .toException();
      }
      columns[v] = column;
      column += depths[v];
    }
    width = column;
    lagged = IntStream.range(0, depths.length).filter(v -> depths[v] > 0).toArray();
    written =
        IntStream.concat(IntStream.range(0, states), Arrays.stream(lagged).map(this::latestColumn))
            .toArray();
  }

  double readLag(double[] state, int variable, int ago) {
    return ago > depths[variable] ? 0 : state[columns[variable] + ago - 1];
  }

  /// Copies a state's past into a row, one period older.
  void shiftHistory(double[] state, double[] row) {
    for (int variable : lagged) {
      System.arraycopy(state, columns[variable], row, columns[variable] + 1, depths[variable] - 1);
    }
  }

  /// Returns the column that a lagged variable's value of this period goes to.
  int latestColumn(int variable) {
    return columns[variable];
  }

  /// Returns a state as a message shows it, such as `stock = 0, lag(order, 1) = 4`.
  String describe(double[] state) {
    List<String> names = columnNames();
    return IntStream.range(0, Math.min(width, MAX_DESCRIBED))
            .mapToObj(column -> names.get(column) + " = " + Decimals.format(state[column]))
            .collect(Collectors.joining(", "))
        + (width > MAX_DESCRIBED ? " and so on" : "");
  }

  List<String> columnNames() {
    List<String> names = new ArrayList<>();
    variables.subList(0, states).forEach(variable -> names.add(variable.name()));
    Arrays.stream(observed).forEach(variable -> names.add(variables.get(variable).name()));
    for (int variable : lagged) {
      for (int ago = 1; ago <= depths[variable]; ago++) {
        names.add("lag(" + variables.get(variable).name() + ", " + ago + ")");
      }
    }
    return names;
  }

  /// Returns some draws, with the steps and actions of this period that they read.
  private BitSet findDependencies(int[] random) {
    BitSet needed = new BitSet();
    Arrays.stream(random).forEach(needed::set);
    for (int v = needed.length() - 1; v >= states; v = needed.previousSetBit(v - 1)) {
      Expression.walkAll(variables.get(v).definition().expressions())
          .filter(part ->
              part.variableRead() >= 0 && !(part instanceof Expression.Lag lag && !lag.known()))
          .forEach(part -> needed.set(part.variableRead()));
    }
    return needed;
  }

  private int indexAfter(int[] indices) {
    return indices.length == 0 ? states : indices[indices.length - 1] + 1;
  }

  private int[] findVariables(int from, int to, Role... roles) {
    return IntStream.range(from, to)
        .filter(v -> List.of(roles).contains(variables.get(v).role()))
        .toArray();
  }
}
