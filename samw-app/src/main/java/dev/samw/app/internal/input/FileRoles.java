package dev.samw.app.internal.input;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/// The files of one command, checked before its work so that no file or result is lost.
public final class FileRoles {
  /// What each setting writes, unless its command says otherwise.
  private static final Map<String, String> DEFAULT_FORMATS =
      Map.of("out", "json", "report", "html", "trace", "csv", "table", "csv");

  /// The extensions by which a person or a program would choose how to open a file.
  private static final Pattern FORMAT_EXTENSION =
      Pattern.compile(
          ".*\\.(json|html?|csv|tsv|xls[xmb]?|ods|ya?ml|xml|pdf|docx?|parquet|png|svg)");

  private final List<Message> warnings = new ArrayList<>();
  private final List<Path> inputs = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();

  private record Output(String setting, Path file) {}

  public FileRoles addInput(@Nullable Path file) {
    if (file != null) {
      inputs.add(file);
    }
    return this;
  }

  public FileRoles addOutput(String setting, @Nullable Path file) {
    String format = DEFAULT_FORMATS.get(setting);
    return addOutput(setting, file, format == null ? List.of() : List.of(format));
  }

  /// Adds an output that has one of `formats` by its extension, and otherwise the first.
  public FileRoles addOutput(String setting, @Nullable Path file, List<String> formats) {
    if (file == null) {
      return this;
    }
    outputs.add(new Output(setting, file));
    Matcher extension = FORMAT_EXTENSION.matcher(file.toString().toLowerCase(Locale.ROOT));
    if (!formats.isEmpty()
        && extension.matches()
        && !formats.contains(extension.group(1).equals("htm") ? "html" : extension.group(1))) {
      String format = formats.getFirst();
      String text =
          " writes %s, though the name %s suggests another format. End the name in .%s."
              .formatted(format.toUpperCase(Locale.ROOT), file, format);
      warnings.add(Message.of(Message.setting(setting), text));
    }
    return this;
  }

  /// Rejects an output that cannot be written, or would replace an input, another output or a
  /// [ProtectedFile].
  ///
  /// @return a warning for each output whose extension contradicts its format
  public List<Message> check() {
    Map<Object, Message> roles = new HashMap<>();
    for (Path input : inputs) {
      roles.putIfAbsent(identifyFile(input), Message.of(input, ", which this command reads"));
    }
    for (Output output : outputs) {
      Message setting = Message.setting(output.setting);
      Message role = Message.of(output.file, ", which ", setting, " writes");
      Message conflict = roles.put(identifyFile(output.file), role);
      if (conflict != null && !AtomicFile.isStream(output.file)) {
        throw DiagnosticMessage.of(Code.UNWRITABLE_FILE, setting, " would replace ", conflict, ".")
            .withRemedy("Choose another name.")
            .toException();
      }
      AtomicFile.requireWritable(output.file);
      if (output.setting.equals("checkpoint")) {
        // Unlike a result, a checkpoint is never saved under another name. Its reader rejects a
        // file of any other type.
        AtomicFile.requireValidName(output.file);
      } else {
        ProtectedFile.requireReplaceable(output.file);
      }
    }
    return List.copyOf(warnings);
  }

  /// Returns a key that is equal for all names of one file, whether or not it exists.
  private static Object identifyFile(Path file) {
    try {
      if (Files.exists(file)) {
        Object inode = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return inode == null ? file.toRealPath() : inode;
      }
      Path target = AtomicFile.followLinks(file);
      return target.resolveSibling(".").toRealPath().resolve(target.getFileName());
    } catch (IOException _) {
      // Reading or writing the file reports the cause.
      return file;
    }
  }
}
