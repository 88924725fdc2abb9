package example;

import dev.samw.Noise;
import dev.samw.Policies;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.Solver;

/** The inventory problem of Chang, Fu, Hu and Marcus (2007), whose best cost is 90. */
public class Inventory {
  static double cost(Policy policy, Noise noise) {
    double stock = 5;
    double cost = 0;
    for (int t = 0; t < 3; t++) {
      int demand = 5 * noise.stream("demand").nextInt(5);
      double left = Math.max(stock, policy.get("S", t)) - demand;
      cost += left > 0 ? 3 * left : -12 * left;
      stock = Math.max(0, left);
    }
    return cost;
  }

  public static void main(String[] args) {
    var policies = Policies.grid(3).range("S", 0, 20, 5).eachPeriod();
    System.out.println(Solver.race().solve(Problem.minimize(policies, Inventory::cost)));
  }
}
