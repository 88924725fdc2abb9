package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.cli.internal.terminal.Terminal;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/// No command loses a user's file, or its own result.
class OutputFilesTest {
  private static final Path SAVED = Run.ROOT.resolve("samw-cli/src/test/resources/saved/953f802");
  private static final Path MODEL = example("inventory");
  private static final List<Object> SOLVE = List.of("solve", MODEL, "--method=equal", "--paths=8");

  @TempDir Path directory;

  private Path writeFile(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private Path copyReleasedWorkbook() throws IOException {
    return Files.copy(SAVED.resolve("table.xlsx"), directory.resolve("shop.xlsx"));
  }

  private static void assertRejected(Path file, String cause, Object... args) throws IOException {
    byte[] content = Files.readAllBytes(file);
    assertThat(samw(args).error()).contains(cause);
    assertThat(file).hasBinaryContent(content);
  }

  @ParameterizedTest
  @CsvSource({"sim.py, import sys", "imported.R, x <- 1", "sim, #!/bin/sh"})
  void rejectsAnOutputThatIsAProgram(String name, String text) throws IOException {
    Path program = writeFile(name, text);
    Path model = writeFile("m.yaml", "{policy: {x: 1..3}, minimize: result}");
    assertRejected(
        program, "it is a program", "solve", model, "--exec=python3 -m sim", "--out", program);
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "evaluate --policy=x=1"})
  void rejectsAnOutputThatTheSimulatorReads(String command) throws IOException {
    Path settings = writeFile("settings.json", "{}");
    Path model = writeFile("m.yaml", "{policy: {x: 1..3}, minimize: result}");
    var flags = List.of("--exec=sim '--settings=" + settings + "'", "--out", settings);
    assertRejected(settings, "this command reads", List.of(command.split(" ")), model, flags);
  }

  @Test
  void rejectsAnOutputThatIsACheckpoint() throws IOException {
    var vary = List.of("--vary=holding=1,2", "--checkpoint", directory.resolve("v"));
    assertThat(samw(SOLVE, vary, "--out", directory.resolve("v.2")).error())
        .contains("--out would replace", "v.2, which --checkpoint writes");
    assertThat(directory).isEmptyDirectory();

    Path ofAnotherRun = Files.copy(SAVED.resolve("race.checkpoint"), directory.resolve("race"));
    assertRejected(ofAnotherRun, "it is a checkpoint", SOLVE, "--table", ofAnotherRun);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void rejectsALinkToAnOutputThatDoesNotExistYet() throws IOException {
    Path link = Files.createSymbolicLink(directory.resolve("link"), Path.of("run"));
    assertThat(samw(SOLVE, "--checkpoint", directory.resolve("run"), "--out", link).error())
        .contains("would replace");
  }

  @Test
  void replacesAWorkbookOfAReleaseAndThenItsOwn() throws IOException {
    Path workbook = copyReleasedWorkbook();
    samw(SOLVE, "--table", workbook).text();
    assertThat(Files.mismatch(workbook, SAVED.resolve("table.xlsx"))).isNotNegative();
    samw(SOLVE, "--table", workbook).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--table", "--out", "--report"})
  void rejectsAWorkbookOfAnotherProgram(String flag) throws IOException {
    Path workbook = directory.resolve("shop.xlsx");
    try (var out = Files.newOutputStream(workbook);
        var book = new Workbook(out, "till", "1.0")) {
      book.newWorksheet("Results").value(0, 0, "bread");
    }
    assertRejected(workbook, "another program saved", SOLVE, flag, workbook);
  }

  /// The edit keeps the properties that name samw, as some libraries do.
  @ParameterizedTest
  @ValueSource(strings = {"sheet1.xml", "sheet2.xml"})
  void rejectsItsOwnWorkbookAfterAnEdit(String sheetName) throws IOException {
    Path workbook = copyReleasedWorkbook();
    try (var parts = FileSystems.newFileSystem(workbook)) {
      Files.writeString(parts.getPath("xl/worksheets", sheetName), "<worksheet/>");
    }
    assertRejected(workbook, "another program saved", SOLVE, "--table", workbook);
  }

  @Test
  void aTimeLimitOfAMillisecondKeepsAFinishedResult() throws IOException {
    Path json = directory.resolve("best.json");
    Path table = directory.resolve("best.csv");
    var solve = List.of("solve", MODEL, "--out", json, "--table", table);
    samw(solve).text();
    List<String> expected = List.of(Files.readString(json), Files.readString(table));

    Run run = samw(solve, "--time-limit=1ms", "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(Run.parse(run.out()).get("stopped").asString()).isEqualTo("time");
    assertThat(run.err()).contains("best.json is unchanged", "best.csv is unchanged");
    assertThat(List.of(Files.readString(json), Files.readString(table))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "solve, --table",
    "solve --vary=holding=1..2, --out",
    "evaluate --policy=S=20, --report",
    "exact, --table",
    "compare, --out",
    "act --state=stock=0, --report",
    "learn, --out"
  })
  void ctrlCBeforeAnAnswerKeepsAnExistingFile(String command, String flag) throws IOException {
    Path file = writeFile("old", "old");
    var err = new StringWriter();
    var terminal = new Terminal(new StringWriter(), err, false, false);
    terminal.interruption().requestAndWait();
    String[] args = Run.words(List.of(command.split(" ")), MODEL, flag, file);
    assertThat(SamwCommand.run(terminal, args)).as("%s", err).isEqualTo(130);
    assertThat(file).hasContent("old");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void deliversTheOtherOutputsAndThenEveryError() throws IOException {
    Path table = directory.resolve("t.csv");
    Path copy = directory.resolve("copy.json");
    Path page = Files.createSymbolicLink(directory.resolve("page.html"), Path.of("/dev/full"));
    var outputs =
        List.of("--out=/dev/full", "--out-copy", copy, "--table", table, "--report", page);
    Run run = samw(SOLVE, outputs, "--json", "--json-errors");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(copy).hasContent(run.out());
    assertThat(table).content().contains("value_low");
    assertThat(Run.parse(run.err().lines().toList().getLast()).findValuesAsString("cause"))
        .satisfiesExactly(
            cause -> assertThat(cause).startsWith("Cannot write /dev/full: "),
            cause -> assertThat(cause).startsWith("Cannot write " + page));
  }

  @Test
  void keepsAResultWhoseNameIsTooLongAndRejectsSuchACheckpoint() {
    Path file = directory.resolve("a".repeat(300) + ".json");
    Path sibling = directory.resolve("a".repeat(56) + "-1.json");
    Run run = samw(SOLVE, "--out", file, "--json");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("Cannot write " + file, "The new output is in " + sibling);
    assertThat(sibling).hasContent(run.out());

    assertThat(samw(SOLVE, "--checkpoint", file).error()).contains("Cannot write " + file);
  }
}
