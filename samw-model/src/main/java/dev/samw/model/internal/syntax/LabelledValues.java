package dev.samw.model.internal.syntax;

import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.diagnostic.Spelling;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// Desugars an array that is written by label to a list in its set's order. The labels may be in
/// its value, as in `{gold: 2, bonds: 1}`, or in separate keys, as in `price[gold]: 2`.
final class LabelledValues {
  private static final Pattern ONE_INDEX = Pattern.compile("[^\\[]+\\[([^\\[\\],]+)]");

  /// The sets whose labels stand in the model file, by name.
  private final Map<String, List<String>> sets = new LinkedHashMap<>();

  private final Set<String> indexNames = new HashSet<>(Set.of(PERIOD));
  private final DiagnosticCollector diagnostics;

  LabelledValues(@Nullable YamlNode section, DiagnosticCollector diagnostics) {
    this.diagnostics = diagnostics;
    if (!(section instanceof YamlNode.Mapping mapping)) {
      return;
    }
    for (Entry set : mapping.entries()) {
      indexNames.add(set.name());
      if (set.value() instanceof YamlNode.Sequence labels) {
        sets.put(
            set.name(),
            labels.items().stream()
                .map(label -> label instanceof YamlNode.Scalar word ? word.text().strip() : "")
                .toList());
      }
    }
    for (Entry set : mapping.entries()) {
      if (set.value() instanceof YamlNode.Scalar other && sets.containsKey(other.text().strip())) {
        sets.put(set.name(), sets.get(other.text().strip()));
      }
    }
  }

  /// Returns a section's entries with those for single elements joined, each array standing where
  /// its first element did.
  ///
  /// @param definitions entries of another section, whose keys give the sets of these arrays
  List<Entry> joinElements(List<Entry> entries, List<Entry> definitions) {
    Map<String, String> definedOver = new HashMap<>();
    for (Entry definition : definitions) {
      String set = findSoleIndex(definition);
      if (set != null && sets.containsKey(set)) {
        definedOver.put(definition.baseName(), set);
      }
    }
    Map<String, List<Entry>> groups = new LinkedHashMap<>();
    for (Entry entry : entries) {
      String index = findSoleIndex(entry);
      boolean element = index != null && !indexNames.contains(index);
      groups
          .computeIfAbsent(
              element ? entry.baseName() + "[]" : entry.name(), key -> new ArrayList<>())
          .add(entry);
    }
    return groups.entrySet().stream()
        .flatMap(group ->
            (group.getKey().endsWith("[]") ? join(group.getValue(), definedOver) : group.getValue())
                .stream())
        .toList();
  }

  /// Entries that name no label are left as they are, for a later stage to report.
  private List<Entry> join(List<Entry> entries, Map<String, String> definedOver) {
    List<Entry> elements = new ArrayList<>();
    for (Entry entry : entries) {
      String label = Objects.requireNonNullElse(findSoleIndex(entry), "");
      elements.add(new Entry(new YamlNode.Scalar(label, entry.key().span()), entry.value()));
    }
    List<String> nearest = findNearestSets(elements);
    if (nearest.isEmpty()) {
      return entries;
    }
    String name = entries.get(0).baseName();
    if (!definedOver.containsKey(name)) {
      requireOneOrder(nearest, entries.get(0));
    }
    Span first = entries.get(0).key().span();
    String key = name + "[" + definedOver.getOrDefault(name, nearest.get(0)) + "]";
    return List.of(
        new Entry(new YamlNode.Scalar(key, first), new YamlNode.Mapping(elements, first)));
  }

  private static @Nullable String findSoleIndex(Entry entry) {
    Matcher key = ONE_INDEX.matcher(entry.name());
    return key.matches() && Lexer.isName(key.group(1).strip()) ? key.group(1).strip() : null;
  }

  /// Returns the sets whose labels best match the keys of `elements`, if any set has one of them.
  private List<String> findNearestSets(List<Entry> elements) {
    Set<String> specified = elements.stream().map(Entry::name).collect(Collectors.toSet());
    TreeMap<Long, List<String>> byDifference = new TreeMap<>();
    sets.forEach((name, labels) -> {
      long shared = labels.stream().filter(specified::contains).count();
      if (shared > 0) {
        byDifference
            .computeIfAbsent(labels.size() + specified.size() - 2 * shared, _ -> new ArrayList<>())
            .add(name);
      }
    });
    return byDifference.isEmpty() ? List.of() : byDifference.firstEntry().getValue();
  }

  /// Elements are stored by position, so a guess between two orders could swap their values.
  private void requireOneOrder(List<String> candidates, Entry first) {
    String chosen = candidates.get(0);
    for (String other : candidates) {
      if (!Objects.equals(sets.get(chosen), sets.get(other))) {
        String name = first.baseName();
        diagnostics.add(
            first.key().span(),
            "these labels fit both `%s` and `%s`.".formatted(chosen, other),
            "Name the set, as in `%s[%s]: {%s: 1, ...}`."
                .formatted(name, other, findSoleIndex(first)));
        return;
      }
    }
  }

  /// Returns the value of `entry`, with each mapping from labels replaced by a list.
  YamlNode toLists(Entry entry) {
    String key = entry.name();
    int bracket = key.indexOf('[');
    return toLists(
        entry.value(),
        bracket < 0
            ? List.of()
            : Arrays.stream(key.substring(bracket + 1).split(",|]\\s*\\[?"))
                .map(String::strip)
                .toList());
  }

  private YamlNode toLists(YamlNode value, List<String> indices) {
    List<String> labels = indices.isEmpty() ? null : sets.get(indices.get(0));
    if (labels == null || !(value instanceof YamlNode.Mapping mapping)) {
      return value;
    }
    String set = ModelSource.quote(indices.get(0));
    Map<String, YamlNode> specified = new HashMap<>();
    for (Entry element : mapping.entries()) {
      if (!labels.contains(element.name())) {
        throw new ModelErrorException(
            element.key().span(),
            ModelSource.quote(element.name()) + " is not a label of " + set + ".",
            Spelling.findNearest(element.name(), labels)
                .map(label -> "Did you mean " + ModelSource.quote(label) + "?")
                .orElse("Add it to the set, or leave it out."));
      }
      YamlNode inner = toLists(element.value(), indices.subList(1, indices.size()));
      if (specified.put(element.name(), inner) != null) {
        throw new ModelErrorException(
            element.key().span(),
            ModelSource.quote(element.name()) + " is specified twice.",
            "Keep one.");
      }
    }
    List<YamlNode> items = new ArrayList<>();
    for (String label : labels) {
      YamlNode item = specified.get(label);
      if (item == null || item.isBlank()) {
        throw new ModelErrorException(
            value.span(),
            "there is no value for " + ModelSource.quote(label) + ".",
            "Give one for every label of " + set + ".");
      }
      items.add(item);
    }
    return new YamlNode.Sequence(items, value.span());
  }
}
