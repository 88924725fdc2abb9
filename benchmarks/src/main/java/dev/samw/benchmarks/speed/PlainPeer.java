package dev.samw.benchmarks.speed;

import java.util.Arrays;
import java.util.SplittableRandom;

/// The JDK alone. A path is drawn once into arrays, which all policies read.
final class PlainPeer extends JavaPeer {
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] demands = new int[WEEKS];
  private final double[] work = new double[3 * JOBS];

  @Override
  void nextPath() {
    Arrays.setAll(demands, period -> poisson(10));
    Arrays.setAll(work, job -> random.nextExponential());
  }

  /// Counts the arrivals of a unit-rate process within the mean.
  private int poisson(double mean) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  @Override
  void rewind() {}

  @Override
  int demand(int period) {
    return demands[period];
  }

  @Override
  double service(int job, int station, int rate) {
    return work[3 * job + station] * (1.0 / rate);
  }
}
