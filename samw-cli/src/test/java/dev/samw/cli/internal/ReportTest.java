package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/// What `--report` promises that needs no browser.
class ReportTest {
  @TempDir Path directory;

  // The tolls are 5, 1 and 3, so the bridge is best.
  @Test
  void aChoiceAmongLabelsIsShownByItsLabel() throws IOException {
    String text =
        """
        horizon: 2
        sets:
          road: [lane, bridge, ferry]
        constants:
          toll[road]: [5, 1, 3]
        policy:
          %s: road
        action: {way: usual}
        choices: {way: road}
        minimize: toll[way]
        """;
    Path model = writeModel(text.formatted("usual"));
    samw("act", model, "--report", getPagePath()).text();
    assertThat(getPagePath())
        .content()
        .contains(
            "<td>way</td><td>=</td><td>bridge</td>", "<td>usual</td><td>=</td><td>bridge</td>");

    samw(
            "evaluate",
            model,
            "--policy=usual=lane",
            "--against=usual=ferry",
            "--report",
            getPagePath())
        .text();
    assertThat(getPagePath())
        .content()
        .contains("<td>lane</td>", "<td>ferry</td>", "The value bridge does better");

    samw(
            "evaluate",
            writeModel(text.formatted("usual[t]")),
            "--policy=usual=ferry,lane",
            "--report",
            getPagePath())
        .text();
    assertThat(getPagePath()).content().contains("<i>0</i><b>ferry</b>", "<i>1</i><b>lane</b>");
  }

  @Test
  void aWeekdayWithNoSalesHasNoReorderPoint() throws IOException {
    var sales = new StringBuilder("date,buns\n");
    for (int day = 0; day < 210; day++) {
      LocalDate date = LocalDate.of(2024, 1, 1).plusDays(day);
      sales.append(
          date + "," + (date.getDayOfWeek() == DayOfWeek.SUNDAY ? 0 : 20 + day % 5) + "\n");
    }
    Path file = Files.writeString(directory.resolve("sales.csv"), sales);
    samw("plan", file, "--holding=1", "--shortage=5", "--rule=fixed", "--report", getPagePath())
        .text();
    assertThat(getPagePath())
        .content()
        .contains("<th>Sun</th></tr>", "<td>none</td></tr>", "<td>0</td></tr></tbody></table>");
  }

  @Test
  void theJsonIsTheSameWithAReport() {
    List<Object> solve = List.of("solve", example("inventory"), "--first-paths", 1024, "--json");
    assertThat(samw(solve, "--report", getPagePath()).repeatableJson())
        .isEqualTo(samw(solve).repeatableJson());
  }

  @Test
  void aFileThatCannotBeWrittenIsRejectedBeforeTheWork() throws IOException {
    Path model = writeModel("horizon: 1\npolicy: {x: 0..3}\nminimize: x\n");
    assertThat(samw("solve", model, "--report", directory.resolve("no/page.html")).error())
        .contains("page.html");
    assertThat(samw("solve", model, "--report", model).error()).contains("would replace");
    assertThat(samw("solve", model, "--report", getPagePath(), "--out", getPagePath()).error())
        .contains("would replace");
  }

  @Tag("reference")
  @Test
  void aMillionPoliciesTakeUnderTwoMegabytes() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            policy: {a: 1..1000, b: 1..1000}
            random: {noise: 'normal(0, 1)'}
            minimize: abs(a - 300 + noise) + abs(b - 700)
            """);
    samw("solve", model, "--method", "equal", "--paths", 8, "--report", getPagePath()).text();
    assertThat(getPagePath()).content().contains("1,000,000", "when a and b both change");
    assertThat(Files.size(getPagePath())).isLessThan(2_000_000);
  }

  @Test
  void aLongHorizonIsShownFromItsStart() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1000000
            state: {age: 0}
            minimize: 0
            terminal: 1 / max(0, age - 999999)
            next: {age: age + 1}
            """);
    samw("evaluate", model, "--paths", 8, "--report", getPagePath()).text();
    assertThat(getPagePath())
        .content()
        .contains("the first 10,000 of 1,000,000 periods", "age over time");
    assertThat(Files.size(getPagePath())).isLessThan(200_000);
  }

  @Test
  void aNeighbourThatFailsLeavesTheResultAndTheRestOfThePage() throws IOException {
    Path model =
        writeModel(
            "horizon: 1\npolicy: {x: 0..3}\nrandom: {d: 'uniform(1, 2)'}\nminimize: d / x\n");
    Run run = samw("evaluate", model, "--policy", "x=2", "--report", getPagePath());
    assertThat(run.text()).contains("Expected cost");
    assertThat(run.err()).contains("leaves out the chart along x");
    assertThat(getPagePath())
        .content()
        .contains("leaves out the chart along x", "Histogram over sample paths");
  }

  @Test
  void aTreeHasAPageWithoutAPolicy() {
    samw("solve", example("inventory"), "--method", "nms", "--paths", 5, "--report", getPagePath())
        .text();
    assertThat(getPagePath())
        .content()
        .contains("Estimate of the best expected cost")
        .doesNotContain("<figure");
  }

  private Path getPagePath() {
    return directory.resolve("page.html");
  }

  private Path writeModel(String text) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), text);
  }
}
