package dev.samw.app.internal.command;

import dev.samw.InvalidInputException;
import dev.samw.app.internal.input.ProtectedFile;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/// Writes the files of one result, each whatever happens to the others.
///
/// Where a file cannot or must not be replaced, the content gets an unused name in its directory.
final class OutputWriter {
  /// In code points, so that a sibling's name fits 255 bytes of UTF-8.
  private static final int MAX_STEM_LENGTH = 56;

  private static final Pattern EXTENSION = Pattern.compile("\\.\\w{1,8}\\z");

  private final boolean hasAnswer;

  /// Why the run is too short to replace a file, or null if it may.
  private final @Nullable String earlyStopCause;

  private final List<Throwable> failures = new ArrayList<>();

  /// @param json the file of the result's JSON, if any, whose content `extent` is compared with
  OutputWriter(RunExtent extent, @Nullable Path json) {
    hasAnswer = extent.hasAnswer();
    earlyStopCause = findEarlyStopCause(extent, json);
  }

  private static @Nullable String findEarlyStopCause(RunExtent extent, @Nullable Path json) {
    if (json == null || !hasContent(json)) {
      return extent.isPreliminary()
          ? "the run stopped early, with only a preliminary result"
          : null;
    }
    return extent.isSupersededBy(json)
        ? "the run stopped early, after less than 1/%d of the simulations in %s"
            .formatted(RunExtent.MAX_WORK_RATIO, json)
        : null;
  }

  /// Has `writer` save `file`, unless that is null, and records any failure.
  void write(@Nullable Path file, Consumer<Path> writer) {
    try {
      if (file != null) {
        writeOrDivert(file, writer);
      }
    } catch (RunStoppedException _) {
      failures.add(
          DiagnosticMessage.of(Code.INTERRUPTED, "Interrupted before ", file, " was written.")
              .toException());
    } catch (RuntimeException | Error e) {
      failures.add(e);
    }
  }

  List<Throwable> listFailures() {
    return List.copyOf(failures);
  }

  private void writeOrDivert(Path file, Consumer<Path> writer) {
    if (!hasAnswer && hasContent(file)) {
      throw DiagnosticMessage.of(
              Code.UNWRITABLE_FILE, file, " is unchanged: the run stopped before it had an answer.")
          .withRemedy("Let it run longer, as with a larger ", Message.setting("time-limit"), ".")
          .toException();
    }
    if (earlyStopCause != null && hasContent(file)) {
      throw divert(file, writer, file + " is unchanged: " + earlyStopCause + ".");
    }
    try {
      // The file may have been edited during the run.
      ProtectedFile.requireReplaceable(file);
    } catch (InvalidInputException e) {
      throw divert(file, writer, e.diagnostics().getFirst().cause());
    }
    try {
      writer.accept(file);
    } catch (AtomicFile.WriteException e) {
      throw AtomicFile.isStream(file) ? e : divert(file, writer, String.valueOf(e.getMessage()));
    }
  }

  /// Has `writer` save a sibling of `file`, and returns the error that gives `cause` and its name.
  private static InvalidInputException divert(Path file, Consumer<Path> writer, String cause) {
    DiagnosticMessage error = DiagnosticMessage.of(Code.UNWRITABLE_FILE, cause);
    try {
      Path sibling = createUnusedSibling(file);
      try {
        AtomicFile.copyAccessRights(file, sibling);
        writer.accept(sibling);
      } finally {
        if (!hasContent(sibling)) {
          Files.delete(sibling);
        }
      }
      return error.withRemedy("The new output is in ", sibling, ".").toException();
    } catch (IOException | AtomicFile.WriteException e) {
      return error.withRemedy("No other file can be written in its directory.").toException(e);
    }
  }

  /// Creates the empty file `best-1.json` for `best.json`, with the lowest unused number.
  private static Path createUnusedSibling(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    String stem = EXTENSION.matcher(name).replaceFirst("");
    String extension = name.substring(stem.length());
    int[] codePoints = stem.codePoints().limit(MAX_STEM_LENGTH).toArray();
    String prefix = new String(codePoints, 0, codePoints.length) + "-";
    for (int number = 1; ; number++) {
      try {
        return Files.createFile(file.resolveSibling(prefix + number + extension));
      } catch (FileAlreadyExistsException _) {
        // It may hold the output of an earlier run.
      }
    }
  }

  private static boolean hasContent(Path file) {
    return !AtomicFile.isStream(file) && file.toFile().length() > 0;
  }
}
