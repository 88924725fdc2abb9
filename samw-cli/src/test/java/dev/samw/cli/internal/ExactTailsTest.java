package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// `exact` on models whose value depends on outcomes with a probability below 2^-53.
class ExactTailsTest {
  @TempDir Path directory;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        // E[z^n] = 1 / (1 + m - m z) for a geometric count with mean m.
        "5 | horizon: 1; random: {n: geometric(0.8)}; minimize: 2 ^ n",
        "25 | horizon: 2; state: {x: 1}; random: {n: geometric(0.8)}; minimize: 0; terminal: x; next: {x: x * 2 ^ n}",
        "5 | horizon: 1; state: {n: geometric(0.8)}; minimize: 2 ^ n",
        "5 | horizon: 1; observed: [n]; random: {n: geometric(0.8)}; choices: {a: 1..2}; minimize: a * 2 ^ n",
        // E[z^n] = exp(m (z - 1)) for a Poisson count. The lower tail decides the second case.
        "5.184705528587072e21 | horizon: 1; random: {n: poisson(1)}; minimize: 51 ^ n",
        "1.9287498479639178e-22 | horizon: 1; random: {n: poisson(100)}; minimize: 0.5 ^ n",
        "101 | horizon: 1; random: {f: bernoulli(1e-20)}; minimize: 1 + 1e22 * f",
        "100 | horizon: 1; random: {n: poisson(1e-20)}; minimize: 1e22 * n",
        "1001 | horizon: 1; random: {n: 'binomial(3, 1e-9)'}; minimize: 1 + 1e30 * (n == 3)",
        // Insurance at 50 is cheaper than an expected loss of 100.
        "50 | horizon: 1; choices: {a: 0..1}; random: {n: poisson(1e-20)}; minimize: 'if(a, 50, 1e22 * n)'"
      })
  void includesTheTailsThatMatter(double expected, String model) throws IOException {
    assertThat(samw("exact", writeModel(model), "--json").json().at("/value/mean").asDouble())
        .isCloseTo(expected, withinPercentage(1e-5));
  }

  @Test
  void includesThemInTheLongRun() throws IOException {
    Path model = writeModel("horizon: 1; random: {n: geometric(0.8)}; minimize: 2 ^ n");
    var json = samw("exact", model, "--long-run", "--json").json();
    assertThat(json.at("/value/mean").asDouble()).isCloseTo(5, withinPercentage(1e-5));
    assertThat(json.at("/cuts/0/mass").asDouble()).isLessThan(0x1p-53);
  }

  @Test
  void keepsTheDefaultSupportWhereTheTailsAreNegligible() throws IOException {
    Path model = writeModel("horizon: 5; random: {n: poisson(10)}; minimize: n ^ 2");
    assertThat(samw("exact", model, "--json").json().at("/cuts/0/mass").asDouble())
        .isEqualTo(0x1p-52);
  }

  @ParameterizedTest
  @CsvSource({"0.98, 2, false", "1, 2, false", "1, 2, true", "1, 30, false"})
  void rejectsATailThatDecaysTooSlowly(double mean, int base, boolean longRun) throws IOException {
    Path model =
        writeModel(
            "horizon: 1; random: {n: geometric(%s)}; minimize: %s ^ n".formatted(mean, base));
    Run run = longRun ? samw("exact", model, "--long-run") : samw("exact", model);
    assertThat(run.error()).contains("probability of `n`", "min(n, 100)");
  }

  @Test
  void solvesTheModelWithTheBoundThatTheErrorSuggests() throws IOException {
    // Each of n = 0..99 adds 1/2, and n >= 100 adds 1.
    Path model = writeModel("horizon: 1; random: {n: geometric(1)}; minimize: 2 ^ min(n, 100)");
    assertThat(samw("exact", model).text()).contains("over all policies: 51\n");
  }

  /// Saves a model whose lines are separated by "; ".
  private Path writeModel(String lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(directory, "model", ".yaml"), lines.replace("; ", "\n"));
  }
}
