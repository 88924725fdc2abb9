package dev.samw.model.internal.check.scope;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;
import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;
import static dev.samw.model.internal.syntax.BuiltinNames.HORIZON;
import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.Lexer;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/// Every name of a model. All are declared before any is used, so a message can tell why not.
public final class SymbolTable {
  public static final Set<String> RESERVED = Set.of(PERIOD, "pi", HORIZON, "and", "or", "not");

  private final DiagnosticCollector diagnostics;
  private final Map<String, Symbol> symbols = new LinkedHashMap<>();
  private final Map<String, Span> definitions = new HashMap<>();

  /// For each label, the sets that have it. An identical name shadows a label.
  private final Map<String, List<Label>> labels = new HashMap<>();

  /// A member of a set.
  public record Label(Dimension set, int value) {}

  public SymbolTable(DiagnosticCollector diagnostics) {
    this.diagnostics = diagnostics;
    symbols.put(HORIZON, Symbol.Unresolved.PENDING);
    symbols.put("pi", new Symbol.Scalar(Math.PI));
  }

  /// Declares a name, or records why it cannot be and returns false.
  public boolean declare(String name, Span span, Symbol symbol) {
    DiagnosticMessage problem = checkName(name);
    if (problem != null) {
      diagnostics.add(span, problem.withPrefix(ModelSource.quote(name)));
      if (!definitions.containsKey(name) && !RESERVED.contains(name)) {
        symbols.put(name, Symbol.Unresolved.INVALID);
      }
      return false;
    }
    symbols.put(name, symbol);
    definitions.put(name, span);
    return true;
  }

  /// Whether the definition of `name` precedes `use` in the file.
  public boolean isDefinedBefore(String name, Span use) {
    Span definition = definitions.get(name);
    return definition != null && definition.start() < use.start();
  }

  private @Nullable DiagnosticMessage checkName(String name) {
    if (name.contains(":")) {
      return describeInvalid(" is not a name.", "Put a space after the colon.");
    }
    if (!Lexer.isName(name)) {
      return describeInvalid(
          " is not a name.", "Use letters, digits and `_`, and start with a letter.");
    }
    if (!isDefinable(name)) {
      return describeInvalid(" is a built-in name.", "Choose another.");
    }
    Span first = definitions.get(name);
    return first == null
        ? null
        : describeInvalid(
            " is also defined on line " + diagnostics.source().getLineNumber(first.start()) + ".",
            "Choose another name: only `next` gives state a new value.");
  }

  /// Whether a model may define this name. A function outside [BuiltinFunctions#RESERVED] may share
  /// it, since a call is never a name.
  public static boolean isDefinable(String name) {
    return Lexer.isName(name)
        && !(RESERVED.contains(name) || BuiltinFunctions.RESERVED.contains(name));
  }

  /// Gives a declared name its meaning.
  public void define(String name, Symbol symbol) {
    symbols.put(name, symbol);
  }

  /// Suppresses errors at the other uses of `name`. If `recordedIn` is a speculative collector, the
  /// name stays valid, or its error would never be reported.
  public void markInvalid(String name, DiagnosticCollector recordedIn) {
    if (recordedIn.equals(diagnostics)) {
      symbols.put(name, Symbol.Unresolved.INVALID);
    }
  }

  public @Nullable Symbol find(String name) {
    return symbols.get(name);
  }

  public void addLabels(Dimension set) {
    for (int i = 0; i < set.labels().size(); i++) {
      labels.computeIfAbsent(set.labels().get(i), _ -> new ArrayList<>()).add(new Label(set, i));
    }
  }

  /// Returns what a label stands for in each set that has it, or null if it is none or a name hides
  /// it.
  public @Nullable List<Label> findLabel(String name) {
    return symbols.containsKey(name) ? null : labels.get(name);
  }

  /// Returns the dated column of `size` rows that `term` reads, if any. A list of that size that is
  /// computed from it has the same dates.
  public Optional<Symbol.Column> findDatedColumn(SyntaxNode term, int size) {
    return term.collectNames().stream()
        .map(name ->
            find(name) instanceof Symbol.Array array && array.values().size() == size
                ? array.column()
                : null)
        .filter(column -> column != null && column.gaps() != null)
        .findFirst();
  }

  /// Returns the index of `label` in `set`, or -1.
  public int indexOf(Dimension set, String label) {
    return labels.getOrDefault(label, List.of()).stream()
        .filter(found ->
            found.set().name().equals(set.name()) || found.set().labels().equals(set.labels()))
        .mapToInt(Label::value)
        .findFirst()
        .orElse(-1);
  }

  /// Returns the set of this name, or null if its error is recorded. A name that is not a set
  /// throws a [ModelErrorException] only the first time.
  ///
  /// @param recordedIn the collector that will catch that exception
  public @Nullable Dimension resolveSet(SyntaxNode.Name name, DiagnosticCollector recordedIn) {
    Symbol symbol = symbols.get(name.text());
    if (symbol instanceof Symbol.IndexSet set) {
      return set.dimension();
    }
    if (symbol == Symbol.Unresolved.INVALID) {
      return null;
    }
    if (symbol == null) {
      markInvalid(name.text(), recordedIn);
    }
    List<String> sets =
        symbols.keySet().stream()
            .filter(known -> symbols.get(known) instanceof Symbol.IndexSet)
            .toList();
    String define =
        symbol == null
            ? "Define it under `sets`, as in `sets: {" + name.text() + ": 0..9}`."
            : "Define an index under `sets`, as in `sets: {i: 0..9}`, and use that.";
    throw ModelErrorException.unknownName(
        name.span(),
        ModelSource.quote(name.text()) + " is not a set.",
        sets.isEmpty()
            ? define
            : define + " " + Spelling.suggest(name.text(), sets, "The sets are"));
  }

  /// Returns the names that a key defines, where those have a value in each period.
  public List<String> listVariables(ModelKey key) {
    return symbols.entrySet().stream()
        .filter(e -> e.getValue() instanceof Symbol.Variable variable && variable.key() == key)
        .map(Map.Entry::getKey)
        .toList();
  }

  /// Explains a name that is not defined.
  public DiagnosticMessage describeUndefined(String name) {
    String quoted = ModelSource.quote(name);
    if (BuiltinFunctions.RESERVED.contains(name)) {
      return describeInvalid(quoted + " needs its arguments.", "Put them in parentheses after it.");
    }
    List<String> known = new ArrayList<>(symbols.keySet());
    known.add(PERIOD);
    known.addAll(new TreeSet<>(labels.keySet()));
    String remedy =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "inf", "infinity" -> "Every value is finite: write a large number, such as 1e9.";
          case "e" -> "Define it under `constants`, or write `exp(x)` for a power of e.";
          default -> "Define it, for instance under `constants`.";
        };
    return describeUnknown(
        quoted + " is not defined.",
        Spelling.findNearest(name, known)
            .map(word -> "Did you mean `" + word + "`?")
            .orElse(remedy));
  }
}
