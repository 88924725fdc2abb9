package dev.samw.app.internal.program;

import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.simulator.FailureSkipping;
import dev.samw.internal.simulator.Simulator;
import dev.samw.report.internal.format.TextFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Sends one copy of the program all of a call's requests at once, and validates its responses.
final class ProgramWorker implements Simulator.ResponseWorker, FailureSkipping {

  private static final long POLL_MILLIS = 200;
  private static final long SKIPPED_EXIT_MILLIS = 20;
  private static final Duration SILENCE_WARNING_DELAY = Duration.ofSeconds(15);
  private static final int MAX_STDERR_MEGABYTES = 256;
  private static final int MAX_QUOTED_LENGTH = 1000;

  private final ExternalProgram program;
  private final ResponseParser parser;
  private final long key;
  private ProgramProcess child;
  private boolean skipsFailures;
  private @Nullable String lastLine;

  /// Whether every request so far has had its answer.
  private boolean settled = true;

  ProgramWorker(ExternalProgram program, long seed) {
    this.program = program;
    parser = program.parser;
    key = RequestBatch.deriveKey(seed);
    child = new ProgramProcess(program.getCommand(), parser.maxLineLength());
  }

  @Override
  public void skipFailures() {
    skipsFailures = true;
    program.recordSkipping();
  }

  @Override
  public void simulateResponses(
      int responseCount, double[] policies, int count, long firstPath, int paths, double[] values) {
    var batch =
        new RequestBatch(
            program.formatPrefixes(policies, count), key, firstPath, paths, parser.batch());
    List<double[]> answers = new ArrayList<>();
    try {
      exchange(batch, answers);
      // A copy has crashed or timed out. The rest go singly, so that each failure has one cause.
      while (answers.size() < batch.size()) {
        exchange(batch.selectRequest(answers.size()), answers);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunStoppedException();
    }
    for (int i = 0; i < answers.size(); i++) {
      for (int response = 0; response <= responseCount; response++) {
        values[response * batch.size() + i] = answers.get(i)[response];
      }
    }
  }

  /// Sends `batch`, and adds its answers to `answers`: all of them, or those up to a skipped crash.
  private void exchange(RequestBatch batch, List<double[]> answers) throws InterruptedException {
    requireNoSurplus();
    settled = false;
    child.send(batch);
    for (int first = 0; first < batch.size(); first += batch.countFrom(first)) {
      String line = awaitLine(batch, first);
      if (line == null) {
        restartChild();
        if (batch.countFrom(first) == 1) {
          answers.add(parser.createFailure());
        }
        break;
      }
      answers.addAll(parseLine(line, batch, first));
    }
    requireNoSurplus();
    settled = true;
  }

  private void restartChild() {
    child.kill();
    program.reportStderr(child.stderr());
    child = new ProgramProcess(program.getCommand(), parser.maxLineLength());
    lastLine = null;
  }

  /// Returns the next line, or null if the copy has failed and failures are skipped.
  private @Nullable String awaitLine(RequestBatch batch, int index) throws InterruptedException {
    long start = System.nanoTime();
    long errorsBefore = child.stderr().totalBytes();
    String line = child.pollLine(POLL_MILLIS);
    while (line == null) {
      Duration waited = Duration.ofNanos(System.nanoTime() - start);
      String failure = findFailure(waited, child.stderr().totalBytes() - errorsBefore);
      if (failure != null) {
        if (skipsFailures) {
          return null;
        }
        throw killAndReport(
            failure + program.formatSkipHint() + "\n" + describeRequest(batch, index));
      }
      line = child.pollLine(POLL_MILLIS);
    }
    if (lastLine == null) {
      child.recordDescendants();
    }
    lastLine = line;
    return line;
  }

  private @Nullable String findFailure(Duration waited, long errorBytes)
      throws InterruptedException {
    child.recordDescendants();
    String ending = child.describeExit();
    if (ending != null) {
      // Ctrl-C reaches the program too. The run then stops this worker, and keeps its result.
      Thread.sleep(skipsFailures ? SKIPPED_EXIT_MILLIS : POLL_MILLIS);
      return ending + " before it answered. It must go on until its input ends.";
    }
    if (errorBytes >> 20 >= MAX_STDERR_MEGABYTES) {
      return "wrote over " + MAX_STDERR_MEGABYTES + " MB to standard error, and gave no answer.";
    }
    if (waited.compareTo(program.timeout) >= 0) {
      return program.describeTimeout();
    }
    if (lastLine == null && waited.compareTo(SILENCE_WARNING_DELAY) >= 0) {
      program.reportSilence();
    }
    return null;
  }

  private List<double[]> parseLine(String line, RequestBatch batch, int first) {
    try {
      return parser.parseLine(line, batch.countFrom(first), skipsFailures);
    } catch (ResponseParser.InvalidResponseException e) {
      String what = "printed " + TextFormat.sanitize(String.valueOf(e.getMessage())) + ". ";
      String remedy = parser.describeFormat() + (e.isFailure ? program.formatSkipHint() : "");
      throw killAndReport(what + remedy + "\n" + describeRequest(batch, first));
    }
  }

  private static String describeRequest(RequestBatch batch, int index) {
    String subject = batch.batch() == 0 ? "The request" : "The first request of the batch";
    long path = batch.firstPath() + index % batch.paths();
    return subject + ", for path " + path + ":\n  " + batch.formatLine(index);
  }

  /// A line too many would pair every later answer with the wrong request.
  private void requireNoSurplus() {
    String surplus = child.peekLine();
    if (surplus != null) {
      lastLine = surplus;
      // A banner may arrive before the first request or after it, and is the same error both ways.
      String what =
          parser.isResponse(surplus)
              ? "more lines than it was sent requests"
              : parser.describeLine(surplus);
      throw killAndReport("printed " + what + ". " + parser.describeFormat());
    }
  }

  private UncheckedIOException killAndReport(String what) {
    settled = false;
    child.kill();
    // The arguments may hold a password, and a report can quote this message.
    var message =
        new StringBuilder("The program '" + program.getCommand().getFirst() + "' " + what);
    if (lastLine != null && !lastLine.isBlank()) {
      String quoted = TextFormat.truncate(lastLine, MAX_QUOTED_LENGTH);
      message.append("\nIts last line of output:\n  ").append(TextFormat.sanitize(quoted));
    }
    if (child.stderr().totalBytes() > 0) {
      message.append("\nThe end of its standard error:\n").append(child.stderr().formatLines());
    }
    return new UncheckedIOException(message.toString(), new IOException(what));
  }

  @Override
  public void close() {
    try {
      if (settled) {
        child.closeInput();
        requireNoLateResponse();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (UncheckedIOException e) {
      program.reportFailure(e);
    } finally {
      child.kill();
      program.reportStderr(child.stderr());
    }
  }

  /// Text that is printed at exit is harmless, but a number is a response that is out of sync.
  private void requireNoLateResponse() {
    String surplus = child.peekLine();
    if (surplus != null && parser.isResponse(surplus)) {
      requireNoSurplus();
    }
  }
}
