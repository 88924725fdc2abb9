package dev.samw.model.internal.check.outcome;

import dev.samw.internal.number.Shape;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.resolve.Resolver;
import dev.samw.model.internal.check.scope.BuiltinFunctions;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Resolves the calls of an outcome. Each becomes a marker in the expression: the read of a
/// variable whose number no real one has. [EstimandBuilder] then takes the expression apart at the
/// markers.
final class OutcomeMarkers implements Resolver.OutcomeCalls {
  /// What a marker stands for. Its expressions read the indices in scope at the marker.
  sealed interface Marker {}

  /// A response of one path, evaluated at the path's end.
  record PathResponse(String function, Expression value) implements Marker {
    boolean isCondition() {
      return function.equals("ever");
    }
  }

  /// A statistic over all paths. `level` is that of a quantile or a CVaR, and otherwise 0.
  record Statistic(String function, Expression argument, Expression level) implements Marker {}

  /// An outcome that is indexed by time, in one period.
  record InPeriod(Expression outcome, Expression period) implements Marker {}

  private static final int FIRST_MARKER = 1 << 30;

  private final CheckContext context;
  private final @Nullable PathAccumulators accumulators;
  private final List<Marker> markers = new ArrayList<>();

  /// For the inlined value of a named outcome, the span of the name that was read.
  private final IdentityHashMap<Expression, Span> nameSpans = new IdentityHashMap<>();

  /// @param accumulators null for an external simulator
  OutcomeMarkers(CheckContext context, @Nullable PathAccumulators accumulators) {
    this.context = context;
    this.accumulators = accumulators;
  }

  /// Returns what a node marks, or null if it is no marker.
  @Nullable Marker find(Expression node) {
    return node.variableRead() >= FIRST_MARKER
        ? markers.get(node.variableRead() - FIRST_MARKER)
        : null;
  }

  /// Whether `node` marks a number about all paths.
  boolean isStatistic(Expression node) {
    return find(node) instanceof Statistic || find(node) instanceof InPeriod;
  }

  /// Whether `node` is the value of an outcome that was read by its name.
  boolean isNamed(Expression node) {
    return nameSpans.containsKey(node);
  }

  /// Returns the span of `node` in the expression that reads it.
  Span getSpan(Expression node) {
    return nameSpans.getOrDefault(node, node.span());
  }

  /// Whether `node` reads a response other than through a name, a statistic or `average`.
  boolean readsUnnamedResponse(Expression node) {
    if (isNamed(node)
        || isStatistic(node)
        || (find(node) instanceof PathResponse path && path.function().equals("average"))) {
      return false;
    }
    return node.variableRead() >= 0
        || node.children().stream().anyMatch(this::readsUnnamedResponse);
  }

  private Expression addMarker(Marker marker, Span span) {
    markers.add(marker);
    return new Expression.Variable(FIRST_MARKER + markers.size() - 1, span);
  }

  @Override
  public Expression resolveCall(SyntaxNode.Call call, Resolver resolver) {
    String function = call.function().text();
    Span span = call.span();
    if (BuiltinFunctions.STATISTICS.contains(function)) {
      Expression argument = resolver.resolve(call.children().get(0));
      Expression level =
          call.children().size() > 1
              ? resolver.resolve(call.children().get(1))
              : new Constant(0, span);
      return addMarker(new Statistic(function, argument, level), span);
    }
    if (accumulators == null) {
      return resolver.fail(
          call.function().span(),
          "`" + function + "` needs the periods of a path, which only the external program knows.",
          "Have the program compute it, and read it as a field, such as `result.sold`.");
    }
    return addMarker(
        new PathResponse(
            function,
            accumulators.resolveAggregate(function, call.children().get(0), span, resolver)),
        span);
  }

  @Override
  public Expression resolveRead(
      String name, Symbol.Outcome outcome, List<Expression> indices, Span span, Resolver resolver) {
    Expression value = resolver.inline(name, outcome.shape(), outcome.body(), indices, span);
    nameSpans.put(value, span);
    Expression period = outcome.timed() ? indices.getLast() : null;
    return period == null || period instanceof Expression.Period
        ? value
        : addMarker(new InPeriod(value, period), span);
  }

  @Override
  public Shape getShape(Symbol.Outcome outcome) {
    return outcome.timed()
        ? Shapes.append(
            outcome.shape(), Outcomes.periodDimension(0, context.findHorizon().orElse(1)))
        : outcome.shape();
  }
}
