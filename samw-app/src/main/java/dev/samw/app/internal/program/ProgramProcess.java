package dev.samw.app.internal.program;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/// One running copy of the program. Each of its three pipes has a thread, since a pipe that blocks
/// cannot be interrupted, and a full one would stall the program.
final class ProgramProcess {
  private static final int MAX_UNREAD_CHARACTERS = 1 << 24;
  private static final long GRACE_MILLIS = 1000;
  private static final long SLICE_MILLIS = 5;

  private final Process process;
  private final BlockingQueue<RequestBatch> requests = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> lines;
  private final int maxLineLength;
  private final StreamTail stderr = new StreamTail();
  private final Set<ProcessHandle> descendants = new HashSet<>();
  private final Thread writer;
  private final Thread reader;
  private final Thread errorReader;

  ProgramProcess(List<String> command, int maxLineLength) {
    this.maxLineLength = maxLineLength;
    lines = new LinkedBlockingQueue<>(Math.max(1, MAX_UNREAD_CHARACTERS / maxLineLength));
    process = start(command);
    writer = startPump("input", this::writeRequests);
    reader = startPump("output", this::readLines);
    errorReader = startPump("error", () -> stderr.drain(process.getErrorStream()));
  }

  private static Process start(List<String> command) {
    var builder = new ProcessBuilder(command);
    // Python would hold its answers back, waiting for more requests that wait for them.
    builder.environment().putIfAbsent("PYTHONUNBUFFERED", "1");
    try {
      return builder.start();
    } catch (IOException e) {
      String reason = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
      String cause = ": cannot start '" + command.getFirst() + "': " + reason.strip() + ".";
      throw DiagnosticMessage.of(Code.SIMULATOR_FAILED, Message.setting("exec"), cause)
          .withRemedy(
              "No shell runs, so name the program itself, as in ",
              Message.setting("exec", "'python3 sim.py'"),
              ".")
          .toException(e);
    }
  }

  void send(RequestBatch batch) {
    requests.add(batch);
  }

  /// Returns the next line of standard output, or null if none comes within `millis` or the output
  /// has ended.
  @Nullable String pollLine(long millis) throws InterruptedException {
    String line = lines.poll();
    for (long waited = 0; line == null && waited < millis; waited += SLICE_MILLIS) {
      if (!reader.isAlive()) {
        return lines.poll();
      }
      line = lines.poll(SLICE_MILLIS, MILLISECONDS);
    }
    return line;
  }

  @Nullable String peekLine() {
    return lines.peek();
  }

  StreamTail stderr() {
    return stderr;
  }

  /// Returns how the program ended once no line can follow, and null until then.
  @Nullable String describeExit() throws InterruptedException {
    if (process.isAlive() && reader.isAlive()) {
      return null;
    }
    reader.join(GRACE_MILLIS);
    if (!lines.isEmpty()) {
      return null;
    }
    if (!process.waitFor(GRACE_MILLIS, MILLISECONDS)) {
      return "closed its standard output";
    }
    return "exited with code " + process.exitValue();
  }

  /// Records the program's descendants, which cannot be found once it has gone.
  void recordDescendants() {
    descendants.removeIf(handle -> !handle.isAlive());
    if (process.isAlive()) {
      process.descendants().forEach(descendants::add);
    }
  }

  /// Ends the input, and gives the program a moment to finish by itself.
  void closeInput() throws InterruptedException {
    recordDescendants();
    writer.interrupt();
    if (process.waitFor(GRACE_MILLIS, MILLISECONDS)) {
      reader.join(GRACE_MILLIS / 10);
    }
  }

  /// Ends the program, all that it started, and the threads. It may be called again.
  void kill() {
    recordDescendants();
    // Process.destroy would also close the pipes, and wait for the threads that block on them.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    boolean interrupted = Thread.interrupted();
    try {
      process.waitFor(GRACE_MILLIS, MILLISECONDS);
      for (Thread thread : List.of(writer, reader, errorReader)) {
        thread.interrupt();
        thread.join(GRACE_MILLIS);
      }
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void writeRequests() throws IOException, InterruptedException {
    try (Writer out =
        new BufferedWriter(new OutputStreamWriter(process.getOutputStream(), UTF_8))) {
      while (true) {
        requests.take().writeTo(out);
      }
    }
  }

  private void readLines() throws IOException, InterruptedException {
    try (Reader in = new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
      var line = new StringBuilder();
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (c == '\n') {
          lines.put(line.toString());
          line.setLength(0);
        } else if (line.append((char) c).length() == maxLineLength) {
          lines.put(line + "...");
          line.setLength(0);
        }
      }
      if (line.length() > 0) {
        lines.put(line.toString());
      }
    }
  }

  private static Thread startPump(String stream, Pump work) {
    Runnable untilClosed =
        () -> {
          try {
            work.run();
          } catch (IOException | InterruptedException _) {
            // The program has gone or is being stopped, and its worker reports that.
          }
        };
    var thread = new Thread(untilClosed, "samw-program-" + stream);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private interface Pump {
    void run() throws IOException, InterruptedException;
  }
}
