package dev.samw.app.internal.command;

import dev.samw.report.internal.result.Report;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// What a command returns.
///
/// @param modelText a model file that the request asked for instead of the report's text
public record CommandResult(
    Report report, @Nullable String modelText, Supplier<List<Throwable>> fileWriter) {
  /// Saves the requested files. Show the result first, so that a full disk does not lose it.
  ///
  /// @return a failure for each file that was not written under its requested name
  public List<Throwable> saveFiles() {
    return fileWriter.get();
  }
}
