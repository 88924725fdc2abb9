package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.samw.report.internal.format.Release;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// The unpacked archive, run from elsewhere through a link to a path with spaces.
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the Unix launcher")
class ArchiveIT {
  private static Path home;
  private static Path link;

  @TempDir Path directory;

  @BeforeAll
  static void unpack(@TempDir Path location) throws Exception {
    Path programs = Files.createDirectory(location.resolve("my programs"));
    Launch.start(programs, Map.of(), "tar", "xzf", System.getProperty("samw.archive"))
        .finish()
        .text();
    home = programs.resolve("samw-" + Release.readVersion());
    link =
        Files.createSymbolicLink(
            location.resolve("samw"), location.relativize(home.resolve("bin/samw")));
  }

  private Run samw(String javaOptions, Object... args) throws Exception {
    return Launch.start(directory, Map.of("SAMW_OPTS", javaOptions), link, List.of(Run.words(args)))
        .finish();
  }

  @Test
  void solvesWithVectorsAndNoWarningFromJava() throws Exception {
    Files.copy(home.resolve("examples/reorder-point.yaml"), directory.resolve("my model.yaml"));
    Run run = samw("-Xlog:class+load:file=loaded", "solve", "my model.yaml", "--json");
    assertThat(run.repeatableJson())
        .isEqualTo(Run.samw("solve", example("reorder-point"), "--json").repeatableJson());
    assertThat(run.err().lines()).allMatch(line -> line.startsWith("Warning: "));
    assertThat(directory.resolve("loaded"))
        .content()
        .contains("jdk.incubator.vector.DoubleVector ");
  }

  @Test
  void saysOnceThatVectorsAreMissing() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin/java");
    // Only -jar reads the manifest that lets the command load the module.
    var command = List.of(java, "-cp", home.resolve("lib/samw.jar"), Main.class.getName());
    Run run =
        Launch.start(
                directory, Map.of(), command, "evaluate", example("inventory"), "--policy=S=20")
            .finish();
    assertThat(run.text()).contains("Expected cost");
    assertThat(run.err()).contains("scalar").hasLineCount(1);
  }

  @Test
  void refusesASetThatDoesNotFitTheHeap() throws Exception {
    assertThat(samw("-Xmx32m", "solve", example("setup-cost")).error()).contains("-Xmx");
  }

  @Test
  void anUnknownOptionGetsTheErrorOfJava() throws Exception {
    Run run = samw("-Xmz8g", "--version");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("Unrecognized option: -Xmz8g");
  }

  @Test
  void aClosedPipeIsSilentAndLosesNoFile() throws Exception {
    // The launcher starts only once the reader has closed its end.
    String pipeline =
        "{ until [ -e closed ]; do sleep 1; done; \"$0\" evaluate \"$1\" --policy S=20 --out r.json; }"
            + " | { exec <&-; : > closed; }";
    Run run =
        Launch.start(directory, Map.of(), "sh", "-c", pipeline, link, example("inventory"))
            .finish();
    assertThat(run.err()).isEmpty();
    assertThat(Run.parse(Files.readString(directory.resolve("r.json"))).has("value")).isTrue();
  }

  @Test
  void addsToALogAndOpensAnAccentedNameInALocaleThatIsMissing() throws Exception {
    String script =
        "name=$(printf 'caf\\303\\251.yaml'); cp \"$1\" \"$name\"; echo before > log; unset LC_ALL LC_CTYPE;"
            + " LANG=xx_YY.UTF-8 \"$0\" exact \"$name\" --out /dev/stdout --table /dev/fd/1 >> log;"
            + " status=$?; rm \"$name\"; exit $status";
    Launch.start(directory, Map.of(), "sh", "-c", script, link, example("inventory"))
        .finish()
        .text();

    assertThat(directory.resolve("log"))
        .content()
        .startsWith("before\n")
        .containsSubsequence("periods: 90", "\"method\"", "value to go");
  }

  @Test
  void ctrlCPrintsTheLeaderAndLeavesNoChild() throws Exception {
    assumeTrue(
        Launch.start(directory, Map.of(), "sh", "-c", "kill -INT $$").finish().exit() != 0,
        "a job in the background ignores Ctrl-C, and so do its children");
    Files.writeString(directory.resolve("m.yaml"), "{policy: {x: 1..3}, minimize: result}");
    Files.writeString(
        directory.resolve("sim"),
        """
        n=0
        while read -r request && [ $((n += 1)) -le 200 ]; do
          case $request in *'"x": 2'*) echo 1 ;; *) echo 2 ;; esac
        done
        sleep 600 &
        echo $$ $! > pids.new && mv pids.new pids
        wait
        """);
    Launch launch =
        Launch.start(
            directory,
            Map.of(),
            link,
            "solve",
            "m.yaml",
            "--exec=sh sim",
            "--first-paths=8",
            "--threads=1",
            "--json");
    while (launch.process().isAlive() && !Files.exists(directory.resolve("pids"))) {
      Thread.sleep(20);
    }
    Launch.start(directory, Map.of(), "sh", "-c", "kill -INT " + launch.process().pid()).finish();
    Run run = launch.finish();
    assertThat(run.exit()).as(run.err()).isEqualTo(130);
    JsonNode result = Run.parse(run.out());
    assertThat(result.get("stopped").asString()).isEqualTo("interrupt");
    assertThat(result.at("/policy/x").asInt()).isEqualTo(2);
    assertThat(Files.readString(directory.resolve("pids")).strip().split(" "))
        .noneMatch(pid -> Launch.isRunning(Long.parseLong(pid)));
  }

  @Test
  void holdsItsLaunchersAndCompletion() {
    assertThat(home.resolve("bin/samw.cmd")).content().contains("\r\n", "samw.jar");
    assertThat(home.resolve("completion/samw.bash"))
        .content()
        .contains("--tolerance", "samw-sampled");
    assertThat(home.resolve("LICENSE")).content().contains("Apache License");
  }

  @Test
  void namesEveryLibraryThatItBundles() throws IOException {
    String named = Files.readString(home.resolve("THIRD-PARTY"));
    try (var bundle = new ZipFile(home.resolve("lib/samw.jar").toFile())) {
      List<String> bundled =
          Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
              .map(Path::of)
              .filter(jar -> !jar.startsWith(Run.ROOT) && isIn(bundle, jar))
              .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
              .toList();
      assertThat(bundled).contains("picocli").allMatch(named::contains);
    }
  }

  private static boolean isIn(ZipFile bundle, Path jar) {
    try (var library = new ZipFile(jar.toFile())) {
      return library.stream()
          .anyMatch(entry ->
              entry.getName().endsWith(".class") && bundle.getEntry(entry.getName()) != null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
