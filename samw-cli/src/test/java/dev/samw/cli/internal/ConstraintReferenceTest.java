package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/// The examples with constraints, against values that separate programs computed.
@Tag("reference")
class ConstraintReferenceTest {
  private static JsonNode solve(String example) {
    JsonNode json = samw("solve", Run.example(example), "--json").json();
    assertThat(json.at("/gap/reached").asBoolean()).isTrue();
    assertThat(json.get("feasible").asBoolean()).isTrue();
    return json;
  }

  /// The best policy costs 8.718, and the best with the margin to spare costs 8.804.
  @Test
  void supplier() {
    JsonNode json = solve("supplier");
    double error = 4 * Run.standardError(json.get("value"));
    assertThat(json.at("/value/mean").asDouble())
        .isBetween(8.718 - error, 8.804 + json.at("/gap/bound").asDouble() + error);
    assertThat(json.at("/outcomes/fill_rate/high").asDouble()).isGreaterThan(0.98);
  }

  /// At a spending of 32,000, the minimum probability of ruin is 5.09%.
  @Test
  void retirement() {
    JsonNode json = solve("retirement");
    assertThat(json.at("/policy/spend").asInt()).isEqualTo(31_000);
    assertThat(json.at("/value/mean").asDouble())
        .isCloseTo(30_912, within(json.at("/gap/tolerance").asDouble()));
  }

  /// Gambler's ruin: with stakes of 1, the probability is (1 − r³⁰) / (1 − r¹⁰⁰), r = 47 / 53.
  @Test
  void stakes() {
    JsonNode json = samw("solve", Run.example("stakes"), "--json").json();
    assertThat(json.at("/policy/stake").asInt()).isEqualTo(1);
    double probability = (1 - Math.pow(47 / 53.0, 30)) / (1 - Math.pow(47 / 53.0, 100));
    assertThat(json.at("/value/mean").asDouble())
        .isCloseTo(probability, within(4 * Run.standardError(json.get("value"))));
  }
}
