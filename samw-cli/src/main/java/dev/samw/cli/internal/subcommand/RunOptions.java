package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.input.RunSpec;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/// The flags of every command that simulates.
final class RunOptions {
  @Option(
      names = "--confidence",
      paramLabel = "C",
      description = "Level of every confidence interval and optimality gap (default: 0.95).")
  @Nullable Double confidence;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "Stop with the result so far after this long, such as 30s or 5m (default: 10m, but 30s"
              + " for an open-ended sweep, and none on a budget).")
  @Nullable Duration timeLimit;

  @Option(names = "--seed", paramLabel = "N", description = "The random seed (default: 1).")
  @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: all cores).")
  @Nullable Integer threads;

  @Option(names = "--scalar", description = "Simulate without vectors. The result is the same.")
  boolean scalar;

  /// @param commandSettings the settings of flags that only the subcommand has
  RunSpec toSpec(Settings commandSettings, @Nullable String sparkMaster) {
    Settings settings =
        commandSettings
            .withOptional(Setting.CONFIDENCE, confidence)
            .withOptional(Setting.TIME_LIMIT, timeLimit)
            .withOptional(Setting.SEED, seed)
            .withOptional(Setting.THREADS, threads);
    return new RunSpec(settings, scalar, sparkMaster);
  }
}
