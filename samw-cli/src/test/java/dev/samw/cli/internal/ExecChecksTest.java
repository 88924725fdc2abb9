package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/// Programs that ignore their seed, change, fail, or have secret arguments.
class ExecChecksTest {
  private static final List<String> EQUAL = List.of("--method=equal", "--paths=50", "--threads=2");

  @TempDir Path directory;
  private Path model;
  private Path checkpoint;

  @BeforeAll
  static void assumePython() {
    ExecTest.assumePython();
  }

  @BeforeEach
  void writeModel() throws IOException {
    model =
        Files.writeString(directory.resolve("m.yaml"), "{policy: {x: 0..10}, minimize: result}");
    checkpoint = directory.resolve("checkpoint");
  }

  /// Writes a program that runs `setup` once and prints `answer` for each request.
  private String writeProgram(String setup, String answer) throws IOException {
    String text =
        """
        import json, random, sys, time
        %s
        for line in sys.stdin:
            request = json.loads(line)
            x, rng = request["policy"]["x"], random.Random(request["seed"])
            print(%s)
        """
            .formatted(setup, answer);
    return "--exec=python3 '" + Files.writeString(directory.resolve("sim.py"), text) + "'";
  }

  @Tag("reference")
  @Test
  void aFixedSeedGetsNoClaimUnlessTheProgramIsDeclaredDeterministic() throws IOException {
    String exec = writeProgram("", "abs(x - 3) + random.Random(42).random()");
    var command = List.of("solve", model, exec, "--first-paths=8", "--min-paths=16", "--threads=1");
    JsonNode result = samw(command, "--json").json();
    assertThat(result.at("/policy/x").asInt()).isEqualTo(3);
    assertThat(result.get("gap").isNull()).isTrue();
    assertThat(result.at("/value/low").isNull()).isTrue();
    assertThat(samw(command).text())
        .contains("seed", "--deterministic")
        .doesNotContain("on every path", "too few");
    JsonNode declared = samw(command, "--deterministic", "--json").json();
    assertThat(declared.at("/gap/bound").asDouble()).isZero();
    assertThat(declared.at("/value/low")).isEqualTo(declared.at("/value/high"));
  }

  @Tag("reference")
  @Test
  void tiedValuesDoNotExceedTheBudget() throws IOException {
    Path log = directory.resolve("calls");
    String exec =
        writeProgram(
            "log = open(r'%s', 'ab', 0)".formatted(log),
            "log.write(b'.') * abs(x - 3) + rng.choice([0.25, 0.75])");
    for (int budget = 300; budget < 304; budget++) {
      Files.deleteIfExists(log);
      samw(List.of("solve", model, exec, "--threads=2", "--budget=" + budget, "--json")).json();
      assertThat(Files.size(log)).isLessThanOrEqualTo(budget);
    }
  }

  @Tag("reference")
  @Test
  void copiesThatRepeatOneStreamAreReplacedByOneCopy() throws IOException {
    String exec = writeProgram("random.seed(1)", "random.gauss(100, 10)");
    var command = List.of("evaluate", model, exec, "--policy=x=0", "--paths=1000", "--json");
    JsonNode result = samw(command, "--threads=3").json();
    assertThat(result.get("value")).isEqualTo(samw(command, "--threads=1").json().get("value"));
    assertThat(result.get("warnings").toString()).contains("one stream");
  }

  @Tag("reference")
  @Test
  void aProgramThatSeedsItselfFromTheSystemKeepsItsInterval() throws IOException {
    // Integer values tie, so the check for a shared stream runs.
    String exec = writeProgram("", "random.randrange(100)");
    JsonNode result =
        samw("evaluate", model, exec, "--policy=x=0", "--paths=1000", "--threads=2", "--json")
            .json();
    assertThat(result.get("warnings")).isEmpty();
    assertThat(Run.standardError(result.get("value")))
        .isCloseTo(28.87 / Math.sqrt(1000), within(0.1));
  }

  @Test
  void aCheckpointRejectsOnlyAnEditThatChangesTheResponses() throws IOException {
    String answer = "(x - TARGET) ** 2 + rng.random()";
    String exec = writeProgram("TARGET = 3", answer);
    var command = List.of("solve", model, exec, "--checkpoint", checkpoint, "--json");
    JsonNode expected = samw(command, EQUAL).repeatableJson();
    byte[] saved = Files.readAllBytes(checkpoint);
    writeProgram("TARGET = 7", answer);
    assertThat(samw(command, EQUAL).error()).contains("the simulator has changed");
    assertThat(checkpoint).hasBinaryContent(saved);
    writeProgram("TARGET = 3  # a comment", answer);
    assertThat(samw(command, EQUAL).repeatableJson()).isEqualTo(expected);
  }

  @Tag("reference")
  @Test
  void aCheckpointOfAnUnrepeatableProgramComparesItsFiles() throws IOException {
    String answer = "(x - TARGET) ** 2 + random.random()";
    String exec = writeProgram("TARGET = 3", answer);
    var command = List.of("solve", model, exec, "--checkpoint", checkpoint);
    samw(command, EQUAL).text();
    samw(command, EQUAL).text();
    writeProgram("TARGET = 3.01", answer);
    assertThat(samw(command, EQUAL).error()).contains("a file that its command names");
  }

  @Tag("reference")
  @Test
  void noSavedFileHoldsTheArguments() throws IOException {
    String exec = writeProgram("", "abs(x - 3) + rng.random()") + " --password=";
    List<Path> files =
        List.of(
            checkpoint,
            directory.resolve("r.json"),
            directory.resolve("r.html"),
            directory.resolve("t.csv"));
    var command = List.of("solve", model, "--budget=60", "--threads=1", "--checkpoint", checkpoint);
    samw(
            command,
            exec + "hunter2",
            "--out",
            files.get(1),
            "--report",
            files.get(2),
            "--table",
            files.get(3))
        .text();
    for (Path file : files) {
      assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("hunter2");
    }
    assertThat(samw(command, exec + "other").error()).contains("other arguments");
    Run failed = samw("solve", model, writeProgram("", "'?'") + " --password=hunter2");
    assertThat(failed.err()).contains("The program 'python3'").doesNotContain("hunter2");
  }

  @Test
  void aReleasedCheckpointResumesAndLosesTheArguments() throws IOException {
    Files.copy(
        Run.ROOT.resolve("samw-cli/src/test/resources/saved/exec-format-2.checkpoint"), checkpoint);
    String exec =
        "--exec=python3 -c \"import json, sys; [print((r['policy']['x'] - 3) ** 2 + r['seed'] % 2)"
            + " for r in map(json.loads, sys.stdin)]\" --password=";
    var command = List.of("solve", model, "--checkpoint", checkpoint, "--json");
    assertThat(samw(command, EQUAL, exec + "other").error()).contains("another model");
    assertThat(samw(command, EQUAL, exec + "hunter2").json().at("/policy/x").asInt()).isEqualTo(3);
    assertThat(Files.readString(checkpoint, ISO_8859_1)).doesNotContain("hunter2");
  }

  @Tag("reference")
  @Test
  void aFailedTrialIsSkippedOnRequest() throws IOException {
    Files.writeString(model, "{policy: {x: 0..10 real}, minimize: result}");
    String exec =
        writeProgram("", "float('nan') if x > 8 else 1 + (x - 3) ** 2 + rng.gauss(0, .1)");
    var command = List.of("solve", model, exec, "--budget=300");
    Run stopped = samw(command);
    assertThat(stopped.exit()).isEqualTo(1);
    assertThat(stopped.err()).contains("--on-failure skip");
    JsonNode result = samw(command, "--on-failure=skip", "--threads=1", "--json").repeatableJson();
    assertThat(result.at("/policy/x").asDouble()).isCloseTo(3, within(0.3));
    assertThat(result.get("failed_policies").asInt()).isPositive();
    assertThat(samw(command, "--on-failure=skip", "--threads=3", "--json").repeatableJson())
        .isEqualTo(result);
    assertThat(samw(command, "--on-failure=skip", "--threads=1").text())
        .contains("a simulation failed: " + result.get("failed_policies"));
  }

  @Tag("reference")
  @ParameterizedTest
  @ValueSource(strings = {"sys.exit(3)", "time.sleep(600)", "None", "'-Inf'"})
  void aCrashATimeoutAndAMissingValueAreSkipped(String failure) throws IOException {
    String exec = writeProgram("", failure + " if x == 10 else rng.random() - x");
    JsonNode result =
        samw(
                "solve",
                model,
                exec,
                "--method=equal",
                "--paths=2",
                "--on-failure=skip",
                "--exec-timeout=5s",
                "--threads=2",
                "--json")
            .json();
    assertThat(result.at("/policy/x").asInt()).isEqualTo(9);
    assertThat(result.get("failed_policies").asInt()).isEqualTo(1);
  }

  @Tag("reference")
  @Test
  void aCrashInABatchIsAttributedToOneRequest() throws IOException {
    Files.writeString(
        model, "{policy: {x: 0..10}, minimize: result.cost + 1, subject_to: [result.x <= 8.5]}");
    String text =
        """
        import json, sys
        for line in sys.stdin:
            pairs = [(r["policy"]["x"], r["seed"] % 100 / 100) for r in json.loads(line)]
            print(json.dumps([None if x == 7 else {"cost": u - x + 0 / (x - 8), "x": x + u / 9} for x, u in pairs]))
        """;
    String exec = "--exec=python3 '" + Files.writeString(directory.resolve("sim.py"), text) + "'";
    JsonNode result =
        samw(
                "solve",
                model,
                exec,
                "--exec-batch=50",
                "--budget=300",
                "--on-failure=skip",
                "--threads=1",
                "--json")
            .json();
    assertThat(result.at("/policy/x").asInt()).isEqualTo(6);
    assertThat(result.get("failed_policies").asInt()).isEqualTo(2);
  }

  @Test
  void requestsAreAscii() throws IOException {
    Files.writeString(model, "{constants: {größe: 2}, policy: {x: 0..10}, minimize: result}");
    String exec =
        writeProgram(
            "sys.stdin.reconfigure(encoding='cp1252')", "request['constants']['größe'] * x");
    JsonNode result = samw("evaluate", model, exec, "--policy=x=4", "--paths=2", "--json").json();
    assertThat(result.at("/value/mean").asDouble()).isEqualTo(8);
  }

  @Test
  void aModelThatSimulatesItselfRejectsTheFlags() {
    for (String flag : List.of("--on-failure=skip", "--deterministic")) {
      assertThat(samw("solve", Run.example("inventory"), flag).error()).contains("has no effect");
    }
  }
}
