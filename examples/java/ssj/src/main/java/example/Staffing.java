package example;

import dev.samw.Noise;
import dev.samw.Policies;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.Solver;

/** How many servers should a counter have? By Erlang's C formula, 6, at 137.1 an hour. */
public class Staffing {
  static double hourlyCost(Policy policy, Noise noise) {
    int servers = policy.getInt("servers");
    var arrivals = new NoiseStream(noise.stream("arrivals"));
    var services = new NoiseStream(noise.stream("services"));
    return 20 * servers + 30 * new Counter(servers, arrivals, services).meanQueue();
  }

  public static void main(String[] args) {
    var problem = Problem.minimize(Policies.grid().range("servers", 4, 10), Staffing::hourlyCost);
    System.out.println(Solver.race().firstPaths(1024).solve(problem));
  }
}
