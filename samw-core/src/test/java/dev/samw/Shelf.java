package dev.samw;

import java.util.List;
import java.util.stream.IntStream;

/// The paper's inventory problem. Stock of 15 or 20 costs 30 in a period, and stock of 10 costs 45,
/// so the optimum is 30 in each period.
record Shelf(int horizon, double discount) implements DiscreteProcess<Integer, Integer, Integer> {
  static final Shelf PAPER = new Shelf(3, 1);
  static final Rule<Policy, Integer, Integer> TOP_UP =
      (policy, stock, t) -> Math.max(0, policy.getInt("S", t) - stock);

  private static final List<Outcome<Integer>> DEMAND =
      Outcome.equallyLikely(List.of(0, 5, 10, 15, 20));

  Problem<Policy> problem() {
    return Problem.of(this, Policies.grid(horizon).range("S", 0, 20, 5).eachPeriod(), TOP_UP);
  }

  @Override
  public Goal goal() {
    return Goal.MINIMIZE;
  }

  @Override
  public List<Outcome<Integer>> starts() {
    return List.of(new Outcome<>(5, 1));
  }

  @Override
  public List<Outcome<Integer>> disturbances(int period) {
    return DEMAND;
  }

  @Override
  public List<Integer> actions(Integer stock, int period) {
    return IntStream.rangeClosed(0, (20 - stock) / 5).mapToObj(packs -> 5 * packs).toList();
  }

  @Override
  public Integer next(Integer stock, Integer order, Integer demand, int period) {
    return Math.max(0, stock + order - demand);
  }

  @Override
  public double reward(Integer stock, Integer order, Integer demand, int period) {
    int left = stock + order - demand;
    return left > 0 ? 3 * left : -12 * left;
  }
}
