package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.cli.internal.terminal.Terminal;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class SolveCommandTest {
  private static final Path INVENTORY = example("inventory");

  @TempDir Path directory;

  @Tag("reference")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "inventory --first-paths=2000",
        "markdown --method=equal --paths=37",
        "flow-line --method=equal --paths=9 --set=R=6 --set=B=5"
      })
  void theAnswerDoesNotDependOnThreadsOrVectors(String words) {
    List<String> arguments = List.of(words.split(" "));
    var command =
        List.of(
            Run.words("solve", example(arguments.get(0)), arguments.subList(1, arguments.size())));
    JsonNode one = samw(command, "--json", "--threads=1").repeatableJson();
    for (String flag : List.of("--threads=2", "--threads=7", "--scalar")) {
      assertThat(samw(command, "--json", flag).repeatableJson()).as(flag).isEqualTo(one);
    }
    assertThat(samw(command, "--json", "--seed=2").json().get("value"))
        .isNotEqualTo(one.get("value"));
  }

  @Test
  void anUnusedDrawChangesNothing() throws IOException {
    String text = Files.readString(INVENTORY).replace("random:", "random:\n  rain: normal(0, 1)");
    assertThat(text).contains("rain");
    JsonNode with =
        samw("solve", Files.writeString(directory.resolve("m.yaml"), text), "--json").json();
    JsonNode without = samw("solve", INVENTORY, "--json").json();
    for (String field : List.of("policy", "value", "gap")) {
      assertThat(with.required(field)).isEqualTo(without.required(field));
    }
  }

  @Test
  void savesWhatItPrints() throws IOException {
    Path out = directory.resolve("result.json");
    Run run = samw("solve", INVENTORY, "--set", "holding=4", "--json", "--out", out);
    assertThat(Files.readString(out)).isEqualTo(run.text());
    assertThat(run.json().at("/model/set")).hasToString("{\"holding\":4}");
  }

  @Test
  void warnsOfAnEdgeInTheTextAndOnStandardError() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("m.yaml"), "{horizon: 1, policy: {x: 1..9}, maximize: x}");
    Run run = samw("solve", model);
    assertThat(run.text()).contains("Best of 9 policies:\n  x  =  9\n", "reward: 9 on", "Warning:");
    assertThat(run.err()).startsWith("Warning:");
  }

  @Test
  void neverWritesOverAnInput() throws IOException {
    Path table = Files.writeString(directory.resolve("sales.csv"), "sold\n1\n2\n");
    String text = "{horizon: 1, data: {s: {file: sales.csv, column: sold}}, minimize: 's[0]'}";
    Path model = Files.writeString(directory.resolve("m.yaml"), text);
    Path link = Files.createLink(directory.resolve("same.yaml"), model);
    for (Path input : List.of(model, table, link)) {
      assertThat(samw("solve", model, "--out", input).error()).contains("this command reads");
    }
    assertThat(
            samw(
                    "solve",
                    model,
                    "--out",
                    directory.resolve("a"),
                    "--checkpoint",
                    directory.resolve("./a"))
                .error())
        .contains("--checkpoint writes");
    assertThat(model).hasContent(text);
    assertThat(table).hasContent("sold\n1\n2\n");
  }

  @Test
  void aWrongCommandGetsTheRightOne() {
    assertThat(samw("slove", INVENTORY).error()).contains("Did you mean `solve`?");
    assertThat(samw(INVENTORY).error()).contains("samw solve MODEL");
    assertThat(samw().error()).contains("evaluate");
  }

  @Test
  void aTimeLimitGivesAResult() {
    var endless =
        List.of("solve", INVENTORY, "--method=equal", "--paths=1e11", "--time-limit=50ms");
    assertThat(samw(endless, "--json").json().get("stopped").asString()).isEqualTo("time");
    assertThat(samw(endless).text()).contains("time limit");
  }

  @Test
  void aFullDiskBehindStandardOutputIsReported() {
    var err = new StringWriter();
    var out =
        new FilterWriter(new StringWriter()) {
          @Override
          public void flush() throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThat(SamwCommand.run(new Terminal(out, err, false, false), "--version")).isEqualTo(1);
    assertThat(err).hasToString("Cannot write to standard output: No space left on device.\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --tolerence 1 | Did you mean --tolerance?
          --tol=1 | Did you mean --tolerance?
          --against S=5 | It belongs to evaluate.
          --set holding = 3 | Put quotes around
          --out - | /dev/stdout
          --tolerance 0 | must be above 0
          --tolerance NaN | is not a number
          --confidence 95 | such as 0.95
          --threads 0 | --threads must be from 1
          --time-limit 30 | such as 30s
          --method fast | Choose from auto, race
          --paths 100 | --paths has no effect
          --method equal --tolerance 1 | --tolerance has no effect
          --method samw --range 5 | LOW..HIGH
          --seed 1 --seed 2 | only once
          --set holding | NAME=VALUE
          --set holding=1 --set holding=2 | twice
          --set holdng=1 | holding
          --exec-timeout 1s | without --exec
          --out no/such/directory/r.json | its directory does not exist
          --out . | it is a directory
          """)
  void rejectsAnInvalidFlagWithItsRemedy(String flags, String remedy) {
    assertThat(samw("solve", INVENTORY, List.of(flags.split(" "))).error()).contains(remedy);
  }
}
