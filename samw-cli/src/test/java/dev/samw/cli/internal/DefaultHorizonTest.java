package dev.samw.cli.internal;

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

/// Models with `until` and no `horizon`, whose paths may outlast the default of 100,000 periods.
class DefaultHorizonTest {
  @TempDir Path directory;

  private static final String FAILURE =
      "state: {failed: 0}; until: failed; random: {f: bernoulli(1e-5)}; minimize: 1; next: {failed: f}";

  /// Either ends at once with the amount 1, or adds `rate` in every period for ever.
  private static final String STOP_OR_WAIT =
      "state: {done: 0}; until: done; policy: {p: 0..1}; action: {stop: p}; choices: {stop: 0..1}; next: {done: stop}; %s: 'if(stop, 1, %s)'";

  private static final List<String> SEARCH = List.of("--method", "equal", "--paths", "8");
  private static final String REMEDY = "Set `horizon`";

  @Test
  void rejectsATruncatedValue() throws IOException {
    assertThat(samw("evaluate", writeModel(FAILURE), "--paths", 32).error()).contains(REMEDY);
  }

  @Test
  @Tag("reference")
  void exactRejectsATruncatedValue() throws IOException {
    // (1 - 1e-5)^100,000 = 0.368.
    assertThat(samw("exact", writeModel(FAILURE)).error()).contains("37% of the paths", REMEDY);
  }

  @Test
  void acceptsAStatedHorizon() throws IOException {
    var json = samw("exact", writeModel("horizon: 1000; " + FAILURE), "--json").json();
    assertThat(json.at("/value/mean").asDouble())
        .isCloseTo(1e5 * (1 - Math.pow(1 - 1e-5, 1000)), within(1e-6));
    assertThat(json.at("/warnings/0").asString()).startsWith("99% of the paths");
  }

  @Test
  void acceptsATruncationThatTheDiscountMakesNegligible() throws IOException {
    Path model = writeModel("discount: 0.5; " + STOP_OR_WAIT.formatted("maximize", 1));
    assertThat(samw("solve", model, SEARCH, "--json").json().at("/value/mean").asDouble())
        .isCloseTo(2, within(1e-12));
  }

  @Test
  void ignoresAPolicyThatNeverEndsAndIsWorse() throws IOException {
    Path model = writeModel(STOP_OR_WAIT.formatted("minimize", 1));
    var json = samw("solve", model, SEARCH, "--top", 2, "--json").json();
    assertThat(json.at("/policy/p").asInt()).isOne();
    assertThat(json.get("top").toString()).doesNotContain("100000");
    assertThat(samw("evaluate", model, "--policy", "p=1", "--against", "p=0").error())
        .contains(REMEDY);
  }

  /// Waiting adds up to 0.1 in 100,000 periods, and to infinity in truth. So it would win as a cost
  /// and lose as a reward, both wrongly.
  @ParameterizedTest
  @CsvSource({"minimize", "maximize"})
  void rejectsAChoiceThatTheTruncationDecides(String goal) throws IOException {
    Path model = writeModel(STOP_OR_WAIT.formatted(goal, 1e-6));
    assertThat(samw("solve", model, SEARCH).error()).contains(REMEDY);
  }

  @Test
  @Tag("reference")
  void exactRejectsOnlySuchAChoice() throws IOException {
    assertThat(samw("exact", writeModel(STOP_OR_WAIT.formatted("minimize", 1e-6))).error())
        .contains(REMEDY);
    assertThat(samw("exact", writeModel(STOP_OR_WAIT.formatted("maximize", 1e-6))).error())
        .contains(REMEDY);
    assertThat(samw("exact", writeModel(STOP_OR_WAIT.formatted("minimize", 1))).text())
        .contains("periods: 1\n");
  }

  @Test
  void actRejectsATruncatedValue() throws IOException {
    Path model = writeModel(STOP_OR_WAIT.formatted("minimize", 1e-6));
    assertThat(samw("act", model, SEARCH, "--state", "done=0").error()).contains(REMEDY);
  }

  @Test
  @Tag("reference")
  void learnRejectsATruncatedValue() throws IOException {
    Path model = writeModel(STOP_OR_WAIT.formatted("minimize", 1e-6));
    assertThat(samw("learn", model, "--tolerance", "10%").error()).contains(REMEDY);
  }

  /// Saves a model whose lines are separated by "; ".
  private Path writeModel(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(directory, "model", ".yaml"), lines.replace("; ", "\n"));
  }
}
