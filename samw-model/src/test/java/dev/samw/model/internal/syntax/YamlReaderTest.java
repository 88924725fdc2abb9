package dev.samw.model.internal.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.samw.InvalidInputException;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelSource;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/// The expected trees follow YAML 1.2 and the section "YAML" of `docs/model-format.md`.
class YamlReaderTest {
  private static YamlNode read(String yaml) {
    var diagnostics = new DiagnosticCollector(ModelSource.of("m.yaml", yaml));
    YamlNode root = YamlReader.read(diagnostics);
    diagnostics.throwIfAny();
    return root;
  }

  /// Formats a tree in flow style, with each scalar in angle brackets.
  private static String formatTree(YamlNode node) {
    return switch (node) {
      case YamlNode.Scalar scalar -> "<" + scalar.text() + ">";
      case YamlNode.Sequence sequence ->
          sequence.items().stream().map(YamlReaderTest::formatTree).collect(joining(" ", "[", "]"));
      case YamlNode.Mapping mapping ->
          mapping.entries().stream()
              .map(entry -> formatTree(entry.key()) + ":" + formatTree(entry.value()))
              .collect(joining(" ", "{", "}"));
    };
  }

  static List<Arguments> listValidDocuments() {
    return List.of(
        arguments("b: 1\na:\n  - 2\n  - c: 3", "{<b>:<1> <a>:[<2> {<c>:<3>}]}"),
        arguments("[no, on, y, 1e3, .5, 010, null]", "[<no> <on> <y> <1e3> <.5> <010> <null>]"),
        arguments("a: x +\n    y # comment", "{<a>:<x + y>}"),
        arguments("{stock[i]: 0, c[a, b]: d[a][b]}", "{<stock[i]>:<0> <c[a, b]>:<d[a][b]>}"),
        arguments("{a: max(b, min(c, d)), e: 1}", "{<a>:<max(b, min(c, d))> <e>:<1>}"),
        arguments("[max(a, b), c]", "[<max(a, b)> <c>]"),
        arguments("a: &list [1, 2]\nb: *list", "{<a>:[<1> <2>] <b>:[<1> <2>]}"),
        arguments("---\na: 1\n---\n", "{<a>:<1>}"),
        arguments("a:\u00a01\r\nb:\t2\rc: 3", "{<a>:<1> <b>:<2> <c>:<3>}"));
  }

  @ParameterizedTest
  @MethodSource("listValidDocuments")
  void buildsATreeOfUntypedScalarsInFileOrder(String yaml, String expected) {
    assertThat(formatTree(read(yaml))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n\n", "# comment", "---"})
  void aDocumentWithoutContentIsBlank(String yaml) {
    assertThat(read(yaml).isBlank()).isTrue();
  }

  @Test
  void spansCountCharsAfterSupplementaryCodePoints() {
    String yaml = "😀: 😀😀\nrate: 12";
    YamlNode.Entry rate = ((YamlNode.Mapping) read(yaml)).entries().getLast();

    assertThat(rate.key().span().start()).isEqualTo(yaml.indexOf("rate"));
    assertThat(rate.value().span().start()).isEqualTo(yaml.indexOf("12"));
    assertThat(rate.value().span().end()).isEqualTo(yaml.length());
  }

  static List<Arguments> listInvalidDocuments() {
    return List.of(
        arguments("a:\n\tb: 1", 2, 1, "Indent with spaces"),
        arguments("a: 1\nb:2\nc: 3", 2, 2, "a space after this colon"),
        arguments("a: 1\nb = 2\nc: 3", 2, 1, "`name: value`"),
        arguments("a: 1\n  b: 2", 2, 3, "indented further"),
        arguments("a: b: 2", 1, 5, "only one `name: value`"),
        arguments("a: \"x + y", 1, 4, "closing quote"),
        arguments("a: [1, 2\nb: 3", 1, 4, "end of this bracket"),
        arguments("a: [1, 2][0]", 1, 10, "double quotes"),
        arguments("a: \"C:\\data\"", 1, 7, "single quotes"),
        arguments("a: *b", 1, 4, "alias"),
        arguments("a: !b c", 1, 4, "`not`"),
        arguments("a: 1\nb: 2\na: 3", 3, 1, "line 1"),
        arguments("a: 1\n---\nb: 2", 3, 1, "second document"),
        arguments("```yaml\na: 1", 1, 1, "Markdown"),
        arguments("😀: \u0007", 1, 4, "control character"));
  }

  @ParameterizedTest
  @MethodSource("listInvalidDocuments")
  void anErrorHasItsLineItsColumnAndAHint(String yaml, int line, int column, String hint) {
    assertThatExceptionOfType(InvalidInputException.class)
        .isThrownBy(() -> read(yaml))
        .withMessageStartingWith("m.yaml:%d:%d: ", line, column)
        .withMessageContaining(hint);
  }
}
