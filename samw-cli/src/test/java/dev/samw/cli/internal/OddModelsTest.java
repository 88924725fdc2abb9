package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// Models at the edge of what is valid, and just past the stated limits.
class OddModelsTest {
  @TempDir Path directory;

  private Run solve(String model, String... flags) throws IOException {
    return samw("solve", Files.writeString(directory.resolve("odd.yaml"), model), List.of(flags));
  }

  /// Solves with text and with JSON output, since the text has special cases.
  private JsonNode solved(String model, String... flags) throws IOException {
    assertThat(solve(model, flags).text()).contains("Expected").doesNotContain("NaN", "null");
    return samw("solve", directory.resolve("odd.yaml"), List.of(flags), "--json").json();
  }

  private static void assertValue(JsonNode result, double expected) {
    assertThat(result.at("/value/mean").asDouble())
        .isCloseTo(expected, within(4 * Run.standardError(result.get("value"))));
  }

  @Test
  void onePolicy() throws IOException {
    JsonNode result =
        solved("{horizon: 2, policy: {x: [3]}, random: {u: 'uniform(0, 2)'}, minimize: x + u}");
    assertThat(result.get("policy")).hasToString("{\"x\":3}");
    assertThat(result.at("/gap/bound").asDouble(-1)).isZero();
    assertValue(result, 8);
  }

  @Test
  void noPolicy() throws IOException {
    JsonNode result = solved("{horizon: 2, random: {u: 'uniform(0, 2)'}, maximize: u}");
    assertThat(result.get("policy")).hasToString("{}");
    assertValue(result, 2);
    assertValue(samw("evaluate", directory.resolve("odd.yaml"), "--json").json(), 2);
  }

  @Test
  void noRandomness() throws IOException {
    JsonNode result = solved("{horizon: 1, policy: {x: 0..9}, minimize: 1 + (x - 4) ^ 2}");
    assertThat(result.at("/policy/x").asInt()).isEqualTo(4);
    assertThat(result.get("value")).hasToString("{\"mean\":1,\"low\":1,\"high\":1}");
  }

  @Test
  void allPoliciesEqual() throws IOException {
    JsonNode result =
        solved("{horizon: 1, policy: {x: 0..99}, random: {u: 'uniform(1, 3)'}, minimize: u}");
    assertThat(result.at("/gap/bound").asDouble(-1)).isZero();
    assertThat(result.get("rivals")).hasSize(10);
    assertValue(result, 2);
  }

  @Test
  void negativeValues() throws IOException {
    JsonNode result =
        solved(
            "{horizon: 1, policy: {x: -9..9}, random: {e: 'normal(0, 1)'},"
                + " maximize: e - 50 - abs(x + 3)}");
    assertThat(result.at("/policy/x").asInt()).isEqualTo(-3);
    assertThat(result.at("/gap/tolerance").asDouble()).isCloseTo(0.5, within(0.01));
    assertValue(result, -50);
  }

  @Test
  void hugeValuesThatDifferByOne() throws IOException {
    JsonNode result =
        solved(
            "{horizon: 1, policy: {x: 0..9}, random: {e: 'normal(0, 1)'},"
                + " minimize: 1e12 + abs(x - 6) + e * x}",
            "--tolerance=0.1");
    assertThat(result.at("/policy/x").asInt()).isEqualTo(6);
    assertThat(result.at("/gap/reached").asBoolean()).isTrue();
    assertValue(result, 1e12);
  }

  @Test
  void aValueNearZeroAsksForAnAmount() throws IOException {
    JsonNode result =
        solved("{horizon: 1, policy: {x: 1..5}, random: {e: 'normal(0, 1)'}, minimize: x * e}");
    assertThat(result.get("stopped").asString()).isEqualTo("done");
    assertThat(result.get("warnings").toString()).contains("--tolerance", "amount");
  }

  @Test
  void eachLimitIsNamed() throws IOException {
    assertThat(solve("horizon: 1\nminimize: 1\n" + "# padding\n".repeat(2_000_000)).error())
        .containsPattern("limit");
    assertThat(solve("horizon: 1\nminimize: " + "(".repeat(9999) + 1 + ")".repeat(9999)).error())
        .containsPattern("limit");
    assertThat(solve("constants: " + "[".repeat(9999) + "]".repeat(9999)).error())
        .containsPattern("limit");
    assertThat(solve("constants: {a: &a [1], b: [" + "*a, ".repeat(9999) + "]}").error())
        .containsPattern("limit");
    assertThat(solve("{horizon: 1e12, minimize: 1}").error()).containsPattern("limit");
    assertThat(solve("{horizon: 20, policy: {'x[t]': 0..9}, minimize: x}", "--method=race").error())
        .containsPattern("limit")
        .contains("sweep");
  }
}
