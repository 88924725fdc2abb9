package dev.samw.internal.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.samw.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path directory;

  @Test
  void aFailureHalfWayLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(directory.resolve("result.json"), "old");
    assertThatThrownBy(() ->
            AtomicFile.write(
                file,
                out -> {
                  out.write(new byte[200_000]);
                  throw new IOException("No space left on device");
                }))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("Cannot write " + file + ": No space left on device.");
    assertThat(file).hasContent("old");
    assertThat(directory.toFile().list()).containsExactly("result.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsALinkAndThePermissions() throws IOException {
    Path file = Files.writeString(directory.resolve("private"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("private"));
    AtomicFile.writeText(link, out -> out.write("new"));
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void namesTheFileWhenALibraryWrapsTheFailure() {
    Path file = directory.resolve("table.csv");
    assertThatThrownBy(() ->
            AtomicFile.write(
                file,
                _ -> {
                  throw new UncheckedIOException(new IOException("No space left on device"));
                }))
        .hasMessage("Cannot write " + file + ": No space left on device.");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keepsTheOwnerAndTheGroup() throws IOException {
    Path file = Files.writeString(directory.resolve("shared"), "old");
    assumeTrue(Files.getAttribute(file, "unix:uid").equals(0), "only root may assign an owner");
    Files.setAttribute(file, "unix:uid", 4321);
    Files.setAttribute(file, "unix:gid", 8765);
    AtomicFile.writeText(file, out -> out.write("new"));
    assertThat(file).hasContent("new");
    assertThat(Files.readAttributes(file, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 4321, "gid", 8765));
  }

  @Test
  void removesOnlyTheDraftsOfOneFile() {
    Path file = directory.resolve("a");
    assertThatThrownBy(() ->
            AtomicFile.write(
                file,
                out -> {
                  AtomicFile.deleteTemporaryFiles(directory.resolve("b"));
                  assertThat(directory.toFile().list()).hasSize(1);
                  AtomicFile.deleteTemporaryFiles(file);
                  assertThat(directory).isEmptyDirectory();
                }))
        .isInstanceOf(UncheckedIOException.class);
  }

  @Test
  void rejectsAPathThatCannotBeWrittenAndTouchesNoneThatCan() {
    assertThatThrownBy(() -> AtomicFile.requireWritable(directory))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("it is a directory");
    assertThatThrownBy(() -> AtomicFile.requireWritable(directory.resolve("missing/a.json")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("its directory does not exist");
    AtomicFile.requireWritable(directory.resolve("a.json"));
    assertThat(directory).isEmptyDirectory();
  }
}
