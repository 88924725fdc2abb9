package dev.samw.model.internal.rule;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.YamlNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import dev.samw.model.internal.syntax.YamlNode.Mapping;
import dev.samw.model.internal.syntax.YamlNode.Scalar;
import dev.samw.model.internal.syntax.YamlNode.Sequence;
import dev.samw.model.internal.syntax.YamlReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.api.lowlevel.Serialize;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/// The sections of a model file, to be edited and written as a new file without its comments.
final class ModelYamlEditor {
  private static final Span NOWHERE = new Span(0, 0);
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

  private final Map<String, YamlNode> root = new LinkedHashMap<>();

  /// Reads the source of `model`, and writes in its name and the values that `--set` replaced.
  ModelYamlEditor(CheckedModel model) {
    root.put("name", toScalar(model.name()));
    var file = (Mapping) YamlReader.read(new DiagnosticCollector(model.origin().source()));
    file.entries().forEach(entry -> root.putIfAbsent(entry.name(), entry.value()));
    SourceFragments.listConstants(model).stream()
        .filter(NamedConstant::replaced)
        .forEach(this::putConstant);
  }

  private void putConstant(NamedConstant constant) {
    Shape shape = constant.shape();
    boolean hasSets = shape.dimensions().stream().noneMatch(set -> set.name().isEmpty());
    String key = hasSets ? ExpressionPrinter.formatKey(constant.name(), shape) : constant.name();
    Map<String, YamlNode> constants = getSection("constants");
    constants.keySet().removeIf(other -> defines(other, constant.name()) && !other.equals(key));
    List<Integer> sizes = ExpressionPrinter.listSizes(shape);
    constants.put(key, parseYaml(ExpressionPrinter.formatArray(constant.values(), sizes)));
    putSection("constants", constants);
    Map<String, YamlNode> data = getSection("data");
    data.keySet().removeIf(other -> defines(other, constant.name()));
    putSection("data", data);
  }

  static YamlNode toScalar(String text) {
    return new Scalar(text, NOWHERE);
  }

  static YamlNode parseYaml(String yaml) {
    return YamlReader.read(new DiagnosticCollector(ModelSource.of("the rule's constants", yaml)));
  }

  /// Whether `key`, such as `order[i]`, is that of an entry for `name`.
  static boolean defines(String key, String name) {
    return ElementNames.stripIndices(key).equals(name);
  }

  /// Returns every word in `node` that could be a name.
  static Stream<String> listNames(YamlNode node) {
    return switch (node) {
      case Scalar scalar -> NAME.matcher(scalar.text()).results().map(MatchResult::group);
      case Sequence list -> list.items().stream().flatMap(ModelYamlEditor::listNames);
      case Mapping mapping ->
          mapping.entries().stream()
              .flatMap(e -> Stream.concat(listNames(e.key()), listNames(e.value())));
    };
  }

  /// Returns a copy of the entries of `section`, by key.
  Map<String, YamlNode> getSection(String section) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    if (root.get(section) instanceof Mapping mapping) {
      mapping.entries().forEach(entry -> entries.put(entry.name(), entry.value()));
    }
    return entries;
  }

  /// Replaces the entries of `section`, and removes it if there are none.
  void putSection(String section, Map<String, YamlNode> entries) {
    root.compute(section, (_, _) -> entries.isEmpty() ? null : toMapping(entries));
  }

  private static YamlNode toMapping(Map<String, YamlNode> values) {
    List<Entry> entries = new ArrayList<>();
    values.forEach((key, value) -> entries.add(new Entry(new Scalar(key, NOWHERE), value)));
    return new Mapping(entries, NOWHERE);
  }

  /// Returns the names that occur in the values of `section`.
  Set<String> listReferences(String section) {
    return new HashSet<>(
        getSection(section).values().stream().flatMap(ModelYamlEditor::listNames).toList());
  }

  /// Whether `name` occurs anywhere but in the model's title and in its entries in `section`.
  boolean isReferenced(String name, String section) {
    Map<String, YamlNode> siblings = getSection(section);
    siblings.keySet().removeIf(key -> defines(key, name));
    Map<String, YamlNode> sections = new LinkedHashMap<>(root);
    sections.keySet().removeAll(List.of("name", section));
    return Stream.concat(sections.values().stream(), siblings.values().stream())
        .anyMatch(node -> listNames(node).anyMatch(name::equals));
  }

  String toYaml() {
    // In the failsafe schema every scalar is a string, as it is for the reader.
    var settings =
        DumpSettings.builder().setSchema(new FailsafeSchema()).setSplitLines(false).build();
    return new Present(settings)
        .emitToString(new Serialize(settings).serializeOne(toNode(toMapping(root), 0)).iterator());
  }

  /// Sections are written as blocks, and their values in flow style.
  private static Node toNode(YamlNode node, int depth) {
    return switch (node) {
      // Inside brackets, the reader joins an unquoted scalar with an open parenthesis to the next.
      case Scalar(String text, _) when text.lastIndexOf('(') > text.lastIndexOf(')') ->
          new ScalarNode(Tag.STR, text, ScalarStyle.SINGLE_QUOTED);
      // Unquoted, these are YAML's null. A span of the text's own length had no quotes.
      case Scalar(String text, Span span)
          when text.matches("null|Null|NULL|~") && span.end() - span.start() != text.length() ->
          new ScalarNode(Tag.STR, text, ScalarStyle.SINGLE_QUOTED);
      case Scalar scalar -> new ScalarNode(Tag.STR, scalar.text(), ScalarStyle.PLAIN);
      case Sequence list ->
          new SequenceNode(
              Tag.SEQ,
              list.items().stream().map(item -> toNode(item, depth + 1)).toList(),
              FlowStyle.FLOW);
      case Mapping mapping ->
          new MappingNode(
              Tag.MAP,
              mapping.entries().stream()
                  .map(e -> new NodeTuple(toNode(e.key(), depth), toNode(e.value(), depth + 1)))
                  .toList(),
              depth < 2 ? FlowStyle.BLOCK : FlowStyle.FLOW);
    };
  }
}
