package dev.samw.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// Arrays, observed draws and delays in flags, JSON, text, traces and pages.
class ArrayCommandsTest {
  @TempDir Path directory;
  private Path shop;

  @BeforeEach
  void write() throws IOException {
    shop =
        file(
            """
            horizon: 4
            sets: {item: [bun, tart]}
            constants: {lead[item]: [1, 2]}
            state: {stock[item]: 0}
            policy: {S[item, t % 2]: 0..3}
            action:
              order[item]: S[item] - stock[item] - lag(order[item], lead[item])
            maximize: sum(S)
            track: [order]
            """);
  }

  private Path file(String model) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), model);
  }

  @Test
  void anActionAmongLabelsIsShownByItsLabel() throws IOException {
    Path innings =
        file(
            """
            horizon: 1
            sets: {shot: [block, drive, slog]}
            constants: {runs[shot]: [1, 4, 4]}
            choices: {play: shot}
            action: {play: slog}
            maximize: runs[play]
            """);
    Path table = directory.resolve("table.csv");
    assertThat(Run.samw("exact", innings, "--table", table).text())
        .containsPattern("play += +drive")
        .contains("ties with play = slog");
    assertThat(table).content().contains("0,drive,4");
    assertThat(Run.samw("exact", innings, "--long-run", "--table", table).text())
        .containsPattern("play += +drive");
    assertThat(table).content().contains("\ndrive,");
    assertThat(Run.samw("act", innings).text()).containsPattern("play += +slog");
    assertThat(Run.samw("exact", innings, "--json").json().at("/action/play").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"yes, no", "replace, keep"})
  void aTableOfLabelsIsReadBackAsAPolicy(String cheap, String expensive) throws IOException {
    Path model =
        file(
            """
            horizon: 1
            sets: {mode: [%s, %s]}
            constants: {'price[mode]': [2, 3]}
            choices: {act: mode}
            minimize: price[act]
            """
                .formatted(cheap, expensive));
    Path table = directory.resolve("table.csv");
    Run.samw("exact", model, "--table", table).text();
    assertThat(Run.samw("exact", model, "--policy", table).text()).contains("cost: 2");
    Files.writeString(table, "t,act\n0," + expensive + "\n");
    assertThat(Run.samw("exact", model, "--policy", table).text()).contains("cost: 3");
    Files.writeString(table, "t,act\n0,maybe\n");
    assertThat(Run.samw("exact", model, "--policy", table).error())
        .contains("`maybe` is not one of this action's choices");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S=1,2,3,4 | [[1,2],[3,4]]
          S=[[1,2],[3,4]] | [[1,2],[3,4]]
          S[item, t % 2]=1,2,3,4 | [[1,2],[3,4]]
          S=5 | [[5,5],[5,5]]
          S=5,6 | [[5,5],[6,6]]
          S[tart]=1,2 S=0 | [[0,0],[1,2]]
          S[bun]=50%, S[1]=1, S[tart, 1]=1_000 | [[0.5,0.5],[1,1000]]
          """)
  void aPolicyIsReadByArrayOrByElementAndShownNested(String argument, String json) {
    assertThat(
            Run.samw("evaluate", shop, "--policy", argument, "--paths=8", "--json")
                .json()
                .at("/policy/S"))
        .hasToString(json);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          S=1,2,3 | takes 4 values
          S[bun]=1 | a value is needed for S[tart, 0]
          S[tarte]=1 | Did you mean `tart`?
          S[bun, 0, 0]=1 | at most 2 indices
          """)
  void aPolicyThatDoesNotFitIsRejected(String argument, String message) {
    assertThat(Run.samw("evaluate", shop, "--policy", argument).error()).contains(message);
  }

  @Test
  void aSavedResultIsReadBackAndLabelsAreShown() throws IOException {
    Path saved = directory.resolve("best.json");
    Path trace = directory.resolve("trace.csv");
    Path page = directory.resolve("page.html");
    assertThat(Run.samw("solve", shop, "--out", saved).text())
        .contains("  S[tart]  3  3", "order[tart]");
    JsonNode json =
        Run.samw(
                "evaluate",
                shop,
                "--policy",
                saved,
                "--policy",
                "S[bun, 0]=1",
                "--paths=8",
                "--trace",
                trace,
                "--report",
                page,
                "--json")
            .json();
    assertThat(json.at("/policy/S")).hasToString("[[1,3],[3,3]]");
    assertThat(json.at("/track/order/1/mean").asDouble()).isEqualTo(1.5);
    assertThat(Files.readAllLines(trace).get(0))
        .contains("S[bun],S[tart],stock[bun],stock[tart],order[bun]");
    assertThat(Files.readString(page)).contains("S[tart] by period", "order[tart] over time");
  }

  @Test
  void aThousandElementsTakeAFewLines() {
    String text =
        Run.samw("act", Run.example("truck"), "--set=n=1000", "--policy=S=9", "--state=stock=0")
            .text();
    assertThat(text.lines()).hasSizeLessThan(40);
    assertThat(text).contains("and 1,800 more");
  }

  @Test
  void actTakesTheStateAndThePastByElement() {
    List<Object> now =
        List.of("act", shop, "--policy=S=30", "--period=3", "--state=stock=1,2", "--json");
    assertThat(Run.samw(now, "--past=order[bun]=5 order[tart]=6,7").json().at("/action/order"))
        .hasToString("[24,21]");
    assertThat(Run.samw(now, "--past=order=5,0,6,7").json().at("/action/order"))
        .hasToString("[24,21]");
    assertThat(Run.samw(now, "--past=order=5,6").error()).contains("last 2 values of order[tart]");
  }

  /// With the inflow known to be 7, the best target is 7. A later period's is uniform on 0 and 1.
  @Test
  void actTakesAnObservedDrawAsState() throws IOException {
    Path model =
        file(
            """
            horizon: 2
            observed: [inflow]
            policy: {target[t]: 0..9}
            random: {inflow: "integer(0, 1)"}
            action: {spill: inflow + target}
            minimize: (target - inflow) ^ 2
            """);
    assertThat(Run.samw("act", model).error()).contains("--state inflow=VALUE");
    JsonNode json =
        Run.samw("act", model, "--state=inflow=7", "--first-paths=64", "--tolerance=0.2", "--json")
            .json();
    assertThat(json.at("/action/spill").asInt()).isEqualTo(14);
    assertThat(json.at("/value/mean").asDouble())
        .isCloseTo(0.5, within(4 * Run.standardError(json.get("value"))));
  }

  @Test
  void actWorksOutWhatIsStillOnItsWay() throws IOException {
    Path model =
        file(
            """
            horizon: 8
            random: {lead: "integer(8, 9)"}
            action: {order: "delay(order, lead)"}
            maximize: 10 ^ (t - 5) * order
            """);
    List<Object> now = List.of("act", model, "--period=5", "--past=order=1,2,4,8", "--json");
    // The four arrive in periods 7, 5, 5 and 4.
    JsonNode json = Run.samw(now, "--past=lead=3,2,3,3").json();
    assertThat(json.at("/action/order").asInt()).isEqualTo(6);
    assertThat(json.at("/value/mean").asInt()).isEqualTo(106);
    assertThat(Run.samw(now, "--past=lead=3").error()).contains("different lengths");
  }

  @Test
  void checkShowsTheMeanAndDeviationOfEachDraw() throws IOException {
    Path model =
        file(
            "horizon: 2\nstate: {x: 1}\nminimize: 0\nrandom:\n  a: poisson(4 + 5 * t)\n  b: poisson(x)");
    assertThat(Run.samw("check", model).text())
        .contains("a  mean 4 to 9, standard deviation 2 to 3", "b  depends on");
  }
}
