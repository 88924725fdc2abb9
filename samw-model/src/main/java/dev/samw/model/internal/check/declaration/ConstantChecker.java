package dev.samw.model.internal.check.declaration;

import static dev.samw.model.internal.syntax.BuiltinNames.HORIZON;
import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.resolve.ArrayView;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.DeclarationKey;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/// Computes the sets, the constants and the horizon, each after those that it uses.
public final class ConstantChecker {
  private static final int MAX_CYCLE_NAMES = 5;

  /// About the size of a term in a loop.
  private static final int NODES_PER_TERM = 8;

  private final CheckContext context;
  private final ConstantOverrides overrides;
  private final Map<String, Entry> sets = new LinkedHashMap<>();
  private final Map<String, Entry> constants = new LinkedHashMap<>();

  /// Declares them.
  public ConstantChecker(CheckContext context, ConstantOverrides overrides) {
    this.context = context;
    this.overrides = overrides;
    for (Entry entry : context.sections().listEntries(ModelKey.SETS)) {
      declare(entry.name(), entry, sets);
    }
    for (Entry entry : context.sections().listEntries(ModelKey.CONSTANTS)) {
      declare(entry.baseName(), entry, constants);
    }
  }

  private void declare(String name, Entry entry, Map<String, Entry> into) {
    if (context.symbols().declare(name, entry.key().span(), Symbol.Unresolved.PENDING)) {
      into.put(name, entry);
    }
  }

  /// Gives each a value.
  public void evaluateAll(SetChecker setChecker) {
    overrides.requireKnown(constants.keySet());
    // Any expression may use a label.
    Stream<String> labelled = sets.values().stream().filter(SetChecker::hasLabels).map(Entry::name);
    Stream.of(labelled, sets.keySet().stream(), constants.keySet().stream(), Stream.of(HORIZON))
        .flatMap(names -> names)
        .forEach(name -> evaluateWithDependencies(name, setChecker));
  }

  /// Walks depth first with an explicit stack, since a chain of constants may be long.
  private void evaluateWithDependencies(String first, SetChecker setChecker) {
    Deque<String> chain = new ArrayDeque<>();
    Map<String, Iterator<String>> open = new HashMap<>();
    if (isPending(first)) {
      chain.push(first);
    }
    while (!chain.isEmpty()) {
      String name = chain.peek();
      Iterator<String> used = open.computeIfAbsent(name, _ -> findDependencies(name).iterator());
      if (isPending(name) && used.hasNext()) {
        String next = used.next();
        if (isPending(next) && open.containsKey(next)) {
          reportCycle(next, chain);
        } else if (isPending(next)) {
          chain.push(next);
        }
      } else {
        if (isPending(name)) {
          context.define(name, evaluate(name, setChecker));
        }
        chain.pop();
      }
    }
  }

  private boolean isPending(String name) {
    return context.symbols().find(name) == Symbol.Unresolved.PENDING
        && (name.equals(HORIZON) || findEntry(name).isPresent());
  }

  private Optional<Entry> findEntry(String name) {
    return name.equals(HORIZON)
        ? context.sections().find(ModelKey.HORIZON)
        : Optional.ofNullable(sets.getOrDefault(name, constants.get(name)));
  }

  private Set<String> findDependencies(String name) {
    Entry entry = findEntry(name).orElse(null);
    if (entry == null || (sets.containsKey(name) && SetChecker.hasLabels(entry))) {
      return Set.of();
    }
    Set<String> used = new LinkedHashSet<>();
    context
        .catchError(() -> DeclarationKey.parseIndices(entry, context.sections()))
        .orElse(List.of())
        .forEach(index -> used.addAll(index.collectNames()));
    boolean array = !used.isEmpty();
    if (used.contains(PERIOD)) {
      used.add(HORIZON);
    }
    used.addAll(overrides.collectNames(name));
    context
        .sections()
        .parse(entry)
        .ifPresent(term ->
            used.addAll(
                overrides.replacesAll(name) ? findShapeDependency(term) : term.collectNames()));
    if (array) {
      // An array may read its earlier elements.
      used.remove(name);
    }
    return Collections.unmodifiableSet(used);
  }

  /// Returns the name, if any, that decides whether a replaced value is one number or a list.
  private static Set<String> findShapeDependency(SyntaxNode original) {
    return original.base() instanceof SyntaxNode.Name other && !other.isName(HORIZON)
        ? Set.of(other.text())
        : Set.of();
  }

  private void reportCycle(String start, Deque<String> chain) {
    List<String> cycle = new ArrayList<>();
    for (String name : chain) {
      cycle.add(0, name);
      context.symbols().define(name, Symbol.Unresolved.INVALID);
      if (name.equals(start)) {
        break;
      }
    }
    String uses =
        cycle.stream()
            .skip(1)
            .limit(MAX_CYCLE_NAMES)
            .map(name -> ModelSource.quote(name) + ", which uses ")
            .collect(Collectors.joining());
    String elided = cycle.size() > MAX_CYCLE_NAMES + 1 ? "others, which use " : "";
    context.report(
        findEntry(start).orElseThrow().key().span(),
        "this definition is circular: %1$s uses %2$s%3$s%1$s."
            .formatted(ModelSource.quote(start), uses, elided),
        "Give one of them a value that does not need the others.");
  }

  private Optional<Symbol> evaluate(String name, SetChecker setChecker) {
    if (name.equals(HORIZON)) {
      return evaluateHorizon();
    }
    Entry entry = findEntry(name).orElseThrow();
    if (sets.containsKey(name)) {
      return setChecker.check(entry).map(Symbol.IndexSet::new);
    }
    return DeclarationKey.of(entry, ModelKey.CONSTANTS, context)
        .flatMap(this::resolveShape)
        .flatMap(shape ->
            context
                .sections()
                .parse(entry)
                .flatMap(term ->
                    overrides.apply(
                        name,
                        shape,
                        term,
                        () ->
                            evaluateConstant(name, shape, term)
                                .map(value -> inheritDates(value, term)))));
  }

  /// Gives a list the dates of the column that its `term` transforms.
  private Symbol inheritDates(Symbol value, SyntaxNode term) {
    if (!(value instanceof Symbol.Array list)
        || list.column() != null
        || list.shape().dimensions().size() != 1) {
      return value;
    }
    Symbol.Column column =
        context.symbols().findDatedColumn(term, list.values().size()).orElse(null);
    return new Symbol.Array(list.values(), list.shape(), list.skippedRowsError(), column);
  }

  private Optional<Shape> resolveShape(DeclarationKey declaration) {
    if (declaration.time() == null) {
      return Optional.of(declaration.shape());
    }
    if (!context.has(ModelKey.HORIZON)) {
      context.sections().reportMissingHorizon();
    }
    return context
        .findHorizon()
        .flatMap(periods -> context.catchError(() -> addTimeIndex(declaration, periods)));
  }

  private Shape addTimeIndex(DeclarationKey declaration, int periods) {
    Shape shape = declaration.shape();
    context.budget().requireArray((double) periods * shape.size(), declaration.span());
    return Shapes.append(shape, Outcomes.periodDimension(0, periods));
  }

  private Optional<Symbol> evaluateConstant(String name, Shape shape, SyntaxNode term) {
    if (shape.isScalar()) {
      return context.check(
          term, Visibility.of(ModelKey.CONSTANTS), ConstantChecker::resolveUnindexed);
    }
    context.symbols().define(name, new Symbol.Variable(0, ModelKey.CONSTANTS, shape));
    Optional<Expression> formula =
        context.check(
            term,
            new Visibility(ModelKey.CONSTANTS, 0),
            (body, resolver) ->
                resolver.withIndices(shape, term.span()).arrays().resolveEntry(body, shape));
    return formula.flatMap(known -> context.catchError(() -> tabulate(known, shape)));
  }

  /// Resolves the value of a key that has no index: a number, or a list of any depth.
  static Symbol resolveUnindexed(SyntaxNode term, Resolver resolver) {
    if (term instanceof SyntaxNode.Name name
        && resolver.symbols().find(name.text()) instanceof Symbol.Array array) {
      return array;
    }
    if (!resolver.arrays().isArray(term)) {
      return new Symbol.Scalar(resolver.resolveNumber(term));
    }
    ArrayView list = resolver.arrays().resolveView(term, false);
    return new Symbol.Array(resolver.arrays().resolveNumbers(list, term.span()), list.shape());
  }

  private Symbol tabulate(Expression formula, Shape shape) {
    context.budget().addElements(shape, formula.span());
    context
        .budget()
        .addTerms((long) shape.size() * formula.walk().size() / NODES_PER_TERM, formula.span());
    double[] values = new double[shape.size()];
    ExpressionEvaluator evaluator =
        context.budget().meter(ExpressionEvaluator.ofVariables(values, 0), formula.span());
    for (int element = 0; element < values.length; element++) {
      try {
        evaluator.bindIndices(shape, element);
        values[element] = evaluator.evaluate(formula);
        if (!Double.isFinite(values[element])) {
          throw ModelErrorException.undefined(
              formula.span(),
              "this overflows: the largest number is about 1.8e308.",
              "Use larger units.");
        }
      } catch (ModelErrorException error) {
        throw new ModelErrorException(
            error.span(),
            error.diagnostic().withPrefix("at ", Shapes.formatElement(shape, element), ", "));
      }
    }
    return new Symbol.Array(ImmutableDoubleArray.of(values), shape);
  }

  private Optional<Symbol> evaluateHorizon() {
    if (!context.has(ModelKey.HORIZON) && context.has(ModelKey.UNTIL)) {
      return Optional.of(new Symbol.Scalar(ModelLimits.DEFAULT_HORIZON));
    }
    return context
        .checkSetting(
            ModelKey.HORIZON,
            periods ->
                periods >= 1 && periods <= ModelLimits.MAX_HORIZON && periods == Math.rint(periods),
            "Give an integer from 1 to the limit of "
                + Decimals.formatCount(ModelLimits.MAX_HORIZON)
                + ".")
        .map(Symbol.Scalar::new);
  }

  public List<String> listNames() {
    return List.copyOf(constants.keySet());
  }
}
