package dev.samw.app.internal.input;

import dev.samw.internal.diagnostic.Message;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.check.declaration.ArrayIndices;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ExternalModel;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.report.internal.format.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// A model file, and the constants to replace in it.
///
/// @param assignments each is `NAME=VALUE`
/// @param inline whether `file` is a temporary copy of text, whose tables are found from the
///   working directory
public record ModelSpec(Path file, List<String> assignments, boolean inline) {
  private static final String INLINE_NAME = "model.yaml";

  public ModelSpec withConstants(Map<String, String> values) {
    List<String> all = new ArrayList<>(assignments);
    values.forEach((name, value) -> all.add(name + "=" + value));
    return new ModelSpec(file, all, inline);
  }

  /// Loads a model that simulates itself.
  public CheckedModel load() {
    return inline
        ? ModelLoader.parse(INLINE_NAME, ModelSource.read(file).text(), parseReplacements())
        : ModelLoader.load(file, parseReplacements());
  }

  /// Loads a model whose result comes from an external program.
  ///
  /// @param bareFields whether the labels of inline text omit the `result.` before a field
  ExternalModel loadExternal(boolean bareFields, boolean isDeterministic) {
    return inline
        ? ModelLoader.parseExternal(
            INLINE_NAME,
            ModelSource.read(file).text(),
            parseReplacements(),
            bareFields,
            isDeterministic)
        : ModelLoader.loadExternal(file, parseReplacements(), isDeterministic);
  }

  /// Returns the model's [ArrayIndices] as JSON.
  public String describeIndices() {
    ModelSource source = ModelSource.read(file);
    ArrayIndices indices =
        inline
            ? ArrayIndices.read(Path.of(INLINE_NAME), ModelSource.of(INLINE_NAME, source.text()))
            : ArrayIndices.read(file, source);
    var labels = new JsonObject();
    indices.labels().forEach(labels::put);
    return new JsonObject().put("labels", labels).put("keys", indices.keys()).toLine();
  }

  /// Returns the files that `model` was read from, for a command to add its other files to.
  public FileRoles listFiles(Model model) {
    var files = new FileRoles().addInput(file);
    model.origin().files().forEach(table -> files.addInput(Path.of(table)));
    return files;
  }

  public Map<String, String> parseReplacements() {
    var replacements = new LinkedHashMap<String, String>();
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1) {
        String cause = "takes NAME=VALUE, not '" + assignment + "'.";
        throw SettingErrors.createInvalid(
            "set", cause, "Write it as ", Message.setting("set", "holding=3"), ".");
      }
      String name = assignment.substring(0, equals).strip();
      if (replacements.put(name, assignment.substring(equals + 1)) != null) {
        throw SettingErrors.createInvalid("set", "gives " + name + " twice.", "Keep one.");
      }
    }
    return replacements;
  }
}
