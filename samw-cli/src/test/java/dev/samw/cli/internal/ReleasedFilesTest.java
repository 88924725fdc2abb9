package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static dev.samw.cli.internal.Run.standardError;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// Opens the files that commit 953f802 saved: checkpoints of format 2, taken in mid-run, and a
/// result, rules and a table of format 1. They must never be regenerated.
class ReleasedFilesTest {
  private static final Path SAVED = Run.ROOT.resolve("samw-cli/src/test/resources/saved/953f802");

  /// Seven loaves is the smallest amount that meets the constraint. Its mean absolute error on 0..9
  /// is 3.1, and that of two cakes on 0..4 is 1.2.
  private static final double CONSTRAINED_COST = 3.1 + 1.2;

  /// Two items cost 1 each in four periods, if every order refills its shelf exactly.
  private static final double REFILL_COST = 8;

  @TempDir Path directory;

  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "race, --first-paths 64 --min-paths 3000000",
    "equal, --paths 200000",
    "sweep, --sweeps 3 --tolerance 0.001%",
    "samw, --paths 20000",
    "samw-sampled, --paths 20000",
    "samw-threshold, --paths 20000",
    "samw-single, --paths 200000"
  })
  void resumesEachMethod(String method, String flags) throws IOException {
    JsonNode result = resume(method, "solve", "stocked", "--method " + method + " " + flags);
    assertThat(result.get("policy")).hasToString("{\"s\":1,\"loaves\":[2,5,3]}");
    // The mean absolute deviation of a uniform integer on 0..2m is m (m + 1) / (2m + 1).
    assertMean(result.get("value"), 6 / 5.0 + 30 / 11.0 + 12 / 7.0);
  }

  @Test
  void resumesAConstrainedRace() throws IOException {
    JsonNode result = resume("constrained-race", "solve", "constrained", "--first-paths 1000000");
    assertThat(result.at("/policy/baked")).hasToString("[7,2]");
    assertThat(result.get("feasible").asBoolean()).isTrue();
    assertMean(result.get("value"), CONSTRAINED_COST);
  }

  @Test
  void resumesAContinuousSearch() throws IOException {
    JsonNode result = resume("continuous", "solve", "continuous", "--tolerance 0.01%");
    double x = result.at("/policy/x").asDouble();
    double y = result.at("/policy/y").asDouble();
    // A period costs 2 plus the squared distance from (3, 8), and the tolerance is 0.01% of that.
    assertThat((x - 3) * (x - 3) + (y - 8) * (y - 8)).isLessThan(2e-4);
  }

  @Tag("reference")
  @Test
  void resumesLearning() throws IOException {
    JsonNode result = resume("learn", "learn", "learned", "--tolerance 0.3%");
    assertThat(result.get("warnings").toString()).doesNotContain("restarted");
    assertThat(result.at("/value/mean").asDouble())
        .isCloseTo(REFILL_COST, within(0.003 * REFILL_COST));
  }

  /// The release identified this checkpoint by generated text that is now laid out differently.
  @Test
  void learnsAgainAndKeepsACheckpointThatCannotBeMatched() throws IOException {
    JsonNode result = resume("learn-calendar", "learn", "calendar", "--tolerance 5%");
    // Each of four periods costs 1 if it bakes the forecast.
    assertThat(result.at("/value/mean").asDouble()).isEqualTo(4);
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files.filter(file -> file.toString().endsWith(".old")))
          .singleElement(InstanceOfAssertFactories.PATH)
          .hasSameBinaryContentAs(SAVED.resolve("learn-calendar.checkpoint"));
    }
    assertThat(
            samw(
                    "learn",
                    SAVED.resolve("learned.yaml"),
                    "--tolerance=5%",
                    "--checkpoint",
                    directory.resolve("run"))
                .error())
        .contains("from another model");
  }

  @Test
  void readsAResultWithArraysAndConstraints() {
    JsonNode result = evaluate("constrained", "result.json");
    assertThat(result.at("/policy/baked")).hasToString("[7,2]");
    assertMean(result.get("value"), CONSTRAINED_COST);
    assertMean(result.at("/outcomes/shortage"), 0.2);
  }

  @ParameterizedTest
  @CsvSource({"rule.json", "actions.csv"})
  void readsAnOptimalRuleOrTable(String file) {
    assertThat(evaluate("learned", file).at("/value/mean").asDouble()).isEqualTo(REFILL_COST);
  }

  @ParameterizedTest
  @CsvSource({"lost-sales, rule-network.json", "shared-setup, rule-gates.json"})
  void aRuleKeepsTheValueThatWasSavedWithIt(String model, String file) throws IOException {
    JsonNode saved = Run.parse(Files.readString(SAVED.resolve(file))).get("value");
    JsonNode value = evaluate(model, file).get("value");
    double standardError = Math.hypot(standardError(saved), standardError(value));
    assertThat(value.get("mean").asDouble())
        .isCloseTo(saved.get("mean").asDouble(), within(4 * standardError));
  }

  private JsonNode resume(String name, String command, String model, String flags)
      throws IOException {
    Path file = Files.copy(SAVED.resolve(name + ".checkpoint"), directory.resolve("run"));
    JsonNode result =
        samw(
                command,
                SAVED.resolve(model + ".yaml"),
                "--json",
                "--checkpoint",
                file,
                List.of(flags.split(" ")))
            .json();
    assertThat(result.get("stopped").asString()).isEqualTo("done");
    return result;
  }

  private static JsonNode evaluate(String model, String policyFile) {
    return samw(
            "evaluate",
            SAVED.resolve(model + ".yaml"),
            "--policy",
            SAVED.resolve(policyFile),
            "--json")
        .json();
  }

  private static void assertMean(JsonNode estimate, double expected) {
    assertThat(estimate.get("mean").asDouble())
        .isCloseTo(expected, within(4 * standardError(estimate)));
  }
}
