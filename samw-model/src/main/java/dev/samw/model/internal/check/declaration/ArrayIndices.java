package dev.samw.model.internal.check.declaration;

import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.ModelSections;
import dev.samw.model.internal.syntax.YamlNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import dev.samw.model.internal.syntax.YamlReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/// What a caller needs to put labelled values in the order of a model's arrays. It depends on no
/// constant, so it can be read before their values are known.
///
/// @param labels each set's labels in order, which are empty for a set of integers
/// @param keys the keys that have indices, such as `cost[a, b]`
public record ArrayIndices(Map<String, List<String>> labels, List<String> keys) {
  /// Reads `source`, whose tables are found from `file`. Errors outside `sets` are ignored.
  public static ArrayIndices read(Path file, ModelSource source) {
    var ignored = new DiagnosticCollector(source);
    var sections = new ModelSections(YamlReader.read(ignored), ignored);
    List<String> keys =
        Arrays.stream(ModelKey.values())
            .flatMap(key -> sections.find(key).stream())
            .flatMap(section ->
                section.value() instanceof YamlNode.Mapping mapping
                    ? mapping.entries().stream()
                    : null)
            .filter(entry -> !entry.baseName().equals(entry.name()))
            .map(Entry::name)
            .toList();
    return new ArrayIndices(
        sections.find(ModelKey.SETS).map(sets -> readLabels(file, source, sets)).orElse(Map.of()),
        keys);
  }

  private static Map<String, List<String>> readLabels(Path file, ModelSource source, Entry sets) {
    var diagnostics = new DiagnosticCollector(source);
    // Without the other sections, no table under `data` is read.
    var sections =
        new ModelSections(new YamlNode.Mapping(List.of(sets), sets.key().span()), diagnostics);
    CheckContext context = CheckContext.of(sections, diagnostics);
    var checker =
        new SetChecker(
            context, new DataChecker(context, file, new ConstantOverrides(context, Map.of())));
    var labels = new LinkedHashMap<String, List<String>>();
    var aliases = new LinkedHashMap<String, String>();
    for (Entry entry : sections.listEntries(ModelKey.SETS)) {
      if (entry.value() instanceof YamlNode.Scalar scalar) {
        aliases.put(entry.name(), scalar.text().strip());
      } else {
        checker.check(entry).ifPresent(set -> labels.put(set.name(), set.labels()));
      }
    }
    diagnostics.throwIfAny();
    for (String name : aliases.keySet()) {
      String target = name;
      // The bound ends a cycle of aliases, which the checker reports.
      for (int step = 0; step < aliases.size(); step++) {
        target = aliases.getOrDefault(target, target);
      }
      labels.put(name, labels.getOrDefault(target, List.of()));
    }
    return labels;
  }
}
