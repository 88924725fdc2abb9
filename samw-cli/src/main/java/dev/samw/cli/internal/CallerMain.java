package dev.samw.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.samw.app.internal.input.ModelSpec;
import dev.samw.cli.internal.python.PythonConnection;
import dev.samw.cli.internal.python.PythonTerminal;
import dev.samw.cli.internal.terminal.Terminal;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;

/// Runs one command for the Python package. [PythonConnection] describes the protocol.
public final class CallerMain {
  private CallerMain() {}

  public static void main(String[] args) throws IOException {
    var python =
        new PythonConnection(
            new BufferedReader(new InputStreamReader(System.in, UTF_8)),
            new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
    var terminal = new PythonTerminal(python);
    new Thread(() -> runCommand(terminal, python), "samw-command").start();
    python.listen();
    terminal.interruption().requestAndWait();
    System.exit(0);
  }

  private static void runCommand(Terminal terminal, PythonConnection python) {
    int code = ExitCodes.FAILURE;
    try {
      List<String> arguments = python.arguments();
      code =
          arguments.getFirst().equals("indices")
              ? printIndices(terminal, arguments)
              : SamwCommand.run(terminal, arguments.toArray(String[]::new));
    } finally {
      python.sendExit(code);
      terminal.interruption().markFinished();
    }
  }

  /// Runs `indices MODEL [--tables-here]`, with which the package aligns labelled values.
  private static int printIndices(Terminal terminal, List<String> arguments) {
    try {
      var model =
          new ModelSpec(Path.of(arguments.get(1)), List.of(), arguments.contains("--tables-here"));
      terminal.printOutput(model.describeIndices());
      return ExitCodes.reportResult(terminal, List.of());
    } catch (RuntimeException | Error e) {
      return ExitCodes.reportFailure(terminal, e);
    }
  }
}
