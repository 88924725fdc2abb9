package dev.samw.cli.internal;

import dev.samw.InvalidInputException;
import dev.samw.cli.internal.terminal.Terminal;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ParameterException;

/// Reports how a command ended, and chooses its exit code.
final class ExitCodes {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int INVALID_INPUT = 2;
  static final int INTERRUPTED = 130;

  private ExitCodes() {}

  /// Reports the outputs that failed after there was a result, which is never an input error.
  static int reportResult(Terminal terminal, List<Throwable> fileFailures) {
    List<DiagnosticMessage> errors = new ArrayList<>();
    IOException outputFailure = terminal.getOutputFailure();
    // A reader such as head closes its pipe early, which needs no message.
    if (outputFailure != null && !String.valueOf(outputFailure.getMessage()).contains("pipe")) {
      String cause = "Cannot write to standard output: " + outputFailure.getMessage() + ".";
      errors.add(DiagnosticMessage.of(Code.UNWRITABLE_FILE, cause));
    }
    fileFailures.forEach(failure -> errors.addAll(diagnose(failure).errors));
    if (!errors.isEmpty()) {
      terminal.showErrors(errors.stream().distinct().toList());
    }
    if (outputFailure == null && terminal.interruption().isRequested()) {
      return INTERRUPTED;
    }
    return outputFailure == null && errors.isEmpty() ? SUCCESS : FAILURE;
  }

  static int reportFailure(Terminal terminal, Throwable failure) {
    if (terminal.interruption().isRequested()) {
      String cause = "Interrupted before there was a result.";
      terminal.showErrors(List.of(DiagnosticMessage.of(Code.INTERRUPTED, cause)));
      return INTERRUPTED;
    }
    if (failure instanceof ParameterException usage) {
      terminal.showErrors(List.of(new UsageErrorHints(terminal).explain(usage)));
      return INVALID_INPUT;
    }
    Diagnosis diagnosis = diagnose(failure);
    terminal.showErrors(diagnosis.errors);
    return diagnosis.exitCode;
  }

  private record Diagnosis(int exitCode, List<DiagnosticMessage> errors) {
    static Diagnosis ofFailure(Code code, String cause, Object... remedy) {
      return new Diagnosis(FAILURE, List.of(DiagnosticMessage.of(code, cause).withRemedy(remedy)));
    }
  }

  private static Diagnosis diagnose(Throwable failure) {
    // Worker threads and libraries wrap what they catch.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException invalid) {
        return new Diagnosis(INVALID_INPUT, DiagnosticMessage.listFrom(invalid));
      }
      if (cause instanceof UncheckedIOException) {
        return Diagnosis.ofFailure(Code.FAILURE, String.valueOf(cause.getMessage()));
      }
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        Message heap = Message.setting("heap", 4 * megabytes + "m");
        Message remedy = Message.of("Allow more, as with ", heap, ", or make the job smaller.");
        String limit = "Out of memory: Java may use " + megabytes + " MB.";
        return Diagnosis.ofFailure(Code.TOO_LARGE, limit, remedy);
      }
    }
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    String remedy = "Please report it with your command.\n" + trace;
    return Diagnosis.ofFailure(Code.FAILURE, "This is a bug in samw.", remedy);
  }
}
