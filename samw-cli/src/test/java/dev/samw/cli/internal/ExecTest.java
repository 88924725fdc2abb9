package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the programs are shell scripts")
class ExecTest {
  @TempDir Path directory;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    String text = "{constants: {rate: 0.5, w: [1, 2]}, policy: {x: 1..5}, minimize: result}";
    model = Files.writeString(directory.resolve("m.yaml"), text);
  }

  @AfterEach
  void nothingIsLeftRunning() {
    assertThat(ProcessHandle.current().descendants()).isEmpty();
    assertThat(Thread.getAllStackTraces().keySet()).noneMatch(t -> t.getName().startsWith("samw-"));
  }

  private String script(String interpreter, String text) throws IOException {
    return "--exec="
        + interpreter
        + " '"
        + Files.writeString(directory.resolve("my sim"), text)
        + "'";
  }

  static void assumePython() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "python3"))),
        "needs python3");
  }

  @Tag("reference")
  @Test
  void theExampleFindsThePapersOptimumAtAnyThreadCount() {
    assumePython();
    Path example = Run.ROOT.resolve("examples/external");
    String exec = "--exec=python3 '" + example.resolve("inventory.py") + "'";
    var command =
        List.of("solve", example.resolve("inventory.yaml"), exec, "--tolerance=4", "--json");
    JsonNode result = samw(command, "--threads=1").repeatableJson();
    assertThat(result.at("/policy/S")).hasSize(3).allMatch(level -> level.asInt() >= 15);
    assertThat(result.at("/value/mean").asDouble())
        .isCloseTo(90, within(4 * Run.standardError(result.get("value"))));
    assertThat(result.at("/work/steps").isNull()).isTrue();
    assertThat(result.get("warnings").toString()).doesNotContain("seed");
    assertThat(samw(command, "--threads=3").repeatableJson()).isEqualTo(result);
  }

  @Test
  void aProgramThatIgnoresItsSeedGetsTheRightAnswerAndAWarning() throws IOException {
    assumePython();
    String exec =
        script(
            "python3",
            """
            import json, random, sys
            for line in sys.stdin:
                print(10 + abs(json.loads(line)["policy"]["x"] - 3) + random.random())
            """);
    JsonNode result = samw("solve", model, exec, "--json").json();
    assertThat(result.at("/policy/x").asInt()).isEqualTo(3);
    assertThat(result.get("warnings").toString()).contains("seed");
  }

  @Test
  void aProgramCanTakeItsRequestsInBatches() throws IOException {
    assumePython();
    String exec =
        script(
            "python3",
            """
            import json, sys
            longest = 0
            for line in sys.stdin:
                batch = json.loads(line)
                longest = max(longest, len(batch))
                print(json.dumps([10 + abs(request["policy"]["x"] - 3) for request in batch]))
            print("longest", longest, file=sys.stderr)
            """);
    Run run = samw("solve", model, exec, "--exec-batch=500", "--threads=1", "--json");
    assertThat(run.json().at("/policy/x").asInt()).isEqualTo(3);
    assertThat(run.err()).contains("longest 500");
  }

  @Test
  void aConstrainedContinuousSearchStaysWithinItsBudget() throws IOException {
    assumePython();
    Files.writeString(
        model,
        "{policy: {x: 0..100 real, n: 1..9}, minimize: result.cost, subject_to: [probability(result.out) <= 20%]}");
    String exec =
        script(
            "python3",
            """
            import json, random, sys
            count = 0
            for count, line in enumerate(sys.stdin, 1):
                request = json.loads(line)
                x, n = request["policy"]["x"], request["policy"]["n"]
                out = 50 * random.Random(request["seed"]).random() > x
                print(json.dumps({"cost": x + 5 * (n - 4) ** 2, "out": out}))
            print("answered", count, file=sys.stderr)
            """);
    var command = List.of("solve", model, exec, "--budget=3000", "--json");
    Run run = samw(command, "--threads=1", "--report", directory.resolve("report.html"));
    JsonNode result = run.repeatableJson();
    assertThat(result.at("/work/paths").asInt()).isLessThanOrEqualTo(3000);
    assertThat(run.err()).contains("answered " + result.at("/work/paths").asInt());
    assertThat(result.at("/policy/n").asInt()).isEqualTo(4);
    // The constraint holds from 40, and nothing runs out from 50.
    assertThat(result.at("/policy/x").asDouble()).isBetween(40.0, 50.0);
    assertThat(samw(command, "--threads=3").repeatableJson().get("policy"))
        .isEqualTo(result.get("policy"));
  }

  @Test
  void requestsAreSentAheadOfTheirAnswers() throws IOException {
    // It answers nothing until it has read a second request.
    Path log = directory.resolve("log");
    String exec =
        script(
            "sh",
            "read a; read b; echo \"$a\" > '"
                + log
                + "'; echo 1; echo 1; while read c; do echo 1; done");
    samw(
            "evaluate",
            model,
            exec,
            "--policy=x=1",
            "--paths=1024",
            "--threads=1",
            "--set=rate=2",
            "--exec-timeout=20s")
        .text();
    assertThat(Files.readString(log))
        .matches(
            "\\Q{\"policy\": {\"x\": 1}, \"constants\": {\"rate\": 2, \"w\": [1, 2]}, \"seed\": \\E\\d+}\n");
  }

  @Test
  void muchStandardErrorDoesNotStallAGoodProgram() throws IOException {
    String exec =
        script(
            "sh",
            "yes noise | head -c 3000000 >&2; echo last >&2; while read a; do printf ' 1e1\\r\\n'; done");
    Run run =
        samw(
            "evaluate",
            model,
            exec,
            "--policy=x=1",
            "--paths=16",
            "--threads=1",
            "--deterministic");
    assertThat(run.text()).contains("cost: 10 on every path");
    assertThat(run.err())
        .contains("3,000,005 bytes")
        .endsWith("  noise\n  last\n")
        .hasSizeLessThan(3000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          read a; echo 1; echo boom >&2; exit 3 | exited with code 3 | boom
          echo Starting; cat | not a finite number | Starting
          read a; echo nan; cat | not a finite number | "seed":
          read a; echo; cat | an empty line | one number for each request
          cat /dev/zero | not a finite number | one number for each request
          yes 1 | more lines than it was sent requests | one number for each request
          echo 7; while read a; do echo 1; done | more lines than it was sent requests | output:
          yes flood >&2 | to standard error | flood
          exec >&-; echo mute >&2; sleep 600 | closed its standard output | mute
          """)
  void aFailingProgramIsExplained(String text, String cause, String output) throws IOException {
    Run run = samw("evaluate", model, script("sh", text), "--policy=x=1", "--paths=16");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause, output).doesNotContain("\tat ").hasSizeLessThan(4000);
  }

  @Test
  void aSilentProgramIsKilledWithItsDescendants() throws IOException {
    Path pid = directory.resolve("pid");
    String exec = script("sh", "sleep 600 & echo $! > '" + pid + "'; echo thinking >&2; wait");
    Run run = samw("solve", model, exec, "--exec-timeout=1s", "--threads=1");
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("no answer in 1 s", "--exec-timeout", "thinking");
    assertThat(Launch.isRunning(Long.parseLong(Files.readString(pid).strip()))).isFalse();
  }

  @Test
  void theTimeLimitEndsASilentProgram() {
    JsonNode result =
        samw("solve", model, "--exec=sleep 600", "--time-limit=300ms", "--json").json();
    assertThat(result.get("stopped").asString()).isEqualTo("time");
  }

  @Test
  void rejectsWhatCannotRun() {
    assertThat(samw("solve", model, "--exec=no-such-program x").error())
        .contains("cannot start 'no-such-program': ", "No such file or directory");
    assertThat(samw("solve", model).error()).contains("--exec");
    assertThat(samw("solve", Run.example("inventory"), "--exec=cat").error()).contains("--exec");
  }
}
