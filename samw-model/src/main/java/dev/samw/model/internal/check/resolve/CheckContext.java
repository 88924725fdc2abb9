package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.syntax.BuiltinNames.HORIZON;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.check.scope.SizeBudget;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.ModelSections;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;

/// The state that the checkers of one model share. A result is empty once its error is recorded.
///
/// @param corrections receives a tag for each construct that earlier releases evaluated differently
public record CheckContext(
    ModelSections sections,
    SymbolTable symbols,
    DiagnosticCollector diagnostics,
    VariableTable variables,
    SizeBudget budget,
    SortedSet<String> corrections) {
  public static CheckContext of(ModelSections sections, DiagnosticCollector diagnostics) {
    var budget = new SizeBudget();
    return new CheckContext(
        sections,
        new SymbolTable(diagnostics),
        diagnostics,
        new VariableTable(budget),
        budget,
        new TreeSet<>());
  }

  /// Returns a copy that reports its errors to `others`, for speculative resolution.
  public CheckContext reportingTo(DiagnosticCollector others) {
    return new CheckContext(sections, symbols, others, variables, budget, corrections);
  }

  public void report(Span span, String cause, String remedy) {
    diagnostics.add(span, cause, remedy);
  }

  public void report(Span span, DiagnosticMessage diagnostic) {
    diagnostics.add(span, diagnostic);
  }

  public <T> Optional<T> catchError(Supplier<T> step) {
    return diagnostics.catchError(step);
  }

  /// Declares the base name of `entry`, or records why it cannot be and returns false.
  public boolean declare(Entry entry, Symbol symbol) {
    return symbols.declare(entry.baseName(), entry.key().span(), symbol);
  }

  /// Defines `name` as `symbol`, or marks it invalid if that is empty.
  public void define(String name, Optional<Symbol> symbol) {
    symbols.define(name, symbol.orElse(Symbol.Unresolved.INVALID));
  }

  /// Parses an entry's value and resolves it.
  public <T> Optional<T> check(
      Entry entry, Visibility scope, BiFunction<SyntaxNode, Resolver, T> step) {
    return sections.parse(entry).flatMap(term -> check(term, scope, step));
  }

  public <T> Optional<T> check(
      SyntaxNode term, Visibility scope, BiFunction<SyntaxNode, Resolver, T> step) {
    return new Resolver(this, scope).run(resolver -> step.apply(term, resolver));
  }

  /// Returns the expression under a `key` such as `until`, if it is specified and valid.
  public Optional<Expression> checkExpression(ModelKey key) {
    return checkKey(key, (term, resolver) -> resolver.resolve(term));
  }

  /// Returns the value of a `key` such as `discount`, if it is specified and valid.
  public Optional<Double> checkSetting(ModelKey key, DoublePredicate valid, String remedy) {
    return checkKey(
        key,
        (term, resolver) -> {
          double value = resolver.resolveNumber(term);
          if (!resolver.failed() && !valid.test(value)) {
            resolver.fail(
                term.span(), key.quoted() + " is " + Decimals.format(value) + ".", remedy);
          }
          return value;
        });
  }

  private <T> Optional<T> checkKey(ModelKey key, BiFunction<SyntaxNode, Resolver, T> step) {
    return sections.find(key).flatMap(entry -> check(entry, Visibility.of(key), step));
  }

  /// Returns the horizon, unless it is missing, has an error or is not computed yet.
  public Optional<Integer> findHorizon() {
    return symbols.find(HORIZON) instanceof Symbol.Scalar periods
        ? Optional.of((int) periods.value())
        : Optional.empty();
  }

  public boolean has(ModelKey key) {
    return sections.find(key).isPresent();
  }
}
