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

/// A saved result, rule or table, read by a model that lists its labels in another order.
class SavedLabelsTest {
  @TempDir Path directory;

  private static final String BAKERY =
      "horizon: 1; sets: {i: %s}; constants: {'r[i]': {bread: 20, cake: 6%s}}; policy: {'S[i]': 0..20}; minimize: sum(abs(S[i] - r[i]) for i)";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "sets: {i: %s}; policy: {'S[i]': 0..3}; minimize: abs(S[a] - 1) + abs(S[b] - 2) + abs(S[c] - 3)",
        "sets: {i: %s}; policy: {'S[i, t]': 0..1}; minimize: abs(S[a] - t) + abs(S[b] - 1 + t) + S[c]",
        "sets: {i: %s, k: 0..1}; policy: {'S[k, i]': 0..1}; minimize: 'sum(abs(S[k, i] - (i == b and k == 1)) for k for i)'",
        "sets: {i: %s}; policy: {pick: i}; minimize: pick != b"
      })
  void readsAResultByLabel(String model) throws IOException {
    Path result = solveAndSave(writeModel("horizon: 2; " + model.formatted("[a, b, c]")));
    assertThat(evaluate(writeModel("horizon: 2; " + model.formatted("[b, c, a]")), result))
        .isZero();
  }

  @Test
  void matchesIndicesByTheNamesOfTheirSets() throws IOException {
    String model =
        "horizon: 1; sets: {i: [a, b], j: [x, y]}; policy: {'S[%1$s]': 0..1}; minimize: sum(abs(S[%1$s] - (i == a and j == y)) for i for j)";
    Path result = solveAndSave(writeModel(model.formatted("i, j")));
    assertThat(evaluate(writeModel(model.formatted("j, i")), result)).isZero();
  }

  @Test
  void asksForTheValueOfANewLabel() throws IOException {
    Path result = solveAndSave(writeModel(BAKERY.formatted("[bread, cake]", "")));
    assertThat(evaluate(writeModel(BAKERY.formatted("[cake, bread]", "")), result)).isZero();
    Path larger = writeModel(BAKERY.formatted("[pie, cake, bread]", ", pie: 3"));
    assertThat(samw("evaluate", larger, "--policy", result).error())
        .contains("--policy S[pie]=VALUE");
    assertThat(samw("evaluate", larger, "--policy", result, "--policy", "S[pie]=3").text())
        .contains("Expected cost: 0");
  }

  @Test
  void readsAResultWithoutLabelsByPosition() throws IOException {
    Path result =
        Files.writeString(
            directory.resolve("old.json"), "{\"format\": 1, \"policy\": {\"S\": [20, 6]}}");
    assertThat(evaluate(writeModel(BAKERY.formatted("[bread, cake]", "")), result)).isZero();
  }

  @Test
  void readsATableByLabel() throws IOException {
    String model =
        "horizon: 2; sets: {i: %s}; state: {'x[i]': 'i == a'}; choices: {pick: i}; minimize: x[pick]; next: {'x[i]': '1 - x[i]'}";
    Path table = directory.resolve("table.csv");
    samw("exact", writeModel(model.formatted("[a, b]")), "--table", table).text();
    assertThat(evaluate(writeModel(model.formatted("[b, a]")), table)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "state: {last: a}; minimize: pick == last; next: {last: pick}",
        "state: {last: -1}; minimize: pick == last; next: {last: pick}",
        "observed: [seen]; random: {seen: 'choice([a, b])'}; minimize: pick == seen"
      })
  void readsTheStatesOfATableByLabel(String lines) throws IOException {
    String model = "horizon: 3; sets: {i: %s}; choices: {pick: i}; " + lines;
    Path table = directory.resolve("table.csv");
    samw("exact", writeModel(model.formatted("[a, b]")), "--table", table).text();
    assertThat(evaluate(writeModel(model.formatted("[b, a]")), table)).isZero();
  }

  @Test
  void readsBackLabelsThatLookLikeFormulas() throws IOException {
    Files.writeString(directory.resolve("changes.csv"), "name\n-10%\n+5%\n=x\n@y\n");
    Path model =
        writeModel(
            "horizon: 4; sets: {i: {file: changes.csv, column: name}}; choices: {a: i}; minimize: abs(a - t)");
    Path table = directory.resolve("table.csv");
    samw("exact", model, "--table", table).text();
    assertThat(table).content().contains("'-10%", "'=x");
    assertThat(evaluate(model, table)).isZero();
  }

  private Path solveAndSave(Path model) {
    Path result = directory.resolve("result.json");
    samw("solve", model, "--method", "equal", "--paths", 8, "--out", result).text();
    return result;
  }

  private static double evaluate(Path model, Path policy) {
    return samw("evaluate", model, "--policy", policy, "--paths", 64, "--json")
        .json()
        .at("/value/mean")
        .asDouble();
  }

  /// Saves a model whose lines are separated by "; ".
  private Path writeModel(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(directory, "model", ".yaml"), lines.replace("; ", "\n"));
  }
}
