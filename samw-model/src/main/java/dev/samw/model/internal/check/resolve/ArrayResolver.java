package dev.samw.model.internal.check.resolve;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.check.scope.Shapes;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Constant;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.Positions;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.BuiltinNames;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Resolves array-valued syntax: arrays, rows, lists and comprehensions.
public record ArrayResolver(Resolver resolver) {
  /// Resolves the value of an array's entry at the indices in scope. If `term` is an array or a
  /// list, it supplies the elements one for one.
  public Expression resolveEntry(SyntaxNode term, Shape shape) {
    if (shape.isScalar() || !isArray(term) || term instanceof SyntaxNode.Subscript) {
      return resolver.resolve(term);
    }
    ArrayView view = resolveView(term, true);
    if (resolver.failed()) {
      return resolver.placeholder(term.span());
    }
    if (!Shapes.getSizes(view.shape()).equals(Shapes.getSizes(shape))) {
      return resolver.fail(
          term.span(),
          "this has %s entries, and the array has %s elements."
              .formatted(Shapes.formatSizes(view.shape()), Shapes.formatSizes(shape)),
          view.rank() > shape.dimensions().size()
              ? "For a list in each element, define one more index under `sets`, as in `k: 0.."
                  + (view.shape().dimensions().get(shape.dimensions().size()).size() - 1)
                  + "`, and add it to the key, as in `name[i, k]`."
              : "Give one for each element, or one value for all.");
    }
    List<Expression> indices = new ArrayList<>();
    for (Dimension set : shape.dimensions()) {
      Expression index = resolver.resolve(new SyntaxNode.Name(set.name(), term.span()));
      Dimension target = view.shape().dimensions().get(indices.size());
      indices.add(
          term instanceof SyntaxNode.Name array
                  && !(resolver.symbols().find(array.text()) instanceof Symbol.IndexSet)
              ? resolver.elements().alignIndex(array.text(), target, set, index)
              : index);
    }
    if (term instanceof SyntaxNode.Name name
        && resolver.symbols().find(name.text()) instanceof Symbol.Array column
        && shape.dimensions().getLast().name().equals(BuiltinNames.PERIOD)) {
      resolver.elements().requireEveryDate(column, indices.getLast(), term.span());
    }
    Expression value = view.reader().read(resolver, indices);
    // A list computes all its entries, and those that read earlier elements must wait their turn.
    return value instanceof Expression.Entry listed
            && listed.list() instanceof Items.Computed all
            && readsItself(listed)
        ? buildBranches(all.entries(), 0, listed.index())
        : value;
  }

  /// Whether the value of an array's entry reads that array's earlier elements.
  static boolean readsItself(Expression value) {
    return value.walk().stream()
        .anyMatch(part ->
            part instanceof Expression.BoundsCheck bounded
                && bounded.use() == Expression.BoundsCheck.Use.EARLIER_ELEMENT);
  }

  /// Picks one of some entries, which start at position `first`, and computes no other.
  private Expression buildBranches(List<Expression> entries, int first, Expression position) {
    if (entries.size() == 1) {
      return entries.get(0);
    }
    int half = entries.size() / 2;
    Span span = position.span();
    return new Expression.If(
        resolver.binary(BinaryOperation.LESS, position, new Constant(first + half, span), span),
        buildBranches(entries.subList(0, half), first, position),
        buildBranches(entries.subList(half, entries.size()), first + half, position),
        span);
  }

  /// Whether a term stands for several numbers.
  public boolean isArray(SyntaxNode term) {
    int indexCount = term.indices().size();
    if (!(term.base() instanceof SyntaxNode.Name name)) {
      return term instanceof SyntaxNode.ListLiteral || term instanceof SyntaxNode.Comprehension;
    }
    Symbol symbol =
        resolver.indices().binds(name.text()) ? null : resolver.symbols().find(name.text());
    return symbol != null
        && (symbol instanceof Symbol.IndexSet
            ? indexCount == 0
            : resolver.elements().getShape(symbol).dimensions().size() > indexCount);
  }

  /// Resolves an array or a list, whose use may depend on each entry's position.
  public ArrayView resolveView(SyntaxNode term, boolean byPosition) {
    Span span = term.span();
    if (term instanceof SyntaxNode.ListLiteral list) {
      return resolveListLiteral(list);
    }
    if (term instanceof SyntaxNode.Comprehension terms) {
      return new ReductionResolver(resolver, span).resolveView(terms);
    }
    if (!isArray(term)) {
      resolver.resolve(term);
      return createErrorView(
          span,
          resolver.failed()
              ? null
              : describeInvalid(
                  "a list belongs here.", "Write one in `[ ]`, or give the name of one."));
    }
    SyntaxNode.Name name = (SyntaxNode.Name) term.base();
    Symbol symbol = Objects.requireNonNull(resolver.symbols().find(name.text()));
    if (symbol instanceof Symbol.IndexSet set) {
      ImmutableDoubleArray members =
          ImmutableDoubleArray.of(
              IntStream.range(0, set.dimension().size()).asDoubleStream().toArray());
      return new ArrayView(Shape.of(set.dimension()), (scoped, indices) -> indices.get(0), members);
    }
    DiagnosticMessage invisible = resolver.elements().checkVisibility(name.text(), symbol);
    if (invisible != null) {
      return createErrorView(span, invisible);
    }
    List<SyntaxNode> first = term.indices();
    if (symbol instanceof Symbol.Array array && first.isEmpty()) {
      if (byPosition) {
        resolver.elements().requirePositions(array, span);
      }
      return ArrayView.of(array.values(), array.shape(), span);
    }
    Shape base = resolver.elements().getShape(symbol);
    Shape rest = new Shape(base.dimensions().subList(first.size(), base.dimensions().size()));
    return new ArrayView(
        rest,
        (scoped, last) -> {
          List<Expression> indices =
              scoped.elements().resolveIndices(name.text(), base, first, span);
          indices.addAll(last);
          return scoped.elements().readElement(name.text(), symbol, indices, span);
        },
        null);
  }

  ArrayView createErrorView(Span span, @Nullable DiagnosticMessage diagnostic) {
    Expression placeholder =
        diagnostic == null ? resolver.placeholder(span) : resolver.fail(span, diagnostic);
    return new ArrayView(Shapes.ofList(1), (scoped, indices) -> placeholder, null);
  }

  private ArrayView resolveListLiteral(SyntaxNode.ListLiteral list) {
    List<Dimension> sets = new ArrayList<>();
    List<SyntaxNode> entries = List.of(list);
    while (entries.get(0) instanceof SyntaxNode.ListLiteral first) {
      for (SyntaxNode row : entries) {
        if (row.children().isEmpty() && row instanceof SyntaxNode.ListLiteral) {
          return createErrorView(
              row.span(), describeInvalid("this list is empty.", "Give it at least one entry."));
        }
        if (!(row instanceof SyntaxNode.ListLiteral)
            || row.children().size() != first.children().size()) {
          return createErrorView(
              row.span(),
              describeInvalid(
                  "this row does not have "
                      + first.children().size()
                      + " entries, as the first does.",
                  "Give every row the same length."));
        }
      }
      sets.add(Shapes.listDimension(first.children().size()));
      entries = entries.stream().flatMap(row -> row.children().stream()).toList();
    }
    if (sets.size() > ModelLimits.MAX_INDICES) {
      return createErrorView(
          list.span(),
          describeInvalid(
              "lists are nested deeper here than the limit of " + ModelLimits.MAX_INDICES + ".",
              "Join two levels into one."));
    }
    Shape shape = new Shape(sets);
    Items items = resolveItems(entries);
    if (items instanceof Items.Fixed fixed) {
      return ArrayView.of(fixed.numbers(), shape, list.span());
    }
    return new ArrayView(
        shape,
        (scoped, indices) -> {
          Expression position = Positions.of(shape, indices, list.span());
          return position instanceof Constant known && items instanceof Items.Computed all
              ? all.entries().get((int) known.value())
              : new Expression.Entry(items, position, list.span());
        },
        null);
  }

  private Items resolveItems(List<SyntaxNode> terms) {
    List<Expression> entries = new ArrayList<>();
    for (SyntaxNode term : terms) {
      entries.add(resolver.resolve(term));
    }
    return ArrayView.itemsOf(entries);
  }

  /// Resolves a list or an array, as a flat list.
  public Items resolveList(SyntaxNode term, boolean byPosition) {
    return resolveView(term, byPosition).toItems(resolver, term.span());
  }

  /// Returns the numbers of a list that cannot vary.
  public ImmutableDoubleArray resolveNumbers(SyntaxNode term, boolean byPosition) {
    return resolveNumbers(resolveView(term, byPosition), term.span());
  }

  public ImmutableDoubleArray resolveNumbers(ArrayView view, Span span) {
    if (view.toItems(resolver, span) instanceof Items.Fixed fixed) {
      return fixed.numbers();
    }
    if (!resolver.failed()) {
      resolver.fail(
          span, "this list must be known before the run.", "Make it of finite constants.");
    }
    return ImmutableDoubleArray.of(0);
  }
}
