package dev.samw.model.internal.check.outcome;

import dev.samw.internal.outcome.Estimand;
import dev.samw.model.internal.check.outcome.EstimandBuilder.Dependence;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/// Rejects a nonlinear function f of a random response Y that has no explicit statistic, since it
/// could mean either E f(Y) or f(E Y).
///
/// A ratio is always one of means. Outside a condition, so is a function of a named outcome or of
/// `average(x)`. Whether a response is random is known only once the whole model is checked.
final class AmbiguityCheck {
  /// One application of a nonlinear operation.
  ///
  /// @param responses the spans of the responses that have no statistic
  /// @param operands the estimands of the operands that contain them
  /// @param product whether it is a product, which is unambiguous for independent factors
  private record Application(List<Span> responses, List<Estimand> operands, boolean product) {}

  /// The subexpression to evaluate on each path, if that is what was meant.
  private record Scope(Span span, boolean condition) {}

  private final OutcomeMarkers markers;
  private final Function<Expression, Dependence> dependence;
  private final Map<Scope, List<Application>> applications = new LinkedHashMap<>();

  AmbiguityCheck(OutcomeMarkers markers, Function<Expression, Dependence> dependence) {
    this.markers = markers;
    this.dependence = dependence;
  }

  /// Records the last node of `path`, which leads from an outcome's root, if it may be ambiguous.
  ///
  /// @param arguments the estimands of its children, or of a loop's terms
  void record(List<Expression> path, List<Estimand> arguments) {
    Expression node = path.getLast();
    List<Expression> operands =
        switch (node) {
          case Expression.If choice -> List.of(choice.condition());
          case Expression.Reduce loop -> List.of(loop.term());
          default -> node.children();
        };
    // The comparisons that implement `nth` and `rank` read one array on both sides.
    boolean condition =
        node instanceof Expression.If
            || (EstimandBuilder.isCondition(node)
                && operands.stream().map(markers::getSpan).distinct().count() == operands.size());
    if (!condition
        && (!isNonlinear(node)
            || Expression.walkAll(operands)
                .anyMatch(part -> isRatio(part) || markers.isStatistic(part))
            || operands.stream().noneMatch(markers::readsUnnamedResponse))) {
      return;
    }
    List<Span> responses = new ArrayList<>();
    List<Estimand> estimands = new ArrayList<>();
    for (int i = 0; i < operands.size(); i++) {
      List<Span> spans = findResponses(operands.get(i)).toList();
      if (!spans.isEmpty()) {
        responses.addAll(spans);
        estimands.addAll(node instanceof Expression.Reduce ? arguments : List.of(arguments.get(i)));
      }
    }
    if (!responses.isEmpty()) {
      boolean product =
          node instanceof Expression.Binary binary
              && binary.operation() == BinaryOperation.MULTIPLY;
      applications
          .computeIfAbsent(findScope(path), _ -> new ArrayList<>())
          .add(new Application(responses, estimands, product));
    }
  }

  /// Returns the spans of the maximal subexpressions of `node` that stand for an expected value.
  private Stream<Span> findResponses(Expression node) {
    if (dependence.apply(node) == Dependence.LINEAR) {
      return Stream.of(markers.getSpan(node));
    }
    return markers.readsUnnamedResponse(node)
        ? node.children().stream().flatMap(this::findResponses)
        : Stream.empty();
  }

  private boolean isRatio(Expression node) {
    return node instanceof Expression.Binary binary
        && binary.operation() == BinaryOperation.DIVIDE
        && !dependence.apply(binary.right()).isFactor();
  }

  private boolean isNonlinear(Expression node) {
    return switch (node) {
      case Expression.Unary unary -> unary.operation() != UnaryOperation.NEGATE;
      case Expression.Binary binary ->
          switch (binary.operation()) {
            case ADD, SUBTRACT, DIVIDE -> false;
            case MULTIPLY ->
                node.children().stream().map(dependence).noneMatch(Dependence::isFactor);
            default -> true;
          };
      case Expression.Reduce loop ->
          loop.operation() != Reduction.SUM && loop.operation() != Reduction.MEAN;
      default -> node instanceof Expression.If;
    };
  }

  /// Returns the outermost nonlinear node of `path` that has a value on each sample path.
  private Scope findScope(List<Expression> path) {
    Expression scope = path.getLast();
    for (int i = path.size() - 2; i >= 0 && !markers.isNamed(path.get(i + 1)); i--) {
      Expression outer = path.get(i);
      if (isRatio(outer) || outer.walk().stream().anyMatch(markers::isStatistic)) {
        break;
      }
      scope = isNonlinear(outer) ? outer : scope;
    }
    return new Scope(scope.span(), EstimandBuilder.isCondition(scope));
  }

  boolean isEmpty() {
    return applications.isEmpty();
  }

  /// Adds an error for each scope whose two meanings can differ.
  ///
  /// @param draws gives the draws that can affect a response
  void report(IntFunction<BitSet> draws, DiagnosticCollector diagnostics) {
    applications.forEach((scope, found) -> {
      if (found.stream().anyMatch(application -> isAmbiguous(application, draws))) {
        ModelSource source = diagnostics.source();
        diagnostics.add(
            scope.span(),
            "this is ambiguous: it could apply to each sample path, or to expected values.",
            (scope.condition()
                    ? "Write `probability(%s)` for the fraction of paths on which it holds, or %s."
                    : "Write `expected(%s)` to evaluate it on each path, or %s.")
                .formatted(
                    source.getText(scope.span()).replaceAll("\\s+", " "),
                    describeMeans(scope.span(), found, source)));
      }
    });
  }

  private static boolean isAmbiguous(Application application, IntFunction<BitSet> draws) {
    BitSet seen = new BitSet();
    for (Estimand operand : application.operands()) {
      BitSet current = new BitSet();
      operand.responses().mapToObj(draws).forEach(current::or);
      if (application.product() ? current.intersects(seen) : !current.isEmpty()) {
        return true;
      }
      seen.or(current);
    }
    return false;
  }

  /// Returns the remedy that puts each response of `found` inside `expected`.
  private static String describeMeans(Span scope, List<Application> found, ModelSource source) {
    List<Span> responses =
        found.stream()
            .flatMap(application -> application.responses().stream())
            .distinct()
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    var text = new StringBuilder();
    int offset = scope.start();
    for (Span response : responses) {
      String before = source.getText(new Span(offset, Math.max(offset, response.start())));
      boolean wholeArray =
          before.matches("(?s).*\\b(min|max|product)\\s*\\(\\s*")
              && source.text().substring(response.end()).stripLeading().startsWith(")");
      if (wholeArray || response.start() < offset || response.end() > scope.end()) {
        return "name the expected values as an outcome, and use that name here";
      }
      text.append(before).append("expected(").append(source.getText(response)).append(')');
      offset = response.end();
    }
    text.append(source.getText(new Span(offset, scope.end())));
    return "`" + text.toString().replaceAll("\\s+", " ") + "` for expected values";
  }
}
