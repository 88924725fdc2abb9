package dev.samw.cli.internal;

import static dev.samw.cli.internal.Run.example;
import static dev.samw.cli.internal.Run.samw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class LearnCommandTest {
  /// Ordering up to 7 is best: 7 is the lowest level that covers 3 / 4 of the demands.
  private static final String BACKLOG =
      """
      name: "Stock: \\"a\\" # b"
      horizon: 6
      warmup: 1
      average: true
      constants: {shortage: 1}
      state: {stock: 0}
      policy: {q: 0..9}
      action: {plan: q, order: plan}
      choices: {order: 0..12}
      random: {demand: 'integer(0, 9)'}
      let: {left: stock + order - demand}
      minimize: max(left, -shortage * left)
      next: {stock: left}
      """;

  /// The mean of 7, 6, ..., 0, 3 and 6.
  private static final double BEST = 3.7;

  private static final List<String> QUICK = List.of("--tolerance", "1%", "--scalar");

  @TempDir Path directory;

  private Path writeFile(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private static double computeExactValue(Object... args) {
    return samw("exact", List.of(args), "--json").json().at("/value/mean").asDouble();
  }

  @Tag("reference")
  @Test
  void learnsTheKnownRuleWhichEveryCommandThenTakes() throws IOException {
    Path file = writeFile("m.yaml", BACKLOG);
    Path rule = directory.resolve("rule.json");
    Path page = directory.resolve("rule.html");
    Path printed =
        writeFile(
            "printed.yaml",
            samw(
                    "learn",
                    file,
                    "--set=shortage=3",
                    QUICK,
                    "--out",
                    rule,
                    "--report",
                    page,
                    "--print-model")
                .text());
    JsonNode learned = Run.parse(Files.readString(rule));

    assertThat(learned.get("method").asString()).isEqualTo("learn");
    assertThat(learned.at("/rule/kind").asString()).isEqualTo("linear");
    assertThat(learned.at("/gain/low").asDouble()).isPositive();
    assertThat(learned.at("/gain/mean").asDouble())
        .isCloseTo(
            learned.at("/own_rule/value/mean").asDouble() - learned.at("/value/mean").asDouble(),
            within(1e-9));
    double value = computeExactValue(file, "--set=shortage=3", "--policy", rule);
    assertThat(value).isBetween(BEST - 1e-9, 1.01 * BEST);
    assertThat(computeExactValue(printed, "--policy", writeFile("none.json", "{\"policy\": {}}")))
        .isEqualTo(value);
    assertThat(printed).content().doesNotContain("policy");
    assertThat(samw("evaluate", printed, "--paths=10").text()).startsWith("Stock: \"a\" # b\n");
    assertThat(page).content().contains("order against stock");

    JsonNode compared =
        samw(
                "evaluate",
                file,
                "--set=shortage=3",
                "--policy",
                "q=5",
                "--against",
                rule,
                "--paths=2000",
                "--json")
            .json();
    assertThat(compared.at("/difference/mean").asDouble())
        .isCloseTo(
            computeExactValue(file, "--set=shortage=3", "--policy", "q=5") - value,
            within(4 * Run.standardError(compared.get("difference"))));
    assertThat(samw("evaluate", file, "--policy", rule).error())
        .contains("learned for another model");
  }

  @Test
  void readsTheFirstFormatOfRule() throws IOException {
    Path rule = Run.ROOT.resolve("samw-cli/src/test/resources/rules/format-1.json");
    Path file = rule.resolveSibling("format-1.yaml");
    assertThat(computeExactValue(file, "--policy", rule)).isCloseTo(BEST, within(1e-9));
    for (int stock : new int[] {-50, 2, 50}) {
      JsonNode now =
          samw("act", file, "--policy", rule, "--state", "stock=" + stock, "--json").json();
      assertThat(now.at("/action/order").asInt()).isEqualTo(Math.max(0, Math.min(12, 7 - stock)));
    }
    Path later =
        writeFile(
            "later.json",
            Files.readString(rule).replace("\"format\": 1, \"model\"", "\"format\": 2, \"model\""));
    assertThat(samw("evaluate", file, "--policy", later).error()).contains("format 1, not 2");
    Path truncated = writeFile("truncated.json", Files.readString(rule).substring(0, 200));
    assertThat(samw("evaluate", file, "--policy", truncated).error()).contains("truncated.json");
    assertThat(samw("evaluate", file, "--policy", rule, "--policy", "q=1").error())
        .contains("no parameters");
  }

  @Test
  @Tag("reference")
  void givesOneRuleOnAnyThreadsAndAfterAnyStop() throws IOException {
    Path file = writeFile("m.yaml", BACKLOG.replaceAll("(policy|action):.*\n", ""));
    JsonNode uninterrupted = samw("learn", file, QUICK, "--threads=1", "--json").repeatableJson();

    List<Object> saving =
        List.of("--threads=3", "--checkpoint", directory.resolve("saved"), "--json");
    JsonNode cut = samw("learn", file, QUICK, saving, "--time-limit=1ms").json();
    assertThat(cut.get("stopped").asString()).isEqualTo("time");
    assertThat(cut.get("warnings").toString()).contains("before it had trained any rule");
    assertThat(cut.at("/rule/action/order").isString()).isTrue();
    samw("learn", file, QUICK, saving, "--time-limit=400ms").json();
    assertThat(samw("learn", file, QUICK, saving).repeatableJson()).isEqualTo(uninterrupted);
  }

  /// No rule beats the baseline, so the two have equal values exactly if they have the same paths.
  @Test
  void evaluatesBothRulesOnTheSamePathsWhenStoppedEarly() throws IOException {
    Path file =
        writeFile(
            "m.yaml",
            "horizon: 300\naction: {a: 1}\nchoices: {a: 1..2}\nrandom: {d: poisson(9)}\nminimize: a * d");
    // On a loaded machine, no path may end within the first time limit.
    JsonNode stopped =
        Stream.of("1ms", "8s", "40s")
            .map(limit ->
                samw(
                        "learn",
                        file,
                        "--time-limit",
                        limit,
                        "--tolerance=0.01%",
                        "--scalar",
                        "--threads=1",
                        "--json")
                    .json())
            .filter(result -> result.hasNonNull("value"))
            .findFirst()
            .orElseThrow();
    assertThat(stopped.get("stopped").asString()).isEqualTo("time");
    assertThat(stopped.at("/own_rule/value/mean").asDouble())
        .isCloseTo(stopped.at("/value/mean").asDouble(), within(1e-6));
  }

  /// Each of four periods costs 1, the mean demand of 1, and the distance of the orders from (2,
  /// 7). Equal orders add 5, and `extra` adds 3.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "order[a]: 2; order[b]: 7 | 0 | 8",
        "order[i]: {a: 2, b: 7} | 0 | 8",
        "order[i]: 2; extra[a]: 1; extra[b]: 2 | sum(extra) | 40"
      })
  void learnsWhereActionsAreWrittenByLabel(String actions, String extraCost, double expected)
      throws IOException {
    Path file =
        writeFile(
            "m.yaml",
            """
            horizon: 4
            sets: {i: [a, b]}
            state:
              stock[i]: 0
            action:
              %s
            choices:
              order[i]: 0..9
            random:
              d[i]: integer(0, 1)
            minimize: 1 + abs(order[a] - 2) + abs(order[b] - 7) + sum(d) + %s
            next:
              stock[i]: d[i]
            """
                .formatted(actions.replace("; ", "\n  "), extraCost));
    Path rule = directory.resolve("rule.json");
    samw("learn", file, QUICK, "--out", rule).text();
    assertThat(computeExactValue(file, "--policy", rule)).isCloseTo(expected, within(1e-9));
  }

  /// The best action is the largest choice, which is twice the column's first entry.
  @Test
  void aPrintedModelKeepsReplacedDataAndFollowsItsConstants() throws IOException {
    writeFile("sizes.csv", "size\n1\n1\n");
    Path file =
        writeFile(
            "m.yaml",
            """
            horizon: 1
            constants: {factor: 2}
            data:
              size: {file: sizes.csv, column: size}
            policy: {q: 50..51}
            action: {a: q}
            choices:
              a: 0..factor * size[0]
            maximize: a
            """);
    String text = samw("learn", file, QUICK, "--set=size=4,5", "--print-model").text();
    Path printed = writeFile("printed.yaml", text);
    Path none = writeFile("none.json", "{\"policy\": {}}");
    assertThat(computeExactValue(printed, "--policy", none)).isEqualTo(8);
    assertThat(computeExactValue(printed, "--policy", none, "--set=factor=1")).isEqualTo(4);
  }

  /// Without the constraint nothing would be bought. With it, 2 in each period is the cheapest.
  @Test
  void satisfiesAConstraint() throws IOException {
    Path file =
        writeFile(
            "m.yaml",
            "horizon: 2\nchoices: {buy: 0..9}\nrandom: {got: poisson(buy)}\nminimize: buy ^ 2\nsubject_to: [total(got) >= 3.5]");
    JsonNode learned = samw("learn", file, QUICK, "--json").json();
    assertThat(learned.get("feasible").asBoolean()).isTrue();
    assertThat(learned.at("/value/mean").asDouble()).isEqualTo(8);
  }

  @Test
  @Tag("reference")
  void showsAConstantRuleAsItsNumber() throws IOException {
    Path file = writeFile("m.yaml", "horizon: 3\nchoices: {a: -1 - t..1 + t}\nminimize: 1 + a ^ 2");
    assertThat(samw("learn", file, QUICK).text()).contains("\n  a: 0\n");
  }

  /// The best action is the draw less 1,234,560, which five digits of a weight cannot give.
  @Tag("reference")
  @Test
  void keepsTheDigitsThatARuleNeeds() throws IOException {
    Path file =
        writeFile(
            "m.yaml",
            """
            horizon: 4
            random: {level: 'integer(1234560, 1234569)'}
            observed: [level]
            choices: {guess: 0..9}
            minimize: 1 + abs(guess - (level - 1234560))
            """);
    assertThat(samw("learn", file, QUICK, "--json").json().at("/value/mean").asDouble())
        .isCloseTo(4, within(0.04));
  }

  @Test
  void namesTheFileOfADamagedRule() throws IOException {
    Path model = writeFile("m.yaml", "{horizon: 1, choices: {a: 0..1}, minimize: a}");
    String saved =
        "{\"rule\": {\"format\": 1, \"model\": %s, \"kind\": \"linear\", \"action\": {\"a\": \"max(0,\"}}}"
            .formatted(samw("exact", model, "--json").json().at("/model/fingerprint"));
    assertThat(samw("evaluate", model, "--policy", writeFile("rule.json", saved)).error())
        .contains("rule.json: the formulas of this rule are damaged");
    assertThat(
            samw("evaluate", model, "--policy", writeFile("cut.json", saved.substring(0, 60)))
                .error())
        .contains("cut.json is cut short");
  }

  @Test
  void rejectsAModelWithNothingToLearn() {
    assertThat(samw("learn", example("reorder-point")).error()).contains("no `choices`");
  }

  /// The optima are Zipkin's (2008), and that of dynamic programming in another program.
  @Tag("reference")
  @ParameterizedTest
  @CsvSource({"lost-sales,4.7285", "shared-setup,48.424"})
  void comesWithinAThirdOfAPercentOfTheOptimum(String name, double optimum) {
    Path rule = directory.resolve("rule.json");
    samw("learn", example(name), "--out", rule).text();
    assertThat(computeExactValue(example(name), "--long-run", "--policy", rule))
        .isBetween(optimum - 0.001, 1.003 * optimum);
  }

  /// The option's value is that of Becker, Cheridito and Jentzen (2019).
  @Test
  @Tag("reference")
  void learnsWhenToStopAndMeasuresThatToTheTolerance() {
    JsonNode value = samw("learn", example("max-call"), "--set=n=2", "--json").json().get("value");
    assertThat(value.get("mean").asDouble())
        .isBetween(0.996 * 13.902, 13.902 + 4 * Run.standardError(value));
    assertThat(1.96 * Run.standardError(value)).isLessThan(0.0011 * 13.902);
  }

  /// Only the period tells when to sell. Selling 3 in one period of 7 earns 6 in the mean.
  @Test
  @Tag("reference")
  void followsACycleDespiteAWarmUp() throws IOException {
    Path file =
        writeFile(
            "m.yaml",
            """
            horizon: 21
            warmup: 7
            choices: {sell: 0..3}
            random: {price: 'integer(13, 15)'}
            maximize: sell * if(t % 7 == 4, price, -price)
            """);
    Path rule = directory.resolve("rule.json");
    samw("learn", file, QUICK, "--out", rule).text();
    assertThat(computeExactValue(file, "--long-run", "--policy", rule)).isCloseTo(6, within(1e-5));
  }
}
