package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.input.SearchSpec;
import dev.samw.internal.request.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/// The flags of a search.
final class SearchOptions {
  @Mixin private final MethodOptions method = new MethodOptions();
  @Mixin private final RunOptions run = new RunOptions();
  @Mixin private final SparkOptions spark = new SparkOptions();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress there, and resume from it if it exists.")
  @Nullable Path checkpoint;

  /// @param commandSettings the settings of flags that only the subcommand has
  SearchSpec toSpec(Settings commandSettings) {
    Settings settings = method.toSettings().withAll(commandSettings);
    return new SearchSpec(
        run.toSpec(Settings.NONE, spark.master), settings, method.start, checkpoint);
  }
}
