package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/// Searches of the examples that no race can list, against values from separate programs.
class LargeSearchTest {
  @TempDir Path directory;

  private Path result() {
    return directory.resolve("result.json");
  }

  private JsonNode solve(String name, Object... flags) {
    return samw("solve", example(name), "--json", "--out", result(), List.of(flags)).json();
  }

  /// Returns the evaluation of the last result, on a seed that had no part in finding it.
  private JsonNode evaluate(String name, int paths, Object... flags) {
    return samw(
            "evaluate",
            example(name),
            "--policy",
            result(),
            "--paths",
            paths,
            "--seed=99",
            "--json",
            List.of(flags))
        .json();
  }

  @Test
  void aBudgetHoldsForAModelFileAndItsReport() throws IOException {
    Path report = directory.resolve("report.html");
    JsonNode result = solve("portfolio", "--budget=20000", "--report", report);
    assertThat(result.get("method").asString()).isEqualTo("continuous");
    assertThat(result.at("/work/paths").asLong()).isLessThanOrEqualTo(20_000);
    assertThat(Files.readString(report)).contains("share[gold]");
  }

  @Test
  void aComparisonHoldsTheSearchToEachBudget() {
    JsonNode points =
        samw(
                "compare",
                example("inventory"),
                "--methods=continuous",
                "--budgets=300,30000",
                "--replications=3",
                "--json")
            .json()
            .at("/methods/0/points");
    assertThat(points)
        .hasSize(2)
        .allMatch(p -> p.get("periods").asDouble() <= p.get("budget").asLong());
    assertThat(points.at("/1/loss/mean").asDouble()).isCloseTo(0, within(1e-9));
  }

  @Test
  @Tag("reference")
  void speedsUpTheProject() {
    solve("activity-network");
    JsonNode value = evaluate("activity-network", 10_000_000).get("value");
    assertThat(value.get("high").asDouble()).isLessThan(18.050 * 1.001);
  }

  /// For normal returns, the tail's mean lies 2.0627 deviations from the mean.
  @Test
  @Tag("reference")
  void findsThePortfolioOfMinimumRisk() {
    JsonNode result = solve("portfolio");
    double stocks = result.at("/policy/share/0").asDouble();
    double bonds = result.at("/policy/share/1").asDouble();
    double gold = result.at("/policy/share/2").asDouble();
    double gain = 0.08 * stocks + 0.04 * bonds + 0.05 * gold;
    double variance =
        0.0324 * stocks * stocks
            + 0.0036 * bonds * bonds
            + 0.0225 * gold * gold
            + 2 * stocks * (0.00216 * bonds + 0.0027 * gold);
    assertThat(result.get("feasible").asBoolean()).isTrue();
    assertThat(stocks + bonds + gold).isCloseTo(1, within(1e-9));
    assertThat(gain).isGreaterThanOrEqualTo(0.055);
    assertThat(2.0627 * Math.sqrt(variance) - gain).isLessThan(0.10664 * 1.02);
  }

  @Test
  @Tag("reference")
  void staffsTheCallCentre() {
    JsonNode result = solve("call-centre", "--sweeps=2");
    assertThat(result.get("feasible").asBoolean()).isTrue();
    assertThat(result.at("/value/mean").asDouble()).isBetween(3540.0, 3540 * 1.015);
  }

  @Test
  @Tag("reference")
  void allocatesTheTruck() {
    solve("truck", "--sweeps=1");
    assertThat(evaluate("truck", 100_000).at("/value/low").asDouble())
        .isGreaterThan(559.45 * 0.997);
  }

  @Test
  @Tag("reference")
  void beatsEveryMultipleOfTheRatesWithAHundredProducts() {
    solve("truck", "--set=n=100", "--sweeps=1");
    for (double multiple = 1; multiple < 2.05; multiple += 0.05) {
      double times = multiple;
      String targets =
          IntStream.range(0, 100)
              .mapToObj(i -> Long.toString(Math.round(times * (3 + 7 * i % 18))))
              .collect(Collectors.joining(","));
      JsonNode against = evaluate("truck", 200, "--set=n=100", "--against", "S=" + targets);
      assertThat(against.at("/difference/low").asDouble()).isPositive();
    }
  }
}
