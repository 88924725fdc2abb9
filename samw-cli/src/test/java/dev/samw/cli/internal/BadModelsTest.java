package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/// Solves each model in `bad-models`, and compares the message with the text file beside it. A
/// first line of `# flags: ...` adds flags.
class BadModelsTest {
  private static final Path DIRECTORY = Run.ROOT.resolve("samw-cli/src/test/resources/bad-models");
  private static final String FLAGS = "# flags: ";

  static List<String> models() throws IOException {
    try (Stream<Path> files = Files.list(DIRECTORY)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".yaml"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void exitsWithTwoAndItsMessage(String name) throws IOException {
    Path model = DIRECTORY.resolve(name);
    String first =
        Files.readString(model, StandardCharsets.ISO_8859_1).lines().findFirst().orElse("");
    List<String> flags =
        first.startsWith(FLAGS) ? List.of(first.substring(FLAGS.length()).split(" ")) : List.of();
    String expected = Files.readString(DIRECTORY.resolve(name.replace(".yaml", ".txt")));

    assertThat(message("solve", model, flags)).isEqualToNormalizingNewlines(expected);
    if (name.contains("at-run-time")) {
      assertThat(message("solve", model, "--threads", 7, "--scalar"))
          .isEqualToNormalizingNewlines(expected);
    } else if (!name.contains("without-exec")) {
      assertThat(message("check", model, flags)).isEqualToNormalizingNewlines(expected);
    }
  }

  static List<Path> mended() throws IOException {
    try (Stream<Path> files = Files.list(DIRECTORY.resolve("mended"))) {
      return files.sorted().toList();
    }
  }

  /// Each of these is the bad model of the same name, corrected as its remedy says.
  @ParameterizedTest
  @MethodSource("mended")
  void theRemedyLeadsToAModelThatRuns(Path model) {
    assertThat(DIRECTORY.resolve(model.getFileName())).exists();
    assertThat(Run.samw("check", model).text())
        .contains("No errors found")
        .doesNotContain("Warning");
  }

  private static String message(Object... args) {
    return Run.samw(args).error().replace(DIRECTORY + File.separator, "");
  }
}
