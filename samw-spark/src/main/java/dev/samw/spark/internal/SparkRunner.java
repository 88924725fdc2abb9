package dev.samw.spark.internal;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;
import java.util.function.BooleanSupplier;
import org.apache.spark.api.java.JavaSparkContext;

/// Runs each round on Spark's executors, or on the driver's threads where it is too small to repay
/// a job. The choice goes by the clock, which is safe since both give the same summaries.
final class SparkRunner implements Runner {
  private final long seed;
  private final int threads;
  private final long minRoundNanos;
  private final SparkJobs jobs;
  private final Broadcasts broadcasts;
  private final Runner driver;

  /// What one thread took for a pair of a policy and a path, in the last round.
  private double nanosPerSimulation;

  private boolean stopping;

  SparkRunner(JavaSparkContext context, Simulator simulator, long seed, int threads) {
    this.seed = seed;
    this.threads = threads;
    minRoundNanos = TimeSetting.MIN_ROUND.readFrom(context.getConf()).toNanos();
    jobs = new SparkJobs(context);
    broadcasts = new Broadcasts(context, simulator);
    driver = Runner.local(simulator, seed, threads);
    // An ordinary compiled period takes about a nanosecond, and the user's code any time.
    boolean compiled = simulator.kind() == Simulator.Kind.COMPILED;
    nanosPerSimulation =
        compiled ? (double) simulator.periods() * simulator.periodCost() : Double.MAX_VALUE;
  }

  @Override
  public <S extends Serializable> void run(Round<S> round, long firstChunk, BooleanSupplier stop) {
    long chunks = round.chunkCount() - firstChunk;
    if (chunks == 0) {
      return;
    }
    double simulations =
        (double) Math.max(1, round.simulationCount()) * chunks / round.chunkCount();
    long busy = Math.min(threads, chunks);
    try {
      if (round.simulationCount() == 0 && nanosPerSimulation < minRoundNanos) {
        // A probe's time says nothing about that of a simulation.
        driver.run(round, firstChunk, stop);
      } else if (stopping
          || chunks == 1
          || simulations * nanosPerSimulation / busy < minRoundNanos) {
        long start = System.nanoTime();
        driver.run(round, firstChunk, stop);
        nanosPerSimulation = (double) (System.nanoTime() - start) * busy / simulations;
      } else {
        ChunkCost cost =
            new JobSequence<>(jobs, broadcasts, driver, round, stop).run(firstChunk, seed);
        nanosPerSimulation = (double) cost.nanos() / cost.chunks() * chunks / simulations;
      }
    } catch (RunStoppedException stopped) {
      // What is left is to measure the leader, and Ctrl-C has stopped Spark too.
      stopping = true;
      throw stopped;
    }
  }

  @Override
  public void close() {
    try (driver) {
      broadcasts.close();
    }
  }
}
