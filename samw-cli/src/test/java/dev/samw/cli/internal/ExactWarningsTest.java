package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// What `exact` says where its value alone would mislead.
class ExactWarningsTest {
  @TempDir Path directory;

  private static Path findFaultyModel(String name) {
    return Run.ROOT.resolve("samw-cli/src/test/resources/faults/" + name + ".yaml");
  }

  @Test
  void warnsWhereTheBestActionIsTheTopOfItsChoices() {
    assertThat(samw("exact", findFaultyModel("narrow-choices")).text())
        .contains("q = 3 is on the upper edge");
    assertThat(samw("exact", findFaultyModel("narrow-choices"), "--policy", "S=3").text())
        .doesNotContain("edge");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2..5 | q | q = 2 is on the lower edge",
        "0..5 | abs(q - 9 * t) | q = 5 is on the upper edge",
        "0..5 | q |",
        "0..1 | -q |",
        "2..5 | 1 |",
        "0..x | -q |",
        "0..5 | if(x == 4, q, -q / 9) |"
      })
  void warnsOnlyOfAConstantBoundThatIsActive(String choices, String cost, String warning)
      throws IOException {
    // In the last case only a worse first action leads to the state in which 5 is best.
    String next = cost.startsWith("if") ? "4 + (q == 5)" : "x";
    String model =
        "horizon: 2\nstate: {x: 4}\naction: {q: 0}\nchoices: {q: %s}\nminimize: %s\nnext: {x: %s}"
            .formatted(choices, cost, next);
    Path file = Files.writeString(directory.resolve("m.yaml"), model);
    var warnings = samw("exact", file, "--json").json().get("warnings");
    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allMatch(text -> text.asString().startsWith(warning));
  }

  @Test
  void namesATie() {
    assertThat(samw("exact", findFaultyModel("tied-actions")).text())
        .contains("bet  =  0", "It ties with bet = 1.");
    assertThat(
            samw("exact", findFaultyModel("tied-actions"), "--json")
                .json()
                .get("tied_actions")
                .toString())
        .isEqualTo("[{\"bet\":1}]");
  }

  @Test
  void namesTheStateThatHasNoAction() {
    assertThat(samw("exact", findFaultyModel("empty-choices")).error())
        .contains(
            "empty-choices.yaml:5:", "no action is possible in period 1, in the state stock = 0")
        .doesNotContain("low end");
    assertThat(samw("solve", findFaultyModel("empty-choices"), "--method", "nms").error())
        .contains("no action is possible");
  }

  /// The worst 5% hold the 3% of crashes, so their mean is near 100 - 1000 × 3 / 5.
  @Test
  void theTailMeanShowsALossThatIsRarerThanOneInTwenty() throws IOException {
    Path page = directory.resolve("r.html");
    samw("solve", findFaultyModel("rare-failure"), "--report", page).text();
    assertThat(Files.readString(page).replaceAll("<[^>]*>", " "))
        .containsPattern("Tail mean\\s+[-−][3-7]\\d\\d\\s+of the worst 5%")
        .doesNotContain("begin at 100");
  }

  @ParameterizedTest
  @CsvSource({
    "--out,r.xlsx,JSON",
    "--out,r.CSV,JSON",
    "--table,t.json,CSV",
    "--out,r.json,",
    "--out,r.v2,"
  })
  void warnsOfANameThatBeliesItsContent(String flag, String name, String format) {
    Run run = samw("exact", Run.example("inventory"), flag, directory.resolve(name));
    assertThat(run.exit()).isZero();
    if (format == null) {
      assertThat(run.err()).isEmpty();
    } else {
      assertThat(run.err()).startsWith("Warning: " + flag + " writes " + format);
    }
  }
}
