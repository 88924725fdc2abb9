package dev.samw.model.internal.syntax;

import dev.samw.model.internal.source.Span;
import java.util.List;

/// A YAML node with its span. Every scalar is text, so YAML never guesses at a type.
public sealed interface YamlNode {
  Span span();

  /// Whether nothing was written here, as after a key alone on its line.
  default boolean isBlank() {
    return this instanceof Scalar scalar && scalar.text().isBlank();
  }

  /// Text, with its quotes, escapes and line folds already undone.
  record Scalar(String text, Span span) implements YamlNode {}

  /// A list.
  record Sequence(List<YamlNode> items, Span span) implements YamlNode {}

  /// Keys with their values, in the file's order. No key is there twice.
  record Mapping(List<Entry> entries, Span span) implements YamlNode {}

  /// A key and its value.
  record Entry(Scalar key, YamlNode value) {
    public String name() {
      return key.text();
    }

    /// Returns the key without its indices: `cost` for `cost[a, b]`.
    public String baseName() {
      int bracket = name().indexOf('[');
      return bracket <= 0 ? name() : name().substring(0, bracket).strip();
    }
  }
}
