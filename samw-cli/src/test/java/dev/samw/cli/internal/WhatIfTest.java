package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// Constraints, `--vary`, `--top` and `--table`. A stock of x meets a demand that is uniform from 0
/// to 100 with a fill rate of 1 − (1 − x / 100)²: 75% at 50, 84% at 60, 91% at 70 and 96% at 80.
class WhatIfTest {
  static final String SHOP =
      """
      name: Shop
      horizon: 1
      constants: {target: 90%, price: 1}
      policy: {x: 0..90 step 10}
      random: {demand: "uniform(0, 100)"}
      minimize: price * x + demand / 10
      outcomes:
        fill_rate: total(min(x, demand)) / total(demand)
      subject_to:
        - fill_rate >= target
      """;
  private static final List<String> QUICK = List.of("--first-paths", "256");

  @TempDir Path directory;
  private Path shop;

  @BeforeEach
  void writeModel() throws IOException {
    shop = Files.writeString(directory.resolve("shop.yaml"), SHOP);
  }

  @Test
  void theJsonHasTheOutcomesAndTheStatusOfEachConstraint() {
    JsonNode json = samw("solve", shop, QUICK, "--json").json();
    assertThat(json.at("/policy/x").asInt()).isEqualTo(70);
    assertThat(json.get("feasible").asBoolean()).isTrue();
    assertThat(json.at("/limits/0/limit").asString()).isEqualTo("fill_rate >= target");
    assertThat(json.at("/limits/0/met").asBoolean()).isTrue();
    assertThat(json.at("/limits/0/margin").asDouble()).isEqualTo(0.005);
    JsonNode fill = json.at("/outcomes/fill_rate");
    assertThat(fill.get("mean").asDouble()).isCloseTo(0.91, within(4 * Run.standardError(fill)));
  }

  @Test
  void theNoteOnStoppedRunsSaysWhichTheyAre() {
    assertThat(
            samw("solve", shop, "--vary=price=1,2", "--first-paths=1e11", "--time-limit=50ms")
                .text())
        .contains("Every run stopped");
  }

  @Tag("reference")
  @Test
  void theJsonIsTheSameWhateverRunsIt() {
    JsonNode defaultRun = samw("solve", shop, QUICK, "--top", 2, "--json").repeatableJson();
    Path saved = directory.resolve("run");
    for (List<Object> flags :
        List.<List<Object>>of(
            List.of("--threads", 1),
            List.of("--threads", 5, "--scalar"),
            List.of("--checkpoint", saved),
            List.of("--checkpoint", saved))) {
      assertThat(samw("solve", shop, QUICK, "--top", 2, "--json", flags).repeatableJson())
          .as("%s", flags)
          .isEqualTo(defaultRun);
    }
  }

  @Test
  void theTextOpensByTellingThatNothingPasses() {
    String text = samw("solve", shop, QUICK, "--set", "target=99.9%").text();
    assertThat(text)
        .startsWith("No policy was shown to satisfy the constraints.")
        .containsPattern("x += +90")
        .contains("violated")
        .doesNotContain("confidence, ");
    assertThat(samw("evaluate", shop, "--policy", "x=60").text())
        .startsWith("This policy violates the constraints.");
  }

  @Test
  void varyGivesACompleteResultForEachCase() {
    JsonNode runs =
        samw(
                "solve",
                shop,
                QUICK,
                "--vary",
                "target=70%..90% step 10%",
                "--vary",
                "price=1,2",
                "--json")
            .json()
            .get("runs");
    assertThat(runs)
        .map(run ->
            run.at("/model/set/target")
                + " "
                + run.at("/model/set/price")
                + " "
                + run.at("/policy/x"))
        .containsExactly("0.7 1 50", "0.7 2 50", "0.8 1 60", "0.8 2 60", "0.9 1 70", "0.9 2 70");
    JsonNode alone =
        samw("solve", shop, QUICK, "--set", "target=80%", "--set", "price=2", "--json").json();
    assertThat(runs.at("/3/value")).isEqualTo(alone.get("value"));
  }

  @Test
  void theTableHasARowForEachCaseAndRank() throws IOException {
    Path table = directory.resolve("cases.csv");
    String text =
        samw("solve", shop, QUICK, "--vary", "target=80%,99.9%", "--top", 2, "--table", table)
            .text();
    assertThat(text)
        .startsWith("No policy was shown to satisfy the constraints in 1 of the 2 cases.");
    List<String> lines = Files.readAllLines(table);
    assertThat(lines.get(0))
        .isEqualTo(
            "target,rank,x,value,value_low,value_high,difference,difference_low,difference_high,gap,feasible,fill_rate,fill_rate_low,fill_rate_high");
    assertThat(lines.subList(1, lines.size()))
        .map(line -> line.split(",", -1))
        .map(cells -> String.join(" ", cells[0], cells[1], cells[2], cells[10]))
        .containsExactly("0.8 1 60 yes", "0.8 2 70 yes", "0.999 1 90 no");
  }

  @Test
  void aVariedElementIsANumberInTheTableAndAlongTheChart() throws IOException {
    Files.writeString(
        shop, "horizon: 1\nconstants: {w: [1, 1]}\npolicy: {x: 1..2}\nminimize: x * sum(w)");
    Path table = directory.resolve("cases.csv");
    Path page = directory.resolve("cases.html");
    samw("solve", shop, "--vary", "w[1]=50%,4", "--table", table, "--report", page).text();
    assertThat(Files.readString(table)).contains("\n0.5,1,1.5,", "\n4,1,5,");
    assertThat(Files.readString(page)).doesNotContain("by its place in the list");
  }

  @Test
  void aConstraintIsShownInPercentOnlyIfItsEntireBoundIsAPercentage() throws IOException {
    Files.writeString(
        shop,
        "horizon: 1\npolicy: {x: 0..90}\nminimize: x\nsubject_to: [total(x) <= 50 * 110%, total(x) / 100 <= 60%, 10% <= total(x) / 200]");
    assertThat(samw("evaluate", shop, "--policy", "x=40").text())
        .containsPattern("110% \\(55\\) +satisfied +40\n")
        .containsPattern("60% +satisfied +40%\n")
        .containsPattern("200 +satisfied +20%\n");
  }

  @Test
  void aTableNamedForTheOldExcelFormatGetsAWarning() {
    assertThat(samw("solve", shop, QUICK, "--table", directory.resolve("best.xls")).err())
        .contains("--table writes CSV");
  }

  /// The newsvendor's cost is (x² + 3 (100 − x)²) / 200, which is minimal at 75.
  @Test
  void topListsTheNextBestWithTheirPairedDifferences() throws IOException {
    Files.writeString(
        shop,
        "horizon: 1\npolicy: {x: 3..99 step 4}\nrandom:\n  d: uniform(0, 100)\nminimize: max(x - d, 3 * (d - x))");
    JsonNode top =
        samw("solve", shop, "--top", 5, "--tolerance", "0.1", "--json").json().get("top");
    assertThat(top)
        .map(one -> one.at("/policy/x").asInt())
        .startsWith(75)
        .containsExactlyInAnyOrder(67, 71, 75, 79, 83);
    for (JsonNode one : top) {
      double away = one.at("/policy/x").asDouble() - 75;
      assertThat(one.at("/difference/mean").asDouble())
          .isCloseTo(away * away / 50, within(4 * Run.standardError(one.get("difference"))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          target                | takes NAME=VALUES
          target=               | has an empty value
          target=0.1..0.9       | step 0.2
          target=1..5000        | more cases than the limit
          target=a..b           | is not a number
          targe=1,2             | Did you mean `target`? This is with --vary targe=1.
          """)
  void rejectsAnInvalidVaryWithItsRemedy(String flag, String remedy) {
    assertThat(samw("solve", shop, "--vary", flag).error()).contains(remedy);
  }

  @Test
  void namesAnOutcomeThatIsUndefined() throws IOException {
    Files.writeString(shop, SHOP.replace("total(demand)", "total(demand > 200)"));
    assertThat(samw("solve", shop).error()).contains("`fill_rate >= target` is undefined");
    JsonNode json = samw("evaluate", shop, "--policy", "x=60", "--json").json();
    assertThat(json.at("/outcomes/fill_rate").isNull()).isTrue();
    assertThat(json.get("warnings").toString()).contains("`fill_rate` is undefined");
  }
}
