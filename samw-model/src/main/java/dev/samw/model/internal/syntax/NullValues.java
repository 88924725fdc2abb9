package dev.samw.model.internal.syntax;

import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import dev.samw.model.internal.syntax.YamlNode.Mapping;
import dev.samw.model.internal.syntax.YamlNode.Scalar;
import dev.samw.model.internal.syntax.YamlNode.Sequence;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/// Reads the null of YAML 1.2's core schema, as the value of a key, like an omitted value.
final class NullValues {
  private static final List<String> SPELLINGS = List.of("null", "Null", "NULL", "~");

  private NullValues() {}

  /// Returns `root` with a blank scalar for each unquoted null. A spelling that the model defines
  /// as a name or a label keeps that meaning.
  static YamlNode clear(YamlNode root, ModelSource source) {
    Set<String> spellings = new HashSet<>(SPELLINGS);
    for (Entry section : listEntries(root)) {
      for (Entry entry : listEntries(section.value())) {
        spellings.remove(entry.baseName());
        if (section.name().equals(ModelKey.SETS.keyword())
            && entry.value() instanceof Sequence labels) {
          labels.items().forEach(label -> spellings.remove(source.getText(label.span())));
        }
      }
    }
    return clear(root, spellings, source);
  }

  private static YamlNode clear(YamlNode node, Set<String> spellings, ModelSource source) {
    if (node instanceof Mapping(var entries, var span)) {
      return new Mapping(
          entries.stream()
              .map(entry -> new Entry(entry.key(), clear(entry.value(), spellings, source)))
              .toList(),
          span);
    }
    return node instanceof Scalar(String text, var span)
            && spellings.contains(text)
            && source.getText(span).endsWith(text)
        ? new Scalar("", span)
        : node;
  }

  private static List<Entry> listEntries(YamlNode node) {
    return node instanceof Mapping mapping ? mapping.entries() : List.of();
  }
}
