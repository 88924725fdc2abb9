package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// A rule under `action` that leaves the model's `choices`.
class InfeasibleRuleTest {
  @TempDir Path directory;

  /// A sale earns 2 net, and at most 5 units may be ordered for a demand of about 10.
  private static final String SHOP =
      "horizon: 5; state: {stock: 0}; policy: {S: [5, 14]}; choices: {order: 0..5}; action: {order: 'max(0, S - stock)'}; random: {d: poisson(10)}; maximize: '3 * min(d, stock + order) - order'; next: {stock: 'max(0, stock + order - d)'}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "choices: {a: 0..2}; action: {a: t} | 25",
        "choices: {a: 0..3}; action: {a: t} |",
        "choices: {a: 0..4 step 2}; action: {a: t} | 50",
        "choices: {a: 0..1 step 0.1}; action: {a: 0.1 * t} |",
        "choices: {a: 0..1 real}; action: {a: t / 2} | 25",
        "choices: {a: [0, 5]}; action: {a: t} | 75",
        "choices: {a: '0..lag(a, 1) + 1'}; action: {a: t} |",
        "sets: {i: 0..1}; choices: {'a[i]': 0..2 + i}; action: {'a[i]': t} | 25"
      })
  void reportsHowOftenARuleLeavesItsChoices(String rule, String percent) throws IOException {
    String text = samw("evaluate", writeModel("horizon: 4; minimize: 1; " + rule), "--json").text();
    if (percent == null) {
      assertThat(text).doesNotContain("choices");
    } else {
      assertThat(text)
          .contains("`a` outside its `choices` in about " + percent + "% of the periods");
    }
  }

  @Test
  void solveAndExactSaySo() throws IOException {
    Path model = writeModel(SHOP);
    assertThat(samw("solve", model, "--method", "equal", "--paths", 64).text())
        .contains("`order` outside its `choices`", "in total over 5 periods");
    assertThat(samw("exact", model, "--policy", "S=14").text()).contains("infeasible");
    assertThat(samw("exact", model, "--policy", "S=5").text()).doesNotContain("infeasible");
  }

  @Test
  void evaluateDoesNotRankItAboveTheOptimalTable() throws IOException {
    Path model = writeModel(SHOP);
    Path table = directory.resolve("best.csv");
    samw("exact", model, "--table", table).text();
    assertThat(
            samw("evaluate", model, "--policy", table, "--against", "S=14", "--paths", 64).text())
        .contains("The second policy takes `order` outside", "not ranked")
        .doesNotContain("is better");
  }

  @Test
  @Tag("reference")
  void learnDoesNotCompareWithIt() throws IOException {
    var json = samw("learn", writeModel(SHOP), "--tolerance", "10%", "--json").json();
    assertThat(json.at("/own_rule/feasible").asBoolean(true)).isFalse();
    assertThat(json.get("gain").isNull()).isTrue();
    assertThat(json.get("warnings").toString()).doesNotContain("did better");
  }

  /// Saves a model whose lines are separated by "; ".
  private Path writeModel(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(directory, "model", ".yaml"), lines.replace("; ", "\n"));
  }
}
