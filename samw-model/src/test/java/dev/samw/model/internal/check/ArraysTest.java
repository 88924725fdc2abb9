package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicyCount;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.Trace;
import dev.samw.model.internal.syntax.ModelKey;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/// What arrays and their functions mean. Every expected value is worked out by hand.
class ArraysTest {
  private static final String HEAD =
      """
      horizon: 1
      sets: {i: 0..3, j: i, fruit: [apple, pear]}
      constants:
        fixed[i]: [3, 9, 1, 9]
        cost: [[1, 2, 3], [4, 5, 6]]
        price[fruit]: 10 + fruit
      state:
        varying[i]: fixed
        one: 1
      """;

  private static Trace trace(String model, double... policy) {
    return new Interpreter(ModelLoader.parse(model)).trace(policy, 1, 0);
  }

  @Test
  void aModelMayGiveTrueAnotherMeaning() {
    assertThat(trace("horizon: 1\nconstants: {true: 7}\nminimize: true").value()).isEqualTo(7);
  }

  private static final String HERD =
      """
      horizon: 2
      sets: {stage: [young, old], age: [young, middle, old]}
      constants:
        worth[old]: 100
        worth[young]: 1
        worth[middle]: 10
      state:
        herd[young]: 1
        herd[middle]: 2
        herd[old]: 3
      let:
        lost: 1
        alive[young]: herd[young]
        alive[middle]: alive[young] + herd[middle]
        alive[old]: herd[old] - lost
      maximize: 0
      next:
        herd[old]: alive[middle] + alive[old]
        herd[middle]: alive[young]
        herd[young]: t + 4
      terminal: sum(worth[age] * herd[age] for age)
      """;

  /// The herd goes from 1, 2, 3 to 4, 1, 5, and then to 5, 4, 9.
  @Test
  void eachLabelMayHaveASeparateLine() {
    assertThat(trace(HERD).value()).isEqualTo(945);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          other: 1 | no value for `middle`
          worth[midle]: 1 | Did you mean `middle`?
          worth[ old ]: 1 | `old` is specified twice
          """)
  void linesByLabelMustCoverTheSet(String line, String message) {
    String model = HERD.replace("stage: [young, old], ", "").replace("worth[middle]: 10", line);
    assertThatThrownBy(() -> trace(model)).hasMessageContaining(message);
  }

  private static final String TWO_ORDERS =
      """
      horizon: 2
      sets: {origin: [north, south], to: [south, north], all: [north, south, west]}
      state:
        s[to]: 0
      maximize: s[north]
      """;

  @Test
  void linesUnderNextFollowTheSetOfTheState() {
    assertThat(trace(TWO_ORDERS + "next:\n  s[north]: 1\n  s[south]: 100").value()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          constants:;  p[south]: 100;  p[north]: 1 | fit both `origin` and `to`
          next:;  s[origin]: {north: 1, south: 100} | Write this key as `s[to]`
          next:;  s[north]: 1 | no value for `south`
          let:;  f[north]: t;  b: t;  f[south]: b;  f[west]: 0 | Move it above that line
          let:;  f[north]: b;  b: t;  f[south]: 0;  f[west]: 0 | defined further down
          """)
  void valuesNeverGoToAnotherLabel(String lines, String message) {
    assertThatThrownBy(() -> trace(TWO_ORDERS + lines.replace(';', '\n')))
        .hasMessageContaining(message);
  }

  private static final String JOBS =
      """
      horizon: 1
      sets: {i: 0..3, j: i}
      constants:
        work[i]: [3, 5, 2, 4]
        after[i, j]: [[0, 0, 0, 0], [1, 0, 0, 0], [1, 0, 0, 0], [0, 1, 1, 0]]
      state: {slow: 2}
      minimize: finish[3]
      let:
      """;

  /// In a row the jobs take 14. Side by side, the middle two take as long as the longer.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start[i]: if(i == 0, 0, finish[i - 1]);finish[i]: start[i] + work[i] | 14
          start[i]: if(i == 0, 0, finish[i - 1]);pace: slow;took[j]: pace * work[j];finish[j]: start[j] + took[j] | 28
          start[i]: if(i == 0, 0, max(finish[j] for j if after[i, j]));finish[i]: start[i] + work[i] | 12
          finish[i]: max(start[i], if(i == 0, 0, finish[i - 1])) + work[i];start[i]: if(i == 0, 1, finish[i - 1] + 1) | 18
          """)
  void twoArraysMayNeedEachOthersEarlierElements(String lines, double length) {
    assertThat(trace(JOBS + "  " + lines.replace(";", "\n  ")).value()).isEqualTo(length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          start[i]: finish[i];finish[i]: work[i] | Move it up
          start[i]: finish[i];finish[i]: start[i] + work[i] | earlier
          start[i]: if(i == 0, 0, finish[i - 1]);finish[i]: if(i == 0, 0, finish[i - 1]) + start[i] | only the upper one
          start[i]: if(i == 0, 0, finish[i - 1]);finish[i]: start[i] + delay(slow, 1) | further down
          start[i]: [[1, 2], [3, 4], [5, 6], [7, 8]];finish[i]: 1 | as in `k: 0..1`
          """)
  void anArrayThatCannotBeComputedInOrderIsRejected(String lines, String message) {
    assertThatThrownBy(() -> trace(JOBS + "  " + lines.replace(";", "\n  ")))
        .hasMessageContaining(message);
  }

  @Test
  void aStepMayBeNamedLikeALabelThatHasALine() {
    assertThat(trace(HERD.replace("lost", "old")).value()).isEqualTo(945);
  }

  @Test
  void aLabelCannotTurnFalseIntoTrue() {
    assertThatThrownBy(() -> trace("horizon: 1\nsets: {b: [true, false]}\nminimize: false"))
        .hasMessageContaining("List `false` first");
  }

  @ParameterizedTest
  @CsvSource({"x, 0", "x - 1, -1", "x + 1.5, 1.5", "t, 0"})
  void aStepThatTurnsOutWrongIsNamedAsOne(String step, String value) {
    String model = "horizon: 2\nstate: {x: 0}\nminimize: sum(k for k in 1..3 step " + step + ")";
    assertThatThrownBy(() -> trace(model)).hasMessageContaining("this one is " + value + ".");
  }

  /// Each is computed twice: by the checker on constants, and on a path from the state.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(x) | 22
          product(x) | 243
          min(x) + 100 * max(x) | 901
          mean(x) | 5.5
          sd(x) ^ 2 | 17
          count(x) | 4
          argmin(x) + 10 * argmax(x) | 12
          nth(x, 0) + 10 * nth(x, 1) + 100 * nth(x, 2) + 1000 * nth(x, 3) | 1399
          nth(x, one + 1) | 3
          nth(sum(x[j] for j in 0..i) for i, 1) | 13
          sum(rank(x, i) * 10 ^ i for i) | 1302
          sum(x[i] * i for i if x[i] > 1) | 36
          sum(x[k] for k in 1..0) + product(x[k] for k in 1..0) | 1
          sum(x[k] for k in 0..one) | 12
          sum(x[k] for k in 1..3 step 2) | 18
          sum(x[k] for k in 0..3 step one + 2) | 12
          max(10 * k + j for k in 0..5 step 2 for j in 1..k step 2) | 43
          count(j for k in 0..5 step 2 for j in 1..k step one + 1) | 3
          sum(x[k] for k in [0, 2]) | 4
          sum(v * v for v in x) | 172
          argmax(x[k] for k in 2..3) | 3
          count(i for i if x[i] == 9) | 2
          mean(x[i] for i if i > 1) | 5
          sum(x[i] < x[j] for i, j) | 5
          max(x[j] - x[i] for i for j if j < i) | 8
          mean(x[i] for i for j in 0..i) | 6
          sum(if(i == 0, 0, x[i - 1]) for i) | 13
          x[argmin(x) + 1] | 9
          sum(x[0], one, 2) + mean([one, 3]) | 8
          sum(cost) + 100 * sum(cost[one]) | 1521
          cost[one, 2] + cost[0][one] | 8
          price[pear] + pear + count(fruit) | 14
          clamp(x[1], 2, 5) + clamp(x[2], 2, 5) | 7
          """)
  void functionsGiveTheirValues(String expression, double expected) {
    for (String array : List.of("fixed", "varying")) {
      String model = HEAD + "minimize: " + expression.replaceAll("\\bx\\b", array);
      assertThat(trace(model).value()).as(array).isCloseTo(expected, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1_000_000 + 0.000_5 | 1000000.0005
          1.1% | 0.011
          max(5%, 2%) * 200 | 10
          50% * 4 | 2
          7 % 4 + 7%4 + 7 % (4) | 9
          7 % if(one, 4, 5) | 3
          5% - 3 | -2.95
          5 % -3 | -1
          sum(50% for i if 1% < 2%) | 2
          10 * true + false + if(FALSE, 1, 2) | 12
          """)
  void numbersTakeUnderscoresPercentagesAndTruths(String expression, double expected) {
    assertThat(trace(HEAD + "minimize: " + expression).value()).isEqualTo(expected);
  }

  @Test
  void aDefinedWordAfterAPercentSignKeepsTheRemainder() {
    String range = "horizon: 1\nminimize: 0\npolicy:\n  p: 0..";
    assertThat(ModelLoader.parse(range + "10% step 5%").policies().parameters().get(0).values())
        .isEqualTo(ImmutableDoubleArray.of(0, 0.05, 0.1));
    assertThat(
            ModelLoader.parse(range + "10% step\nconstants: {step: 4}")
                .policies()
                .parameters()
                .get(0)
                .values())
        .isEqualTo(ImmutableDoubleArray.of(0, 1, 2));
  }

  @Test
  void anEntryReadsItsEarlierElementsAndNextReadsTheOldState() {
    Trace trace =
        trace(
            """
            horizon: 2
            sets: {i: 0..2}
            constants:
              running[i]: if(i == 0, 0, running[i - 1]) + last
              last: 2
            state: {x[i]: running[i]}
            let: {sums[i]: "if(i == 0, 0, sums[i - 1]) + x[i]"}
            minimize: sums[2]
            next: {x[i]: x[(i + 1) % 3]}
            """);
    assertThat(trace.column("x[2]")).containsExactly(6, 2);
    assertThat(trace.column("sums[1]")).containsExactly(6, 10);
  }

  @Test
  void aPolicyLiesElementByElementWithTimeLast() {
    String model =
        "horizon: 3\nsets: {i: 0..1}\nstate: {k: 1}\npolicy: {S[i, t % 2]: 0..i + 1}\nminimize: S[k] + 10 * S[0]";
    assertThat(trace(model, 1, 2, 3, 4).objective()).containsExactly(13, 24, 13);
    assertThat(PolicyCount.of(ModelLoader.parse(model).policies()))
        .contains(BigInteger.valueOf(2 * 2 * 3 * 3));
  }

  @Test
  void aConditionWithAFreeIndexHoldsForEachValueAndReadsOnlyThatElement() {
    PolicySpace space =
        ModelLoader.parse(
                """
                horizon: 1
                sets: {i: 0..19, k: 0..1}
                policy: {x[i, k]: 0..2}
                where: [sum(x[i, k] for k) <= 2, x[0, 0] == 0]
                minimize: 0
                """)
            .policies();
    // Six pairs add up to at most 2, and three of those start with 0.
    assertThat(PolicyCount.of(space))
        .contains(BigInteger.valueOf(6).pow(19).multiply(BigInteger.valueOf(3)));
    assertThat(space.conditions().get(3).parametersRead(40)).containsExactly(6, 7);
  }

  @Test
  void anElementKeepsItsNumbersWhenItsSetGrows() {
    String model =
        "horizon: 5\nsets: {i: %s, j: %s}\nrandom:\n  d[i, j]: uniform(0, 1)\nminimize: 0";
    Trace small = trace(model.formatted("[b, c]", "0..1"));
    Trace large = trace(model.formatted("[a, b, c]", "0..6"));
    assertThat(large.column("d[c, 1]"))
        .isEqualTo(small.column("d[c, 1]"))
        .isNotEqualTo(small.column("d[c, 0]"));
  }

  @Test
  void aSetAndItsColumnsComeFromOneTable(@TempDir Path directory) throws IOException {
    Files.writeString(directory.resolve("items.csv"), "name,rate\nwhite bread,3\ntart,5\n");
    Path file =
        Files.writeString(
            directory.resolve("m.yaml"),
            """
            horizon: 1
            sets: {item: {file: items.csv, column: name}}
            data: {rate[item]: {file: items.csv, column: rate}}
            let: {twice[item]: 2 * rate[item]}
            minimize: twice[tart]
            """);
    Trace trace = new Interpreter(ModelLoader.load(file, Map.of())).trace(new double[0], 1, 0);
    assertThat(trace.value()).isEqualTo(10);
    assertThat(trace.column("twice[white bread]")).containsExactly(6);
    assertThat(
            new Interpreter(ModelLoader.load(file, Map.of("rate", "1,4")))
                .trace(new double[0], 1, 0)
                .value())
        .isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fixed | 1,2,3,4 | 52
          fixed | 2 | 50
          fixed[1] | 50% | 55.5
          price[pear] | 0 | 53
          cost | [[1,1,1],[1,1,1]] | 49
          cost | [1,1,1],[1,1,1] | 49
          cost | 1,1,1,1,1,2 | 50
          cost[1] | 0,0,1_000 | 1049
          cost[1, 2] | 0 | 58
          """)
  void aSettingReplacesAnArrayARowOrAnElement(String key, String value, double expected) {
    CheckedModel model =
        ModelLoader.parse(
            "m.yaml", HEAD + "minimize: sum(fixed) + sum(price) + sum(cost)", Map.of(key, value));
    assertThat(new Interpreter(model).trace(new double[0], 1, 0).value()).isEqualTo(expected);
  }

  @Test
  void theCheckedFormDoesNotGrowWithASet() {
    Path truck = Path.of(System.getProperty("samw.root"), "examples", "truck.yaml");
    assertThat(
            Stream.of("10", "1000")
                .map(n ->
                    ModelLoader.load(truck, Map.of("n", n)).periodExpressions().stream()
                        .mapToInt(tree -> tree.walk().size())
                        .sum())
                .distinct())
        .hasSize(1);
  }

  @Test
  void aLongChainOfConstantsMayComeInAnyOrder() {
    String chain =
        IntStream.range(0, 3000)
            .mapToObj(i -> "\n  c" + i + ": c" + (i + 1) + " + 1")
            .collect(Collectors.joining());
    assertThat(trace("horizon: 1\nminimize: c0\nconstants:" + chain + "\n  c3000: 0").value())
        .isEqualTo(3000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          'state: {x[i, j]: 0}' | limit of 1,000,000
          'state: {x[a, b, c, d]: 0}' | limit of 3
          'let: {u[i, a]: 0, v[i, a]: 0, w[i, a]: 0, x[i, a]: 0, y[i, a]: 0, z[i, a]: 0}' | limit of 5,000,000
          'let: {x: sum(k for k in 0..1e7)}' | limit of 1,000,000
          '{random: {r[i]: "normal(0, 1)"}, correlation: [[r, 0.5]]}' | limit of 1,000
          """)
  void whatExceedsASizeLimitIsRejected(String line, String message) {
    String model =
        "{horizon: 1, minimize: 0, sets: {i: 0..99999, j: i, a: 0..9, b: a, c: a, d: a}, "
            + (line.startsWith("{") ? line.substring(1) : line + "}");
    assertThatThrownBy(() -> ModelLoader.parse(model))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSettingOfAnElementHoldsOverThatOfItsRow() {
    CheckedModel model =
        ModelLoader.parse(
            "m.yaml", HEAD + "minimize: sum(cost)", Map.of("cost[1]", "0", "cost[1, 2]", "100"));
    assertThat(new Interpreter(model).trace(new double[0], 1, 0).value())
        .isEqualTo(1 + 2 + 3 + 100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0..2 step 0.5", "0..6 step 1.5", "5..0 step -1", "0..5 step 0"})
  void aLoopThatWouldMissSomeOfItsStepsIsRejected(String range) {
    assertThatThrownBy(() -> ModelLoader.parse(HEAD + "minimize: sum(k for k in " + range + ")"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("a loop goes up in integer steps");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          minimize: sum(one[0]) | `one` is one number, and takes no index
          minimize: max(sum(1 for k)) | `k` is not a set
          minimize: one;next: {one: max(one[0])} | `one` is one number, and takes no index
          minimize: one;terminal: max(one[0]) | `one` is one number, and takes no index
          minimize: one;subject_to: total(max(one[0])) <= 1 | `one` is one number, and takes no index
          minimize: one;policy: {p: 0..3};where: p > max(p[0]) | `p` is one number, and takes no index
          minimize: one;outcomes: {a: sum(a)} | `a` has a circular definition
          """)
  void anErrorInsideTheOnlyArgumentOfASumIsReported(String lines, String message) {
    assertThatThrownBy(() -> ModelLoader.parse(HEAD + lines.replace(';', '\n')))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSettingReplacesARowOfAnArrayThatIsDefinedFurtherDown() {
    String text = "horizon: 1\nconstants: {row: 'm[0]', m: [[1, 2], [3, 4]]}\nminimize: sum(row)";
    CheckedModel model = ModelLoader.parse("m.yaml", text, Map.of("row", "5,6"));
    assertThat(new Interpreter(model).trace(new double[0], 1, 0).value()).isEqualTo(5 + 6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"m[a, b]", "m[a][b]"})
  void valuesByLabelFollowEitherWayOfWritingTwoIndices(String key) {
    String model =
        """
        horizon: 1
        sets: {a: [u, v], b: [y, z]}
        constants:
          KEY: {v: {z: 4, y: 3}, u: {y: 1, z: 2}}
        minimize: 10 * m[v, y] + m[u, z]
        """;
    assertThat(trace(model.replace("KEY", key)).value()).isEqualTo(32);
  }

  @Test
  void aNameThatEndsInAVowelSignTakesAnIndexInsideBraces() {
    String model = "horizon: 1\nsets: {i: 0..2}\nconstants: {पानी[i]: 2}\nminimize: sum(पानी)";
    assertThat(trace(model).value()).isEqualTo(3 * 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sum(lag(q, 2) for q in 0..2)",
        "sum(delay(q, 2) for q in 0..2)",
        "lag(true, 1)",
        "lag(t, 1)"
      })
  void aLagOfANonVariableIsRejected(String next) {
    assertThatThrownBy(() -> ModelLoader.parse(HEAD + "minimize: one\nnext:\n  one: " + next))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("takes a name from `state`");
  }

  @Test
  void aRangeInBracketsIsNotTakenForOneLabel() {
    assertThatThrownBy(() ->
            ModelLoader.parse(
                "horizon: 1\nconstants: {n: 3}\nsets: {i: [0..n - 1]}\nminimize: count(i)"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Remove the brackets");
  }

  /// The functions, distributions and keywords that version 0.1 left free as names.
  static Set<String> laterWords() {
    Set<String> words = new TreeSet<>(List.of("for", "in", "real", "margin", "step", "result"));
    words.addAll(ModelKey.KEYWORDS);
    words.addAll(BuiltinFunctions.NAMES);
    words.addAll(BuiltinFunctions.DISTRIBUTIONS);
    String reserved =
        "horizon if min max abs exp log sqrt sin cos floor ceil round lag uniform integer normal lognormal exponential gamma weibull triangular bernoulli binomial poisson negbinomial choice seasonal";
    words.removeAll(Set.of(reserved.split(" ")));
    return words;
  }

  /// The word stands for 7 in each role, and also follows a remainder.
  @ParameterizedTest
  @MethodSource("laterWords")
  void noNewWordIsReserved(String word) {
    for (String entry :
        List.of(
            "constants: {W: 7}",
            "state: {W: 7}",
            "action: {W: 7}",
            "random:\n  W: choice([7])",
            "let: {W: 7}")) {
      String model = "horizon: 1\n" + entry + "\nminimize: W + 10 * (100 % W) + 100 * max(W, 1)";
      assertThat(trace(model.replace("W", word)).value()).as(entry).isEqualTo(727);
    }
    String model = "horizon: 2\npolicy:\n  W[t]: 0..9\nwhere: W > 0\nminimize: 100% W + 10 * W";
    assertThat(trace(model.replace("W", word), 7, 3).objective()).containsExactly(72, 31);
  }
}
