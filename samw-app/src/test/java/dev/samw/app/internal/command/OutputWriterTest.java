package dev.samw.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.internal.file.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputWriterTest {
  private static final RunExtent FINISHED = new RunExtent(true, Long.MAX_VALUE, false);

  /// Two runs of 1,000 paths in all. The other `paths` is not work.
  private static final String SAVED_JSON =
      """
      {"runs": [{"value": {"paths": 9000}, "work": {"paths": 400}}, {"work": {"paths": 600}}]}\
      """;

  @TempDir Path directory;

  private static void writeNewText(Path file) {
    AtomicFile.writeText(file, out -> out.write("new"));
  }

  private static List<String> writeJson(RunExtent extent, Path file, Consumer<Path> content) {
    var writer = new OutputWriter(extent, file);
    writer.write(file, content);
    return writer.listFailures().stream().map(Throwable::getMessage).toList();
  }

  @Test
  void aPartialResultReplacesOneOfAtMostTenTimesItsWork() throws IOException {
    Path file = Files.writeString(directory.resolve("best.json"), SAVED_JSON);
    assertThat(writeJson(new RunExtent(true, 99, false), file, OutputWriterTest::writeNewText))
        .singleElement()
        .asString()
        .contains("best.json is unchanged", "best-1.json");
    assertThat(file).hasContent(SAVED_JSON);
    assertThat(directory.resolve("best-1.json")).hasContent("new");

    assertThat(writeJson(new RunExtent(true, 100, false), file, OutputWriterTest::writeNewText))
        .isEmpty();
    assertThat(file).hasContent("new");
  }

  @Test
  void aPreliminaryResultReplacesATableOnlyBesideAComparableResult() throws IOException {
    Path table = Files.writeString(directory.resolve("best.csv"), "old");
    var extent = new RunExtent(true, 100, true);
    var writer = new OutputWriter(extent, null);
    writer.write(table, OutputWriterTest::writeNewText);
    assertThat(writer.listFailures()).singleElement().asString().contains("best-1.csv");
    assertThat(table).hasContent("old");
    assertThat(directory.resolve("best-1.csv")).hasContent("new");

    Path json = Files.writeString(directory.resolve("best.json"), SAVED_JSON);
    new OutputWriter(extent, json).write(table, OutputWriterTest::writeNewText);
    assertThat(table).hasContent("new");
  }

  @Test
  void aResultWithNoAnswerFillsAnEmptyFile() throws IOException {
    Path file = Files.createFile(directory.resolve("best.json"));
    assertThat(writeJson(new RunExtent(false, 0, false), file, OutputWriterTest::writeNewText))
        .isEmpty();
    assertThat(file).hasContent("new");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWorkbookSavedDuringTheRunStaysAndItsSiblingIsAsPrivate() throws IOException {
    Path file = Files.writeString(directory.resolve("shop.xlsx"), "PK\003\004");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path earlier = Files.writeString(directory.resolve("shop-1.xlsx"), "earlier");
    assertThat(writeJson(FINISHED, file, OutputWriterTest::writeNewText))
        .singleElement()
        .asString()
        .contains("another program saved", "shop-2.xlsx");
    assertThat(file).hasContent("PK\003\004");
    assertThat(earlier).hasContent("earlier");
    assertThat(directory.resolve("shop-2.xlsx")).hasContent("new");
    assertThat(Files.getPosixFilePermissions(directory.resolve("shop-2.xlsx")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void aFullDiskLeavesNoSibling() {
    Consumer<Path> failing =
        file ->
            AtomicFile.write(
                file,
                _ -> {
                  throw new IOException("No space left on device");
                });
    assertThat(writeJson(FINISHED, directory.resolve("best.json"), failing))
        .singleElement()
        .asString()
        .contains("best.json: No space left on device.");
    assertThat(directory).isEmptyDirectory();
  }
}
