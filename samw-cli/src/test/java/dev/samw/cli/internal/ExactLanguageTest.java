package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/// `exact` on arrays, ends, delays and observed draws. Each value is worked out beside it.
class ExactLanguageTest {
  @TempDir Path directory;

  private Path writeModel(String lines) throws IOException {
    return Files.writeString(directory.resolve("m.yaml"), lines.replace("; ", "\n"));
  }

  private static double computeValue(Object... args) {
    return samw("exact", List.of(args), "--json").json().at("/value/mean").asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // Keep the first of two dice if it beats 3.5: 5 / 2 + 3.5 / 2.
        "4.25 | horizon: 2; state: {held: 1}; observed: [die]; random: {die: 'integer(1, 6)'}; choices: {take: 0..held}; maximize: take * die; next: {held: held - take}",
        // Bold play from 1 to 4 at 0.4 wins twice in a row.
        "0.16 | horizon: 9; until: x <= 0 or x >= 4; state: {x: 1}; choices: {bet: '1..min(x, 4 - x)'}; random: {win: bernoulli(0.4)}; maximize: probability(final(x) >= 4); next: {x: 'x + if(win, bet, -bet)'}",
        // What is sent in period 0 surely arrives, and in period 1 half the time: 3 - 1 and 1.5 -
        // 1.
        "2.5 | horizon: 3; choices: {sent: 0..1}; random: {n: 'integer(1, 2)'}; maximize: 3 * delay(sent, n) - sent",
        // All three units go to the most valuable.
        "15 | horizon: 1; sets: {i: 0..2}; constants: {price: [2, 5, 3]}; choices: {'x[i]': '0..3 - sum(x[j] for j in 0..i - 1)'}; maximize: sum(price[i] * x[i] for i)",
        // A step before the choices, and one between two actions: a = 1 and b = 3.
        "3 | horizon: 1; state: {x: 2}; let: {room: 2 * x, rest: room - a}; choices: {a: 0..room, b: 0..rest}; maximize: a * b * (a < 2)",
        // The greater of two dice with four sides has the mean 50 / 16.
        "3.125 | horizon: 1; sets: {i: 0..1}; random: {'d[i]': 'integer(1, 4)'}; maximize: d[argmax(d)]",
        "0.875 | horizon: 3; random: {hit: bernoulli(0.5)}; maximize: probability(ever(hit))",
        "8 | horizon: 2; choices: {a: 1..2}; let: {scale: 2 * a}; random: {g: geometric(scale)}; maximize: g"
      })
  void findsTheOptimum(double expected, String lines) throws IOException {
    assertThat(computeValue(writeModel(lines))).isCloseTo(expected, within(1e-9));
  }

  @Test
  void aTreeEndsAndObservesAsExactDoes() throws IOException {
    Path model =
        writeModel(
            "horizon: 3; until: done; state: {done: 0}; observed: [die]; random: {die: 'integer(2, 2)'}; action: {stop: 0}; choices: {stop: 0..1}; maximize: 1 + stop * 5 * die * (t == 1); next: {done: stop}");
    assertThat(computeValue(model)).isEqualTo(12);
    assertThat(
            samw("solve", model, "--method", "nms", "--paths", 4, "--json")
                .json()
                .at("/tree/estimate")
                .asDouble())
        .isEqualTo(12);
  }

  @Test
  void valuesAPolicyAsSimulationDoesAndShowsLabels() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 4
            warmup: 1
            sets: {item: [bun, tart]}
            constants: {lead: [1, 2]}
            state:
              stock[item]: 1
            policy:
              S[item]: 0..3
            action:
              order[item]: max(0, S[item] - stock[item] - rain)
            observed: [rain]
            random:
              rain: bernoulli(0.3)
              demand[item]: integer(0, 2 - rain)
            let:
              left[item]: max(0, stock[item] + lag(order[item], lead[item]) - demand[item])
            minimize: sum(left) + delay(rain, 2) + count(left[item] for item if left[item] == 0)
            next:
              stock[item]: left[item]
            """);
    Path table = directory.resolve("t.csv");
    JsonNode exact = samw("exact", model, "--policy", "S=2,3", "--table", table, "--json").json();
    JsonNode simulated = samw("evaluate", model, "--policy", "S=2,3", "--json").json().get("value");
    assertThat(exact.at("/value/mean").asDouble())
        .isCloseTo(simulated.get("mean").asDouble(), within(4 * Run.standardError(simulated)));
    assertThat(Files.readAllLines(table).get(0))
        .contains("stock[bun]", "rain", "lag(order[tart], 2)", "order[tart],value to go")
        .doesNotContain("lag(order[bun], 2)", "~");
  }

  @Test
  void givesAnArrayOfActionsAsAList() throws IOException {
    Path model =
        writeModel(
            "horizon: 1; sets: {i: 0..1}; choices: {'x[i]': 0..4}; minimize: sum((x[i] - i - 1) ^ 2 for i)");
    assertThat(samw("exact", model, "--json").json().get("action").toString())
        .isEqualTo("{\"x\":[1,2]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "are `real` | horizon: 1; choices: {a: 0..1 real}; minimize: a",
        "has `subject_to` | horizon: 1; choices: {a: 0..1}; minimize: a; subject_to: [total(a) >= 1]",
        "not a mean | horizon: 1; random: {d: poisson(2)}; minimize: quantile(total(d), 90%)",
        "its own length | horizon: 5; average: true; until: t > 2; minimize: 1",
        "tied to others | horizon: 1; random: {d: poisson(2), e: poisson(2)}; correlation: [[d, e, 0.5]]; minimize: d * e",
        "is outside `x` | horizon: 1; sets: {i: 0..1}; state: {'x[i]': 1}; random: {d: 'integer(0, 2)'}; minimize: x[d]",
        "takes 0.5 periods | horizon: 2; random: {d: 'choice([0.5, 1])'}; minimize: delay(d, d)"
      })
  void rejectsWithTheReason(String reason, String lines) throws IOException {
    assertThat(samw("exact", writeModel(lines)).error()).contains(reason);
  }
}
