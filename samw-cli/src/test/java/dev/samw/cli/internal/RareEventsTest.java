package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/// Importance sampling, through the command. Every expected value is a closed form.
class RareEventsTest {
  /// The probability that a standard normal exceeds 5.
  private static final double BEYOND_FIVE = 2.866515718791939e-7;

  private static final String INSURANCE =
      """
      horizon: 1
      policy: {insure: [0, 1]}
      random:
        fire: bernoulli(1e-5)
        sales: normal(1000, 100)
      maximize: sales - 100 * insure - (1 - insure) * fire * 50_000_000
      """;

  /// No probed policy has the loss, since only those near the plain optimum are exposed to it.
  private static final String HIDDEN_LOSS =
      """
      horizon: 1
      policy: {x: 0..1 real}
      random: {fire: bernoulli(1e-6), noise: "normal(0, 0.01)"}
      minimize: 1 + 10 * (x - 0.3137)^2 + noise + fire * 1e7 * max(0, 0.002 - abs(x - 0.3137))
      """;

  @TempDir Path directory;

  static Stream<Arguments> listMeans() {
    return Stream.of(
        Arguments.of("horizon: 1\nrandom: {f: bernoulli(1e-6)}\nminimize: 100 + f * 1e9", 1100),
        Arguments.of("horizon: 1\nrandom: {f: bernoulli(1e-13)}\nminimize: 1 + f * 1e13", 2),
        Arguments.of("horizon: 52\nrandom: {f: bernoulli(1e-7)}\nminimize: 1 + f * 1e7", 104),
        Arguments.of(
            "horizon: 104\nrandom: {f: bernoulli(1e-7)}\nminimize: (t == 77) * f * 1e7", 1),
        Arguments.of(
            "horizon: 1\nrandom: {k: 'choice([0, 1, 2], [1, 2e-7, 1])'}\nminimize: (k == 1) * 1e7",
            1 / (1 + 1e-7)),
        Arguments.of(
            """
            horizon: 2
            constants: {risk: [1e-7, 3e-7]}
            random: {k: 'choice([0, 1, 2], [0.5, risk[t], 0.5 - risk[t]])'}
            minimize: (k == 1) * 1e7
            """,
            4),
        Arguments.of(
            "horizon: 20\nrandom: {z: 'normal(0, 1)'}\nminimize: (z < -5) * 1e7",
            20e7 * BEYOND_FIVE),
        Arguments.of(
            "horizon: 1\nrandom: {u: 'uniform(0, 1)'}\nminimize: (u > 1e-7 and u < 3e-7) * 1e7", 2),
        Arguments.of("horizon: 1\nrandom: {c: 'pareto(1.1, 1)'}\nminimize: c", 11),
        Arguments.of("horizon: 1\nrandom: {c: 'pareto(1.02, 1)'}\nminimize: c", 51),
        Arguments.of("horizon: 3\nrandom: {c: 'lognormal(0, 4)'}\nminimize: c", 3 * Math.exp(8)),
        Arguments.of(
            "horizon: 1\nrandom: {c: exponential(1)}\nminimize: 1e7 * max(0, c - 16)",
            1e7 * Math.exp(-16)),
        Arguments.of("horizon: 2\nstate: {flaw: bernoulli(1e-7)}\nminimize: flaw * 1e7", 2),
        Arguments.of(
            """
            horizon: 10
            sets: {i: 0..49}
            random: {'f[i]': bernoulli(1e-8)}
            minimize: 1e7 * f[37] + f[3]
            """,
            1 + 1e-7),
        Arguments.of(
            """
            state: {done: 0}
            until: done
            random: {ends: bernoulli(0.2), f: bernoulli(1e-7)}
            minimize: 1e7 * f
            next: {done: ends}
            """,
            5),
        // The tail is the length of the path. The mean of its ceiling is 1 + zeta(2).
        Arguments.of(
            "state: {left: 'pareto(2, 1)'}\nuntil: left <= 0\nminimize: 1\nnext: {left: left - 1}",
            1 + Math.PI * Math.PI / 6),
        // The logarithm fails beyond seven deviations, which must not hide the event at five.
        Arguments.of(
            "horizon: 1\nrandom: {z: 'normal(0, 1)'}\nminimize: (log(7 + z) < log(2)) * 1e7",
            1e7 * BEYOND_FIVE));
  }

  @ParameterizedTest
  @MethodSource("listMeans")
  void evaluatesAMeanThatRestsOnARareEvent(String model, double expected) throws IOException {
    JsonNode result = samw("evaluate", write(model), "--json").json();

    assertThat(listSampledDraws(result)).isNotEmpty();
    assertNear(result.get("value"), expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"race", "equal", "sweep", "continuous"})
  void insuresAgainstAFire(String method) throws IOException {
    JsonNode result = samw("solve", write(INSURANCE), "--method", method, "--json").json();

    assertThat(result.at("/policy/insure").asInt()).isEqualTo(1);
    assertThat(listSampledDraws(result)).containsExactly("fire");
    assertNear(result.get("value"), 900);
  }

  @Test
  void measuresRivalsAndDifferencesOnWeightedPaths() throws IOException {
    Path model = write(INSURANCE);

    JsonNode top = samw("solve", model, "--top", 2, "--json").json().get("top");
    JsonNode pair =
        samw("evaluate", model, "--policy", "insure=1", "--against", "insure=0", "--json").json();

    assertNear(top.at("/1/value"), 500);
    assertNear(pair.get("difference"), 400);
  }

  @Test
  void allowsForARareEventInAConstraint() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            policy: {insure: [0, 1]}
            random: {fire: bernoulli(1e-6), wear: "normal(50, 5)"}
            outcomes:
              loss: wear + (1 - insure) * fire * 1e9
            subject_to: [loss <= 100]
            minimize: 10 + insure
            """);

    JsonNode result = samw("solve", model, "--json").json();

    assertThat(result.at("/policy/insure").asInt()).isEqualTo(1);
    assertThat(result.get("feasible").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.1, 1, 0.9})
  void paysAPremiumBelowTheMeanOfAHeavyTail(double shape) throws IOException {
    Path model =
        write(
            """
            horizon: 1
            policy: {insure: [0, 1]}
            random: {claim: "pareto(%s, 1)"}
            minimize: if(insure, %s, claim)
            """
                .formatted(shape, shape > 1 ? 9.5 : 1000));

    assertThat(samw("solve", model, "--json").json().at("/policy/insure").asInt()).isEqualTo(1);
  }

  @Test
  void findsAPrizeThatOnePolicyOfManyWins() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            policy: {a: 1..50, b: 1..40}
            random: {z: "normal(0, 1)"}
            maximize: if(a == 37 and b == 11, 1e7 * (z > 5), 2 - (a + b) / 100)
            """);

    JsonNode result = samw("solve", model, "--json").json();

    assertThat(result.get("policy").toString()).isEqualTo("{\"a\":37,\"b\":11}");
    assertNear(result.get("value"), 1e7 * BEYOND_FIVE);
  }

  @Test
  void findsAPrizeOfAnOrdinaryDrawBesideARiskyOne() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            policy: {a: 1..20, b: 1..20}
            random: {z: "normal(0, 1)", outage: bernoulli(0.01)}
            maximize: if(a == 17 and b == 11, 1.7 + 1e8 * max(0, z - 5), 2 - (a + b) / 100) - outage
            """);

    JsonNode result = samw("solve", model, "--json").json();

    assertThat(result.get("policy").toString()).isEqualTo("{\"a\":17,\"b\":11}");
    double density = Math.exp(-12.5) / Math.sqrt(2 * Math.PI);
    assertNear(result.get("value"), 1.69 + 1e8 * (density - 5 * BEYOND_FIVE));
  }

  @Test
  void narrowsTheClaimWhereARareOutcomeMovesWithThePolicy() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            policy: {care: 1..50}
            random: {k: "choice([0, 1, 2], [100 - care, 1e-5, care])"}
            minimize: care + (k == 1) * 1e9
            """);

    assertThat(samw("evaluate", model, "--policy", "care=17").text())
        .contains("not probed for rare events");
  }

  @Test
  void findsAPrizeBeyondAFarKink() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            policy: {a: 1..50, b: 1..40}
            random: {z: "normal(0, 1)"}
            maximize: if(a == 37 and b == 11, 1e8 * max(0, z - 5), 2 - (a + b) / 100)
            """);

    // On a budget, only a risky draw is probed.
    JsonNode result =
        samw("solve", model, "--first-paths", 8, "--budget", 20_000_000, "--json").json();

    assertThat(result.get("policy").toString()).isEqualTo("{\"a\":37,\"b\":11}");
  }

  @Test
  void findsAnOutlierThatARandomRowSelects() throws IOException {
    Files.writeString(
        directory.resolve("loss.csv"),
        "loss\n" + "1\n".repeat(7000) + "20001\n" + "1\n".repeat(12_999));
    Path model =
        write(
            """
            horizon: 1
            data: {loss: {file: loss.csv, column: loss}}
            random: {row: "integer(0, count(loss) - 1)"}
            minimize: loss[row]
            """);

    assertNear(samw("evaluate", model, "--paths", 20_000, "--json").json().get("value"), 2);
  }

  @Test
  void claimsNoCoverageForTheFarTailOfACorrelatedDraw() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            random: {a: "normal(0, 1)", b: "normal(0, 1)"}
            correlation: [[a, b, 0.7]]
            minimize: 1e7 * (b > 5)
            """);

    assertThat(samw("evaluate", model, "--paths", 2000).text()).contains("not probed for rare");
  }

  @Test
  void takesEnoughWeightedPathsForAnInterval() throws IOException {
    Path model = write(INSURANCE);

    JsonNode result =
        samw("evaluate", model, "--policy", "insure=0", "--paths", 100, "--json").json();

    assertThat(result.at("/work/paths").asLong()).isEqualTo(2000);
    assertThat(result.at("/value/high").asDouble(Double.NaN)).isBetween(500.0, 700.0);
  }

  @Test
  void searchesAgainWhereOnlyTheWinnerHasARareLoss() throws IOException {
    JsonNode result = samw("solve", write(HIDDEN_LOSS), "--json").json();

    assertThat(listSampledDraws(result)).containsExactly("fire");
    assertThat(result.at("/value/mean").asDouble()).isLessThan(1.015);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pareto(0.9, 1)", "pareto(1, 1)", "student(1)"})
  void refusesAMeanThatDoesNotExist(String distribution) throws IOException {
    Path model = write("horizon: 3\nrandom: {claim: '" + distribution + "'}\nminimize: claim");

    assertThat(samw("evaluate", model).error()).contains("has no mean", "`claim`");
  }

  @Test
  void leavesOnlyTheUnboundedOutcomesUndefined() throws IOException {
    Path model =
        write(
            """
            horizon: 1
            random: {claim: "pareto(1.5, 1)"}
            minimize: claim
            outcomes:
              spread: deviation(claim)
              middle: quantile(claim, 50%)
              worst: cvar(claim, 90%)
            """);

    JsonNode result = samw("evaluate", model, "--json").json();

    assertNear(result.get("value"), 3);
    assertThat(result.at("/outcomes/spread").isNull()).isTrue();
    assertThat(result.get("warnings").toString()).contains("`spread` has no finite value");
    assertNear(result.at("/outcomes/middle"), Math.pow(2, 1 / 1.5));
    assertNear(result.at("/outcomes/worst"), 3 * Math.pow(10, 1 / 1.5));
  }

  @Test
  void givesTheSameResultOnAnyThreadsAndKernelAndAfterAResume() throws IOException {
    Path model = write(INSURANCE);
    Path checkpoint = directory.resolve("run.checkpoint");
    JsonNode expected = samw("solve", model, "--threads", 1, "--json").repeatableJson();

    assertThat(samw("solve", model, "--threads", 3, "--scalar", "--json").repeatableJson())
        .isEqualTo(expected);
    for (int run = 0; run < 2; run++) {
      assertThat(samw("solve", model, "--checkpoint", checkpoint, "--json").repeatableJson())
          .isEqualTo(expected);
    }
  }

  @Test
  void resumesASearchThatWasRepeated() throws IOException {
    List<Object> command =
        List.of("solve", write(HIDDEN_LOSS), "--checkpoint", directory.resolve("run.checkpoint"));

    JsonNode first = samw(command, "--json").repeatableJson();

    assertThat(samw(command, "--json").repeatableJson()).isEqualTo(first);
    try (Stream<Path> files = Files.list(directory)) {
      assertThat(files).hasSize(2);
    }
  }

  @Test
  void leavesAModelWithNoRareEventOnOrdinaryPaths() {
    JsonNode result = samw("solve", Run.example("inventory"), "--json").json();

    assertThat(result.at("/rare_events/probed").asBoolean()).isTrue();
    assertThat(listSampledDraws(result)).isEmpty();
  }

  @Test
  void probesWithinABudgetOrSaysThatItDidNot() throws IOException {
    Path model = write(INSURANCE);

    JsonNode ample = samw("solve", model, "--budget", 50_000, "--json").json();

    assertThat(ample.at("/policy/insure").asInt()).isEqualTo(1);
    assertThat(ample.at("/work/paths").asLong()).isLessThan(50_000);
    assertThat(samw("solve", model, "--budget", 100).text()).contains("not probed for rare events");
  }

  /// The estimate must lie within four standard errors of `expected`, and those within a tenth.
  private static void assertNear(JsonNode estimate, double expected) {
    double margin = 4 * Run.standardError(estimate);
    assertThat(margin).as("%s", estimate).isPositive().isLessThan(0.1 * expected);
    assertThat(estimate.get("mean").asDouble()).isCloseTo(expected, within(margin));
  }

  private static List<String> listSampledDraws(JsonNode result) {
    return result
        .at("/rare_events/importance_sampling")
        .valueStream()
        .map(JsonNode::asString)
        .toList();
  }

  private Path write(String model) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), model);
  }
}
