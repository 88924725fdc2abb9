package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;
import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.check.scope.IndexScope;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Reduction;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.interval.Interval;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// Resolves `sum` and the other reductions into loops. Those with no [Reduction] are composed of
/// sums.
record ReductionResolver(Resolver resolver, Span span) {
  /// One loop, resolved in some scope.
  ///
  /// @param name that of its index, or null where the index is not named
  /// @param step null where the loop takes every index
  /// @param value what `name` stands for, as a function of the loop body's resolver and the loop
  ///   index
  private record Range(
      @Nullable String name,
      Expression low,
      Expression high,
      @Nullable Expression step,
      @Nullable Dimension set,
      BiFunction<Resolver, Expression, Expression> value) {}

  /// Terms in nested loops. They are resolved anew for each use, since a loop's level depends on
  /// the enclosing scope.
  ///
  /// @param term takes the resolver of the innermost body, and the indices of all the loops
  private record Terms(
      List<Function<Resolver, Range>> loops, @Nullable SyntaxNode filter, ArrayView.Reader term) {
    Terms map(BiFunction<Resolver, Expression, Expression> change) {
      return new Terms(loops, filter, (scoped, at) -> change.apply(scoped, term.read(scoped, at)));
    }
  }

  Expression resolveCall(SyntaxNode.Call call) {
    String function = call.function().text();
    SyntaxNode first = call.children().get(0);
    boolean ranks = function.equals("nth") || function.equals("rank");
    SyntaxNode source =
        ranks || call.children().size() == 1
            ? first
            : new SyntaxNode.ListLiteral(call.children(), span);
    if (!resolver.arrays().isArray(source)) {
      return new ReductionErrorHints(resolver, span).reportNonArray(function, source);
    }
    if (ranks) {
      ArrayView array = resolver.arrays().resolveView(source, function.equals("rank"));
      if (array.rank() > 1) {
        return new ReductionErrorHints(resolver, span).reportExtraIndex(function);
      }
      return function.equals("nth")
          ? buildNth(array, call.children().get(1))
          : buildRank(array, call.children().get(1));
    }
    boolean byPosition = function.startsWith("arg");
    Terms terms =
        source instanceof SyntaxNode.Comprehension written
            ? toTerms(written)
            : toTerms(resolver.arrays().resolveView(source, byPosition));
    if (byPosition && terms.loops().size() > 1) {
      return new ReductionErrorHints(resolver, span).reportExtraIndex(function);
    }
    return switch (function) {
      case "count" -> buildCount(terms, source);
      case "mean" -> buildMean(terms, resolver);
      case "sd" -> buildDeviation(terms);
      default ->
          reduce(Reduction.valueOf(function.toUpperCase(Locale.ROOT)), terms, resolver, List.of());
    };
  }

  private Terms toTerms(ArrayView array) {
    return new Terms(
        array.shape().dimensions().stream()
            .<Function<Resolver, Range>>map(
                set -> scoped -> coverSet(null, set, (inside, index) -> index))
            .toList(),
        null,
        array.reader());
  }

  private Terms toTerms(SyntaxNode.Comprehension written) {
    List<Function<Resolver, Range>> loops = new ArrayList<>();
    for (SyntaxNode.ForClause loop : written.loops()) {
      loops.add(scoped -> resolveRange(loop, scoped));
    }
    return new Terms(loops, written.filter(), (scoped, at) -> scoped.resolve(written.body()));
  }

  private Range coverSet(
      @Nullable String name, Dimension set, BiFunction<Resolver, Expression, Expression> value) {
    return new Range(
        name, new Constant(0, span), new Constant(set.size() - 1, span), null, set, value);
  }

  private Range resolveRange(SyntaxNode.ForClause loop, Resolver scoped) {
    String name = loop.index().text();
    Symbol taken = scoped.symbols().find(name);
    boolean isShorthand = loop.domain().equals(loop.index());
    if (!isShorthand
        && (!SymbolTable.isDefinable(name)
            || !(taken == null
                || taken instanceof Symbol.IndexSet
                || taken == Symbol.Unresolved.INVALID))) {
      throw new ModelErrorException(
          loop.index().span(),
          ModelSource.quote(name) + " already has a meaning.",
          "Choose another name for this index.");
    }
    if (loop.domain() instanceof SyntaxNode.Range range && !range.real()) {
      Expression low = scoped.resolve(range.low());
      Expression high = scoped.resolve(range.high());
      Expression step =
          range.stepped() ? checkIntegerStep(scoped.resolve(range.step()), scoped) : null;
      if (step == null
          && low instanceof Constant a
          && a.value() == 0
          && high instanceof Constant b
          && scoped.computeBounds(b).isIndexInto(ModelLimits.MAX_LOOP_TERMS)) {
        return coverSet(name, Shapes.listDimension((int) b.value() + 1), (inside, index) -> index);
      }
      return new Range(name, low, high, step, null, (inside, index) -> index);
    }
    if (isShorthand && name.equals(PERIOD)) {
      throw new ModelErrorException(
          loop.index().span(),
          "`for` runs over a set, and not over the periods.",
          "Write `total(x)` in an outcome or the objective, or add up lags, as in `sum(lag(x, k) for k in 1..3)`.");
    }
    if (loop.domain() instanceof SyntaxNode.Name set
        && (isShorthand || scoped.symbols().find(set.text()) instanceof Symbol.IndexSet)) {
      Dimension members = scoped.symbols().resolveSet(set, scoped.diagnostics());
      if (members != null) {
        return coverSet(name, members, (inside, index) -> index);
      }
    }
    ArrayView list =
        isShorthand
            ? scoped.arrays().createErrorView(span, null)
            : scoped.arrays().resolveView(loop.domain(), false);
    if (list.rank() > 1) {
      throw new ModelErrorException(
          loop.domain().span(),
          "this array has more than one index.",
          "Run over its sets, as in `for a for b`.");
    }
    return coverSet(
        name,
        Shapes.listDimension(list.shape().size()),
        (inside, index) -> list.reader().read(inside, List.of(index)));
  }

  /// A step only filters the integers from the low end up, and would miss any other values.
  private static Expression checkIntegerStep(Expression step, Resolver scoped) {
    if (step instanceof Constant known
        && (known.value() == 0
            ? !scoped.indices().guarded()
            : !scoped.computeBounds(known).isIndexInto(Integer.MAX_VALUE))) {
      throw new ModelErrorException(
          step.span(),
          "a loop goes up in integer steps, and this one is "
              + Decimals.format(known.value())
              + ".",
          "Count upwards by ones, and compute the value from the index, as in `sum(k / 2 for k in 0..4)`.");
    }
    Interval values = scoped.computeBounds(step);
    Span at = step.span();
    return values.isIndexInto(Integer.MAX_VALUE) && values.low() >= 1
        ? step
        : new Expression.BoundsCheck(
            step, new Constant(Integer.MAX_VALUE, at), "step", Expression.BoundsCheck.Use.STEP, at);
  }

  /// Resolves terms that stand where a list belongs.
  ArrayView resolveView(SyntaxNode.Comprehension written) {
    Terms terms = toTerms(written);
    Range range = terms.loops().get(0).apply(resolver);
    if (terms.loops().size() > 1 || terms.filter() != null || range.set() == null) {
      return resolver
          .arrays()
          .createErrorView(
              span,
              describeInvalid(
                  "a list is needed here, and these terms make none of a fixed length.",
                  "Give them one `for` over an entire set and no `if`, or name them as an array."));
    }
    return new ArrayView(
        Shape.of(range.set()),
        (scoped, at) -> bindIndex(range, scoped, at.get(0)).resolve(written.body()),
        null);
  }

  private static Resolver bindIndex(Range range, Resolver scoped, Expression index) {
    return range.name() == null
        ? scoped
        : scoped.with(
            scoped.indices().bind(range.name(), range.value().apply(scoped, index), range.set()));
  }

  /// Returns the loops that remain, once those before them have the indices `outer`.
  private Expression reduce(
      Reduction operation, Terms terms, Resolver scoped, List<Expression> outer) {
    Range range = terms.loops().get(outer.size()).apply(scoped);
    int level = scoped.indices().depth();
    Interval values =
        new Interval(
            scoped.computeBounds(range.low()).low(),
            scoped.computeBounds(range.high()).high(),
            true);
    Expression index = new Expression.Index(level, span);
    Resolver inside =
        bindIndex(
            range,
            scoped.with(
                scoped.indices().enterLoop(new IndexScope.Level(values, range.set()), span)),
            index);
    List<Expression> at = Stream.concat(outer.stream(), Stream.of(index)).toList();
    boolean innermost = at.size() == terms.loops().size();
    Expression filter = null;
    Expression onStep = buildStepFilter(range, index, inside);
    Resolver stepped = onStep == null ? inside : inside.with(inside.indices().assume(onStep, true));
    if (innermost && terms.filter() != null) {
      filter = stepped.resolve(terms.filter());
    } else if (!innermost && !operation.allowsEmpty()) {
      filter = reduce(Reduction.SUM, toOnes(terms), stepped, at);
    }
    if (onStep != null) {
      filter = filter == null ? onStep : inside.binary(BinaryOperation.AND, onStep, filter, span);
    }
    if (filter instanceof Constant always && always.value() != 0) {
      filter = null;
    }
    Resolver passed = filter == null ? inside : inside.with(inside.indices().assume(filter, true));
    Expression term =
        innermost ? terms.term().read(passed, at) : reduce(operation, terms, passed, at);
    int maxTerms = new Interval(0, values.high() - values.low() + 1, true).maxCount();
    Expression loop =
        scoped.fold(
            new Expression.Reduce(
                operation, level, range.low(), range.high(), filter, term, maxTerms, span));
    boolean givesIndex = operation == Reduction.ARGMIN || operation == Reduction.ARGMAX;
    return givesIndex ? range.value().apply(scoped, loop) : loop;
  }

  private static @Nullable Expression buildStepFilter(
      Range range, Expression index, Resolver inside) {
    Expression step = range.step();
    if (step == null) {
      return null;
    }
    Span at = step.span();
    Expression offset = inside.binary(BinaryOperation.SUBTRACT, index, range.low(), at);
    return inside.unary(
        UnaryOperation.NOT, inside.binary(BinaryOperation.MODULO, offset, step, at), at);
  }

  private Terms toOnes(Terms terms) {
    return new Terms(terms.loops(), terms.filter(), (scoped, at) -> new Constant(1, span));
  }

  private Expression buildCount(Terms terms, SyntaxNode source) {
    new ReductionErrorHints(resolver, span).rejectCountOfConditions(source);
    // The terms are resolved only to find their errors.
    return reduce(
        Reduction.SUM, terms.map((scoped, term) -> new Constant(1, span)), resolver, List.of());
  }

  private Expression buildMean(Terms terms, Resolver scoped) {
    if (terms.loops().size() == 1) {
      return reduce(Reduction.MEAN, terms, scoped, List.of());
    }
    return scoped.binary(
        BinaryOperation.DIVIDE,
        reduce(Reduction.SUM, terms, scoped, List.of()),
        reduce(Reduction.SUM, toOnes(terms), scoped, List.of()),
        span);
  }

  /// Takes two passes, which loses no digits where the mean is large.
  private Expression buildDeviation(Terms terms) {
    Expression count = reduce(Reduction.SUM, toOnes(terms), resolver, List.of());
    if (count instanceof Constant known
        && known.value() < 2
        && !resolver.indices().guarded()
        && !resolver.failed()) {
      return resolver.fail(
          span,
          "`sd` divides by one less than the number of terms, so it needs two or more.",
          "Rule this case out with `if(condition, a, b)`.");
    }
    Terms squares =
        terms.map((scoped, term) -> {
          // The loops of the mean must not see the indices of the enclosing loops.
          IndexScope around = scoped.indices();
          Resolver outside =
              scoped.with(
                  new IndexScope(
                      resolver.indices().bindings(),
                      around.levels(),
                      around.guards(),
                      around.guarded()));
          return scoped.binary(
              BinaryOperation.POWER,
              scoped.binary(BinaryOperation.SUBTRACT, term, buildMean(terms, outside), span),
              new Constant(2, span),
              span);
        });
    // With no terms this gives 0 / 0, which is an error, and not 0 / -1.
    Expression freedom =
        resolver.binary(
            BinaryOperation.MAX,
            resolver.binary(BinaryOperation.SUBTRACT, count, new Constant(1, span), span),
            new Constant(0, span),
            span);
    return resolver.unary(
        UnaryOperation.SQRT,
        resolver.binary(
            BinaryOperation.DIVIDE,
            reduce(Reduction.SUM, squares, resolver, List.of()),
            freedom,
            span),
        span);
  }

  /// The greatest element that at least `k + 1` elements are not below.
  private Expression buildNth(ArrayView array, SyntaxNode k) {
    Terms elements = toTerms(array);
    int size = array.shape().size();
    if (resolver.resolve(k) instanceof Constant first && first.value() == 0) {
      return reduce(Reduction.MAX, elements, resolver, List.of());
    }
    Terms candidates =
        elements.map((scoped, element) -> {
          Expression notBelow =
              reduce(
                  Reduction.SUM,
                  elements.map((inside, other) ->
                      inside.binary(BinaryOperation.AT_LEAST, other, element, span)),
                  scoped,
                  List.of());
          Expression requested =
              scoped.elements().addBoundsCheck(scoped.resolve(k), size, "nth", span);
          return new Expression.If(
              scoped.binary(BinaryOperation.GREATER, notBelow, requested, span),
              element,
              new Constant(-Double.MAX_VALUE, span),
              span);
        });
    return reduce(Reduction.MAX, candidates, resolver, List.of());
  }

  private Expression buildRank(ArrayView array, SyntaxNode index) {
    Terms before =
        new Terms(
            toTerms(array).loops(),
            null,
            (scoped, at) -> {
              Expression ranked =
                  scoped
                      .elements()
                      .resolveIndices("rank", array.shape(), List.of(index), span)
                      .get(0);
              Expression element = array.reader().read(scoped, List.of(ranked));
              Expression other = array.reader().read(scoped, at);
              return new Expression.If(
                  scoped.binary(BinaryOperation.LESS, at.get(0), ranked, span),
                  scoped.binary(BinaryOperation.AT_LEAST, other, element, span),
                  scoped.binary(BinaryOperation.GREATER, other, element, span),
                  span);
            });
    return reduce(Reduction.SUM, before, resolver, List.of());
  }
}
