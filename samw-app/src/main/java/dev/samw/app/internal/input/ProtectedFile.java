package dev.samw.app.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.file.AtomicFile;
import dev.samw.report.internal.format.WorkbookOrigin;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/// The types of existing file that no result replaces, since they cannot be an earlier result.
///
/// They include the files that a simulator imports, which no command line names.
public final class ProtectedFile {
  private static final Pattern SOURCE_CODE_NAME =
      Pattern.compile("(?i).*\\.(py|ipynb|r|jl|m|java|scala|kt|c|cc|cpp|go|rs|m?js|ts|rb|pl|sh)");

  /// The magic numbers of a script, and of ELF, PE and Mach-O executables.
  private static final Pattern EXECUTABLE_MAGIC =
      Pattern.compile("#!|\\x7fELF|MZ\\x90|\\xcf\\xfa\\xed\\xfe");

  /// The magic numbers of ZIP (xlsx, ods, jar) and of OLE2 (xls, encrypted xlsx).
  private static final Pattern CONTAINER_MAGIC =
      Pattern.compile("PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0");

  private static final String CHECKPOINT_MAGIC = "samw checkpoint\n";

  private ProtectedFile() {}

  /// Rejects `file` if it is a program, a checkpoint, or a workbook that samw did not save last.
  public static void requireReplaceable(Path file) {
    describeContent(file)
        .ifPresent(content -> {
          throw DiagnosticMessage.of(
                  Code.UNWRITABLE_FILE, "Cannot replace ", file, ": it is ", content, ".")
              .withRemedy("Choose another name, or delete the file.")
              .toException();
        });
  }

  private static Optional<String> describeContent(Path file) {
    if (!Files.isRegularFile(file) || AtomicFile.isStream(file)) {
      return Optional.empty();
    }
    String header;
    try (InputStream in = new FileInputStream(file.toFile())) {
      header = new String(in.readNBytes(CHECKPOINT_MAGIC.length()), ISO_8859_1);
    } catch (IOException _) {
      return Optional.of("unreadable, so its type is unknown");
    }
    if (SOURCE_CODE_NAME.matcher(file.toString()).matches()
        || EXECUTABLE_MAGIC.matcher(header).lookingAt()) {
      return Optional.of("a program");
    }
    if (header.equals(CHECKPOINT_MAGIC)) {
      return Optional.of("a checkpoint");
    }
    if (CONTAINER_MAGIC.matcher(header).lookingAt() && !WorkbookOrigin.isUnmodifiedOutput(file)) {
      return Optional.of("a workbook or an archive that another program saved");
    }
    return Optional.empty();
  }
}
