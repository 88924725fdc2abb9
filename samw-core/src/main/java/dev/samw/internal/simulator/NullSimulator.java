package dev.samw.internal.simulator;

/// The simulator of work that simulates no policy, and needs only a clock, threads or counters.
public record NullSimulator(int periods) implements Simulator {
  @Override
  public Kind kind() {
    return Kind.JAVA;
  }

  @Override
  public Worker open(long seed) {
    throw new IllegalStateException("A task without policies has nothing to simulate");
  }
}
