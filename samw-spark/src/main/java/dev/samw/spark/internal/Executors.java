package dev.samw.spark.internal;

import dev.samw.Cluster;
import dev.samw.internal.execution.Runner;
import dev.samw.internal.simulator.Simulator;
import java.util.Objects;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;

/// The executors of a Spark context, on which rounds run.
public record Executors(SparkContext context) implements Cluster, Runner.Factory {
  public Executors {
    Objects.requireNonNull(context, "context");
  }

  @Override
  public Runner open(Simulator simulator, long seed, int threads) {
    return new SparkRunner(JavaSparkContext.fromSparkContext(context), simulator, seed, threads);
  }
}
