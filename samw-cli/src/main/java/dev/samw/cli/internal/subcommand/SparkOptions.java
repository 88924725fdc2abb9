package dev.samw.cli.internal.subcommand;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/// The flag that moves a run's simulations to Spark.
final class SparkOptions {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Simulate on Spark, such as local[2] or spark://HOST:7077.")
  @Nullable String master;
}
