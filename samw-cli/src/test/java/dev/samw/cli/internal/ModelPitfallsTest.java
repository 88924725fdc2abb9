package dev.samw.cli.internal;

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
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/// Models that are easy to write, and that must not give a wrong answer or a wrong message.
class ModelPitfallsTest {
  @TempDir Path directory;

  private Path model(String text) throws IOException {
    return Files.writeString(directory.resolve("model.yaml"), "horizon: 1\n" + text);
  }

  private Path shares(String where) throws IOException {
    return model(
        "policy: {a: 0..1 step 0.1, b: 0..1 step 0.1, c: 0..1 step 0.1}\n"
            + "minimize: abs(a - 0.6) + abs(b - 0.3) + abs(c - 0.1)\nwhere: "
            + where);
  }

  /// Three tenths add up to ten in C(12, 2) = 66 ways, and to at most ten in C(13, 3) = 286.
  @ParameterizedTest
  @CsvSource({
    "a + b + c == 1, 66",
    "a + b + c - 1 == 0, 66",
    "1 - a - b == c, 66",
    "a + b + c <= 1, 286",
    "a + b + c < 1, 220",
    "not (a + b + c != 1), 66",
    "a + b + c >= 1, 1111",
    "10 * (a + b + c) == 10, 66"
  })
  void whereComparesDecimalsAsWritten(String where, int policies) throws IOException {
    assertThat(Run.samw("check", shares(where), "--json").json().get("policies").asInt())
        .isEqualTo(policies);
  }

  @Test
  void aPolicyOnTheEdgeOfWhereIsFoundAndAccepted() throws IOException {
    Path model = shares("a + b + c == 1");
    assertThat(Run.samw("solve", model, "--json").json().at("/value/mean").asDouble()).isZero();
    assertThat(Run.samw("evaluate", model, "--policy", "a=0.6 b=0.3 c=0.1").exit()).isZero();
  }

  /// The sum of 0 to 3, in the form that the manual gives for a random number of terms.
  @Test
  void aSumOverMoreTermsThanItsSetIsAnError() throws IOException {
    String sum =
        "\nrandom: {n: 'choice([4])'}\nlet: {'claim[k]': k}\nminimize: sum(claim[k] for k in 0..n - 1)";
    assertThat(Run.samw("evaluate", model("sets: {k: 0..2}" + sum)).error())
        .contains("the index 3 is outside `claim`", "Enlarge its set")
        .doesNotContain("`min`");
    JsonNode result = Run.samw("evaluate", model("sets: {k: 0..9}" + sum), "--json").json();
    assertThat(result.at("/value/mean").asDouble()).isEqualTo(6);
  }

  @Test
  void whereComparesIntegersExactly() throws IOException {
    Path model = model("policy: {a: 0..3}\nwhere: 1e15 + a == 1e15 + 1\nminimize: a");
    assertThat(Run.samw("check", model, "--json").json().get("policies").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "0..1, 2",
    "0.0..1.0 step 1, 2",
    "0..61 / 2, 31",
    "0..5 / 2, 3",
    "0.5..0.5, 1",
    "-0.1..19.9, 21",
    "0..1e3, 1001"
  })
  void rangeThatIsMeantToGoByOnesIsAccepted(String range, int policies) throws IOException {
    JsonNode json =
        Run.samw("check", model("policy: {w: " + range + "}\nminimize: w"), "--json").json();
    assertThat(json.get("policies").asInt()).isEqualTo(policies);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0.0..1.0", "0.01..0.9", "0.5..1.5", "0%..100%", "-1.5..20", "0..cap", "0..1 / 2"})
  void fractionalRangeNeedsAStep(String range) throws IOException {
    for (String key : List.of("policy", "choices")) {
      String text = "constants: {cap: 2.5}\nminimize: w\n" + key + ":\n  w: " + range;
      assertThat(Run.samw("check", model(text)).error())
          .contains("`" + range + " real`", "`" + range + " step 1`");
      assertThat(Run.samw("check", model(text + " step 1")).exit()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"choice(hb), 1", "'seasonal(hb, 2)', 1", "choice(ha), 0"})
  void drawsFromTwoColumnsGetAWarning(String second, int warnings) throws IOException {
    Files.writeString(directory.resolve("t.csv"), "a,b\n1,-1\n-1,1\n");
    Path model =
        model(
            "data:\n  ha: {file: t.csv, column: a}\n  hb: {file: ./t.csv, column: b}\n"
                + "minimize: (a + b) ^ 2\nrandom:\n  a: choice(ha)\n  b: "
                + second);
    assertThat(Run.samw("check", model, "--json").json().get("warnings"))
        .hasSize(warnings)
        .allMatch(w -> w.asString().contains("integer(0, count(ha) - 1)"));
  }

  private double evaluate(String text) throws IOException {
    return Run.samw("evaluate", model(text), "--json").json().at("/value/mean").asDouble();
  }

  /// 1000 × (1 + 0.07 − 0.01).
  @Test
  void percentageCanPrecedeAMinusSign() throws IOException {
    assertThat(evaluate("constants: {fee: 0.01}\nlet: {r: 7% - fee}\nmaximize: 1000 * (1 + r)"))
        .isCloseTo(1060, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count(i > 1 and i < 4 for i) | sum(i > 1 and i < 4 for i)
          count(not i for i if i < 3)  | sum(not i for i if i < 3)
          count(t > 1, t < 1)          | sum(t > 1, t < 1)
          count(late)                  | sum(late)
          count(late[i] for i)         | sum(late[i] for i)
          count(failed)                | sum(failed)
          count(i for i if late[i])    |
          sum(late) / count(late)      |
          count(i)                     |
          """)
  void countOfConditionsAsksForSum(String objective, String rewrite) throws IOException {
    String head =
        "sets: {i: 0..9}\nrandom: {'failed[i]': bernoulli(0.2)}\nlet: {'late[i]': i > 6}\nminimize: ";
    if (rewrite != null) {
      assertThat(Run.samw("check", model(head + objective)).error()).contains("`" + rewrite + "`");
    }
    assertThat(Run.samw("check", model(head + (rewrite == null ? objective : rewrite))).exit())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"total(n) < 5, 4", "5 > total(n), 4", "total(n) <= 5, 5", "10 - n > 5, 4"})
  void strictConstraintExcludesItsBound(String constraint, int expected) throws IOException {
    Path model =
        model(
            "policy: {n: 0..10}\nrandom: {load: poisson(8)}\nmaximize: min(load, n)\nsubject_to: "
                + constraint);
    assertThat(Run.samw("solve", model, "--json").json().at("/policy/n").asInt())
        .isEqualTo(expected);
  }

  private static final String LABELLED =
      """
      sets: {item: [bread, cake, pie], fresh: [pie, bread], shelf: [pie, cake, bread], shop: [a, b, c]}
      constants:
        price[item]: [1, 20, 300]
        shelved[shelf]: price
        sales[shop, item]: shop
      """
          + "maximize: ";

  @Test
  void setsThatShareLabelsAreMatchedByLabel() throws IOException {
    assertThat(evaluate(LABELLED + "sum(price[fresh] for fresh)")).isEqualTo(301);
    assertThat(evaluate(LABELLED + "shelved[bread]")).isEqualTo(1);
    assertThat(evaluate(LABELLED + "sum(price[fresh + 0] for fresh)")).isEqualTo(21);
  }

  @Test
  void swappedIndicesAreRejected() throws IOException {
    assertThat(
            Run.samw("check", model(LABELLED + "sum(sales[item, shop] for item for shop)")).error())
        .contains("Check the order of the indices");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\"q\u00a01.csv\"", "'q\u30001.csv'", "q\u202f1.csv", "\"q\u200b 1.csv\""})
  void fileNameKeepsItsUnicodeSpace(String name) throws IOException {
    String text = "data: {a: {file:\u00a0" + name + ",\u00a0column: q}}\nmaximize: a[0]";
    Files.writeString(directory.resolve("q 1.csv"), "q\n1\n");
    assertThat(evaluate(text)).isEqualTo(1);
    Files.writeString(directory.resolve(name.replaceAll("[\"']", "")), "q\n2\n");
    assertThat(evaluate(text)).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "~", "NULL"})
  void nullIsAnOmittedValue(String spelling) throws IOException {
    String text =
        "minimize: 1\nname: %1$s\nstate: %1$s\ntrack: %1$s\nsubject_to: %1$s".formatted(spelling);
    assertThat(Run.samw("check", model(text)).text()).startsWith("model.yaml");
    assertThat(Run.samw("check", model("minimize: 1\nlet:\n  a: " + spelling)).error())
        .contains("`a` has no value");
    assertThat(Run.samw("check", model("minimize: 1\nname: '" + spelling + "'")).text())
        .startsWith(spelling);
  }

  @Test
  void definedNameOrLabelNullKeepsItsMeaning() throws IOException {
    assertThat(evaluate("constants: {null: 3}\nminimize: null")).isEqualTo(3);
    assertThat(evaluate("sets: {h: [other, null]}\nminimize: null")).isEqualTo(1);
  }

  /// Two uniform draws have the correlation (6 / π) asin(ρ / 2), which is 0.4826 for ρ = 0.5.
  @Test
  void checkShowsTheCorrelationThatResults() throws IOException {
    Path model =
        model(
            "random: {a: 'uniform(0, 1)', b: 'uniform(0, 9)'}\ncorrelation: [[a, b, 0.5]]\nminimize: a");
    assertThat(Run.samw("check", model).text()).containsPattern("a and b +0.483, from 0.5 between");
    assertThat(Run.samw("check", model, "--json").json().at("/correlations/0/actual").asDouble())
        .isCloseTo(6 / Math.PI * Math.asin(0.25), within(1e-4));
  }

  @Test
  void actAsksOnlyForThePastThatItReads() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("past.yaml"),
            """
            horizon: 10
            state: {stock: 0}
            policy: {S: 0..9}
            action:
              order: max(0, S - stock)
            minimize: stock
            next:
              stock: stock + lag(order, 3)
            """);
    List<Object> now = List.of("act", model, "--state", "stock=1", "--period", 9);
    assertThat(Run.samw(now, "--policy", "S=5", "--json").json().at("/action/order").asInt())
        .isEqualTo(4);
    assertThat(Run.samw(now).error()).contains("--past order=");
  }

  @Test
  void terminalEscapesAreShownAsText() throws IOException {
    Files.writeString(directory.resolve("q.csv"), "q\n1\n2\n");
    Path model =
        model(
            """
            data:
              a: {file: q.csv, column: "\\e[2J\\e]0;title\\a"}
              b: {file: "\\e[31mred.csv", column: q}
              c: {file: q.csv, column: q, encoding: "\\e[5m"}
            "\\e[1m": 1
            minimize: 1
            """);
    assertThat(Run.samw("check", model).error()).contains("[2J").doesNotContain("\u001b", "\u0007");
    assertThat(Run.samw("check", model("name: \"\\e[2J\"\nminimize: 1")).text())
        .startsWith("\\x1b[2J");
  }

  @ParameterizedTest
  @ValueSource(strings = {"data\\2024\\sales.csv", "C:\\Users\\sales.csv", "data\\new.csv"})
  void aBackslashInDoubleQuotesIsNamed(String path) throws IOException {
    Path model = model("data:\n  a: {file: \"" + path + "\", column: q}\nminimize: 1");
    assertThat(Run.samw("check", model).error()).contains("backslash", "single quotes");
  }

  /// The optimum is from dynamic programming in a separate program.
  @Tag("reference")
  @Test
  void theExampleCanWaitThroughPeriodsWithNoDemand() {
    JsonNode best =
        Run.samw(
                "solve",
                Run.example("changing-demand"),
                "--set",
                "forecast=0,0,60,0",
                "--sweeps",
                4,
                "--json")
            .json();
    assertThat(best.at("/value/mean").asDouble()).isCloseTo(132.5, within(1.0));
  }
}
