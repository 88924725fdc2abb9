package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;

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

/// A result claims only what its paths or the model's structure show.
class OutcomeClaimsTest {
  /// All four events come together once in 10⁸ paths, and no one extreme draw brings that about.
  private static final String CONJUNCTION =
      """
      horizon: 1
      policy: {insure: [0, 1], fee: [0, 3]}
      sets: {i: 0..3}
      random: {"u[i]": "uniform(0, 1)"}
      let: {claim: "1e9 * (u[0] < 1% and u[1] < 1% and u[2] < 1% and u[3] < 1%)"}
      minimize: fee + if(insure, 9.5, 2 + claim)
      outcomes: {loss: "total((1 - insure) * claim)"}
      """;

  @TempDir Path directory;

  private Path writeModel(String text) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), text);
  }

  private static void assertCovers(JsonNode estimate, double expected) {
    assertThat(estimate.get("low").asDouble()).isLessThanOrEqualTo(expected);
    assertThat(estimate.get("high").asDouble()).isGreaterThanOrEqualTo(expected);
  }

  private static String getStatus(JsonNode result) {
    return result.at("/limits/0/status").asString();
  }

  /// The expected loss is 10, so the constraint holds.
  @Test
  void aConstantSampleOutsideItsBoundIsViolatedOnlyOnItsPaths() throws IOException {
    Path model = writeModel(CONJUNCTION + "subject_to: [\"loss >= 5\"]");
    assertThat(samw(List.of("evaluate", model, "--policy=insure=0,fee=0", "--paths=2000")).text())
        .contains("violated on all paths")
        .doesNotContain("violates");
  }

  @Test
  void aLongArrayDoesNotHideTheOutcomeAfterIt() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            sets: {k: 0..99}
            random: {z: "normal(0, 1)"}
            minimize: z
            outcomes: {"shifted[k]": expected(z + k), spread: expected(z * z)}
            """);
    assertThat(samw(List.of("evaluate", model, "--paths=100")).text()).contains("spread");
  }

  @Test
  void theSlackOfADiscreteSetIsNoBackoff() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            policy: {trucks: 0..10}
            random: {load: poisson(8)}
            maximize: min(load, trucks)
            subject_to: [total(trucks) < 5]
            """);
    JsonNode result = samw(List.of("solve", model, "--method=continuous", "--json")).json();
    assertThat(result.at("/policy/trucks").asInt()).isEqualTo(4);
    assertThat(result.get("warnings")).isEmpty();
  }

  /// The CVaR of x = 2 is 5.33, and the 46 paths that measure it have none in its tail.
  @Test
  void aTailMeanHasNoVerdictWithoutTailPaths() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            policy: {x: [1, 2]}
            random: {z: "normal(0, 1)"}
            maximize: x
            subject_to: ["cvar(x * z, 99%) <= 5"]
            """);
    JsonNode result = samw("solve", model, "--budget", 200, "--json").json();
    assertThat(result.get("feasible").asBoolean()).isFalse();
    assertThat(result.at("/limits/0/value/high").isNull()).isTrue();
    assertThat(samw("solve", model, "--json").json().at("/policy/x").asInt()).isEqualTo(1);
  }

  /// The CVaR is 0.0485 / 0.05. On this seed more than 5% of the paths have the event.
  @Test
  void aTailOfEqualValuesHasAnInterval() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            random: {y: bernoulli(0.0485)}
            minimize: y
            outcomes: {c: "cvar(y, 95%)"}
            """);
    JsonNode result = samw("evaluate", model, "--paths", 2000, "--seed", 6, "--json").json();
    assertCovers(result.at("/outcomes/c"), 0.97);
    assertThat(result.at("/outcomes/c/mean").asDouble()).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"expected(y)", "'max(expected(y), 0)'"})
  void noiseBesideALargeOffsetIsNoise(String outcome) throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            random: {y: "normal(1e9, 0.5)"}
            minimize: y
            subject_to: ["%s <= 999999999.9995"]
            """
                .formatted(outcome));
    JsonNode result = samw("evaluate", model, "--json").json();
    assertThat(result.get("feasible").asBoolean()).isFalse();
    assertCovers(result.at("/limits/0/value"), 1e9);
  }

  /// The array leaves a batch 256 paths. The normal distribution's 99.9% point is 3.09.
  @Tag("reference")
  @Test
  void aFarQuantileUsesEveryBatch() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 365
            sets: {shop: 0..23}
            random: {z: "normal(0, 1)"}
            minimize: z
            outcomes:
              daily[shop, t]: z + shop
              q: quantile(final(z), 99.9%)
            """);
    JsonNode few = samw("evaluate", model, "--paths", 1000, "--seed", 10, "--json").json();
    assertThat(few.at("/outcomes/q/high").isNull()).isTrue();
    assertThat(few.get("warnings").toString()).contains("--paths 20000");
    JsonNode more = samw("evaluate", model, "--paths", 20_000, "--seed", 10, "--json").json();
    assertCovers(more.at("/outcomes/q"), 3.09);
  }

  /// The quantile is 10 and the mean 3.7. A sample's quantile is 10 or 100.
  @Test
  void aFormulaOfAQuantileOnAJumpSpansTheJump() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            random: {y: "choice([0, 10, 100], [90, 7, 3])"}
            minimize: quantile(y, 95%)
            outcomes: {i: "quantile(y, 97%) - expected(y)"}
            """);
    JsonNode outcome = samw("evaluate", model, "--json").json().at("/outcomes/i");
    assertCovers(outcome, 6.3);
    assertThat(outcome.get("high").asDouble()).isLessThan(97);
    assertThat(samw("evaluate", model).text())
        .contains("10 (95% confidence interval 10 to 10)")
        .doesNotContain("on every path");
  }

  /// The array leaves a batch 2,000 paths, most of which have no hit.
  @Tag("reference")
  @Test
  void aRatioOfRareEventsIsDefinedOnAllThePaths() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            sets: {k: 0..999}
            random: {hit: bernoulli(0.0002), size: exponential(100)}
            minimize: size
            outcomes:
              sev: expected(hit * size) / expected(hit)
              each[k]: expected(size + k) / expected(size)
            """);
    assertCovers(
        samw("evaluate", model, "--paths", 40_000, "--json").json().at("/outcomes/sev"), 100);
  }

  /// The median of the Poisson distribution with a mean of 2 is 2.
  @ParameterizedTest
  @CsvSource({
    "total(trucks) < 5, 4",
    "total(trucks) <= 5, 5",
    "'quantile(trucks + spare, 50%) < 7', 4",
    "'quantile(trucks + spare, 50%) <= 7', 5"
  })
  void aStrictBoundExcludesItself(String constraint, int expected) throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            policy: {trucks: 0..10}
            random: {load: poisson(8), spare: poisson(2)}
            maximize: min(load, trucks)
            subject_to: ["%s"]
            """
                .formatted(constraint));
    JsonNode result = samw("solve", model, "--first-paths", 1000, "--json").json();
    assertThat(result.at("/policy/trucks").asInt()).isEqualTo(expected);
    assertThat(getStatus(result)).isEqualTo("met");
  }

  @Test
  void aSweepStaysOffAStrictBound() throws IOException {
    Path model =
        writeModel(
            """
            horizon: 1
            policy: {trucks: 0..10}
            random: {load: poisson(8)}
            maximize: min(load, trucks)
            subject_to: [total(trucks) < 5]
            """);
    JsonNode result =
        samw("solve", model, "--method", "sweep", "--budget", 100_000, "--json").json();
    assertThat(result.at("/policy/trucks").asInt()).isEqualTo(4);
  }

  @Test
  void aPolicyThatDisconnectsEveryDrawHasExactResults() throws IOException {
    Path model = writeModel(CONJUNCTION + "subject_to: [loss <= 0]");
    assertThat(samw("evaluate", model, "--policy", "insure=1", "--policy", "fee=0").text())
        .contains("9.5 on every path", "loss <= 0  satisfied")
        .doesNotContain("open");
  }

  /// With no event in 1,000 paths, a probability above 1 − 0.05^0.001 = 0.299% is ruled out.
  @Test
  void aConstantSampleOfARandomResponseHasAnOpenInterval() throws IOException {
    Path model = writeModel(CONJUNCTION + "subject_to: [loss <= 5]");
    List<Object> command =
        List.of("evaluate", model, "--policy", "insure=0", "--policy", "fee=0", "--paths", 1000);
    assertThat(samw(command, "--against", "insure=0", "--against", "fee=3").text())
        .contains("2 (open confidence interval)", "held on all paths", "below 0.3%")
        .contains("The first policy was better on the sample paths.")
        .doesNotContain("on every path", "satisfied");
    JsonNode result = samw(command, "--json").json();
    assertThat(result.at("/value/low").isNull()).isTrue();
    assertThat(result.get("unseen_probability").asDouble()).isBetween(0.00299, 0.003);
    assertThat(getStatus(result)).isEqualTo("held");
    assertThat(result.at("/limits/0/met").asBoolean()).isFalse();
  }

  @Test
  void anOpenEndIsAnEmptyCellAndFitsAPage() throws IOException {
    Path table = directory.resolve("table.csv");
    Path page = directory.resolve("page.html");
    samw("solve", writeModel(CONJUNCTION), "--table", table, "--report", page, "--top", 2).text();
    assertThat(Files.readString(table)).contains(",2,,,").doesNotContain("Inf");
    assertThat(Files.readString(page)).contains("open confidence interval").doesNotContain("NaN");
  }

  @Tag("reference")
  @ParameterizedTest
  @CsvSource({
    "probability(claim > 0) <= 0, undecided",
    "probability(claim > 0) <= 0.1%, met",
    "total(claim) <= 0, undecided",
    "total(claim) <= 0.1%, held"
  })
  void noSearchShowsThatARandomEventNeverHappens(String constraint, String expected)
      throws IOException {
    Path model = writeModel(CONJUNCTION + "subject_to: ['" + constraint + "']");
    JsonNode result = samw("solve", model, "--json").json();
    assertThat(getStatus(result)).isEqualTo(expected);
    assertThat(result.get("feasible").asBoolean()).isEqualTo(!expected.equals("undecided"));
  }
}
