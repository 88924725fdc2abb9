package example;

import dev.samw.Controller;
import dev.samw.DiscreteProcess;
import dev.samw.Goal;
import dev.samw.Outcome;
import dev.samw.Policies;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.Rule;
import dev.samw.Solver;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The same problem in the paper's form. A state is the stock, and an action is an order. */
public class Shop implements DiscreteProcess<Integer, Integer, Integer> {
  private static final List<Outcome<Integer>> DEMAND =
      Outcome.equallyLikely(List.of(0, 5, 10, 15, 20));

  @Override
  public Goal goal() {
    return Goal.MINIMIZE;
  }

  @Override
  public int horizon() {
    return 3;
  }

  @Override
  public List<Outcome<Integer>> starts() {
    return List.of(new Outcome<>(5, 1));
  }

  @Override
  public List<Integer> actions(Integer stock, int period) {
    return IntStream.rangeClosed(0, (20 - stock) / 5).mapToObj(packs -> 5 * packs).toList();
  }

  @Override
  public List<Outcome<Integer>> disturbances(int period) {
    return DEMAND;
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

  public static void main(String[] args) {
    var shop = new Shop();
    var policies = Policies.grid(3).range("S", 0, 20, 5).eachPeriod();
    Rule<Policy, Integer, Integer> topUp = (p, stock, t) -> Math.max(0, p.getInt("S", t) - stock);
    Problem<Policy> problem = Problem.of(shop, policies, topUp);

    System.out.println(Solver.samw().beta(2).solve(problem));
    System.out.println(Solver.exact().optimum(shop));
    System.out.println(Solver.ams().range(0, 1).paths(100).optimum(shop));

    var world = new Random(1);
    try (Controller<Policy> controller = Solver.samwSampled().range(0, 1).control(problem)) {
      for (int episode = 0; episode < 1000; episode++) {
        List<Integer> demands = trade(controller.policy(), world);
        controller.learn(Problem.inHindsight(shop, topUp, 5, demands));
      }
      System.out.println("Mean cost while learning: " + controller.meanValue());
    }
  }

  /** Stands for three real periods under a policy, and returns the demands that were seen. */
  private static List<Integer> trade(Policy policy, Random world) {
    return List.of(5 * world.nextInt(5), 5 * world.nextInt(5), 5 * world.nextInt(5));
  }
}
