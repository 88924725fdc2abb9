package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// Sweeps of model files, judged by answers that were found in other ways.
class SweepCommandTest {
  /// Those of capacity.yaml.
  private static final List<Integer> ORDERS =
      List.of(70, 20, 45, 85, 30, 40, 90, 15, 60, 80, 35, 55);

  @TempDir Path directory;

  private static Path model(String name) {
    return Run.ROOT.resolve("samw-cli/src/test/resources/sweep/" + name + ".yaml");
  }

  private Path solve(Path model, int sweeps, Object... more) {
    Path result = directory.resolve(model.getFileName() + "." + sweeps + ".json");
    JsonNode json =
        samw("solve", model, "--sweeps", sweeps, "--out", result, "--json", List.of(more)).json();
    assertThat(json.get("method").asString()).isEqualTo("sweep");
    assertThat(json.get("gap").isNull()).isTrue();
    assertThat(json.get("stopped").asString()).isEqualTo("done");
    return result;
  }

  private static List<Integer> policy(Path result) throws IOException {
    return stream(Run.parse(Files.readString(result)).get("policy"))
        .flatMap(value -> value.isArray() ? stream(value) : Stream.of(value))
        .map(JsonNode::asInt)
        .toList();
  }

  private static Stream<JsonNode> stream(JsonNode node) {
    return StreamSupport.stream(node.spliterator(), false);
  }

  private static double exactly(Path model, Path result) {
    return samw("exact", model, "--policy", result, "--json").json().at("/value/mean").asDouble();
  }

  /// The optima are from dynamic programming.
  @Tag("reference")
  @Test
  void comesWithinThreeThousandthsOfTheBestReorderPoints() {
    Path weeks = example("year-of-weeks");
    assertThat(exactly(weeks, solve(weeks, 3))).isBetween(2185.06, 2185.068 * 1.003);
    Path four = example("changing-demand");
    assertThat(exactly(four, solve(four, 1))).isBetween(332.17, 332.177 * 1.003);
  }

  /// Longstaff and Schwartz (2001) give 4.478.
  @Tag("reference")
  @Test
  void findsWhenToExerciseAPut() {
    Path put = example("put-option");
    JsonNode value =
        samw("evaluate", put, "--policy", solve(put, 3), "--paths", 1_000_000, "--json")
            .json()
            .get("value");
    assertThat(value.get("mean").asDouble())
        .isGreaterThan(4.478 * 0.997 - 3 * Run.standardError(value));
  }

  @Tag("reference")
  @Test
  void allocatesABudget() throws IOException {
    assertThat(policy(solve(model("budget"), 1)))
        .containsExactly(5, 80, 12, 40, 33, 7, 61, 20, 2, 40);
  }

  @Test
  void followsANarrowValley() throws IOException {
    assertThat(policy(solve(model("ridge"), 1)))
        .containsExactly(170, 150, 181, 140, 166, 190, 133, 158);
  }

  @Tag("reference")
  @Test
  void searchesPeriodsThatCannotBeListed() throws IOException {
    assertThat(policy(solve(model("wide"), 1)))
        .containsExactly(20, 250, 100, 7, 200, 30, 100, 280, 90, 10, 150, 60, 90, 60, 250, 13);
  }

  @Tag("reference")
  @Test
  void solvesAConditionAcrossScalarCyclicAndPerPeriodParameters() throws IOException {
    // Once the plant is fixed the three crews are independent, so all can be tried.
    int best =
        IntStream.rangeClosed(0, 100)
            .map(plant -> IntStream.range(0, 3).map(day -> bestCrewCost(plant, day)).sum())
            .min()
            .orElseThrow();
    List<Integer> found = policy(solve(model("capacity"), 2));
    IntStream costs =
        IntStream.range(0, 12)
            .map(t -> cost(found.get(0), found.get(1 + t % 3), found.get(4 + t), ORDERS.get(t)));
    assertThat(costs.sum()).isEqualTo(best);
  }

  private static int bestCrewCost(int plant, int day) {
    int best = Integer.MAX_VALUE;
    for (int crew = 0; crew <= 20; crew++) {
      int cost = 0;
      for (int t = day; t < 12; t += 3) {
        int output = Math.min(Math.min(plant, 5 * crew), ORDERS.get(t));
        cost += cost(plant, crew, output, ORDERS.get(t));
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  private static int cost(int plant, int crew, int output, int orders) {
    return 3 * plant + 20 * crew + (output - orders) * (output - orders);
  }

  @Tag("reference")
  @Test
  void startsFromTheResultOfAnotherModel() throws IOException {
    Path four = example("changing-demand");
    Path other =
        Files.move(solve(four, 1, "--set", "forecast=30,30,70,20"), directory.resolve("a"));
    assertThat(exactly(four, other)).isGreaterThan(332.177 * 1.01);
    assertThat(exactly(four, solve(four, 1, "--start", other))).isLessThan(332.177 * 1.003);
  }

  @Test
  void actsFromALaterPeriod() {
    // A newsvendor in the last period: Poisson(40) first passes 10/11 at 49.
    Path four = example("changing-demand");
    JsonNode json =
        samw(
                "act",
                four,
                "--period",
                3,
                "--state",
                "stock=0",
                "--method",
                "sweep",
                "--sweeps",
                1,
                "--json")
            .json();
    assertThat(json.at("/action/order").asInt()).isEqualTo(49);
  }
}
