package dev.samw.benchmarks.speed;

import umontreal.ssj.probdist.PoissonDist;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.randvar.RandomVariateGenInt;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;

/// SSJ, with common random numbers in its own manner: a path is a substream, which is reset for
/// each policy, and variates come from inversion.
final class SsjPeer extends JavaPeer {
  private final RandomStream stream = new MRG32k3a();
  private final RandomVariateGenInt demands = new RandomVariateGenInt(stream, new PoissonDist(10));

  @Override
  void nextPath() {
    stream.resetNextSubstream();
  }

  @Override
  void rewind() {
    stream.resetStartSubstream();
  }

  @Override
  int demand(int period) {
    return demands.nextInt();
  }

  @Override
  double service(int job, int station, int rate) {
    return ExponentialGen.nextDouble(stream, rate);
  }
}
