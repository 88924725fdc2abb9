package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.interpret.ExpressionEvaluator;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Resolves `lag` and `delay`. Whether the current period's value is known where they are read is
/// left to `LagLinker`.
record LagResolver(Resolver resolver, Span span) {
  /// A variable, or an element of one.
  private record Target(Symbol.Variable variable, Expression position) {}

  Expression resolveLag(SyntaxNode name, SyntaxNode length) {
    if (!resolver.scope().seesLag()) {
      return resolver.fail(span, resolver.scope().describeHidden("lag"));
    }
    Expression periods = resolver.with(resolver.scope().insideLag()).resolve(length);
    Target target = resolveTarget("lag", name);
    if (target == null) {
      return resolver.placeholder(span);
    }
    var lag =
        new Expression.Lag(
            target.variable().index(),
            target.position(),
            periods,
            true,
            resolver.computeBounds(periods).maxCount(),
            span);
    if (periods instanceof Constant && !resolver.indices().guarded()) {
      resolver.catchError(() -> ExpressionEvaluator.of(0).evaluateLagPeriods(lag));
    }
    return lag;
  }

  /// A delay sends in every period, whether or not it is read, so it becomes a hidden variable.
  Expression resolveDelay(SyntaxNode name, SyntaxNode length) {
    if (!resolver.scope().seesLag()) {
      return resolver.fail(span, resolver.scope().describeHidden("delay"));
    }
    Resolver atEnd = resolver.with(Visibility.of(ModelKey.NEXT)).withOutcomes(null);
    Expression periods = atEnd.resolve(length);
    Target target = new LagResolver(atEnd, span).resolveTarget("delay", name);
    if (target == null) {
      return resolver.placeholder(span);
    }
    IndexScope indices = resolver.indices();
    if (periods instanceof Constant known
        && !indices.guarded()
        && !resolver.computeBounds(known).isIndexInto(Integer.MAX_VALUE)) {
      return resolver.fail(
          span,
          "this takes " + Decimals.format(known.value()) + " periods.",
          "Give an integer, 0 or more.");
    }
    VariableTable variables = resolver.context().variables();
    Shape shape = indices.toShape("delay", span, resolver.context().budget());
    Expression amount =
        Positions.readVariable(
            target.variable().index(), target.variable().shape(), target.position(), name.span());
    var delay =
        new Definition.Delay(
            indices.applyGuards(amount, 0),
            indices.applyGuards(periods, 1),
            true,
            Expression.UNBOUNDED,
            ImmutableDoubleArray.of(),
            span);
    int transit = variables.addHidden("delay " + variables.size(), Role.TRANSIT, shape, delay);
    Expression zero = new Constant(0, span);
    variables.putImmediate(
        transit,
        new Expression.If(
            resolver.binary(BinaryOperation.EQUAL, periods, zero, span), amount, zero, span));
    return Positions.readVariable(transit, shape, Positions.ofCurrentElement(shape, span), span);
  }

  /// Returns what the first argument `term` names, or null once its error is recorded.
  private @Nullable Target resolveTarget(String function, SyntaxNode term) {
    List<SyntaxNode> indices = term.indices();
    String name = term.base() instanceof SyntaxNode.Name named ? named.text() : PERIOD;
    Symbol symbol = resolver.symbols().find(name);
    if (symbol instanceof Symbol.Variable variable
        && variable.shape().dimensions().size() == indices.size()) {
      List<Expression> at =
          resolver.elements().resolveIndices(name, variable.shape(), indices, term.span());
      return new Target(variable, Positions.of(variable.shape(), at, span));
    }
    boolean mayBeMisspelt = symbol == null && !name.equals(PERIOD);
    if (symbol instanceof Symbol.Variable || symbol == Symbol.Unresolved.INVALID || mayBeMisspelt) {
      resolver.with(Visibility.of(ModelKey.NEXT)).resolve(term);
      if (resolver.failed()) {
        return null;
      }
    }
    resolver.fail(
        term.span(),
        "`" + function + "` takes a name from `state`, `action`, `random` or `let`.",
        "Name this under `let`.");
    return null;
  }
}
