package dev.samw.model.internal.syntax;

import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;
import static dev.samw.model.internal.syntax.BuiltinNames.HORIZON;

import dev.samw.internal.diagnostic.Spelling;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/// A model file's keys and what stands under each.
public final class ModelSections {
  private static final String CONSTRAINT_HINT =
      "Put constraints on outcomes under `subject_to`, as in `- probability(ever(stock < 0)) <= 5%`, and conditions on decision variables under `where`.";

  /// Keys that people try first.
  private static final Map<String, String> ALIAS_HINTS =
      Map.of(
          "constraints",
          CONSTRAINT_HINT,
          "constraint",
          CONSTRAINT_HINT,
          "require",
          CONSTRAINT_HINT,
          "limits",
          CONSTRAINT_HINT,
          "s.t.",
          CONSTRAINT_HINT,
          "stop",
          "Write `until: condition` to end a path early.");

  /// The sections in which each element of an array may have a separate entry.
  private static final List<ModelKey> BY_ELEMENT =
      List.of(ModelKey.CONSTANTS, ModelKey.STATE, ModelKey.ACTION, ModelKey.LET, ModelKey.NEXT);

  private final DiagnosticCollector diagnostics;
  private final Map<ModelKey, Entry> keys = new EnumMap<>(ModelKey.class);
  private final Set<String> defined = new HashSet<>();
  private final IdentityHashMap<Entry, Optional<SyntaxNode>> parsed = new IdentityHashMap<>();
  private final Span start;
  private final LabelledValues labelled;
  private boolean missingHorizonReported;

  public ModelSections(YamlNode root, DiagnosticCollector diagnostics) {
    this.diagnostics = diagnostics;
    if (!(NullValues.clear(root, diagnostics.source()) instanceof YamlNode.Mapping mapping)
        || mapping.entries().isEmpty()) {
      throw diagnostics.addFatal(
          ModelErrorException.syntax(
              root.span(),
              (root.isBlank() ? "the file is empty." : "this is not a model."),
              "A model is YAML with keys such as `horizon: 12`, `policy:` and `minimize:`."));
    }
    start = mapping.entries().get(0).key().span();
    for (Entry entry : mapping.entries()) {
      if (ModelKey.KEYWORDS.contains(entry.name())) {
        keys.put(ModelKey.ofKeyword(entry.name()), entry);
      } else {
        reportUnknownKey(entry);
      }
      if (entry.value() instanceof YamlNode.Mapping section
          && !entry.name().equals(ModelKey.NEXT.keyword())) {
        section.entries().forEach(inner -> defined.add(inner.baseName()));
      }
    }
    labelled = new LabelledValues(find(ModelKey.SETS).map(Entry::value).orElse(null), diagnostics);
    BY_ELEMENT.forEach(key -> keys.computeIfPresent(key, this::withElementsJoined));
  }

  private Entry withElementsJoined(ModelKey key, Entry entry) {
    if (!(entry.value() instanceof YamlNode.Mapping section)) {
      return entry;
    }
    List<Entry> definitions =
        key == ModelKey.NEXT
                && find(ModelKey.STATE).map(Entry::value).orElse(null)
                    instanceof YamlNode.Mapping state
            ? state.entries()
            : List.of();
    List<Entry> joined = labelled.joinElements(section.entries(), definitions);
    return new Entry(entry.key(), new YamlNode.Mapping(joined, section.span()));
  }

  private void reportUnknownKey(Entry entry) {
    String hint = ALIAS_HINTS.get(entry.name().toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"));
    Optional<String> suggestion =
        Spelling.findNearest(entry.name(), ModelKey.KEYWORDS).filter(_ -> hint == null);
    String keywords = String.join(", ", ModelKey.KEYWORDS);
    String remedy =
        Optional.ofNullable(hint)
            .or(() -> suggestion.map(word -> "Did you mean `" + word + "`?"))
            .orElse("Indent it if it belongs to a key above. The keys are " + keywords + ".");
    String cause = ModelSource.quote(entry.name()) + " is not a key of a model.";
    diagnostics.add(entry.key().span(), describeUnknown(cause, remedy));
    // Recovering with the suggested key avoids an error for each name under it.
    suggestion.ifPresent(word -> keys.putIfAbsent(ModelKey.ofKeyword(word), entry));
  }

  /// Returns the span at which to report a missing key.
  public Span start() {
    return start;
  }

  /// Records, once, that the horizon is required and missing.
  public void reportMissingHorizon() {
    if (missingHorizonReported) {
      return;
    }
    missingHorizonReported = true;
    diagnostics.add(
        start, "the model has no `horizon`.", "Add the number of periods, as in `horizon: 12`.");
  }

  public Optional<Entry> find(ModelKey key) {
    return Optional.ofNullable(keys.get(key));
  }

  /// Returns the entries under a key, of which there are none where it is missing or malformed.
  public List<Entry> listEntries(ModelKey key) {
    Entry section = keys.get(key);
    if (section == null || section.value().isBlank()) {
      return List.of();
    }
    if (section.value() instanceof YamlNode.Mapping mapping) {
      return mapping.entries();
    }
    diagnostics.add(
        section.value().span(),
        key.quoted() + " holds names with their values.",
        "Write each as `name: value` on an indented line, with a space after the colon and no `-` before it.");
    // Recover by treating a list of entries as a mapping.
    return section.value() instanceof YamlNode.Sequence list
        ? list.items().stream()
            .flatMap(item -> item instanceof YamlNode.Mapping one ? one.entries().stream() : null)
            .toList()
        : List.of();
  }

  /// Parses the value of `entry`. The result is empty once its error is recorded.
  public Optional<SyntaxNode> parse(Entry entry) {
    return parsed.computeIfAbsent(entry, this::parseValue);
  }

  /// Parses `node`, or throws a [ModelErrorException].
  public SyntaxNode parse(YamlNode node) {
    SyntaxNode term = ExpressionParser.parse(node, diagnostics.source(), this::defines);
    if (!keys.containsKey(ModelKey.HORIZON)
        && !keys.containsKey(ModelKey.UNTIL)
        && term.collectNames().contains(HORIZON)) {
      reportMissingHorizon();
    }
    return term;
  }

  public boolean defines(String name) {
    return defined.contains(name);
  }

  /// Returns the items of a key that takes a list, where a lone item needs no brackets.
  public List<YamlNode> listItems(ModelKey key) {
    YamlNode value = find(key).map(Entry::value).orElse(null);
    if (value == null || value.isBlank()) {
      return List.of();
    }
    return value instanceof YamlNode.Sequence list ? list.items() : List.of(value);
  }

  /// Parses the items of `key`, and omits those whose error it records.
  public List<SyntaxNode> parseItems(ModelKey key) {
    return listItems(key).stream()
        .flatMap(item -> diagnostics.catchError(() -> parse(item)).stream())
        .toList();
  }

  private Optional<SyntaxNode> parseValue(Entry entry) {
    if (entry.value().isBlank()) {
      diagnostics.add(
          entry.key().span(),
          ModelSource.quote(entry.name()) + " has no value.",
          "Write one after the colon and a space.");
      return Optional.empty();
    }
    return diagnostics.catchError(() -> parse(labelled.toLists(entry)));
  }
}
