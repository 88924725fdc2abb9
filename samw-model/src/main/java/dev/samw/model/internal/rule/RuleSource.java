package dev.samw.model.internal.rule;

import static dev.samw.model.internal.rule.ExpressionPrinter.formatKey;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.DecisionRule;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.Origin;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.syntax.YamlNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/// A rule as source text: the entries that it adds to a model file, by key. This is format 1 of a
/// saved rule.
///
/// @param constants the values of the model's policy parameters, as YAML
/// @param steps for `let`
/// @param actions each replaces the model's formula for that action
public record RuleSource(
    Kind kind,
    Map<String, String> constants,
    Map<String, String> steps,
    Map<String, String> actions) {
  /// How complex a rule is, the simplest first.
  public enum Kind {
    CONSTANT,
    /// The model's formulas, projected on to the choices.
    OWN,
    LINEAR,
    NETWORK;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /// Prints `rule`, without the constants and steps that nothing reads.
  ///
  /// @param prefix starts the name of each constant that is added, and no name of `model`
  static RuleSource print(Kind kind, CheckedModel model, DecisionRule rule, String prefix) {
    var source =
        new RuleSource(kind, new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
    for (ParameterArray array : model.policies().arrays()) {
      source.putParameter(
          array, model.policies().parameters().get(array.first()), rule.policy(), prefix);
    }
    var printer = new ExpressionPrinter(model, rule);
    for (Variable step : rule.steps()) {
      String formula = printer.print(step.expressions().getFirst(), step.shape());
      source.steps.put(formatKey(step.name(), step.shape()), formula);
    }
    rule.actions()
        .forEach((v, formula) -> {
          Variable action = model.variables().get(v);
          source.actions.put(
              formatKey(action.name(), action.shape()), printer.print(formula, action.shape()));
        });
    ModelYamlEditor file = source.edit(model);
    source.constants.keySet().retainAll(file.getSection("constants").keySet());
    source.steps.keySet().retainAll(file.getSection("let").keySet());
    return source;
  }

  /// Adds `array` as a constant, or as a step that reads one if it changes with the period.
  private void putParameter(
      ParameterArray array, Parameter first, ImmutableDoubleArray policy, String prefix) {
    String key = formatKey(array.name(), array.shape());
    List<Integer> sizes = new ArrayList<>(ExpressionPrinter.listSizes(array.shape()));
    if (first.timing() != Parameter.Timing.PLAIN) {
      sizes.add(array.slotsPerElement());
      List<String> indices =
          new ArrayList<>(array.shape().dimensions().stream().map(Shape.Dimension::name).toList());
      indices.add(first.timing() == Parameter.Timing.CYCLIC ? "t % " + first.cycle() : "t");
      steps.put(key, prefix + array.name() + ExpressionPrinter.formatIndices(indices));
      key = prefix + array.name();
    }
    double[] values =
        Arrays.copyOfRange(policy.toArray(), array.offset(), array.offset() + array.slots());
    constants.put(key, ExpressionPrinter.formatArray(ImmutableDoubleArray.of(values), sizes));
  }

  /// Returns the file of `model`, with this rule instead of its policies.
  public String formatModel(CheckedModel model) {
    return edit(model).toYaml();
  }

  /// Parses this rule into `model`, which then has one policy.
  public CheckedModel applyTo(CheckedModel model) {
    CheckedModel parsed = parse(model, edit(model));
    Origin old = model.origin();
    var source = parsed.origin().source();
    return parsed.withOrigin(
        new Origin(
            source,
            old.constants(),
            old.columns(),
            old.fingerprint(),
            old.corrections(),
            old.files(),
            old.notices(),
            old.implicitHorizon(),
            old.correlations()));
  }

  static CheckedModel parse(CheckedModel model, ModelYamlEditor file) {
    String name = model.origin().source().name() + " with the rule written in";
    return ModelLoader.parse(name, file.toYaml(), Map.of());
  }

  ModelYamlEditor edit(CheckedModel model) {
    var file = new ModelYamlEditor(model);
    List.of("policy", "where", "features").forEach(section -> file.putSection(section, Map.of()));
    Map<String, YamlNode> values = file.getSection("constants");
    constants.forEach((key, yaml) -> values.put(key, ModelYamlEditor.parseYaml(yaml)));
    file.putSection("constants", values);
    // A step that replaces a parameter must precede the model's steps that read it.
    Map<String, YamlNode> lets = toScalars(steps);
    Set<String> readBySteps = file.listReferences("let");
    lets.keySet().removeIf(key -> !readBySteps.contains(ElementNames.stripIndices(key)));
    lets.putAll(file.getSection("let"));
    lets.putAll(toScalars(steps));
    file.putSection("let", lets);
    Set<String> readByActions = file.listReferences("action");
    Map<String, YamlNode> old = file.getSection("action");
    Set<String> replaced = collectNames(actions);
    Map<String, YamlNode> ordered = new LinkedHashMap<>();
    for (Variable variable : model.variables()) {
      String name = variable.name();
      (replaced.contains(name) ? toScalars(actions) : old)
          .entrySet().stream()
              .filter(entry -> ModelYamlEditor.defines(entry.getKey(), name))
              .forEach(entry -> ordered.put(entry.getKey(), entry.getValue()));
    }
    file.putSection("action", ordered);
    removeUnread(file, readByActions);
    return file;
  }

  /// Removes the entries that nothing reads, among those of this rule and `readByActions`.
  private void removeUnread(ModelYamlEditor file, Set<String> readByActions) {
    Set<String> added = collectNames(steps);
    added.addAll(collectNames(constants));
    Set<String> replaced = collectNames(actions);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (String section : List.of("action", "let", "constants")) {
        Map<String, YamlNode> entries = file.getSection(section);
        for (String key : List.copyOf(entries.keySet())) {
          String name = ElementNames.stripIndices(key);
          boolean isOrphan =
              !section.equals("constants")
                  && readByActions.contains(name)
                  && !replaced.contains(name);
          if ((isOrphan || added.contains(name)) && !file.isReferenced(name, section)) {
            ModelYamlEditor.listNames(Objects.requireNonNull(entries.remove(key)))
                .forEach(readByActions::add);
            changed = true;
          }
        }
        file.putSection(section, entries);
      }
    }
  }

  private static Set<String> collectNames(Map<String, String> entries) {
    return new HashSet<>(entries.keySet().stream().map(ElementNames::stripIndices).toList());
  }

  private static Map<String, YamlNode> toScalars(Map<String, String> texts) {
    Map<String, YamlNode> nodes = new LinkedHashMap<>();
    texts.forEach((key, text) -> nodes.put(key, ModelYamlEditor.toScalar(text)));
    return nodes;
  }
}
