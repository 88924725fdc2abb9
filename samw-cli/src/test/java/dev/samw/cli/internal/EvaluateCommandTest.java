package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EvaluateCommandTest {
  private static final List<Object> INVENTORY = List.of("evaluate", example("inventory"));

  /// Written by release 0.1.0. Every later release must open it, so never write it again.
  private static final Path FORMAT_1 =
      Run.ROOT.resolve("samw-cli/src/test/resources/saved/result-format-1.json");

  @TempDir Path directory;

  private static void assertEstimate(JsonNode estimate, double expected) {
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(expected, within(4 * Run.standardError(estimate)));
  }

  @ParameterizedTest
  @CsvSource({"Tolls, used, used", "Expected tolls, x, Expected cost"})
  void namesARuleBetweenTheTitleAndTheValue(String title, String objective, String heading)
      throws IOException {
    String text =
        """
        name: %s
        horizon: 1
        choices: {x: 0..2}
        minimize: %s
        outcomes: {used: total(x)}
        subject_to: [used >= 1]
        """
            .formatted(title, objective);
    Path model = Files.writeString(directory.resolve("model.yaml"), text);
    Path table = Files.writeString(directory.resolve("table.csv"), "t,x\n0,0\n");
    assertThat(samw("evaluate", model, "--policy", table, "--paths", 8).text())
        .startsWith("This policy violates the constraints.\n\n" + title + "\n\nPolicy: the rule in")
        .contains("table.csv\n\n" + heading + ": 0 on every path");
  }

  // Demand is 0, 5, 10, 15 or 20. From a level of 20 a period costs 3 * 10 = 30. From 17 it costs
  // (3 * (17 + 12 + 7 + 2) + 12 * 3) / 5 = 30, and from 10, (3 * 15 + 12 * 15) / 5 = 45.
  @Test
  void pairsTwoPolicies() {
    var command = List.of("--policy", "S=10,10,10", "--against", "S=20");
    JsonNode result = samw(INVENTORY, command, "--json").json();
    assertEstimate(result.get("value"), 135);
    assertEstimate(result.get("difference"), 45);
    assertThat(result.get("against")).hasToString("{\"S\":[20,20,20]}");
    assertThat(samw(INVENTORY, command).text()).contains("The second policy is better.");
  }

  @Test
  void takesValuesThatAreNoCandidates() throws IOException {
    assertEstimate(samw(INVENTORY, "--policy=S=17", "--json").json().get("value"), 90);
    Path model =
        Files.writeString(
            directory.resolve("m.yaml"),
            "{horizon: 50, policy: {n: 1..2}, let: {one: t + 1}, maximize: 'lag(one, n)'}");
    // Only the last ten periods see back 40, to 1 + 2 + ... + 10.
    assertThat(samw("evaluate", model, "--policy=n=40").text()).contains("periods: 55 on");
  }

  @Test
  void takesTrueAndFalse() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("m.yaml"),
            "{horizon: 1, policy: {a: [false, true], b: 0..1}, maximize: 10 * a + b}");
    assertThat(samw("evaluate", model, "--policy=a=True", "--policy=b=false").text())
        .contains("reward: 10 on");
  }

  @Test
  void tracesThePathsThatItMeasures() throws IOException {
    Path csv = directory.resolve("trace.csv");
    JsonNode result =
        samw(INVENTORY, "--policy=S=15,20,10", "--paths=4", "--trace", csv, "--json").json();
    List<String> lines = Files.readAllLines(csv);
    assertThat(lines)
        .hasSize(1 + 4 * 3)
        .first()
        .isEqualTo("path,t,S,stock,order,demand,left,objective");
    double total = 0;
    for (String line : lines.subList(1, lines.size())) {
      int[] row = Arrays.stream(line.split(",")).mapToInt(Integer::parseInt).toArray();
      assertThat(row[2]).isEqualTo(new int[] {15, 20, 10}[row[1]]);
      assertThat(row[6]).isEqualTo(Math.max(row[2], row[3]) - row[5]);
      total += row[7];
    }
    assertThat(result.at("/value/mean").asDouble()).isCloseTo(total / 4, within(1e-9));
  }

  @Test
  void opensAResultOfFormat1() throws IOException {
    JsonNode result = samw(INVENTORY, "--policy", FORMAT_1, "--json").json();
    assertThat(result.get("policy")).isEqualTo(Run.parse(Files.readString(FORMAT_1)).get("policy"));
    assertEstimate(result.get("value"), 90);
  }

  @Test
  void stillWritesEveryFieldOfFormat1() throws IOException {
    assertHasFields(
        samw("solve", example("inventory"), "--json").json(),
        Run.parse(Files.readString(FORMAT_1)));
  }

  private static void assertHasFields(JsonNode now, JsonNode then) {
    assertThat(now.getNodeType()).isEqualTo(then.getNodeType());
    then.properties()
        .forEach(field -> assertHasFields(now.required(field.getKey()), field.getValue()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void opensAResultAsWindowsSavesIt(String charset) throws IOException {
    String text =
        "\uFEFF{\"later\": [{\"policy\": 1}],\r\n\"policy\": {\"s\": 6, \"S\": 40.0}}\r\n";
    Path saved = Files.writeString(directory.resolve("s=1.json"), text, Charset.forName(charset));
    Run run =
        samw(
            "evaluate",
            example("reorder-point"),
            "--policy",
            saved,
            "--policy=s=7",
            "--paths=8",
            "--json");
    assertThat(run.json().get("policy")).hasToString("{\"s\":7,\"S\":40}");
  }

  @Test
  void opensAResultThatWasEditedByHand() throws IOException {
    String text =
        "// mine\n{\"format\": \"1\", \"note\": NaN, \"policy\": {\"S\": [5, 10, 15,],},}";
    Path saved = Files.writeString(directory.resolve("saved.json"), text);
    assertThat(samw(INVENTORY, "--policy", saved, "--paths=8", "--json").json().get("policy"))
        .hasToString("{\"S\":[5,10,15]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | is not a saved result
          {"format": 2, "policy": {"S": 5}} | format 1, not 2
          {"policy": null} | holds no policy
          {"policy": {"S": [5, 5 | cut short
          {"policy": {"S": "5"}} | must be a finite number
          {"policy": {"S": NaN}} | finite number
          {"policy": {"S": 1e999}} | finite number
          {"policy": {"S": 5, "S": 10}} | given twice
          {"policy": {"S": 5}} {"policy": {"S": 10}} | more follows
          {"policy": {"S": []}} | takes 3 values
          {"policy": {"s": 5}} | no parameter 's'. It has S.
          name: a model | saved.json:1:
          """)
  void rejectsAnInvalidSavedResult(String text, String cause) throws IOException {
    Path saved = Files.writeString(directory.resolve("saved.json"), text);
    assertThat(samw(INVENTORY, "--policy", saved).error()).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s=6 | Add --policy S=VALUE
          s=6,7 S=40 | s takes one value, not 2
          s=6,S=x | is not a number
          s=6 s=7 S=40 | s is given twice
          s=50 S=40 | where
          result.json | no such file
          """)
  void rejectsAnInvalidPolicy(String policy, String cause) {
    assertThat(samw("evaluate", example("reorder-point"), "--policy", policy).error())
        .contains(cause);
  }
}
