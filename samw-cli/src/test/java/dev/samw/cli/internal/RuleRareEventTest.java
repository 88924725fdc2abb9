package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// Rule files, `learn` and `act` where insurance costs 100 and the expected loss without it is 500.
class RuleRareEventTest {
  @TempDir Path directory;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model =
        Files.writeString(
            directory.resolve("fire.yaml"),
            """
            horizon: 1
            policy: {p: [0, 1]}
            action: {insure: p}
            choices: {insure: 0..1}
            random: {fire: bernoulli(1e-7), sales: "normal(1000, 100)"}
            maximize: sales - 100 * insure - (1 - insure) * fire * 5e9
            """);
  }

  @Test
  void comparesATableWithAPolicyOnWeightedPaths() throws IOException {
    Path table = Files.writeString(directory.resolve("insure.csv"), "t,insure\n0,1\n");
    JsonNode difference =
        samw("evaluate", model, "--policy", table, "--against", "p=0", "--paths", 8192, "--json")
            .json()
            .get("difference");
    assertThat(difference.get("mean").asDouble())
        .isCloseTo(400, within(4 * Run.standardError(difference)));
    assertThat(difference.get("low").asDouble()).isPositive();
  }

  @Test
  @Tag("reference")
  void learnAndActInsure() {
    JsonNode json = samw("learn", model, "--tolerance", "10%", "--json").json();
    JsonNode value = json.get("value");
    assertThat(value.get("mean").asDouble()).isCloseTo(900, within(4 * Run.standardError(value)));
    assertThat(json.at("/own_rule/policy/p").asInt()).isOne();
    assertThat(samw("act", model, "--json").json().at("/action/insure").asInt()).isOne();
  }
}
