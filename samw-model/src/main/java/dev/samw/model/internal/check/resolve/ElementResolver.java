package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;
import static dev.samw.model.internal.source.ModelErrorException.describeUnknown;
import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.VariableTable;
import dev.samw.model.internal.check.scope.Visibility;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.BoundsCheck.Use;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.ModelKey;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/// Resolves the reading of one number: a name, with its indices if it has any.
public record ElementResolver(Resolver resolver) {
  /// Resolves `name[i, j]`, or an entry of a list in brackets.
  Expression resolveSubscript(SyntaxNode.Subscript term) {
    if (term.base() instanceof SyntaxNode.Name name
        && !resolver.indices().binds(name.text())
        && !(resolver.symbols().find(name.text()) instanceof Symbol.IndexSet)) {
      return resolveName(name.text(), term.indices(), term.span());
    }
    ArrayView list = resolver.arrays().resolveView(term.base(), true);
    if (resolver.failed()) {
      return resolver.placeholder(term.span());
    }
    if (list.rank() != term.indices().size()) {
      return reportIndexCount("list", list.shape(), term.span());
    }
    if (list.rank() == 1) {
      return readEntry(
          list.toItems(resolver, term.span()),
          resolver.resolve(term.indices().get(0)),
          "the list",
          term.span());
    }
    return list.reader()
        .read(resolver, resolveIndices("list", list.shape(), term.indices(), term.span()));
  }

  /// Resolves a name with all its indices.
  Expression resolveName(String name, List<SyntaxNode> indices, Span span) {
    Symbol symbol = resolver.symbols().find(name);
    if (symbol == null || symbol instanceof Symbol.Unresolved) {
      return symbol == null
          ? resolver.fail(
              indices.isEmpty() ? span : new Span(span.start(), span.start() + name.length()),
              resolver.symbols().describeUndefined(name))
          : resolver.placeholder(span);
    }
    DiagnosticMessage invisible = checkVisibility(name, symbol);
    if (invisible != null) {
      return resolver.fail(span, refineVisibilityError(invisible, name, symbol, span));
    }
    Shape shape = getShape(symbol);
    List<SyntaxNode> subscripts = indices;
    if (symbol instanceof Symbol.Outcome
        && indices.isEmpty()
        && resolver.scope().key() == ModelKey.OUTCOMES
        && shape.dimensions().stream()
            .allMatch(set -> set.name().equals(PERIOD) || resolver.indices().binds(set.name()))) {
      subscripts =
          shape.dimensions().stream()
              .<SyntaxNode>map(set -> new SyntaxNode.Name(set.name(), span))
              .toList();
    }
    if (subscripts.size() != shape.dimensions().size()) {
      return reportIndexMismatch(name, symbol, subscripts, span);
    }
    if (symbol instanceof Symbol.Array array) {
      requirePositions(array, span);
      if (subscripts.size() == 1) {
        Expression index = resolveIndex(name, shape.dimensions().get(0), subscripts.get(0));
        if (array.column() != null && countsPeriods(subscripts.get(0), index)) {
          requireEveryDate(array, index, span);
        }
        return readEntry(new Items.Fixed(array.values()), index, ModelSource.quote(name), span);
      }
    }
    return readElement(name, symbol, resolveIndices(name, shape, subscripts, span), span);
  }

  /// A step may stand between the first line of an array and the later one that reads it.
  private DiagnosticMessage refineVisibilityError(
      DiagnosticMessage invisible, String name, Symbol symbol, Span span) {
    Visibility scope = resolver.scope();
    return symbol instanceof Symbol.Variable step
            && step.key() == scope.key()
            && scope.self() >= 0
            && step.index() > scope.self()
            && resolver.symbols().isDefinedBefore(name, span)
        ? describeInvalid(
            ModelSource.quote(name)
                + " comes too late, since an array is computed at its first line.",
            "Move it above that line.")
        : invisible;
  }

  /// Returns why `name` is not visible in this scope, or else null.
  @Nullable DiagnosticMessage checkVisibility(String name, Symbol symbol) {
    Visibility scope = resolver.scope();
    return switch (symbol) {
      case Symbol.IndexSet _ ->
          describeInvalid(
              "the index " + ModelSource.quote(name) + " has no value here.",
              scope.self() >= 0
                      || scope.key() == ModelKey.NEXT
                      || scope.key() == ModelKey.CONSTANTS
                      || scope.key() == ModelKey.POLICY
                  ? "Add `["
                      + name
                      + "]` to the key to have a value for each, or add them up with `sum(... for "
                      + name
                      + ")`."
                  : "Add up the terms with `sum(... for " + name + ")`.");
      case Symbol.Parameter parameter
          when parameter.timed()
              && scope.key() == ModelKey.TERMINAL
              && resolver.context().has(ModelKey.UNTIL) ->
          describeInvalid(
              ModelSource.quote(name)
                  + " changes with the period, and `until` leaves open which period is the last.",
              "Save it to the state under `next`, and read that.");
      case Symbol.Parameter _ when !scope.seesPolicy() -> scope.describeHidden(name);
      case Symbol.Variable variable when !scope.sees(variable) && !scope.mayInline(variable) ->
          scope.describeHidden(name, variable);
      case Symbol.Outcome _ when resolver.outcomes() == null -> scope.describeHiddenOutcome(name);
      default -> null;
    };
  }

  /// Returns the indices that `symbol` is read with in this scope.
  Shape getShape(Symbol symbol) {
    Resolver.OutcomeCalls outcomes = resolver.outcomes();
    return symbol instanceof Symbol.Outcome outcome && outcomes != null
        ? outcomes.getShape(outcome)
        : symbol.shape();
  }

  /// Reads a visible name at valid indices.
  Expression readElement(String name, Symbol symbol, List<Expression> indices, Span span) {
    if (symbol instanceof Symbol.Outcome outcome) {
      return Objects.requireNonNull(resolver.outcomes())
          .resolveRead(name, outcome, indices, span, resolver);
    }
    Expression position = Positions.of(symbol.shape(), indices, span);
    return switch (symbol) {
      case Symbol.Array array -> Positions.readEntry(array.values(), position, span);
      case Symbol.Parameter(int first, Shape shape, _) ->
          position instanceof Constant known
              ? new Expression.Parameter(first + (int) known.value(), span)
              : new Expression.ParameterElement(first, shape.size(), position, span);
      case Symbol.Variable variable when !resolver.scope().sees(variable) ->
          inlineStep(name, variable, indices, span);
      case Symbol.Variable(int index, _, Shape shape) when index == resolver.scope().self() -> {
        Expression current = Positions.ofCurrentElement(shape, span);
        var earlier =
            new Expression.BoundsCheck(position, current, name, Use.EARLIER_ELEMENT, span);
        yield Positions.readVariable(index, shape, earlier, span);
      }
      case Symbol.Variable(int index, _, Shape shape) ->
          Positions.readVariable(index, shape, position, span);
      default -> new Constant(((Symbol.Scalar) symbol).value(), span);
    };
  }

  /// Between periods, a step can be read if it needs nothing but the state. In an array, a step
  /// further down can be read if it needs that array's earlier elements, and so cannot be moved up.
  /// A delay would be sent a second time, perhaps for other elements.
  private Expression inlineStep(
      String name, Symbol.Variable variable, List<Expression> indices, Span span) {
    Visibility scope = resolver.scope();
    return Optional.ofNullable(resolver.context().variables().findStep(variable.index()))
        .filter(step -> step.body().walk().stream().noneMatch(part -> part.isCall("delay")))
        .flatMap(step ->
            resolver.speculate(
                trial -> trial.inline(name, step.shape(), step.body(), indices, span)))
        .filter(value ->
            scope.isBetweenPeriods() || resolver.isInlining() || ArrayResolver.readsItself(value))
        .orElseGet(() ->
            resolver.fail(
                span,
                refineVisibilityError(scope.describeHidden(name, variable), name, variable, span)));
  }

  /// Resolves the first indices of an array, each with a check unless it is sure to be valid.
  public List<Expression> resolveIndices(
      String name, Shape shape, List<SyntaxNode> terms, Span span) {
    List<Expression> indices = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      Dimension set = shape.dimensions().get(i);
      indices.add(addBoundsCheck(resolveIndex(name, set, terms.get(i)), set.size(), name, span));
    }
    return indices;
  }

  Expression addBoundsCheck(Expression index, int size, String name, Span span) {
    if (resolver.computeBounds(index).isIndexInto(size)
        || reportOverrun(index, size, ModelSource.quote(name), span)) {
      return index;
    }
    return resolver.fold(
        new Expression.BoundsCheck(index, new Constant(size, span), name, Use.INDEX, span));
  }

  private Expression readEntry(Items list, Expression index, String quoted, Span span) {
    var entry = new Expression.Entry(list, index, span);
    if (!reportOverrun(index, list.size(), quoted, span)
        && !resolver.failed()
        && !resolver.indices().guarded()) {
      resolver
          .context()
          .findHorizon()
          .ifPresent(horizon -> resolver.catchError(() -> PeriodIndexCheck.check(entry, horizon)));
    }
    return resolver.fold(entry);
  }

  /// Records an error if `index` is sure to run over a set with more than `size` members.
  private boolean reportOverrun(Expression index, int size, String quoted, Span span) {
    Dimension set =
        index instanceof Expression.Index level && !resolver.indices().guarded()
            ? resolver.indices().levels().get(level.level()).set()
            : null;
    if (set == null || set.size() <= size) {
      return false;
    }
    resolver.fail(
        span,
        "%s has %s entries, but this index has %s values."
            .formatted(quoted, Decimals.formatCount(size), Decimals.formatCount(set.size())),
        "Give it one entry for each, or use another index.");
    return true;
  }

  /// In a subscript, a label of the array's `set` shadows an identical name.
  private Expression resolveIndex(String array, Dimension set, SyntaxNode term) {
    if (term instanceof SyntaxNode.Name name && !set.labels().isEmpty()) {
      IndexScope.Binding bound = resolver.indices().bindings().get(name.text());
      int labelIndex = bound == null ? resolver.symbols().indexOf(set, name.text()) : -1;
      if (labelIndex >= 0) {
        return new Constant(labelIndex, term.span());
      }
      if (bound == null && resolver.symbols().findLabel(name.text()) != null) {
        return resolver.fail(
            term.span(),
            describeUnknown(
                ModelSource.quote(name.text()) + " is not a label of `" + set.name() + "`.",
                Spelling.suggest(name.text(), set.labels(), "Its labels are")));
      }
      if (bound != null && bound.set() != null) {
        return alignIndex(array, set, bound.set(), resolver.resolve(term));
      }
    }
    return resolver.resolve(term);
  }

  /// Converts `index`, which runs over `source`, to an index of `array` over `target`. Sets that
  /// share labels are matched by label, and any others by position.
  Expression alignIndex(String array, Dimension target, Dimension source, Expression index) {
    List<String> labels = source.labels();
    if (labels.isEmpty()
        || target.labels().isEmpty()
        || source.name().equals(target.name())
        || labels.equals(target.labels().subList(0, Math.min(labels.size(), target.size())))
        || target.labels().equals(labels.subList(0, Math.min(labels.size(), target.size())))) {
      return index;
    }
    double[] positions =
        labels.stream().mapToDouble(label -> resolver.symbols().indexOf(target, label)).toArray();
    if (Arrays.stream(positions).allMatch(position -> position >= 0)) {
      resolver.context().corrections().add("labels");
      return Positions.readEntry(ImmutableDoubleArray.of(positions), index, index.span());
    }
    String cause =
        "this index of %s runs over `%s`, but is given `%s`, which has other labels."
            .formatted(ModelSource.quote(array), target.name(), source.name());
    Symbol symbol = resolver.symbols().find(array);
    if (Arrays.stream(positions).anyMatch(position -> position >= 0)
        || (symbol != null && symbol.shape().dimensions().contains(source))) {
      return resolver.fail(
          index.span(),
          cause,
          "Check the order of the indices and the labels of both sets. To match the sets by position, write `%s + 0` as the index."
              .formatted(source.name()));
    }
    resolver.diagnostics().warn(index.span(), cause + " The sets are matched by position.");
    return index;
  }

  private Expression reportIndexMismatch(
      String name, Symbol symbol, List<SyntaxNode> subscripts, Span span) {
    Shape shape = getShape(symbol);
    String quoted = ModelSource.quote(name);
    boolean byTime =
        !subscripts.isEmpty()
            && subscripts.getLast().collectNames().contains(PERIOD)
            && subscripts.size() == shape.dimensions().size() + 1;
    if (byTime && (symbol instanceof Symbol.Parameter || symbol instanceof Symbol.Variable)) {
      String untimed = shape.isScalar() ? name : Shapes.formatKey(name, shape);
      return resolver.fail(
          span,
          "write just `" + untimed + "` for this period's value.",
          symbol instanceof Symbol.Parameter
              ? "Only its key under `policy` takes `t`."
              : "Write `lag(" + untimed + ", 1)` for last period's.");
    }
    if (shape.isScalar()) {
      // Every other subscript of this name would repeat the error.
      resolver.symbols().markInvalid(name, resolver.diagnostics());
      return resolver.fail(
          span,
          quoted + " is one number, and takes no index.",
          "To make it an array, define an index under `sets`, as in `sets: {i: 0..9}`, and write its key as `"
              + name
              + "[i]`.");
    }
    if (!subscripts.isEmpty()) {
      return reportIndexCount(name, shape, span);
    }
    if (!shape.dimensions().get(0).name().isEmpty() || shape.dimensions().size() > 1) {
      return resolver.fail(
          span,
          quoted + " is an array, and one number belongs here.",
          "Pick an element, as in `%s`, or combine them all, as in `sum(%s)`."
              .formatted(Shapes.formatKey(name, shape), name));
    }
    String index =
        new TreeSet<>(resolver.indices().bindings().keySet()).stream().findFirst().orElse(PERIOD);
    return resolver.fail(
        span, quoted + " is a list.", "Pick one entry, as in `" + name + "[" + index + "]`.");
  }

  private Expression reportIndexCount(String name, Shape shape, Span span) {
    int count = shape.dimensions().size();
    return resolver.fail(
        span,
        ModelSource.quote(name) + " takes " + (count == 1 ? "one index." : count + " indices."),
        "Write it as `" + Shapes.formatKey(name, shape) + "`.");
  }

  /// Whether an index counts periods, as `t` and a stride such as `7 * week` do, and does not
  /// merely identify a row.
  private boolean countsPeriods(SyntaxNode written, Expression index) {
    return written.collectNames().contains(PERIOD)
        || written.walk().stream()
            .anyMatch(part ->
                part instanceof SyntaxNode.Infix infix
                    && infix.operation() == BinaryOperation.MULTIPLY)
        || readsPeriod(index, new BitSet());
  }

  /// Whether `expression` reads `t` or the state, directly or through formulas that are not in
  /// `visited`.
  private boolean readsPeriod(Expression expression, BitSet visited) {
    for (Expression node : expression.walk()) {
      if (node instanceof Expression.Period) {
        return true;
      }
      VariableTable variables = resolver.context().variables();
      int read = node.variableRead();
      if (read >= 0 && read < variables.size() && !visited.get(read)) {
        visited.set(read);
        Variable variable = variables.find(read);
        if (variable != null
            && (variable.role() == Variable.Role.STATE
                || (variable.definition() instanceof Definition.Formula formula
                    && readsPeriod(formula.expression(), visited)))) {
          return true;
        }
      }
    }
    return false;
  }

  /// Records an error if `index`, which counts periods, can reach a missing date of a column.
  void requireEveryDate(Symbol.Array array, Expression index, Span span) {
    if (!resolver.failed()) {
      array
          .findDateGaps()
          .flatMap(gaps -> gaps.findIndexError(resolver.computeBounds(index).high()))
          .ifPresent(error -> resolver.fail(span, DiagnosticMessage.of(Code.INVALID_TABLE, error)));
    }
  }

  /// Records an error if rows of a column were skipped, which shifts the positions of the rest.
  void requirePositions(Symbol.Array array, Span span) {
    if (array.skippedRowsError() != null) {
      resolver.fail(span, DiagnosticMessage.of(Code.INVALID_TABLE, array.skippedRowsError()));
    }
  }
}
