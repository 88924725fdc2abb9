package dev.samw.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.samw.cli.internal.terminal.Terminal;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/// Joins the command to its process: the standard streams, Ctrl-C and the exit code.
@SuppressWarnings("SystemConsoleNull") // JDK 25 returns null again for redirected streams.
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Looking for JDBC's types would cost every start some milliseconds.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    var terminal =
        new Terminal(
            openWriter(FileDescriptor.out),
            openWriter(FileDescriptor.err),
            isInteractive(),
            areStreamsMerged());
    // The JVM runs this hook on Ctrl-C, and then exits with 130 by itself.
    var hook = new Thread(() -> shutDown(terminal), "samw-shutdown");
    Runtime.getRuntime().addShutdownHook(hook);
    int code = SamwCommand.run(terminal, args);
    terminal.interruption().markFinished();
    System.exit(code);
  }

  private static void shutDown(Terminal terminal) {
    terminal.interruption().requestAndWait();
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }

  /// Unlike System.out, this reports a failed write.
  private static Writer openWriter(FileDescriptor stream) {
    return new OutputStreamWriter(new FileOutputStream(stream), detectCharset());
  }

  private static Charset detectCharset() {
    Console console = System.getProperty("os.name", "").startsWith("Win") ? System.console() : null;
    return console == null ? UTF_8 : console.charset();
  }

  /// Java cannot ask whether standard error is a terminal, so the Unix launcher tells it.
  private static boolean isInteractive() {
    String property = System.getProperty("samw.terminal");
    return property == null ? System.console() != null : Boolean.parseBoolean(property);
  }

  private static boolean areStreamsMerged() {
    try {
      return Files.isSameFile(Path.of("/dev/stdout"), Path.of("/dev/stderr"));
    } catch (IOException e) {
      return System.console() != null;
    }
  }
}
