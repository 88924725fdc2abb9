package dev.samw.app.internal.program;

import dev.samw.internal.diagnostic.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/// Parses the lines that a program prints.
///
/// @param fields the names that the model reads after `result.`, or one empty name for a scalar
/// @param batch the maximum number of requests on a line, or 0 for no lists
record ResponseParser(List<String> fields, int batch) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /// What common languages print for a number that is not finite, or is missing.
  private static final Pattern NON_FINITE =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity)|na|null|none");

  /// In characters. An object may hold much that the model does not read.
  private static final int MAX_NUMBER_LENGTH = 1000;

  private static final int MAX_OBJECT_LENGTH = 1 << 16;
  private static final int MAX_LINE_LENGTH = 1 << 24;

  /// A class apart, since the mapper is slow to load and a bare number does not need it.
  private static final class Json {
    /// Python writes NaN and Infinity, which deserve a better message than a syntax error.
    static final JsonMapper MAPPER =
        JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  }

  /// Says what a program printed instead of an answer.
  static final class InvalidResponseException extends Exception {
    private static final long serialVersionUID = 1;

    /// Whether the line is well formed, and reports a failed simulation.
    final boolean isFailure;

    InvalidResponseException(String what) {
      this(what, false);
    }

    InvalidResponseException(String what, boolean isFailure) {
      super(what);
      this.isFailure = isFailure;
    }
  }

  /// Returns the length at which a line is cut, so that one with no end cannot fill the heap.
  int maxLineLength() {
    long each = isScalar() ? MAX_NUMBER_LENGTH : MAX_OBJECT_LENGTH;
    return (int) Math.min(MAX_LINE_LENGTH, each * Math.max(1, batch));
  }

  /// Says what the program must print.
  String describeFormat() {
    String one = isScalar() ? "one number" : "one JSON object";
    String format = batch == 0 ? one : "a JSON list on one line for each batch, with " + one;
    return "It must print " + format + " for each request, and anything else on standard error.";
  }

  /// Whether a line has the form of an answer, whatever was asked.
  boolean isResponse(String line) {
    String text = line.strip();
    return NUMBER.matcher(text).matches() || text.startsWith(batch > 0 ? "[" : "{\"");
  }

  String describeLine(String line) {
    if (line.isBlank()) {
      return "an empty line";
    }
    return "something that is not "
        + (batch > 0 ? "a JSON list" : isScalar() ? "a finite number" : "a JSON object");
  }

  /// Returns the fields of each of the `count` answers on `line`.
  ///
  /// @param skipsFailures whether an answer that is not finite gives NaN in each field, not an
  ///   error
  List<double[]> parseLine(String line, int count, boolean skipsFailures)
      throws InvalidResponseException {
    // Some Windows programs start with a byte-order mark.
    String text = (line.startsWith("\uFEFF") ? line.substring(1) : line).strip();
    if (batch == 0 && NUMBER.matcher(text).matches()) {
      return List.<double[]>of(selectFields(Map.of("", Double.parseDouble(text)), skipsFailures));
    }
    if (batch == 0 && NON_FINITE.matcher(text).matches()) {
      return List.<double[]>of(selectFields(Map.of("", Double.NaN), skipsFailures));
    }
    JsonNode root;
    try {
      root = Json.MAPPER.readTree(text);
    } catch (JacksonException _) {
      throw new InvalidResponseException(describeLine(text));
    }
    if (batch > 0 ? !root.isArray() : !root.isObject()) {
      throw new InvalidResponseException(describeLine(text));
    }
    if (batch > 0 && root.size() != count) {
      throw new InvalidResponseException("a list of " + root.size() + " for a batch of " + count);
    }
    List<double[]> answers = new ArrayList<>();
    for (JsonNode answer : batch > 0 ? root : List.of(root)) {
      answers.add(selectFields(flattenFields(answer, "", new LinkedHashMap<>()), skipsFailures));
    }
    return List.copyOf(answers);
  }

  /// Adds the leaves of `node` to `found`, under names joined with dots. A leaf that is neither a
  /// number nor a boolean is NaN.
  private static Map<String, Double> flattenFields(
      JsonNode node, String name, Map<String, Double> found) {
    if (node.isObject()) {
      String prefix = name.isEmpty() ? "" : name + ".";
      node.forEachEntry((key, value) -> flattenFields(value, prefix + key, found));
    } else if (node.isBoolean()) {
      found.put(name, node.booleanValue() ? 1.0 : 0.0);
    } else {
      found.put(name, node.isNumber() ? node.numberValue().doubleValue() : Double.NaN);
    }
    return found;
  }

  private double[] selectFields(Map<String, Double> found, boolean skipsFailures)
      throws InvalidResponseException {
    double[] values = new double[fields.size()];
    boolean isMissing = !Double.isFinite(found.getOrDefault("", 0.0));
    for (int k = 0; k < values.length; k++) {
      String field = fields.get(k);
      Double value = isMissing ? Double.valueOf(Double.NaN) : found.get(field);
      if (value == null) {
        throw new InvalidResponseException(describeMissingField(field, found));
      }
      if (!Double.isFinite(value)) {
        if (skipsFailures) {
          return createFailure();
        }
        throw new InvalidResponseException(
            (isMissing ? "something" : "a field `" + field + "`") + " that is not a finite number",
            true);
      }
      values[k] = value;
    }
    return values;
  }

  /// Returns the fields of a failed simulation.
  double[] createFailure() {
    double[] values = new double[fields.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static String describeMissingField(String field, Map<String, Double> found) {
    if (field.isEmpty()) {
      String example = found.keySet().stream().findFirst().orElse("cost");
      return "an object, but the model reads plain `result` and not a field such as `result.%s`"
          .formatted(example);
    }
    if (found.containsKey("")) {
      return "a plain value, but the model reads the field `result." + field + "`";
    }
    Optional<String> nearest = Spelling.findNearest(field, found.keySet());
    return "an object with no field `" + field + nearest.map("`, only `"::concat).orElse("") + "`";
  }

  private boolean isScalar() {
    return fields.equals(List.of(""));
  }
}
