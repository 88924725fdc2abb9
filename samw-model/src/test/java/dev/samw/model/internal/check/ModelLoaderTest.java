package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.samw.Goal;
import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.outcome.Constraint;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.model.internal.interpret.Interpreter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelLoaderTest {
  private static final String PLAIN = "name: Café\nhorizon: 2\nlet:\n  a: 3 - t\nminimize: a\n";

  @TempDir Path directory;

  private static double value(CheckedModel model) {
    return new Interpreter(model).trace(new double[0], 1, 0).value();
  }

  private static ImmutableDoubleArray candidates(String range) {
    String model = "horizon: 1\nminimize: 0\nconstants: {step: 2, list: [3, 1]}\npolicy:\n  x: ";
    return ModelLoader.parse(model + range).policies().parameters().get(0).values();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -1..2 | -1 0 1 2
          0..7 step 3 | 0 3 6
          5..5 | 5
          .5..2 step 1 | 0.5 1.5
          0..0.5 step 0.1 | 0 0.1 0.2 0.3 0.4 0.5
          -0.3..0.05 step 0.15 | -0.3 -0.15 0
          0.1..0.7 - 0.4 step 0.1 | 0.1 0.2 0.3
          0..1 step 0.1 * 3 | 0 0.3 0.6 0.9
          0..1 step 1 / 3 | 0 0.3333333333333333 0.6666666666666666 1
          0..0.9999999999 step 1 | 0
          1e12..1e12 + 2 | 1000000000000 1000000000001 1000000000002
          1e20..3e20 step 1e20 | 1e20 2e20 3e20
          1e-9..3e-9 step 1e-9 | 1e-9 2e-9 3e-9
          0..2 * step step step | 0 2 4
          list | 3 1
          [100,200,300] | 100 200 300
          [1,0,0.5, 20,3000] | 1 0 0.5 20 3000
          [0.5,100, if(1,200, 0)] | 0.5 100 200
          [2, step, max(0, 7), -0] | 2 7 0
          """)
  void rangesHoldTheNumbersThatAPersonWouldList(String range, String expected) {
    assertThat(candidates(range).toArray())
        .containsExactly(
            Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1,000, 2,500]",
        "[12,050]",
        "[900, 1,500]",
        "'[1,500, 2,500]'",
        "[min(7, 1,500)]",
        "0..max(1,000)"
      })
  void commasInsideNumbersAreRejected(String range) {
    assertThatThrownBy(() -> candidates(range))
        .hasMessageContainingAll("looks like part of a number", "1234.5");
  }

  @Test
  void aFractionalStepAlwaysReachesAnEndThatIsItsMultiple() {
    for (int parts = 1; parts <= 100; parts++) {
      assertThat(candidates("2..5 step 3 / " + parts).toArray()).hasSize(parts + 1).endsWith(5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEachEncodingAndLineEndAsTheSameModel(String encoding) throws IOException {
    for (String mark : encoding.equals("UTF-8") ? List.of("", "\ufeff") : List.of("\ufeff")) {
      for (String end : List.of("\n", "\r\n", "\r", " \t\n\t\n", " # 🙂\n")) {
        byte[] bytes = (mark + PLAIN.replace("\n", end)).getBytes(Charset.forName(encoding));
        CheckedModel model = ModelLoader.load(Files.write(directory.resolve("m"), bytes), Map.of());
        assertThat(model.name()).isEqualTo("Café");
        assertThat(value(model)).isEqualTo(5);
        assertThat(model.origin().fingerprint())
            .isEqualTo(ModelLoader.parse(PLAIN).origin().fingerprint());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, name: Café",
    "windows-1252, '# Café'",
    "UTF-16LE, name: Café",
    "UTF-16LE, name: Cafe",
    "UTF-32BE, name: Cafe"
  })
  void anotherEncodingWithoutAByteOrderMarkIsRejectedWithTheRemedy(String encoding, String line)
      throws IOException {
    byte[] bytes = (line + "\nhorizon: 1\nminimize: 0\n").getBytes(Charset.forName(encoding));
    Path file = Files.write(directory.resolve("m.yaml"), bytes);
    assertThatThrownBy(() -> ModelLoader.load(file, Map.of()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(file + ":")
        .hasMessageContaining("UTF-8.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let: {a: if(t > 0, 2, max(0, 3, 3)), b: 0}\nminimize: a + b",
        "let:\n\u00a0\u00a0a:\u00a03 − t\nminimize:\ta",
        "constants: {no: 1, on: 1, y: .5, n: 0e3, null: 0}\nminimize: no + on + y + n + null",
        "minimize: 3\n  - t",
        "minimize: |\n  3\n  - t",
        "let: {a: &shared 3 - t, b: *shared}\nminimize: 'b'\n...\n",
        "minimize: c\nlet: {c: b}\nrandom: {b: 'integer(a, a)'}\naction: {a: 3 - t}\nnext:",
        "constants: {half: 5 / horizon, same: half}\nminimize: same",
        "constants: {n: 0}\nminimize: if(n > 0, 1 / n, 2.5) + (n and [1][7])"
      })
  void readsWhatPeopleWrite(String rest) {
    assertThat(value(ModelLoader.parse("---\nhorizon: 2\n" + rest))).isEqualTo(5);
  }

  @Test
  void aColumnIsCountedInCharactersThroughQuotesAndEscapes() {
    assertThatThrownBy(
            () -> ModelLoader.parse("{name: 🙂🙂, horizon: 1, minimize: \"1 +\\t oops\"}"))
        .hasMessageStartingWith("model.yaml:1:41: `oops` is not defined");
  }

  @Test
  void replacedConstantsReachAllThatDependsOnThem() {
    String text =
        "horizon: n\nconstants: {n: 1, a: 2 * n, b: [1], c: [1, 2]}\nminimize: a + b[t] + c[0]";
    CheckedModel model =
        ModelLoader.parse("m", text, Map.of("n", "2", "b", "10, 2e1", "c", "-1/2"));
    assertThat(value(model)).isEqualTo(4 + 10 + 4 + 20 - 1);
    assertThat(model.origin().constants())
        .containsExactly(
            new NamedConstant("n", ImmutableDoubleArray.of(2), Shape.SCALAR, true),
            new NamedConstant("a", ImmutableDoubleArray.of(4), Shape.SCALAR, false),
            new NamedConstant("b", ImmutableDoubleArray.of(10, 20), Shapes.ofList(2), true),
            new NamedConstant("c", ImmutableDoubleArray.of(-0.5), Shapes.ofList(1), true));
    assertThat(model.origin().fingerprint())
        .isNotEqualTo(ModelLoader.parse(text).origin().fingerprint());
  }

  @Test
  void dataIsFoundBesideTheModelAndCountsInTheFingerprint() throws IOException {
    Path file = write("m.yaml", "horizon: 2\ndata: {x: {file: t.csv, column: b}}\nminimize: x[t]");
    Path table = write("t.csv", "a,b\n1,20\n2,30\n");
    CheckedModel model = ModelLoader.load(file, Map.of());
    assertThat(value(model)).isEqualTo(50);
    assertThat(model.name()).isEqualTo("m.yaml");
    assertThat(model.origin().columns())
        .map(NamedConstant::name, NamedConstant::values)
        .containsExactly(tuple("x", ImmutableDoubleArray.of(20, 30)));
    assertThat(model.origin().files()).containsExactly(table.toString());
    write("t.csv", "a,b\n1,20\n2,31\n");
    assertThat(ModelLoader.load(file, Map.of()).origin().fingerprint())
        .isNotEqualTo(model.origin().fingerprint());
  }

  @ParameterizedTest
  @CsvSource({
    "false, result.a / result.b, result.b + my_result >= 5",
    "true, a / b, b + my_result >= 5"
  })
  void labelsMayOmitThePrefixOfEachField(boolean bareFields, String objective, String constraint) {
    String text =
        """
        constants: {my_result: 1}
        minimize: result.a / result.b
        subject_to: result.b + my_result >= 5
        """;
    Outcomes outcomes =
        ModelLoader.parseExternal("m.yaml", text, Map.of(), bareFields, false).outcomes();
    assertThat(outcomes.objective()).isEqualTo(objective);
    assertThat(outcomes.criteria().constraints()).map(Constraint::text).containsExactly(constraint);
  }

  @Test
  void aModelForAProgramNeedsOnlyItsPoliciesAndGoal() throws IOException {
    Path file = write("m.yaml", "policy: {s: 0..3}\nmaximize: result\n");
    ExternalModel model = ModelLoader.loadExternal(file, Map.of(), false);
    assertThat(model.goal()).isEqualTo(Goal.MAXIMIZE);
    assertThat(model.policies().width()).isEqualTo(1);
    assertThat(ModelLoader.read(file, Map.of())).isInstanceOf(ExternalModel.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '{minimize: result, state: {x: 1}}' | `state` has no effect
          '{minimize: result, policy: {"x[t]": 0..1}}' | no `horizon`
          '{minimize: result, policy: {x: 0..horizon}}' | no `horizon`
          '{minimize: 1, horizon: 1}' | the value comes from your program
          '{policy: {x: 0..1}}' | no objective
          """)
  void aModelForAProgramHoldsNothingThatWouldBeIgnored(String text, String message)
      throws IOException {
    Path file = write("m.yaml", text);
    assertThatThrownBy(() -> ModelLoader.loadExternal(file, Map.of(), false))
        .hasMessageContaining(message);
  }

  @Test
  void aMissingFileOrADirectoryIsNamed() {
    assertThatThrownBy(() -> ModelLoader.load(directory.resolve("none.yaml"), Map.of()))
        .hasMessageContaining("none.yaml: there is no such file");
    assertThatThrownBy(() -> ModelLoader.load(directory, Map.of()))
        .hasMessageContaining("a directory");
  }
}
