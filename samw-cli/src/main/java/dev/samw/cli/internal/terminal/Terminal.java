package dev.samw.cli.internal.terminal;

import dev.samw.app.internal.execution.FrontEnd;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.report.internal.format.CliSettingFormatter;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.DiagnosticJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/// The standard streams of a command, and its Ctrl-C. It is thread-safe.
public class Terminal implements FrontEnd {
  /// A run shorter than this shows no bar, which would only flicker.
  private static final long FIRST_BAR_NANOS = TimeUnit.MILLISECONDS.toNanos(700);

  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int BAR_CELLS = 20;

  private final Writer out;
  private final PrintWriter err;
  private final boolean interactive;
  private final boolean merged;
  private final Interruption interruption = new Interruption();
  private long nextDrawNanos = System.nanoTime() + FIRST_BAR_NANOS;
  private boolean jsonErrors;
  private String shownBar = "";
  private @Nullable IOException outputFailure;

  /// @param interactive whether `err` can show a progress bar
  /// @param merged whether `out` and `err` have the same destination
  public Terminal(Writer out, Writer err, boolean interactive, boolean merged) {
    this.merged = merged;
    this.out = out;
    this.err = new PrintWriter(err);
    this.interactive = interactive;
  }

  public Interruption interruption() {
    return interruption;
  }

  @Override
  public SettingFormatter formatter() {
    return CliSettingFormatter.INSTANCE;
  }

  /// Returns the user's term for a setting.
  public String getSettingNoun() {
    return "flag";
  }

  /// Returns the remedy of an error in the arguments of `command`, such as `samw solve`.
  public String formatUsageHint(String command) {
    return "See '" + command + " --help'.";
  }

  @Override
  public BooleanSupplier startPollingCancellation() {
    return interruption.startPolling();
  }

  /// Writes `text` to standard output. A failure is stored for [#getOutputFailure].
  public synchronized void printOutput(String text) {
    eraseBar();
    try {
      out.write(text);
      out.flush();
    } catch (IOException e) {
      outputFailure = e;
    }
  }

  public synchronized @Nullable IOException getOutputFailure() {
    return outputFailure;
  }

  @Override
  public synchronized void showNotice(String text) {
    eraseBar();
    err.print(text.stripTrailing() + "\n");
    err.flush();
  }

  @Override
  public synchronized void showHint(String text) {
    if (!jsonErrors) {
      showNotice(text);
    }
  }

  /// Makes [#showErrors] write JSON.
  public synchronized void useJsonErrors() {
    jsonErrors = true;
  }

  public synchronized void showErrors(List<DiagnosticMessage> errors) {
    List<String> texts =
        errors.stream().map(error -> error.toMessage().format(formatter())).toList();
    showNotice(
        jsonErrors ? DiagnosticJson.toLine(errors, formatter()) : String.join("\n\n", texts));
  }

  /// Writes a result's warnings to standard error.
  ///
  /// @param printed whether the output holds them too. They are then omitted if both streams have
  ///   the same destination, or if a program reads the errors
  public synchronized void showWarnings(List<String> warnings, boolean printed) {
    if (!printed || (!merged && !jsonErrors)) {
      warnings.forEach(warning -> showNotice("Warning: " + warning));
    }
  }

  @Override
  public synchronized void showProgress(String stage, double fraction) {
    if (!interactive || System.nanoTime() - nextDrawNanos < 0) {
      return;
    }
    nextDrawNanos = System.nanoTime() + REDRAW_NANOS;
    int percent = (int) (100 * Math.clamp(fraction, 0, 1));
    int full = percent * BAR_CELLS / 100;
    String bar = "[" + "#".repeat(full) + ".".repeat(BAR_CELLS - full) + "] " + percent + "%  ";
    String line = bar + TextFormat.sanitize(stage);
    // A line that wraps could not be drawn over.
    drawBar(line.substring(0, Math.min(line.length(), TextFormat.WIDTH - 1)));
  }

  protected synchronized void eraseBar() {
    if (!shownBar.isEmpty()) {
      // Two more, for the ^C that the terminal may have echoed.
      err.print("\r" + " ".repeat(Math.min(shownBar.length() + 2, TextFormat.WIDTH - 1)) + "\r");
      err.flush();
      shownBar = "";
    }
  }

  private void drawBar(String line) {
    if (!line.equals(shownBar)) {
      err.print("\r" + line + " ".repeat(Math.max(0, shownBar.length() - line.length())));
      err.flush();
      shownBar = line;
    }
  }
}
