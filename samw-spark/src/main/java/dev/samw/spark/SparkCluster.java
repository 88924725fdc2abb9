package dev.samw.spark;

import dev.samw.Cluster;
import dev.samw.spark.internal.Executors;
import org.apache.spark.SparkContext;

/// Lets a solver simulate on Spark, with the answer that it would give on one machine.
///
/// ```java
/// Solver.race().on(SparkCluster.of(context)).solve(problem);
/// ```
public final class SparkCluster {
  private SparkCluster() {}

  /// Returns a context's executors as a cluster. They need your classes and samw's, as for any job.
  ///
  /// @param context stays yours to configure and to stop
  public static Cluster of(SparkContext context) {
    return new Executors(context);
  }
}
