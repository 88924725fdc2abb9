package dev.samw.plan.internal;

import static dev.samw.plan.internal.parameters.InventoryParameter.HOLDING;
import static dev.samw.plan.internal.parameters.InventoryParameter.PACK;
import static dev.samw.plan.internal.parameters.InventoryParameter.SETUP;
import static dev.samw.plan.internal.parameters.InventoryParameter.SHELF_LIFE;
import static dev.samw.plan.internal.parameters.InventoryParameter.SHORTAGE;
import static dev.samw.plan.internal.parameters.InventoryParameter.WASTE;

import dev.samw.plan.internal.parameters.InventoryParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/// The best of all ways of ordering under Poisson demand and lost sales, by value iteration. It
/// shares no code with the product. A state lists the stock on hand from the oldest, and then what
/// is due.
final class OptimalPolicy {
  private static final int SWEEPS = 150;

  private final InventoryParameters parameters;
  private final int ages;
  private final int leadTime;
  private final double[] probabilities;
  private final List<List<Integer>> states = new ArrayList<>();
  private final Map<List<Integer>, Integer> numbers = new HashMap<>();
  private final List<List<Move>> moves = new ArrayList<>();
  private double[] values = {};

  private static final class Move {
    int order;
    double cost;
    int[] next = {};
  }

  /// Tries every order that keeps the position, and the order itself, within a bound.
  OptimalPolicy(InventoryParameters parameters, double mean, int maxPosition, int maxOrder) {
    this.parameters = parameters;
    ages = (int) Math.max(1, parameters.get(SHELF_LIFE));
    leadTime = parameters.leadTime();
    probabilities = new double[(int) (mean + 6 * Math.sqrt(mean)) + 3];
    probabilities[0] = Math.exp(-mean);
    for (int k = 1; k < probabilities.length; k++) {
      probabilities[k] = probabilities[k - 1] * mean / k;
    }
    double total = Arrays.stream(probabilities).sum();
    Arrays.setAll(probabilities, k -> probabilities[k] / total);
    number(Collections.nCopies(ages + leadTime, 0));
    for (int state = 0; state < states.size(); state++) {
      List<Integer> from = states.get(state);
      int capacity =
          Math.min(maxOrder, maxPosition - from.stream().mapToInt(Integer::intValue).sum());
      moves.add(
          IntStream.iterate(
                  0,
                  order -> order <= capacity,
                  order -> order + (int) Math.max(1, parameters.get(PACK)))
              .mapToObj(order -> move(from, order))
              .toList());
    }
    values = new double[states.size()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      // Half a step at a time, so that cycles of orders settle.
      values =
          IntStream.range(0, values.length)
              .mapToDouble(state -> (values[state] + computeActionValue(best(state))) / 2)
              .toArray();
    }
  }

  /// Returns the mean cost of the periods from one on, when some demands are served in order.
  double cost(double[] demand, int from) {
    int state = 0;
    double total = 0;
    for (int t = 0; t < demand.length; t++) {
      List<Integer> next = new ArrayList<>(states.get(state));
      double cost = simulatePeriod(next, best(state).order, (int) demand[t]);
      total += t >= from ? cost : 0;
      state = numbers.get(next);
    }
    return total / (demand.length - from);
  }

  private Move best(int state) {
    return Collections.min(moves.get(state), Comparator.comparingDouble(this::computeActionValue));
  }

  private double computeActionValue(Move move) {
    double worth = move.cost;
    for (int k = 0; k < probabilities.length; k++) {
      worth += probabilities[k] * values[move.next[k]];
    }
    return worth;
  }

  private Move move(List<Integer> from, int order) {
    Move move = new Move();
    move.order = order;
    move.next = new int[probabilities.length];
    for (int k = 0; k < probabilities.length; k++) {
      List<Integer> next = new ArrayList<>(from);
      move.cost += probabilities[k] * simulatePeriod(next, order, k);
      move.next[k] = number(next);
    }
    return move;
  }

  private double simulatePeriod(List<Integer> state, int order, int demand) {
    state.add(order);
    state.set(ages - 1, state.get(ages - 1) + state.remove(/* index */ ages));
    int unmet = demand;
    for (int age = 0; age < ages; age++) {
      int sold = Math.min(unmet, state.get(age));
      state.set(age, state.get(age) - sold);
      unmet -= sold;
    }
    int wasted = 0;
    if (parameters.has(SHELF_LIFE)) {
      wasted = state.removeFirst();
      state.add(ages - 1, 0);
    }
    int endingStock = state.subList(0, ages).stream().mapToInt(Integer::intValue).sum();
    return parameters.get(HOLDING) * endingStock
        + parameters.get(SHORTAGE) * unmet
        + parameters.get(WASTE) * wasted
        + (order > 0 ? parameters.get(SETUP) : 0);
  }

  private int number(List<Integer> state) {
    return numbers.computeIfAbsent(
        state,
        key -> {
          states.add(key);
          return states.size() - 1;
        });
  }
}
