package dev.samw.cli.internal.subcommand;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/// The flags of a command's HTML page.
final class ReportOptions {
  @Spec(Spec.Target.MIXEE)
  @Nullable CommandSpec command;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Save the result as one HTML page, with charts.")
  @Nullable Path file;

  /// A second file for the page, which the Python package reads.
  @Option(names = "--report-copy", hidden = true)
  @Nullable Path copy;

  /// The Python call that the page shows instead of the command line.
  @Option(names = "--call", hidden = true)
  @Nullable String call;

  List<String> listInvocation() {
    CommandLine root = Objects.requireNonNull(command).root().commandLine();
    List<String> words = new ArrayList<>(root.getParseResult().originalArgs());
    // The arguments of a simulator may hold a password.
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).equals("--exec")) {
        words.set(i, "COMMAND");
      } else if (words.get(i).startsWith("--exec=")) {
        words.set(i, "--exec=COMMAND");
      }
    }
    words.addFirst("samw");
    return call == null ? words : List.of(call);
  }
}
