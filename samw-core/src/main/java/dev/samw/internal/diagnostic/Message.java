package dev.samw.internal.diagnostic;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Sentences that may name settings. Join messages with [#of]: the operator `+` would format their
/// settings for Java, whoever reads them.
public record Message(List<Part> parts) implements Serializable {
  public static final Message EMPTY = new Message(List.of());

  /// Literal text, or else the name of a setting with the value to show beside it.
  public record Part(@Nullable String setting, String text) implements Serializable {}

  public Message {
    parts = List.copyOf(parts);
  }

  /// Joins `items`. Each is another message, or any object as its literal text.
  public static Message of(Object... items) {
    List<Part> parts = new ArrayList<>();
    for (Object item : items) {
      if (item instanceof Message message) {
        parts.addAll(message.parts);
      } else {
        parts.add(new Part(null, String.valueOf(item)));
      }
    }
    return new Message(parts);
  }

  /// Names a setting, such as `first-paths`.
  public static Message setting(String name) {
    return setting(name, "");
  }

  /// Names a setting with a value for it.
  public static Message setting(String name, Object value) {
    return new Message(List.of(new Part(name, value.toString())));
  }

  /// Returns the settings that are named, each once.
  public List<String> settings() {
    List<String> names = new ArrayList<>();
    for (Part part : parts) {
      if (part.setting() != null && !names.contains(part.setting())) {
        names.add(part.setting());
      }
    }
    return List.copyOf(names);
  }

  public String format(SettingFormatter formatter) {
    StringBuilder text = new StringBuilder();
    for (Part part : parts) {
      String setting = part.setting();
      text.append(setting == null ? part.text() : formatter.format(setting, part.text()));
    }
    return text.toString();
  }

  /// Returns the text as a user of the Java library reads it.
  @Override
  public String toString() {
    return format(JavaSettingFormatter::format);
  }
}
