package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.OutputSpec;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/// The flags that choose the form of a result, and its JSON file.
final class OutputOptions {
  @Option(names = "--json", description = "Print JSON instead of text.")
  boolean json;

  @Option(names = "--out", paramLabel = "FILE", description = "Save the JSON to a file.")
  @Nullable Path out;

  /// A second file for the JSON, which the Python package reads.
  @Option(names = "--out-copy", hidden = true)
  @Nullable Path outCopy;

  /// Returns the outputs of a command that has no page.
  OutputSpec toSpec() {
    return new OutputSpec(out, null, List.of(), outCopy, null);
  }

  OutputSpec toSpec(ReportOptions report) {
    return new OutputSpec(out, report.file, report.listInvocation(), outCopy, report.copy);
  }

  /// Rejects `--json` together with `--print-model`, in an error of `code`.
  void requireOnePrintout(boolean printModel, Code code) {
    if (printModel && json) {
      Message both = Message.of(Message.setting("print-model"), " and ", Message.setting("json"));
      throw DiagnosticMessage.of(code, both, " both print.")
          .withRemedy("Save the JSON with ", Message.setting("out", "FILE"), ".")
          .toException();
    }
  }
}
