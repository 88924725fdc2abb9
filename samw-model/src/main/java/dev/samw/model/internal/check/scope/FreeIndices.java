package dev.samw.model.internal.check.scope;

import static dev.samw.model.internal.syntax.BuiltinNames.PERIOD;

import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/// Finds the sets whose index a condition uses outside any loop over it. The condition holds for
/// each of their values.
public final class FreeIndices {
  private record Scoped(SyntaxNode term, Set<String> bound) {}

  private final SymbolTable symbols;
  private final Set<Dimension> sets = new LinkedHashSet<>();
  private final Deque<Scoped> queue = new ArrayDeque<>();
  private boolean timed;

  /// An array outcome without a subscript contributes its declared indices.
  public FreeIndices(SyntaxNode condition, SymbolTable symbols) {
    this.symbols = symbols;
    queue.add(new Scoped(condition, Set.of()));
    while (!queue.isEmpty()) {
      Scoped next = queue.remove();
      visit(next.term(), next.bound());
    }
  }

  private void visit(SyntaxNode term, Set<String> bound) {
    switch (term) {
      case SyntaxNode.Name name -> {
        Symbol symbol = symbols.find(name.text());
        Shape shape =
            symbol instanceof Symbol.IndexSet set
                ? Shape.of(set.dimension())
                : symbol instanceof Symbol.Outcome ? symbol.shape() : Shape.SCALAR;
        shape.dimensions().stream().filter(set -> !bound.contains(set.name())).forEach(sets::add);
        timed |= symbol instanceof Symbol.Outcome outcome && outcome.timed();
      }
      case SyntaxNode.Subscript element when element.base() instanceof SyntaxNode.Name array -> {
        timed |=
            symbols.find(array.text()) instanceof Symbol.Outcome
                && element.indices().stream()
                    .anyMatch(index -> index.collectNames().contains(PERIOD));
        element.indices().forEach(index -> queue.add(new Scoped(index, bound)));
      }
      case SyntaxNode.Comprehension terms -> {
        Set<String> inside = new HashSet<>(bound);
        terms.loops().forEach(loop -> inside.add(loop.index().text()));
        for (SyntaxNode part : terms.children()) {
          if (!(part instanceof SyntaxNode.Name)
              || terms.loops().stream().noneMatch(loop -> loop.domain().equals(part))) {
            queue.add(new Scoped(part, inside));
          }
        }
      }
      default ->
          term.children().stream()
              .skip(reducesArray(term) ? 1 : 0)
              .forEach(part -> queue.add(new Scoped(part, bound)));
    }
  }

  private static boolean reducesArray(SyntaxNode term) {
    return term instanceof SyntaxNode.Call call
        && BuiltinFunctions.REDUCTIONS.contains(call.function().text())
        && (call.children().size() == 1 || term.isCall("nth") || term.isCall("rank"))
        && !call.children().isEmpty()
        && call.children().get(0) instanceof SyntaxNode.Name;
  }

  public Shape toShape(SizeBudget budget, Span span) {
    budget.requireArray(
        sets.stream().mapToDouble(Dimension::size).reduce(1, (a, b) -> a * b), span);
    return new Shape(List.copyOf(sets));
  }

  /// Whether it reads an outcome in every period.
  public boolean timed() {
    return timed;
  }
}
