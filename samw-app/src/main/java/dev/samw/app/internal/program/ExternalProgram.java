package dev.samw.app.internal.program;

import dev.samw.app.internal.execution.Session;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.FailurePolicy;
import dev.samw.internal.simulator.CommandSimulator;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.report.internal.json.ResultJson;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// An external program as a simulator, for one run on this machine. Each worker starts a copy.
public final class ExternalProgram implements CommandSimulator {
  private static final long serialVersionUID = 1;

  private final List<String> words;
  final Duration timeout;
  private final PolicySpace space;
  private final String constants;
  final ResponseParser parser;
  private final Session session;

  private boolean silenceReported;
  private boolean hasSkipped;
  private long errorBytes;
  private String errorLines = "";
  private @Nullable UncheckedIOException failure;

  /// Describes the program, and starts nothing.
  ///
  /// @param timeout the maximum wait for one response
  /// @param batchSize the maximum number of requests on a line, or 0 for no lists
  public ExternalProgram(
      String command, Duration timeout, int batchSize, ExternalModel model, Session session) {
    this.timeout = timeout;
    this.session = session;
    words = CommandTokenizer.split(command);
    space = model.policies();
    constants = ResultJson.encodeConstants(model.origin().constants()).toLine();
    parser = new ResponseParser(model.fields(), batchSize);
  }

  @Override
  public Kind kind() {
    return Kind.PROGRAM;
  }

  @Override
  public int periods() {
    return 0;
  }

  /// Field `k` of a line is response `k`, and the first is the value.
  @Override
  public int responseCount() {
    return parser.fields().size() - 1;
  }

  @Override
  public int batchSize() {
    return parser.batch();
  }

  @Override
  public Worker open(long seed) {
    return new ProgramWorker(this, seed);
  }

  /// Call after the run. Throws if a copy turned out, as it ended, to have been out of sync.
  @Override
  public synchronized void finishRun() {
    if (failure != null) {
      throw failure;
    }
    if (errorBytes > 0) {
      String size = Decimals.formatCount(errorBytes) + " bytes";
      showNotice("The program wrote " + size + " to standard error, ending with:\n" + errorLines);
    }
  }

  @Override
  public List<String> getCommand() {
    return words;
  }

  @Override
  public List<Path> listCommandFiles() {
    return CommandTokenizer.listFiles(words);
  }

  /// Omits the hint from later errors, which are those of a report's charts.
  synchronized void recordSkipping() {
    hasSkipped = true;
  }

  synchronized String formatSkipHint() {
    return hasSkipped ? "" : " " + FailurePolicy.SKIP_HINT.format(session.frontEnd().formatter());
  }

  String describeTimeout() {
    String seconds = Decimals.formatExact(timeout.toMillis() / 1000.0);
    return "gave no answer in %s s. It must end each answer's line and flush it. If it is just slow, raise %s."
        .formatted(seconds, session.frontEnd().formatter().format("exec-timeout", ""));
  }

  List<String> formatPrefixes(double[] policies, int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> RequestBatch.formatPrefix(space, policies, index, constants))
        .toList();
  }

  synchronized void reportSilence() {
    if (!silenceReported) {
      showNotice("Still waiting for the program's first answer. Does it flush its output?");
    }
    silenceReported = true;
  }

  synchronized void reportFailure(UncheckedIOException found) {
    failure = found;
  }

  synchronized void reportStderr(StreamTail stderr) {
    if (stderr.totalBytes() > 0) {
      errorBytes += stderr.totalBytes();
      errorLines = stderr.formatLines();
    }
  }

  /// Ctrl-C reaches the program too, so its output after a cancellation is not reported.
  private void showNotice(String text) {
    if (!session.isCancelled()) {
      session.frontEnd().showNotice(text);
    }
  }
}
