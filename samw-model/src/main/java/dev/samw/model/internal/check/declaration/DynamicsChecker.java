package dev.samw.model.internal.check.declaration;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;
import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;

import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.distribution.CorrelationChecker;
import dev.samw.model.internal.check.distribution.DistributionChecker;
import dev.samw.model.internal.check.resolve.ArrayView;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.DeclarationKey;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.check.scope.FreeIndices;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Correlation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Feature;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/// Checks what happens in a period: the variables, their choices and their next values.
public final class DynamicsChecker {
  private record Declared(ModelKey key, Entry entry) {
    String name() {
      return entry.baseName();
    }
  }

  /// The number of a variable whose shape is not known yet.
  private static final int UNNUMBERED = -2;

  private final CheckContext context;
  private final List<Declared> declared = new ArrayList<>();
  private final CorrelationChecker correlations;

  /// Declares the variables. A name under `choices` that has no rule is one too.
  public DynamicsChecker(CheckContext context) {
    this.context = context;
    correlations = new CorrelationChecker(context);
    for (ModelKey key :
        List.of(ModelKey.STATE, ModelKey.ACTION, ModelKey.RANDOM, ModelKey.LET, ModelKey.CHOICES)) {
      for (Entry entry : context.sections().listEntries(key)) {
        boolean isDeclared =
            key == ModelKey.CHOICES && context.symbols().find(entry.baseName()) != null;
        if (!isDeclared
            && context.declare(entry, new Symbol.Variable(UNNUMBERED, key, Shape.SCALAR))) {
          declared.add(new Declared(key, entry));
        }
      }
    }
  }

  /// Gives each variable its shape and its number, once the sets are known.
  public void allocateVariables() {
    for (Declared variable : declared) {
      Optional<Symbol> symbol =
          DeclarationKey.of(variable.entry(), variable.key(), context)
              .flatMap(declaration ->
                  context.catchError(() ->
                      new Symbol.Variable(
                          context.variables().reserve(declaration.shape(), declaration.span()),
                          variable.key(),
                          declaration.shape())));
      context.define(variable.name(), symbol);
    }
  }

  /// Defines the variables in the table, where those with an error stay missing.
  public void define() {
    Set<Integer> observed =
        resolveNames(
            ModelKey.OBSERVED,
            variable -> variable.key() == ModelKey.RANDOM,
            "`observed` is a list of names from `random`, such as `[inflow]`.",
            "State is always seen, and so is a step that needs only what is seen.");
    declared.stream()
        .filter(variable -> variable.key() == ModelKey.LET)
        .forEach(this::registerStep);
    for (Declared variable : declared) {
      if (context.symbols().find(variable.name()) instanceof Symbol.Variable symbol) {
        Role role =
            variable.key() == ModelKey.CHOICES
                ? Role.ACTION
                : observed.contains(symbol.index())
                    ? Role.OBSERVED
                    : Role.valueOf(variable.key().name());
        Optional<Definition> definition =
            variable.key() == ModelKey.CHOICES
                ? Optional.of(new Definition.Undecided(variable.entry().key().span()))
                : context.check(
                    variable.entry(),
                    new Visibility(variable.key(), symbol.index()),
                    (term, resolver) ->
                        define(symbol, term, resolver.withIndices(symbol.shape(), term.span())));
        definition.ifPresentOrElse(
            known ->
                context
                    .variables()
                    .set(
                        symbol.index(), new Variable(variable.name(), role, symbol.shape(), known)),
            () -> context.symbols().define(variable.name(), Symbol.Unresolved.INVALID));
      }
    }
    defineNext();
    correlations.apply();
    ModelWarnings.checkSharedTable(context, declared.stream().map(Declared::entry).toList());
  }

  public List<Correlation> listCorrelations() {
    return correlations.listPairs();
  }

  private void registerStep(Declared step) {
    if (context.symbols().find(step.name()) instanceof Symbol.Variable symbol) {
      context
          .sections()
          .parse(step.entry())
          .map(term -> new VariableTable.Step(symbol.shape(), term))
          .ifPresent(written -> context.variables().putStep(symbol.index(), written));
    }
  }

  private Definition define(Symbol.Variable symbol, SyntaxNode term, Resolver resolver) {
    if (term.isCall("mvnormal")) {
      return correlations.checkMultivariateNormal(symbol, (SyntaxNode.Call) term, resolver);
    }
    if (symbol.key() == ModelKey.RANDOM
        || (symbol.key() == ModelKey.STATE && DistributionChecker.isCall(term))) {
      return DistributionChecker.check(term, resolver);
    }
    return new Definition.Formula(resolver.arrays().resolveEntry(term, symbol.shape()));
  }

  private void defineNext() {
    forEachEntry(
        ModelKey.NEXT,
        Set.of(ModelKey.STATE),
        (entry, subject) -> {
          Optional<Expression> next =
              context.check(
                  entry,
                  Visibility.of(ModelKey.NEXT),
                  (term, resolver) ->
                      resolver
                          .withIndices(subject.shape(), term.span())
                          .arrays()
                          .resolveEntry(term, subject.shape()));
          next.ifPresent(value -> context.variables().setNext(subject.index(), value));
        });
  }

  public List<Choices> checkChoices() {
    List<Choices> choices = new ArrayList<>();
    forEachEntry(
        ModelKey.CHOICES,
        Set.of(ModelKey.ACTION, ModelKey.CHOICES),
        (entry, subject) ->
            context
                .check(
                    entry,
                    new Visibility(ModelKey.CHOICES, subject.index()),
                    (term, resolver) ->
                        resolveOptions(term, resolver.withIndices(subject.shape(), term.span())))
                .ifPresent(options -> choices.add(new Choices(subject.index(), options))));
    return choices;
  }

  private static Choices.Options resolveOptions(SyntaxNode term, Resolver resolver) {
    if (!(term instanceof SyntaxNode.Range range)) {
      ParameterChecker.requireList(term, resolver);
      return new Choices.Listed(
          resolver.arrays().resolveList(term, false),
          new LabelDomain(term, resolver.symbols()).findSetLabels());
    }
    List<Expression> parts = range.children().stream().map(resolver::resolve).toList();
    if (parts.get(0) instanceof Constant low
        && parts.get(1) instanceof Constant high
        && parts.get(2) instanceof Constant step) {
      if (range.real()) {
        ParameterChecker.requireOrdered(low.value(), high.value(), range.span());
      } else {
        ImplicitStepCheck.check(range, low.value(), high.value(), resolver);
        resolver.catchError(() ->
            ExpressionEvaluator.expandRange(low.value(), high.value(), step.value(), range.span()));
      }
    } else {
      ImplicitStepCheck.checkLiterals(range, resolver);
    }
    return new Choices.Range(parts.get(0), parts.get(1), parts.get(2), range.real(), range.span());
  }

  /// Runs `step` for each entry of `next` or `choices` with its variable, shaped as in the entry's
  /// key. The variable's index is -1 if it is not defined under one of `subjects`.
  private void forEachEntry(
      ModelKey key, Set<ModelKey> subjects, BiConsumer<Entry, Symbol.Variable> step) {
    Set<String> seen = new HashSet<>();
    for (Entry entry : context.sections().listEntries(key)) {
      String name = entry.baseName();
      Symbol symbol = context.symbols().find(name);
      DeclarationKey declaration =
          symbol == Symbol.Unresolved.INVALID
              ? null
              : DeclarationKey.of(entry, key, context).orElse(null);
      if (declaration == null) {
        continue;
      }
      String quoted = ModelSource.quote(name);
      if (!(symbol instanceof Symbol.Variable variable && subjects.contains(variable.key()))) {
        ModelKey expected = key == ModelKey.NEXT ? ModelKey.STATE : ModelKey.ACTION;
        context.report(
            declaration.span(),
            describeUnknown(
                quoted + " is not a name under " + expected.quoted() + ".",
                Spelling.findNearest(name, context.symbols().listVariables(expected))
                    .map(word -> "Did you mean `" + word + "`?")
                    .orElse("Define it there, or remove it here.")));
        step.accept(entry, new Symbol.Variable(-1, key, declaration.shape()));
      } else if (!Shapes.haveSameElements(declaration.shape(), variable.shape())) {
        context.report(
            declaration.span(),
            quoted + " has other indices here than where it is defined.",
            "Write this key as `"
                + (variable.shape().isScalar() ? name : Shapes.formatKey(name, variable.shape()))
                + "`.");
      } else if (!seen.add(name)) {
        context.report(
            declaration.span(),
            quoted + " is specified twice under " + key.quoted() + ".",
            "Keep one, or join the two.");
      } else {
        step.accept(
            entry, new Symbol.Variable(variable.index(), variable.key(), declaration.shape()));
      }
    }
  }

  /// Returns the features of a learned rule. An array or a free index gives one for each element.
  public List<Feature> checkFeatures() {
    return context.sections().parseItems(ModelKey.FEATURES).stream()
        .flatMap(written ->
            context.check(written, Visibility.of(ModelKey.FEATURES), this::resolveFeature).stream())
        .toList();
  }

  private Feature resolveFeature(SyntaxNode term, Resolver resolver) {
    Span span = term.span();
    if (term instanceof SyntaxNode.Name && resolver.arrays().isArray(term)) {
      ArrayView array = resolver.arrays().resolveView(term, true);
      List<Expression> indices = Positions.currentIndices(array.shape(), span);
      return new Feature(
          array.shape(), array.reader().read(resolver.withIndices(array.shape(), span), indices));
    }
    Shape free = new FreeIndices(term, context.symbols()).toShape(context.budget(), span);
    return new Feature(free, resolver.withIndices(free, span).resolve(term));
  }

  public List<Integer> checkTrack() {
    return List.copyOf(
        resolveNames(
            ModelKey.TRACK,
            variable -> true,
            "`track` is a list of names from `state`, `action`, `random` or `let`, such as `[order, sold]`.",
            "To track anything else, name it under `let`."));
  }

  /// Returns the variables that `key` lists by name. An array may be written with its declared
  /// indices.
  private Set<Integer> resolveNames(
      ModelKey key, Predicate<Symbol.Variable> fits, String cause, String remedy) {
    Set<Integer> found = new LinkedHashSet<>();
    for (YamlNode item : context.sections().listItems(key)) {
      String text = item instanceof YamlNode.Scalar scalar ? scalar.text() : "";
      String name = ElementNames.stripIndices(text);
      String function = text.replaceFirst("(?s)\\(.*", "").strip();
      Symbol symbol = context.symbols().find(name);
      if (symbol instanceof Symbol.Variable variable
          && fits.test(variable)
          && (text.equals(name)
              || text.replace(" ", "")
                  .equals(Shapes.formatKey(name, variable.shape()).replace(" ", "")))) {
        found.add(variable.index());
      } else if (key == ModelKey.TRACK
          && (symbol instanceof Symbol.Outcome
              || (text.contains("(") && BuiltinFunctions.isOutcomeFunction(function)))) {
        context.report(
            item.span(),
            Visibility.of(key).describeHiddenOutcome(symbol == null ? function : name));
      } else if (symbol != Symbol.Unresolved.INVALID) {
        context.report(
            item.span(),
            symbol == null && SymbolTable.isDefinable(name)
                ? context.symbols().describeUndefined(name)
                : describeInvalid(cause, remedy));
      }
    }
    return found;
  }
}
