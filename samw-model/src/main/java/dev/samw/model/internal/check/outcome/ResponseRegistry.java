package dev.samw.model.internal.check.outcome;

import dev.samw.internal.number.Shape;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Response;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Numbers the per-path responses that outcomes need, each once and in order of first use.
final class ResponseRegistry {
  /// One element of an outcome or a constraint.
  ///
  /// @param shape the outcome's shape, or null inside a loop or a branch, where only some elements
  ///   need the response
  /// @param indices the value of the index at each level in force
  /// @param period null unless the outcome is indexed by time
  record Site(
      @Nullable Shape shape, int element, Map<Integer, Double> indices, @Nullable Integer period) {
    static Site of(Shape shape, int element, @Nullable Integer period) {
      int[] at = shape.indices(element);
      return new Site(
          shape,
          element,
          IntStream.range(0, at.length)
              .boxed()
              .collect(Collectors.toMap(level -> level, level -> (double) at[level])),
          period);
    }

    Site inBranch() {
      return new Site(null, 0, indices, period);
    }

    Site inLoop(int level, double index) {
      Map<Integer, Double> more = new HashMap<>(indices);
      more.put(level, index);
      return new Site(null, 0, more, period);
    }

    Site inPeriod(int other) {
      return new Site(shape, element, indices, other);
    }

    /// Replaces the indices in force by their values.
    Expression bind(Expression expression) {
      return expression.rewrite(part -> {
        Double value = part instanceof Expression.Index index ? indices.get(index.level()) : null;
        return value == null ? part : new Constant(value, part.span());
      });
    }
  }

  private final CheckContext context;
  private final OutcomeMarkers markers;
  private final @Nullable PathAccumulators accumulators;
  private final PolicySpace space;
  private final int warmup;

  /// Each response, with the column of its first element.
  private final Map<Response, Integer> responses = new LinkedHashMap<>();

  private int columnCount;

  /// @param accumulators null for an external simulator
  ResponseRegistry(
      CheckContext context,
      OutcomeMarkers markers,
      @Nullable PathAccumulators accumulators,
      PolicySpace space,
      int warmup) {
    this.context = context;
    this.markers = markers;
    this.accumulators = accumulators;
    this.space = space;
    this.warmup = warmup;
  }

  List<Response> responses() {
    return List.copyOf(responses.keySet());
  }

  void clear() {
    responses.clear();
    columnCount = 0;
  }

  /// Returns the column of the response that the per-path expression `written` gives at `site`.
  int register(Expression written, Site site) {
    List<Expression> nodes = written.walk();
    context.budget().addTerms(nodes.size(), written.span());
    Optional<Expression> ofPeriod = nodes.stream().filter(this::isPerPeriod).findFirst();
    Integer period = site.period();
    boolean eachPeriod = period != null && ofPeriod.isPresent();
    if (eachPeriod && nodes.stream().anyMatch(node -> markers.find(node) != null)) {
      throw new ModelErrorException(
          written.span(),
          "this mixes a period's value with a response of the entire path.",
          "Put each inside a separate `expected(...)`, or accumulate the value in the state.");
    }
    boolean readsTime = nodes.stream().anyMatch(Expression.Period.class::isInstance);
    Expression value = written.rewrite(node -> eachPeriod ? node : rewriteForPathEnd(node, period));
    Shape shape = site.shape();
    boolean asArray = shape != null && value.freeLevels() != 0 && (eachPeriod || !readsTime);
    int first =
        add(
            asArray && shape != null
                ? new Response(shape, value, eachPeriod)
                : new Response(Shape.SCALAR, site.bind(value), eachPeriod));
    int element = asArray ? site.element() : 0;
    return eachPeriod && period != null
        ? first + element * countPeriods() + period - warmup
        : first + element;
  }

  /// Returns the column of the first element of `response`.
  int add(Response response) {
    return responses.computeIfAbsent(
        response,
        _ -> {
          if (columnCount
                  + (double) response.shape().size() * (response.eachPeriod() ? countPeriods() : 1)
              > ModelLimits.MAX_CONDITIONS) {
            throw ModelErrorException.overLimit(
                response.value().span(),
                "with this, the outcomes need more responses of each path than",
                ModelLimits.MAX_CONDITIONS,
                "Ask for sums or averages instead of every element and period.");
          }
          columnCount += response.size(countPeriods());
          return columnCount - response.size(countPeriods()) + 1;
        });
  }

  private int countPeriods() {
    return space.horizon() - warmup;
  }

  /// Whether a node reads something that has a value in each period.
  boolean isPerPeriod(Expression node) {
    int parameter =
        node instanceof Expression.Parameter one
            ? one.index()
            : node instanceof Expression.ParameterElement array ? array.first() : -1;
    return parameter >= 0
        ? parameter < space.parameters().size()
            && space.parameters().get(parameter).timing() != Timing.PLAIN
        : node.variableRead() >= 0 && markers.find(node) == null;
  }

  /// Returns what a node becomes at the end of a path.
  private Expression rewriteForPathEnd(Expression node, @Nullable Integer period) {
    OutcomeMarkers.Marker part = markers.find(node);
    if (part instanceof OutcomeMarkers.PathResponse response) {
      return response.value();
    }
    if (part != null) {
      throw new ModelErrorException(
          node.span(),
          quote(node)
              + " is already a statistic over all paths, and a response of a single path belongs here.",
          "Use `total`, `final` or their like inside, and a statistic only around them.");
    }
    if (node instanceof Expression.Period) {
      return new Constant(resolvePeriod(period, node), node.span());
    }
    if (!isPerPeriod(node)) {
      return node;
    }
    Variable variable =
        node.variableRead() < 0 ? null : context.variables().find(node.variableRead());
    boolean remembered =
        node instanceof Expression.Lag || (variable != null && variable.role() == Role.TRANSIT);
    if (accumulators == null && !remembered && (node.variableRead() >= 0 || space.horizon() == 1)) {
      return node;
    }
    if (accumulators == null || space.horizon() > 1 || remembered) {
      throw createAmbiguityError(node);
    }
    if (variable == null) {
      return node;
    }
    Span span = variable.definition().span();
    Expression current =
        Positions.readVariable(
            node.variableRead(),
            variable.shape(),
            Positions.ofCurrentElement(variable.shape(), span),
            span);
    int copy = accumulators.trackLast(variable.shape(), current, 0, span).variableRead();
    return node instanceof Expression.Element element
        ? new Expression.Element(copy, element.position(), node.span())
        : new Expression.Variable(copy, node.span());
  }

  /// Returns the period that `t` stands for in an outcome.
  int resolvePeriod(@Nullable Integer ofSite, Expression node) {
    if (ofSite == null && space.horizon() > 1) {
      throw createAmbiguityError(node);
    }
    return ofSite == null ? 0 : ofSite;
  }

  private ModelErrorException createAmbiguityError(Expression node) {
    String name = context.diagnostics().source().excerpt(node.span());
    if (accumulators == null) {
      return new ModelErrorException(
          node.span(),
          quote(node)
              + " has a value in each period, and an external program reports only entire paths.",
          "Have the program compute what you need, and read it as a field, such as `result.cost`.");
    }
    return new ModelErrorException(
        node.span(),
        quote(node) + " has a value in each period, and an outcome is about entire paths.",
        "Say which is meant: `total(%1$s)`, `average(%1$s)`, `final(%1$s)`, or `ever(...)` around a condition. For one outcome in each period, write its key as `name[t]`."
            .formatted(name));
  }

  private String quote(Expression node) {
    return context.diagnostics().source().quote(node.span());
  }
}
