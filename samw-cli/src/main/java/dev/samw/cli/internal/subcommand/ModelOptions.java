package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.input.ModelSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/// The model file, and the constants to replace in it.
final class ModelOptions {
  @Parameters(paramLabel = "MODEL", description = "The model, a YAML file.")
  Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Replace a constant. Repeatable; a list is 1,2,3.")
  List<String> set = new ArrayList<>();

  /// For text that the Python package saved: its tables are found from the working directory.
  @Option(names = "--tables-here", hidden = true)
  boolean tablesHere;

  ModelSpec toSpec() {
    return new ModelSpec(file, set, tablesHere);
  }
}
