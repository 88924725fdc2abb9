package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CompareCommandTest {
  /// Student's t for 25 replications. The widening for skewness adds little here.
  private static final double CRITICAL_VALUE = 2.0639;

  private static Run compare(String model, String flags) {
    return samw("compare", example(model), List.of(flags.split(" ")));
  }

  @Test
  void byDefaultComparesAMethodThatHandlesConstraints() {
    JsonNode json = compare("supplier", "--json --replications 2 --budgets 2e4").json();
    assertThat(json.at("/methods/0/points/0/loss/mean").isNumber()).isTrue();
  }

  @Test
  void aPolicyThatLeavesTheChoicesHasNoLoss(@TempDir Path directory) throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("model.yaml"),
            """
            horizon: 1
            policy: {S: [5, 20]}
            choices: {order: 0..5}
            action: {order: S}
            random: {demand: "integer(10, 20)"}
            maximize: 3 * min(demand, order) - order
            """);
    JsonNode json =
        samw("compare", model, "--methods", "equal", "--budgets", "200", "--json").json();
    assertThat(json.get("optimum").asDouble()).isCloseTo(10, within(1e-9));
    assertThat(json.at("/methods/0/points/0/loss").isNull()).isTrue();
  }

  private static double standardError(JsonNode estimate) {
    double half = estimate.get("high").asDouble() - estimate.get("mean").asDouble();
    return half / CRITICAL_VALUE;
  }

  /// Each expected value is the mean of at least 100 runs of another program, to one decimal. Its
  /// standard error is at most half that of these 25.
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "samw,0..1000,100,145.1",
    "samw,0..1000,1000,131.4",
    "samw,0..1000,10000,112.4",
    "samw,0..1,100,93.3",
    "samw,0..1,1000,90.3",
    "samw,0..1,10000,90.0",
    "samw:beta=2,0..1000,100,118.9",
    "samw:beta=2,0..1000,1000,94.1",
    "samw:beta=2,0..1000,10000,90.4",
    "samw:beta=2,0..1,100,93.2",
    "samw:beta=2,0..1,1000,90.4",
    "samw:beta=2,0..1,10000,90.1",
    "samw-sampled,0..1000,1015,144.7",
    "samw-sampled,0..1000,10416,136.0",
    "samw-sampled,0..1,1015,93.7",
    "samw-sampled,0..1,10416,90.8"
  })
  void reproducesThePapersResults(String method, String range, int iterations, double expected) {
    String flags =
        "--json --methods %s --range %s --budgets %s".formatted(method, range, 375 * iterations);
    JsonNode point = compare("inventory", flags).json().at("/methods/0/points/0");
    assertThat(point.get("paths").asInt()).isEqualTo(iterations);
    assertThat(point.get("periods").asInt()).isEqualTo(375 * iterations);
    double margin = 0.05 + 4 * Math.sqrt(1.25) * standardError(point.get("estimate"));
    assertThat(point.at("/estimate/mean").asDouble()).isCloseTo(expected, within(margin));
  }

  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "inventory,ams,90,200", "inventory,nms,90,200",
    "setup-cost,ams,25.785,10000", "setup-cost,nms,25.785,10000"
  })
  void theTreesApproachTheOptimum(String model, String method, double optimum, int budget) {
    String flags =
        "--json --replications 4 --methods %s --budgets %s,1e6".formatted(method, budget);
    JsonNode points = compare(model, flags).json().at("/methods/0/points");
    double first = Math.abs(points.at("/0/estimate/mean").asDouble() - optimum);
    double last = Math.abs(points.at("/1/estimate/mean").asDouble() - optimum);
    assertThat(last).isLessThan(first * 0.75);
    assertThat(points.at("/1/loss").isNull()).isTrue();
  }

  @Test
  void lossIsThatOfTheReturnedPolicyAndRepeatsOnAnyThreads() {
    String flags =
        "--json --methods equal,race:first-paths=512:tolerance=3 --budgets 375,4e5 --replications 8 --threads ";
    JsonNode json = compare("inventory", flags + 1).repeatableJson();
    assertThat(json.get("optimum").asDouble()).isEqualTo(90);
    // On one path the pick has foreseen the demand: it looks far better than it is.
    assertThat(json.at("/methods/0/points/0/estimate/high").asDouble()).isLessThan(90);
    // It is optimal only if all three demands were 15 or 20, which is one path in 16.
    assertThat(json.at("/methods/0/points/0/loss/mean").asDouble()).isPositive();
    assertThat(json.at("/methods/0/points/1/loss/mean").asDouble()).isZero();
    assertThat(json.at("/methods/1/points/0/budget").isNull()).isTrue();
    assertThat(compare("inventory", flags + 3).repeatableJson()).isEqualTo(json);
  }

  @Test
  void withoutAnOptimumItSaysWhyAndLeavesOutTheTrees() {
    String text = compare("rare-shortage", "--budgets 100,1000 --replications 3").text();
    assertThat(text.replace('\n', ' '))
        .contains("no exact optimum", "continuous", "samw is left out of the budgets below 201")
        .doesNotContain("nms");
  }

  @Test
  void aTimeLimitKeepsWhatWasFinished() {
    JsonNode json = compare("inventory", "--json --budgets 1e11 --time-limit 50ms").json();
    assertThat(json.get("stopped").asString()).isEqualTo("time");
    assertThat(json.at("/methods/0/points")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inventory | --methods samv | no method 'samv'",
        "inventory | --methods samw,samw | twice",
        "inventory | --methods samw:gamma=2 | is not a setting",
        "inventory | --methods nms:beta=2 | --beta has no effect on nms",
        "inventory | --methods nms --beta 2 | --beta has no effect",
        "inventory | --replications 1 | from 2 to",
        "inventory | --budgets 0 | from 1 to",
        "inventory | --paths 5 | --paths",
        "reorder-point | --methods ams | warmup"
      })
  void rejectsWithTheRemedy(String model, String flags, String message) {
    assertThat(compare(model, flags).error()).contains(message);
  }
}
