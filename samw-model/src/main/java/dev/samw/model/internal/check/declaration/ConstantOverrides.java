package dev.samw.model.internal.check.declaration;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ExpressionParser;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/// The values that a run specifies for constants, their elements or data columns, overriding the
/// file's.
public final class ConstantOverrides {
  /// A row comes before its elements, so that it does not undo them.
  private static final Comparator<String> BY_INDEX_COUNT =
      Comparator.<String>comparingInt(key -> key.split("[\\[,]", -1).length)
          .thenComparing(Comparator.naturalOrder());

  private final CheckContext context;

  /// By constant, and then by the key as specified: the name alone, or an element.
  private final Map<String, Map<String, String>> overrides = new TreeMap<>();

  private final Set<String> columns = new HashSet<>();

  public ConstantOverrides(CheckContext context, Map<String, String> replacements) {
    this.context = context;
    replacements.forEach((key, text) ->
        overrides
            .computeIfAbsent(ElementNames.stripIndices(key), _ -> new TreeMap<>(BY_INDEX_COUNT))
            .put(key, text));
  }

  public boolean replaces(String name) {
    return overrides.containsKey(name);
  }

  boolean replacesAll(String name) {
    return of(name).containsKey(name);
  }

  private Map<String, String> of(String name) {
    return overrides.getOrDefault(name, Map.of());
  }

  /// Returns the names that the new values of a constant read.
  Set<String> collectNames(String name) {
    Set<String> names = new TreeSet<>();
    of(name)
        .values()
        .forEach(text ->
            parseValue("[" + text + "]", (term, resolver) -> term.collectNames())
                .ifPresent(names::addAll));
    return names;
  }

  /// Returns the numbers that override the data column `name`.
  Optional<Symbol.Array> readColumn(String name) {
    columns.add(name);
    SyntaxNode anyList = new SyntaxNode.ListLiteral(List.of(), context.sections().start());
    return replaceAll(name, Shape.SCALAR, anyList, Objects.requireNonNull(of(name).get(name)))
        .map(Symbol.Array.class::cast);
  }

  void requireKnown(Set<String> constants) {
    overrides.keySet().stream()
        .filter(
            name -> !constants.contains(name) && !(columns.contains(name) && of(name).size() == 1))
        .forEach(name -> reportUnknown(name, constants));
  }

  private void reportUnknown(String name, Set<String> constants) {
    String remedy;
    if (ModelKey.KEYWORDS.contains(name)) {
      remedy = "Write `" + name + ": n` in the model, with `n` under `constants`, and set `n`.";
    } else if (context.symbols().find(name) instanceof Symbol.Parameter) {
      remedy = "It is a decision variable: to try one value, evaluate that policy.";
    } else if (constants.isEmpty()) {
      remedy = "The model has none: add it under `constants`.";
    } else {
      remedy = Spelling.suggest(name, constants, "The constants are");
    }
    context
        .diagnostics()
        .addUnlocated(
            DiagnosticMessage.of(
                    Code.UNKNOWN_NAME,
                    Message.setting("set"),
                    ": ",
                    ModelSource.quote(name),
                    " is not a constant of ",
                    context.diagnostics().source().name(),
                    ".")
                .withRemedy(remedy));
  }

  /// Returns the value in force of a constant.
  ///
  /// @param shape that of its key
  /// @param fileValue computes the file's value
  Optional<Symbol> apply(
      String name, Shape shape, SyntaxNode original, Supplier<Optional<Symbol>> fileValue) {
    String allText = of(name).get(name);
    Optional<Symbol> value =
        allText == null ? fileValue.get() : replaceAll(name, shape, original, allText);
    for (Map.Entry<String, String> element : of(name).entrySet()) {
      if (!element.getKey().equals(name)) {
        value = value.flatMap(array -> replaceElement(array, element.getKey(), element.getValue()));
      }
    }
    return value;
  }

  private Optional<Symbol> replaceAll(String name, Shape shape, SyntaxNode original, String text) {
    boolean list =
        !shape.isScalar()
            || new Resolver(context, Visibility.of(ModelKey.CONSTANTS)).arrays().isArray(original);
    Optional<Symbol> value =
        (list ? parseList(text) : parseValue(text, ConstantChecker::resolveUnindexed))
            .filter(read -> read instanceof Symbol.Array == list);
    if (value.isEmpty()) {
      return reject(
          name,
          ModelSource.quote(text)
              + (list ? " is not a list of numbers." : " is not one finite number."),
          "Write it as `",
          Message.setting("set", name + (list ? "=1,2.5,3" : "=2.5")),
          "`.");
    }
    Shape expected =
        shape.isScalar() && value.get().shape().dimensions().size() == 1
            ? getNestedShape(original)
            : shape;
    if (expected.isScalar() || !(value.get() instanceof Symbol.Array array)) {
      return value;
    }
    double[] values = new double[expected.size()];
    return fill(values, 0, values.length, name, array.values())
        ? Optional.of(new Symbol.Array(ImmutableDoubleArray.of(values), expected))
        : Optional.empty();
  }

  /// Returns the shape of a list of lists, or else the scalar shape: a flat list may change its
  /// length.
  private static Shape getNestedShape(SyntaxNode original) {
    List<Dimension> sets = new ArrayList<>();
    for (SyntaxNode row = original;
        row instanceof SyntaxNode.ListLiteral && !row.children().isEmpty();
        row = row.children().get(0)) {
      sets.add(Shapes.listDimension(row.children().size()));
    }
    return sets.size() > 1 ? new Shape(sets) : Shape.SCALAR;
  }

  private Optional<Symbol> replaceElement(Symbol value, String key, String text) {
    if (!(value instanceof Symbol.Array array)) {
      return reject(key, "this constant is one number.", "Give it no index.");
    }
    if (!(parseList(text).orElse(null) instanceof Symbol.Array numbers)) {
      return reject(
          key,
          ModelSource.quote(text) + " is not a number.",
          "Write it as `",
          Message.setting("set", key + "=2.5"),
          "`.");
    }
    try {
      ElementNames.Slice run = ElementNames.findSlice(key, array.shape());
      double[] values = array.values().toArray();
      return fill(values, run.first(), run.size(), key, numbers.values())
          ? Optional.of(new Symbol.Array(ImmutableDoubleArray.of(values), array.shape()))
          : Optional.empty();
    } catch (InvalidInputException e) {
      DiagnosticMessage.listFrom(e)
          .forEach(diagnostic ->
              context
                  .diagnostics()
                  .addUnlocated(diagnostic.withPrefix(Message.setting("set", key), ": ")));
      return Optional.empty();
    }
  }

  private boolean fill(
      double[] into, int first, int size, String key, ImmutableDoubleArray values) {
    if (values.size() != size && values.size() != 1) {
      reject(
          key,
          "this takes %s, not %s."
              .formatted(
                  size == 1 ? "one value" : Decimals.formatCount(size) + " values", values.size()),
          "Give one for each element, or one for all.");
      return false;
    }
    for (int i = 0; i < size; i++) {
      into[first + i] = values.get(i % values.size());
    }
    return true;
  }

  private Optional<Symbol> parseList(String text) {
    String stripped = text.strip();
    boolean enclosed =
        stripped.startsWith("[") && !(stripped.indexOf(']') < stripped.indexOf('[', 1));
    return parseValue(enclosed ? text : "[" + text + "]", ConstantChecker::resolveUnindexed);
  }

  /// Parses and resolves `text`, and discards its errors, whose remedies would suit a file and not
  /// a setting.
  private <T> Optional<T> parseValue(String text, BiFunction<SyntaxNode, Resolver, T> step) {
    DiagnosticCollector dropped = new DiagnosticCollector(new ModelSource("", text));
    try {
      SyntaxNode term =
          ExpressionParser.parse(
              new YamlNode.Scalar(text, new Span(0, text.length())),
              dropped.source(),
              context.sections()::defines);
      return context.reportingTo(dropped).check(term, Visibility.of(ModelKey.CONSTANTS), step);
    } catch (ModelErrorException | InvalidInputException error) {
      return Optional.empty();
    }
  }

  private Optional<Symbol> reject(String key, String cause, Object... remedy) {
    context
        .diagnostics()
        .addUnlocated(
            DiagnosticMessage.of(Code.INVALID_SETTING, Message.setting("set", key), ": ", cause)
                .withRemedy(remedy));
    return Optional.empty();
  }
}
