package dev.samw.app.internal.input;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.checked.ElementNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/// The values that one setting assigns to names: `S=4,16,27`, `share[gold]=0.2`, or several of
/// those in one word.
final class Assignments {
  private static final String KEY = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*+(?:\\s*+\\[[^=]*?])?\\s*=";
  private static final Pattern START = Pattern.compile("\\s*" + KEY);

  /// Separates two assignments in one word, but not the numbers of a list.
  private static final Pattern BETWEEN = Pattern.compile("[\\s,;]++(?=" + KEY + ")");

  private static final Pattern BRACKETS = Pattern.compile("^[\\[\\s]++|(?<![]\\s])[]\\s]++$");

  private final String setting;

  /// The text after an equals sign, and the word that it stands in.
  private record Values(String text, String word) {}

  /// By name, and then by the key as it was typed.
  private final Map<String, Map<String, Values>> valuesByName = new LinkedHashMap<>();

  /// @param setting the name of the setting that supplies the values
  Assignments(String setting) {
    this.setting = setting;
  }

  static boolean isAssignment(String word) {
    return START.matcher(word).lookingAt();
  }

  void add(String word) {
    for (String assignment : BETWEEN.splitAsStream(word.strip()).toList()) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        String cause = "takes NAME=VALUE, not '" + assignment + "'.";
        throw SettingErrors.createInvalid(setting, cause, "Add the name and `=`.");
      }
      String key = assignment.substring(0, equals).strip();
      var values = new Values(assignment.substring(equals + 1), word);
      Map<String, Values> byKey =
          valuesByName.computeIfAbsent(ElementNames.stripIndices(key), _ -> new LinkedHashMap<>());
      if (byKey.put(key, values) != null) {
        throw DiagnosticMessage.of(
                Code.INVALID_SETTING, Message.setting(setting, word), ": ", key, " is given twice.")
            .withRemedy("Keep one.")
            .toException();
      }
    }
  }

  private ImmutableDoubleArray parseValues(Values values, List<String> labels) {
    try {
      return ValueParser.parseNumbers(
          Arrays.stream(values.text.split(",", -1))
              .map(value -> replaceLabel(value, labels))
              .collect(Collectors.joining(",")));
    } catch (InvalidValueException e) {
      throw e.toInputError(Message.setting(setting, values.word));
    }
  }

  /// Returns the index of the label that `value` holds, with or without a list's brackets, or else
  /// `value`.
  private static String replaceLabel(String value, List<String> labels) {
    String word = value.strip();
    int index =
        labels.indexOf(labels.contains(word) ? word : BRACKETS.matcher(word).replaceAll(""));
    return index < 0 ? value : Integer.toString(index);
  }

  /// Returns the assigned names, without their indices.
  Set<String> listNames() {
    return valuesByName.keySet();
  }

  /// A contiguous slice of an array, and the values assigned to it.
  record Part(String key, ElementNames.Slice slice, ImmutableDoubleArray values) {}

  /// Returns the assignments to `name`: the complete array first, then rows, then single elements.
  ///
  /// @param labels the words that stand for the values 0, 1, 2 and so on
  List<Part> listParts(String name, Shape shape, List<String> labels) {
    List<Part> parts = new ArrayList<>();
    valuesByName
        .getOrDefault(name, Map.of())
        .forEach((key, text) -> {
          ImmutableDoubleArray values = parseValues(text, labels);
          try {
            var slice = ElementNames.findSlice(stripDeclaredIndices(key, shape), shape);
            parts.add(new Part(key, slice, values));
          } catch (InvalidInputException e) {
            throw SettingErrors.addPrefix(e, Message.setting(setting, key), ": ");
          }
        });
    parts.sort(Comparator.comparingInt(part -> -part.slice().size()));
    return parts;
  }

  /// Reads `key` as the complete array if its indices are those declared, as in `S[i, t % 7]`.
  private static String stripDeclaredIndices(String key, Shape shape) {
    String timeless =
        key.replaceFirst("\\[\\s*t(\\s*%\\s*\\w+)?\\s*]$", "")
            .replaceFirst(",\\s*t(\\s*%\\s*\\w+)?\\s*]$", "]");
    String sets =
        shape.dimensions().stream()
            .map(Dimension::name)
            .filter(set -> !set.equals("t"))
            .collect(Collectors.joining(",", "[", "]"));
    return timeless.replace(" ", "").endsWith(sets) ? ElementNames.stripIndices(key) : timeless;
  }

  /// Writes the numbers of a part into an array's slots. One number stands for all of them, and one
  /// for each element stands for all of that element's periods.
  ///
  /// @param periods the slots of each element
  /// @return the error, if the number of values is wrong
  static Optional<String> fillSlots(Part part, int periods, double[] into, int offset) {
    int size = part.slice().size();
    int count = part.values().size();
    if (count != size && count != 1 && count * periods != size) {
      String fewer =
          periods == 1 ? "all" : periods == size ? "all periods" : "each element, or one for all";
      String expected =
          size == 1 ? "one value" : Decimals.formatCount(size) + " values, or one for " + fewer;
      return Optional.of(part.key() + " takes " + expected + ", not " + count + ".");
    }
    for (int i = 0; i < size; i++) {
      into[offset + part.slice().first() + i] = part.values().get(i / (size / count));
    }
    return Optional.empty();
  }
}
