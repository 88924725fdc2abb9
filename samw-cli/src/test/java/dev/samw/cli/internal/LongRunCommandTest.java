package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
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
import tools.jackson.databind.JsonNode;

class LongRunCommandTest {
  @TempDir Path directory;

  private Path writeModel(String lines) throws IOException {
    return Files.writeString(
        directory.resolve("m.yaml"), "horizon: 2\n" + lines.replace("; ", "\n"));
  }

  private static JsonNode computeValue(Object... args) {
    return samw("exact", List.of(args), "--long-run", "--json").json().get("value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3 | minimize: t % 7",
        // Both remainders are 0 in one period of 12.
        "1 | minimize: 12 * (t % 4 == 0 and (t + 6) % 6 == 0)",
        // 1 + 1 / 4 + 1 / 16 and so on, times 3.
        "4 | discount: 0.5; minimize: 3 * (t % 2 == 0)",
        "2 | state: {x: 0}; minimize: x; next: {x: (x + 1) % 5}",
        // The lag reaches beyond the horizon.
        "2 | choices: {a: 0..1}; maximize: 3 * lag(a, 5) - a",
        "2 | choices: {a: 0..1}; random: {n: 'integer(3, 4)'}; maximize: 3 * delay(a, n) - a",
        // An expensive move pays in the long run, and a bribe to fall into a trap does not.
        "2 | state: {x: 1}; choices: {move: 0..1}; maximize: x - 500 * move; next: {x: 'max(x, 2 * move)'}",
        "1 | state: {x: 1}; choices: {fall: 0..x}; maximize: x + 500 * fall; next: {x: x - fall}",
        // Take an offer of 2 and wait otherwise: v = 2 / 2 + v / 2 / 2.
        "1.3333333333 | discount: 0.5; until: sold; state: {sold: 0}; observed: [offer]; random: {offer: 'choice([0, 2])'}; choices: {sell: 0..1}; maximize: sell * offer; next: {sold: sell}"
      })
  void boundsTheValueThatArithmeticGives(double expected, String lines) throws IOException {
    JsonNode value = computeValue(writeModel(lines));
    assertThat(expected)
        .isBetween(value.get("low").asDouble() - 1e-9, value.get("high").asDouble() + 1e-9);
    assertThat(value.get("mean").asDouble()).isCloseTo(expected, within(1e-6));
  }

  /// Zheng and Federgruen (1991).
  @Test
  void valuesAPolicy() {
    assertThat(
            computeValue(example("reorder-point"), "--policy", "s=6 S=40").get("mean").asDouble())
        .isCloseTo(35.022, within(0.0005));
  }

  /// Zipkin (2008) gives 4.40 for a lead time of 2.
  @Test
  void itsTableIsAPolicy() throws IOException {
    Path table = directory.resolve("best.csv");
    List<Object> model = List.of(example("lost-sales"), "--set", "lead=2");
    JsonNode best =
        samw("exact", model, "--long-run", "--table", table, "--threads", 3, "--json")
            .repeatableJson();
    assertThat(samw("exact", model, "--long-run", "--threads", 1, "--json").repeatableJson())
        .isEqualTo(best);
    double optimum = best.at("/value/mean").asDouble();
    assertThat(optimum).isCloseTo(4.40, within(0.005));

    assertThat(
            computeValue(model.get(0), "--set", "lead=2", "--policy", table).get("mean").asDouble())
        .isCloseTo(optimum, within(1e-6));
    JsonNode simulated =
        samw("evaluate", model, "--policy", table, "--against", "S=16", "--paths", 2000, "--json")
            .json();
    assertThat(simulated.at("/value/mean").asDouble())
        .isCloseTo(optimum, within(4 * Run.standardError(simulated.get("value"))));
    assertThat(simulated.at("/difference/high").asDouble()).isNegative();
    String row =
        Files.readAllLines(table).stream()
            .filter(line -> line.startsWith("3,4,"))
            .findFirst()
            .orElseThrow();
    assertThat(
            samw("act", model, "--policy", table, "--state", "due=3,4", "--json")
                .json()
                .at("/action/order")
                .asString())
        .isEqualTo(row.split(",", -1)[2]);
    assertThat(samw("act", model, "--policy", table, "--state", "due=30,4").error())
        .contains("best.csv has no row for this state");
  }

  @Test
  void aTableOverAHorizonIsAPolicyToo() {
    Path table = directory.resolve("best.csv");
    samw("exact", example("setup-cost"), "--table", table).text();
    assertThat(samw("exact", example("setup-cost"), "--policy", table).text()).contains("25.785");
    assertThat(samw("exact", example("markdown"), "--policy", table).error()).contains("best.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "`debt` drifts without end | state: {x: 0, debt: 0}; random: {d: bernoulli(0.5)}; minimize: debt; next: {x: d, debt: debt + d}",
        "only in a cycle | minimize: t",
        "several sets of states | state: {x: 'choice([1, 2])'}; minimize: x",
        "the long run has no end | state: {x: 0}; minimize: 0; terminal: x",
        "`normal` is continuous | random: {d: 'normal(0, 1)'}; minimize: d"
      })
  void rejectsWithTheReason(String reason, String lines) throws IOException {
    assertThat(samw("exact", writeModel(lines), "--long-run").error()).contains(reason);
  }

  @Test
  void warnsOfAnEdgeAndStopsInTime() throws IOException {
    assertThat(samw("exact", writeModel("choices: {a: 0..3}; maximize: a"), "--long-run").text())
        .contains("a = 3 is on the upper edge");
    JsonNode cut =
        samw("exact", example("lost-sales"), "--long-run", "--time-limit", "1ms", "--json").json();
    assertThat(cut.get("stopped").asString()).isEqualTo("time");
    assertThat(cut.get("value").isNull()).isTrue();
  }

  /// Zipkin (2008) gives 4.73 and 6.84.
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({"4,30,4.7285,0.00005", "9,36,6.84,0.005"})
  void findsThePublishedOptimum(int shortage, int top, double optimum, double rounding) {
    JsonNode value =
        computeValue(example("lost-sales"), "--set", "shortage=" + shortage, "--set", "top=" + top);
    assertThat(value.get("mean").asDouble()).isCloseTo(optimum, within(rounding));
  }
}
