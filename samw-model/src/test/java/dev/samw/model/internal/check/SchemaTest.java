package dev.samw.model.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.check.declaration.DataChecker;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.variate.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/// Keeps the JSON Schema, and the manual's page, in step with the checker.
class SchemaTest {
  private static final Path ROOT = Path.of(System.getProperty("samw.root"));
  private static JsonNode json;
  private static Schema schema;

  @BeforeAll
  static void read() throws IOException {
    json = new ObjectMapper().readTree(ROOT.resolve("schema/model.schema.json").toFile());
    schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(json);
  }

  private static List<String> texts(String pointer) {
    return json.at(pointer).valueStream().map(JsonNode::asString).toList();
  }

  @Test
  void hasTheCheckersKeysNamesAndLimit() {
    assertThat(json.at("/properties").propertyNames()).containsExactlyElementsOf(ModelKey.KEYWORDS);
    assertThat(json.at("/definitions/table/properties").propertyNames())
        .containsExactlyElementsOf(DataChecker.KEYS);
    assertThat(json.at("/properties/horizon/maximum").asInt()).isEqualTo(ModelLimits.MAX_HORIZON);
    List<String> builtIn = new ArrayList<>(SymbolTable.RESERVED);
    builtIn.addAll(BuiltinFunctions.RESERVED);
    assertThat(texts("/definitions/name/not/enum")).containsExactlyInAnyOrderElementsOf(builtIn);
  }

  @Test
  void offersAndAcceptsEachDistribution() {
    List<String> offered = texts("/definitions/distribution/examples");
    for (Distribution family : Distribution.values()) {
      assertThat(offered)
          .contains(family.keyword() + "(" + String.join(", ", family.argumentNames()) + ")");
    }
    assertThat(json.at("/definitions/distribution/pattern").asString())
        .contains("(" + String.join("|", BuiltinFunctions.DISTRIBUTIONS) + ")");
  }

  @Test
  void acceptsEveryExample() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("examples"))) {
      List<Path> models = files.filter(file -> file.toString().endsWith(".yaml")).toList();
      assertThat(models).isNotEmpty();
      for (Path model : models) {
        assertThat(schema.validate(Files.readString(model), InputFormat.YAML))
            .as("%s", model)
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true | name: 2024
          true | discount: 1
          false | discount: 0
          true | warmup: 1 + 1
          false | warmup: -1
          false | average: 1
          false | maximize: 2
          false | objective: 2
          true | 'state:'
          false | state: [1]
          true | 'constants: {größe: 1, λ: [1, 2 * 3]}'
          false | 'constants: {max: 1}'
          false | 'constants: {2x: 1}'
          false | 'constants: {a: []}'
          true | 'constants: {a: [[1]]}'
          false | 'constants: {a: {b: 1}}'
          true | 'policy: {"a[t]": 0..1, "b[t % 2]": [1], c: 0..1 step 0.5}'
          false | 'policy: {"a[1]": 0..1}'
          false | 'policy: {a: 5}'
          true | 'random: {a: poisson(3)}'
          false | 'random: {a: poison(3)}'
          false | 'random: {a: 3}'
          false | 'data: {a: {file: a.csv}}'
          false | track: [1]
          true | '{sets: {i: 0..2, k: [x, y]}, state: {"a[i, k]": 0}, track: [a]}'
          false | 'sets: {i: [1, 2]}'
          false | 'sets: {i: 3}'
          true | until: t > 1
          true | 'outcomes: {a: final(t)}'
          false | 'observed: [1]'
          false | 'correlation: 3'
          """)
  void agreesWithTheChecker(boolean valid, String line) {
    String model =
        line.startsWith("{")
            ? "{horizon: 3, minimize: 1, " + line.substring(1)
            : "horizon: 3\nminimize: 1\n" + line;
    assertThat(catchThrowable(() -> ModelLoader.parse(model)) == null)
        .as("checker")
        .isEqualTo(valid);
    assertThat(schema.validate(model, InputFormat.YAML).isEmpty()).as("schema").isEqualTo(valid);
  }

  @Test
  void onlyAModelForAProgramMayLackAHorizon() {
    assertThat(schema.validate("minimize: result", InputFormat.YAML)).isEmpty();
    assertThat(schema.validate("minimize: 1", InputFormat.YAML)).isNotEmpty();
  }

  @Test
  void theManualNamesEverything() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/model-format.md"));
    Stream.concat(ModelKey.KEYWORDS.stream(), DataChecker.KEYS.stream())
        .forEach(key -> assertThat(page).contains("`" + key + "`"));
    BuiltinFunctions.NAMES.forEach(function -> assertThat(page).contains("`" + function + "("));
    texts("/definitions/distribution/examples").forEach(call -> assertThat(page).contains(call));
    Stream.of(
            ModelLimits.MAX_FILE_BYTES,
            ModelLimits.MAX_YAML_DEPTH,
            ModelLimits.MAX_ALIASES,
            ModelLimits.MAX_EXPRESSION_DEPTH,
            ModelLimits.MAX_HORIZON,
            ModelLimits.MAX_RANGE_VALUES,
            ModelLimits.MAX_POLICY_WIDTH,
            ModelLimits.MAX_SET_SIZE,
            ModelLimits.MAX_INDICES,
            ModelLimits.MAX_ELEMENTS,
            ModelLimits.MAX_CONSTANT_TERMS,
            ModelLimits.MAX_CORRELATED_DRAWS)
        .forEach(limit -> assertThat(page).contains("| " + Decimals.formatCount(limit) + " |"));
  }
}
