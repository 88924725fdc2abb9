package dev.samw.report.internal.json;

import static tools.jackson.core.json.JsonReadFeature.ALLOW_JAVA_COMMENTS;
import static tools.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS;
import static tools.jackson.core.json.JsonReadFeature.ALLOW_TRAILING_COMMA;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.report.internal.format.Release;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.json.JsonMapper;

/// Reads the policy of a saved result. Other fields are ignored, so a later release may add any.
///
/// Jackson's databind is slow to load, so only the readers of saved results may use it.
public final class SavedPolicy {
  private static final int MAX_MEGABYTES = 64;
  private static final Message REMEDY =
      Message.of("Save one with: samw solve MODEL ", Message.setting("out", "FILE"));

  private SavedPolicy() {}

  /// Returns each parameter's values, in the file's order, with nested lists flattened. Those of a
  /// parameter of `space` are aligned with its labels, and are NaN where none matches.
  public static Map<String, ImmutableDoubleArray> read(Path file, PolicySpace space) {
    JsonNode root = readTree(file);
    JsonNode policy = root.path("policy");
    if (policy.isMissingNode() || policy.isNull()) {
      throw describe(file + " holds no policy.", REMEDY).toException();
    }
    if (!policy.isObject()) {
      throw reject(file, "this is not a policy.", "One looks like {\"s\": 3, \"S\": [15, 20]}.");
    }
    var parameters = new LinkedHashMap<String, ImmutableDoubleArray>();
    for (var field : policy.properties()) {
      double[] values = flatten(field.getValue()).toArray();
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        throw reject(
            file,
            "'" + field.getKey() + "' must be a finite number or a list of them.",
            "Write it with no quotes.");
      }
      parameters.put(field.getKey(), ImmutableDoubleArray.of(values));
    }
    var labels = new SavedLabels(file, root.path("model").path("labels"));
    for (ParameterArray array : space.arrays()) {
      parameters.computeIfPresent(
          array.name(), (name, _) -> labels.align(space, array, policy.get(name)));
    }
    return parameters;
  }

  /// Returns the numbers of `node` in row-major order, with NaN for any other value.
  static DoubleStream flatten(JsonNode node) {
    return node.isArray()
        ? node.valueStream().flatMapToDouble(SavedPolicy::flatten)
        : DoubleStream.of(node.isNumber() ? node.numberValue().doubleValue() : Double.NaN);
  }

  /// Returns the JSON object in `file`, which must be a saved result of a known format.
  static JsonNode readTree(Path file) {
    JsonNode root;
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = createMapper().createParser(in)) {
      root = parser.nextToken() == JsonToken.START_OBJECT ? parser.readValueAsTree() : null;
      if (root != null && parser.nextToken() != null) {
        throw describe("more follows the result.", "Keep one result in a file.")
            .at(locate(file, parser.currentTokenLocation()))
            .toException();
      }
    } catch (IOException | JacksonException e) {
      throw diagnose(file, e).toException(e);
    }
    if (root == null) {
      throw describe(file + " is not a saved result.", REMEDY).toException();
    }
    JsonNode format = root.get("format");
    if (format != null && format.asDouble(Double.NaN) != Release.JSON_FORMAT) {
      throw reject(
          file,
          "this samw reads results of format " + Release.JSON_FORMAT + ", not " + format + ".",
          "Use the release that wrote the file.");
    }
    return root;
  }

  private static JsonMapper createMapper() {
    var limit = StreamReadConstraints.builder().maxDocumentLength((long) MAX_MEGABYTES << 20);
    return JsonMapper.builder(JsonFactory.builder().streamReadConstraints(limit.build()).build())
        // What an editor or Python may leave in a file has only one reading.
        .enable(ALLOW_JAVA_COMMENTS, ALLOW_TRAILING_COMMA, ALLOW_NON_NUMERIC_NUMBERS)
        .enable(DeserializationFeature.FAIL_ON_READING_DUP_TREE_KEY)
        .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .build();
  }

  private static DiagnosticMessage diagnose(Path file, Throwable error) {
    return switch (error) {
      case JacksonIOException e -> diagnose(file, Objects.requireNonNull(e.getCause()));
      case UnexpectedEndOfInputException _ ->
          describe(file + " is cut short.", "Run the command that saved it again.");
      case StreamConstraintsException _ ->
          DiagnosticMessage.of(
                  Code.TOO_LARGE,
                  file + " is too large or too deep for a saved result, whose limit is ",
                  MAX_MEGABYTES + " MB.")
              .withRemedy(REMEDY);
      case MismatchedInputException e ->
          describe("a field is given twice.", "Keep one.").at(locate(file, e.getLocation()));
      case Throwable e
          when e instanceof CharConversionException
              || String.valueOf(e.getMessage()).contains("Invalid UTF-8") ->
          describe(file + " is not text in UTF-8 or UTF-16.", "Save it as UTF-8.");
      case JacksonException e ->
          describe("this is not valid JSON, as a saved result is.", REMEDY)
              .at(locate(file, e.getLocation()));
      case NoSuchFileException _ -> describe("There is no file " + file + ".", REMEDY);
      default -> {
        String reason =
            error instanceof AccessDeniedException ? "permission denied" : error.getMessage();
        yield describe("Cannot read " + file + ": " + reason + ".", "Check the file.");
      }
    };
  }

  private static InvalidInputException reject(Path file, String cause, String remedy) {
    return describe(cause, remedy).at(SourceLocation.of(file)).toException();
  }

  private static DiagnosticMessage describe(String cause, Object remedy) {
    return DiagnosticMessage.of(Code.UNREADABLE_FILE, cause).withRemedy(remedy);
  }

  private static SourceLocation locate(Path file, @Nullable TokenStreamLocation at) {
    if (at == null) {
      return SourceLocation.of(file);
    }
    String label = file + ":" + at.getLineNr() + ":" + at.getColumnNr();
    return new SourceLocation(label, file.toString(), at.getLineNr(), at.getColumnNr(), "");
  }
}
