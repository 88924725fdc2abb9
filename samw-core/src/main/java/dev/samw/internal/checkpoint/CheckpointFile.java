package dev.samw.internal.checkpoint;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.file.AtomicFile;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/// Where a run saves its progress.
///
/// The file holds a line that names its kind, the format, the two fingerprints, any
/// [SimulatorState], the state, an end mark, and a CRC-32C of all that. Every number takes eight
/// bytes, the highest first.
///
/// @param model a fingerprint of the model, its data and its replaced constants
/// @param interval the work after which another save is due
/// @param simulator null for a compiled model
/// @param resumes whether a run continues from the file, or only replaces it
public record CheckpointFile(
    Path path,
    String model,
    Duration interval,
    @Nullable SimulatorState simulator,
    boolean resumes) {
  private static final long FORMAT = 3;
  private static final long FIRST_FORMAT_WITH_SIMULATOR = 3;
  private static final byte[] MAGIC = "samw checkpoint\n".getBytes(StandardCharsets.US_ASCII);
  private static final long END_MARKER = 0x0a656e642e2e2e0aL;

  /// What stands before the name of each setting, in every format.
  private static final String SETTING_PREFIX = "--";

  public CheckpointFile(Path path, String model, Duration interval) {
    this(path, model, interval, null, true);
  }

  /// Saves every five seconds.
  public CheckpointFile(Path path, String model) {
    this(path, model, Duration.ofSeconds(5));
  }

  /// Returns this file for a model with one more thing that it must match.
  public CheckpointFile withFingerprint(String fingerprint) {
    return new CheckpointFile(path, model + fingerprint, interval, simulator, resumes);
  }

  public CheckpointFile withSimulatorState(SimulatorState state) {
    return new CheckpointFile(path, model, interval, state, resumes);
  }

  public CheckpointFile withoutResuming() {
    return new CheckpointFile(path, model, interval, simulator, false);
  }

  public boolean exists() {
    return Files.exists(path);
  }

  /// Replaces the file atomically.
  ///
  /// @throws UncheckedIOException with a message for a person
  public void write(Map<String, String> settings, Consumer<StateWriter> state) {
    AtomicFile.write(
        path,
        out -> {
          var checked = new CheckedOutputStream(out, new CRC32C());
          checked.write(MAGIC);
          var writer = new StateWriter(new DataOutputStream(checked));
          try {
            writer.writeLong(FORMAT);
            writer.writeText(model);
            writer.writeText(formatSettings(settings));
            writer.writeBoolean(simulator != null);
            if (simulator != null) {
              simulator.save(writer);
            }
            state.accept(writer);
            writer.writeLong(END_MARKER);
            writer.writeLong(checked.getChecksum().getValue());
          } catch (UncheckedIOException e) {
            throw e.getCause();
          }
        });
  }

  /// Reads the state, if the file exists. The file is never changed.
  ///
  /// @throws InvalidInputException if it is damaged, belongs to another run, or cannot be replaced
  public void read(Map<String, String> settings, Consumer<StateReader> state) {
    if (!resumes) {
      return;
    }
    readBody(reader -> {
      requireSameRun(reader, settings);
      if (reader.getFormat() >= FIRST_FORMAT_WITH_SIMULATOR && reader.readBoolean()) {
        if (simulator == null) {
          throw createError("it is from another simulator");
        }
        simulator.restore(reader, this);
      }
      state.accept(reader);
      if (reader.readLong() != END_MARKER) {
        throw createError("it is corrupt, as its state has the wrong length");
      }
    });
  }

  private void readBody(Consumer<StateReader> body) {
    AtomicFile.requireWritable(path);
    AtomicFile.requireValidName(path);
    AtomicFile.deleteTemporaryFiles(path);
    if (!Files.exists(path)) {
      return;
    }
    if (!Files.isRegularFile(path)) {
      throw createError("it is not an ordinary file");
    }
    try {
      long size = Files.size(path);
      long format = verify(size);
      try (DataInputStream in = open()) {
        in.skipNBytes(MAGIC.length + Long.BYTES);
        body.accept(new StateReader(in, size, format));
      }
    } catch (IOException | StateReader.ReadException e) {
      throw createError("it cannot be read (" + e.getMessage() + ")");
    }
  }

  /// Returns the fingerprint of the model that saved the file, or "" if there is no file.
  ///
  /// @throws InvalidInputException if the file is damaged
  public String readFingerprint() {
    var fingerprint = new StringBuilder();
    readBody(reader -> fingerprint.append(reader.readText()));
    return fingerprint.toString();
  }

  /// Renames the file to an unused name in its directory, and returns its new path.
  public Path moveAside() {
    try {
      Path copy =
          Files.createTempFile(path.toAbsolutePath().getParent(), path.getFileName() + ".", ".old");
      return Files.move(path, copy, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw createError("it cannot be renamed (" + e.getMessage() + ")");
    }
  }

  /// Checks the file's header, end marker and checksum, and returns its format.
  private long verify(long size) throws IOException {
    try (var checked = new CheckedInputStream(open(), new CRC32C())) {
      var in = new DataInputStream(checked);
      byte[] kind = in.readNBytes(MAGIC.length);
      if (!Arrays.equals(kind, Arrays.copyOf(MAGIC, kind.length))) {
        throw createError("it is not a samw checkpoint");
      }
      long body = size - MAGIC.length - 3 * Long.BYTES;
      if (body < 0) {
        throw createError(size == 0 ? "it is empty" : "it is cut short");
      }
      long format = in.readLong();
      in.skipNBytes(body);
      if (in.readLong() != END_MARKER) {
        throw createError("it is cut short, or corrupt at its end");
      }
      if (checked.getChecksum().getValue() != in.readLong()) {
        throw createError("it is corrupt, as its checksum does not match");
      }
      if (format < 1 || format > FORMAT) {
        throw createError("it has format " + format + ", which needs a newer samw");
      }
      return format;
    }
  }

  private void requireSameRun(StateReader reader, Map<String, String> settings) {
    boolean isLegacy = reader.getFormat() < FIRST_FORMAT_WITH_SIMULATOR;
    String suffix = simulator != null && isLegacy ? simulator.getLegacyFingerprintSuffix() : "";
    if (!reader.readText().equals(model + suffix)) {
      throw createError(
          "it is from another model, or the model's data or constants have changed",
          isLegacy ? ", or this release corrects the model's meaning" : "");
    }
    String saved = reader.readText();
    if (!saved.equals(formatSettings(settings))) {
      throw createError(
          "it was saved with other settings (",
          mentionSettings(saved),
          ") than these (",
          mentionSettings(formatSettings(settings)),
          ")");
    }
  }

  private static String formatSettings(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(setting -> SETTING_PREFIX + setting.getKey() + " " + setting.getValue())
        .collect(Collectors.joining(" "));
  }

  private static Message mentionSettings(String line) {
    Message all = Message.EMPTY;
    for (String setting : line.split(SETTING_PREFIX, -1)) {
      String[] words = setting.strip().split(" ", 2);
      if (words.length == 2) {
        all =
            Message.of(all, all.parts().isEmpty() ? "" : " ", Message.setting(words[0], words[1]));
      }
    }
    return all;
  }

  private DataInputStream open() throws IOException {
    return new DataInputStream(new BufferedInputStream(new FileInputStream(path.toFile())));
  }

  /// Returns the exception that rejects this file for `reason`.
  public InvalidInputException createError(Object... reason) {
    return DiagnosticMessage.of(
            Code.INVALID_CHECKPOINT,
            "Cannot go on from the checkpoint ",
            path,
            ": ",
            Message.of(reason),
            ".")
        .withRemedy("The file is untouched. To start afresh, delete it or name another.")
        .toException();
  }
}
