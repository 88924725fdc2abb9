package dev.samw.report.internal.format;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.MinimalPrettyPrinter;
import tools.jackson.core.util.Separators;

/// A JSON object whose fields keep their order, laid out so that a person can read it too.
///
/// A value is null, a string, a [Message], a boolean, a number, a `JsonObject`, or a list of those.
/// A message names its settings as flags. A number that is not finite is written as null.
public final class JsonObject {
  /// The longest nested value that stays on one line, in characters.
  private static final int MAX_INLINE_LENGTH = 162;

  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  /// Starts a command's output, with its `format` and `version`.
  public static JsonObject newDocument() {
    return new JsonObject()
        .put("format", Release.JSON_FORMAT)
        .put("version", Release.readVersion());
  }

  /// Adds a field, or replaces its value in place.
  public JsonObject put(String name, @Nullable Object value) {
    fields.put(name, value);
    return this;
  }

  /// Returns the text, with a line for each field and no line end after the last brace.
  @Override
  public String toString() {
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    Separators separators =
        Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER);
    return serialize(
        this,
        new DefaultPrettyPrinter(separators)
            .withObjectIndenter(indenter)
            .withArrayIndenter(indenter));
  }

  /// Returns the text on one line.
  public String toLine() {
    return serialize(this, new OneLine());
  }

  private static String serialize(Object value, PrettyPrinter layout) {
    var text = new StringWriter();
    var context =
        new ObjectWriteContext.Base() {
          @Override
          public PrettyPrinter getPrettyPrinter() {
            return layout;
          }
        };
    try (JsonGenerator json = FACTORY.createGenerator(context, text)) {
      write(json, value);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) {
    switch (value) {
      case null -> json.writeNull();
      case Boolean truth -> json.writeBoolean(truth);
      case String text -> json.writeString(text);
      case Message message -> json.writeString(CliSettingFormatter.format(message));
      case Double number when !Double.isFinite(number) -> json.writeNull();
      case Double number -> json.writeNumber(Decimals.formatExact(number));
      case Integer _, Long _ -> json.writeNumber(value.toString());
      case JsonObject object -> {
        json.writeStartObject();
        object.fields.forEach((name, member) -> writeMember(json.writeName(name), member));
        json.writeEndObject();
      }
      case List<?> list -> {
        json.writeStartArray();
        list.forEach(item -> writeMember(json, item));
        json.writeEndArray();
      }
      default ->
          throw new IllegalArgumentException("JSON cannot hold a " + value.getClass().getName());
    }
  }

  /// A short object or list stays on one line, and so does any list of numbers.
  private static void writeMember(JsonGenerator json, @Nullable Object value) {
    if ((value instanceof JsonObject || value instanceof List)
        && !(json.getPrettyPrinter() instanceof OneLine)) {
      String line = serialize(value, new OneLine());
      if (line.length() <= MAX_INLINE_LENGTH
          || (value instanceof List<?> list && list.stream().allMatch(Number.class::isInstance))) {
        json.writeRawValue(line);
        return;
      }
    }
    write(json, value);
  }

  /// No line ends, and a space after each colon and comma.
  private static final class OneLine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void writeObjectNameValueSeparator(JsonGenerator json) {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) {
      json.writeRaw(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) {
      json.writeRaw(", ");
    }
  }
}
