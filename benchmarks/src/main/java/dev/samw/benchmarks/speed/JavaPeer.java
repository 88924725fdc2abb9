package dev.samw.benchmarks.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// Two of the examples as a Java programmer would write them: a loop over policies, each on the
/// same path. Run with `ssj` or `plain`, it prints periods per second and the best mean.
abstract sealed class JavaPeer permits PlainPeer, SsjPeer {
  static final int WEEKS = 500;
  static final int WARMUP = 100;
  static final int JOBS = 2050;

  /// Moves on to a fresh path.
  abstract void nextPath();

  /// Goes back to the start of the path, for another policy.
  abstract void rewind();

  abstract int demand(int period);

  /// Returns a job's service time at a station that works at some rate.
  abstract double service(int job, int station, int rate);

  final double reorderPoint(int s, int target) {
    rewind();
    int stock = 0;
    double cost = 0;
    for (int t = 0; t < WEEKS; t++) {
      boolean orders = stock <= s;
      stock = (orders ? target : stock) - demand(t);
      if (t >= WARMUP) {
        cost += (orders ? 64 : 0) + Math.max(stock, -9 * stock);
      }
    }
    return cost / (WEEKS - WARMUP);
  }

  final double flowLine(int buffer2, int rate1, int rate2) {
    rewind();
    double[] past2 = new double[32];
    double[] past3 = new double[32];
    double one = 0;
    double two = 0;
    double three = 0;
    double start = 0;
    for (int job = 0; job < JOBS; job++) {
      one = Math.max(one + service(job, 0, rate1), past2[(job - buffer2) & 31]);
      two = Math.max(Math.max(two, one) + service(job, 1, rate2), past3[(job - 20 + buffer2) & 31]);
      three = Math.max(three, two) + service(job, 2, 20 - rate1 - rate2);
      past2[job & 31] = two;
      past3[job & 31] = three;
      start = job == 1999 ? three : start;
    }
    return 50 / (three - start);
  }

  private interface Policy {
    double value();
  }

  public static void main(String[] arguments) {
    JavaPeer peer = arguments[0].equals("ssj") ? new SsjPeer() : new PlainPeer();
    List<Policy> rules = new ArrayList<>();
    for (int s = 0; s <= 63; s++) {
      for (int target = s + 1; target <= 128; target++) {
        int[] rule = {s, target};
        rules.add(() -> peer.reorderPoint(rule[0], rule[1]));
      }
    }
    peer.measure("reorder-point", rules, WEEKS, -1);
    List<Policy> lines = new ArrayList<>();
    for (int buffer = 1; buffer < 20; buffer++) {
      for (int first = 1; first < 19; first++) {
        for (int second = 1; first + second < 20; second++) {
          int[] line = {buffer, first, second};
          lines.add(() -> peer.flowLine(line[0], line[1], line[2]));
        }
      }
    }
    peer.measure("flow-line", lines, JOBS, 1);
  }

  private void measure(String name, List<Policy> policies, int horizon, int sign) {
    double[] sums = new double[policies.size()];
    long start = System.nanoTime();
    int paths = 0;
    for (; System.nanoTime() - start < 1.5e9; paths++) {
      nextPath();
      for (int i = 0; i < sums.length; i++) {
        sums[i] += sign * policies.get(i).value();
      }
    }
    double rate = 1e9 * paths * sums.length * horizon / (double) (System.nanoTime() - start);
    System.out.println(
        name + " " + rate + " " + sign * Arrays.stream(sums).max().orElseThrow() / paths);
  }
}
