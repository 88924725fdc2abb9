package dev.samw.report.internal.json;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.rule.RuleSource;
import dev.samw.report.internal.format.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/// A learned rule in a saved result. Other fields are skipped, so a later release may add any.
public final class SavedRule {
  private static final int FORMAT = 1;
  private static final String LEARN_AGAIN = "Learn the rule again.";

  private SavedRule() {}

  public static JsonObject toJson(Model model, RuleSource rule) {
    return new JsonObject()
        .put("format", FORMAT)
        .put("model", model.origin().fingerprint())
        .put("kind", rule.kind().label())
        .put("constants", toJson(rule.constants()))
        .put("let", toJson(rule.steps()))
        .put("action", toJson(rule.actions()));
  }

  /// Returns the rule of the saved result in `file`, if it has one. It must be for `model`.
  public static Optional<RuleSource> read(Path file, Model model) {
    JsonNode rule = SavedPolicy.readTree(file).path("rule");
    if (!rule.isObject()) {
      return Optional.empty();
    }
    if (!rule.path("format").asString("").equals(Integer.toString(FORMAT))) {
      throw reject(
          file,
          Code.UNREADABLE_FILE,
          "this samw reads rules of format " + FORMAT + ", not " + rule.get("format") + ".",
          "Use the release that wrote the file.");
    }
    if (!model.origin().fingerprint().equals(rule.path("model").asString(""))) {
      throw reject(
          file,
          Code.INVALID_POLICY,
          "this rule was learned for another model, or the model's data or constants have changed.",
          Message.of(
              "Give the same model and ",
              Message.setting("set"),
              " as then, or learn the rule again. To try a rule on a changed model, edit the file that learn's ",
              Message.setting("print-model"),
              " gives."));
    }
    RuleSource.Kind kind =
        Arrays.stream(RuleSource.Kind.values())
            .filter(known -> known.label().equals(rule.path("kind").asString("")))
            .findFirst()
            .orElseThrow(() ->
                reject(file, Code.UNREADABLE_FILE, "the rule's kind is unknown.", LEARN_AGAIN));
    Map<String, String> actions = readSection(rule, "action");
    if (actions.isEmpty()) {
      throw reject(file, Code.UNREADABLE_FILE, "the rule has no action.", LEARN_AGAIN);
    }
    return Optional.of(
        new RuleSource(kind, readSection(rule, "constants"), readSection(rule, "let"), actions));
  }

  private static Map<String, String> readSection(JsonNode rule, String name) {
    Map<String, String> entries = new LinkedHashMap<>();
    rule.path(name).forEachEntry((key, value) -> entries.put(key, value.asString("")));
    return entries;
  }

  private static InvalidInputException reject(Path file, Code code, String cause, Object remedy) {
    return DiagnosticMessage.of(code, cause)
        .withRemedy(remedy)
        .at(SourceLocation.of(file))
        .toException();
  }

  private static JsonObject toJson(Map<String, String> entries) {
    var json = new JsonObject();
    entries.forEach(json::put);
    return json;
  }
}
