package dev.samw.cli.internal;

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

/// What `act` needs to know of the periods that are over.
class ActHistoryTest {
  @TempDir Path directory;

  private static final String WINDOW =
      "horizon: 1000; state: {seen: 0}; policy: {window: 1..4}; action: {want: seen, pods: 'max(lag(want, k) for k in 1..window)'}; minimize: pods";

  private static final String LEVEL = "horizon: 6; policy: {level: 0..10}; action: {a: level}; ";
  private static final List<String> SEARCH =
      List.of("--period", "3", "--method", "equal", "--paths", "8");

  @Test
  void needsOnlyThePastThatThePolicyReads() throws IOException {
    var act =
        List.of(
            "act",
            writeModel(WINDOW),
            "--state",
            "seen=9",
            "--period",
            900,
            "--past",
            "want=20,21");
    assertThat(samw(act, "--policy", "window=2", "--json").json().at("/action/pods").asInt())
        .isEqualTo(21);
    assertThat(samw(act, "--policy", "window=6").error()).contains("the last 6 values of want");
    assertThat(samw(act).error()).contains("the last 4 values of want");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "total(a) <= 20 | total(a)=14 | 2",
        "average(a) <= 4 | average( a ) = 5 | 3",
        "highest(a) - lowest(a) <= 2 | highest(a)=4 lowest(a)=3 | 5",
        "ever(a >= 7) + ever(a == 0) <= 1 | ever(a>=7)=0, ever(a == 0)=1 | 6",
        // The three periods left have the weights 1/8, 1/16 and 1/32.
        "total(a) <= 8]; discount: 0.5 #| total(a)=7 | 4"
      })
  void continuesEachStatisticFromItsValueSoFar(String constraint, String state, int expected)
      throws IOException {
    Path model = writeModel(LEVEL + "maximize: a; subject_to: [" + constraint + "]");
    assertThat(samw("act", model, SEARCH).error()).contains("needs the value so far", "=VALUE");
    var json = samw("act", model, "--period", 3, "--state", state, "--json").json();
    assertThat(json.at("/action/a").asInt()).isEqualTo(expected);
  }

  /// Periods 4 and 5 count, so `total(a) <= 18` allows 9 in each.
  @Test
  void leavesTheRestOfTheWarmupOutOfATotal() throws IOException {
    Path model = writeModel(LEVEL + "warmup: 4; maximize: a; subject_to: [total(a) <= 18]");
    assertThat(samw("act", model, "--period", 1, "--json").json().at("/action/a").asInt())
        .isEqualTo(9);
  }

  @Test
  void givesAVerdictOnAPolicyOnlyWithTheTotalSoFar() throws IOException {
    Path model =
        writeModel(
            LEVEL + "maximize: a; subject_to: [total(a) <= 20]; outcomes: {peak: highest(a)}");
    var act = List.of("act", model, "--period", 3, "--policy", "level=5", "--json");
    assertThat(samw(act).json().has("feasible")).isFalse();
    var json = samw(act, "--state", "total(a)=15").json();
    assertThat(json.get("feasible").asBoolean()).isFalse();
    assertThat(json.at("/limits/0/value/mean").asDouble()).isEqualTo(30);
    assertThat(json.at("/outcomes/peak").isMissingNode()).isTrue();
  }

  @Test
  void needsATotalForTheObjectiveOnlyIfItCanChangeTheAction() throws IOException {
    samw("act", writeModel(LEVEL + "maximize: total(a) - 2 * final(a)"), SEARCH).text();
    Path target = writeModel(LEVEL + "minimize: expected(abs(total(a) - 20))");
    assertThat(samw("act", target, SEARCH).error()).contains("total(a)=VALUE");
    assertThat(samw("act", target, SEARCH, "--state", "total(a)=8").text()).contains("a  =  4");
  }

  /// Saves a model whose lines are separated by "; ".
  private Path writeModel(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(directory, "model", ".yaml"), lines.replace("; ", "\n"));
  }
}
