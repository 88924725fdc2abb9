package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ActCommandTest {
  @TempDir Path directory;

  private static Run act(String model, String flags, Object... more) {
    return samw("act", example(model), List.of(flags.split(" ")), List.of(more));
  }

  @Test
  void ordersUpToABestLevelFromAnEmptyShelf() {
    JsonNode json = act("inventory", "--state stock=0 --json").json();
    assertThat(json.at("/action/order").asInt()).isIn(15, 20);
  }

  @Test
  void solvesTheRemainingPeriodsAndReadsItsResultBack() {
    Path saved = directory.resolve("saved.json");
    JsonNode json = act("inventory", "--state stock=7 --period 1 --json --out", saved).json();
    assertThat(json.get("policies").asInt()).isEqualTo(25);
    assertThat(json.at("/action/order").asInt()).isIn(8, 13);
    assertThat(
            act("inventory", "--state stock=7 --period 1 --json --policy", saved)
                .json()
                .get("action"))
        .isEqualTo(json.get("action"));
  }

  @Test
  void appliesAGivenPolicyAtItsPeriod() {
    assertThat(act("inventory", "--state stock=7 --period 1 --policy S=20,10,15").text())
        .contains("Action in period 1:", "order  =  3");
  }

  @Test
  void theRulesSeeThePastLatestFirstAndTheTruePeriod() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("m.yaml"),
            "{horizon: 9, warmup: 8, action: {a: '100 * t + 10 * lag(a, 1) + lag(a, 2)'}, minimize: a}");
    JsonNode json = samw("act", model, "--period", 4, "--past", "a=5,3", "--json").json();
    assertThat(json.at("/action/a").asInt()).isEqualTo(453);
  }

  @Test
  void whatWasSentBeforePeriodZeroNeedsItsDelayToo() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("m.yaml"),
            """
            horizon: 9
            action:
              order: 9 - delay(order, lead)
            random:
              lead: integer(1, 3)
            policy: {unused: [0]}
            minimize: order
            """);
    List<Object> act = List.of("act", model, "--policy=unused=0", "--past=order=1,2,4", "--json");
    assertThat(samw(act).error()).contains("different lengths: 3 for order, 0 for lead");
    // The orders of one and three periods ago arrive now.
    assertThat(samw(act, "--past=lead=1,3,3").json().at("/action/order").asInt()).isEqualTo(9 - 5);
  }

  @Test
  void aCheckpointServesOneStateOnly() {
    Path checkpoint = directory.resolve("checkpoint");
    act("inventory", "--state stock=0 --period 2 --checkpoint", checkpoint).text();
    assertThat(act("inventory", "--state stock=9 --period 2 --checkpoint", checkpoint).error())
        .contains("checkpoint");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "inventory | --period 1 | --state stock=VALUE",
        "inventory | --state stok=1 | no state variable 'stok'. It has stock",
        "inventory | --state stock=1 --state stock=2 | twice",
        "inventory | --state stock=many | not a number",
        "inventory | --state stock=1 --period 3 | from 0 to 2",
        "inventory | --state stock=1 --past order=1 | no lagged name 'order'",
        "inventory | --state stock=1 --method ams | no policy to act on",
        "inventory | --state stock=1 --policy S=20 --seed 2 | --seed has no effect",
        "lead-time | --state shelf=1,position=9 --period 7 --past order=5 | last 2 values of order",
        "flow-line | --period 1 | no `action`"
      })
  void rejectsWithTheRemedy(String model, String flags, String message) {
    assertThat(act(model, flags).error()).contains(message);
  }
}
