package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// Solves, with no flags, the models whose best value is known.
class ReferenceValuesTest {
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "inventory, 125, 90", // Dynamic programming
    "reorder-point, 6176, 35.02", // Zheng and Federgruen (1991)
    "lead-time, 1220, 4.41", // Long simulation; Zipkin (2008) has 4.40 for the best of all rules
    "rare-shortage, 201, 127.434", // Closed form
    "markdown, 8240, 5.63", // Long simulation; dynamic programming gives 5.64 for the best of all
    "setup-cost, 5451776, 25.785", // Chang, Fu, Hu and Marcus (2005)
    "flow-line, 3249, 5.87" // Long simulation
  })
  void findsTheKnownValue(String name, long policies, double known) {
    assertSolved(samw("solve", example(name), "--json").json(), policies, known);
  }

  @Tag("reference")
  @Test
  void solvesARealSalesHistory() {
    assertSolved(
        samw("solve", Run.shared("models/restaurant.yaml"), "--json").json(), 19656, 11.15);
  }

  private static void assertSolved(JsonNode result, long policies, double known) {
    assertThat(result.get("policies").asLong()).isEqualTo(policies);
    assertThat(result.at("/gap/reached").asBoolean()).isTrue();
    assertThat(result.at("/value/mean").asDouble())
        .isCloseTo(known, within(0.01 * known + 4 * Run.standardError(result.get("value"))));
  }
}
