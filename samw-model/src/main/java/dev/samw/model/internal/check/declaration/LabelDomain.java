package dev.samw.model.internal.check.declaration;

import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.check.scope.SymbolTable;
import dev.samw.model.internal.syntax.SyntaxNode;
import java.util.List;
import java.util.Objects;

/// Tells whether the values of a parameter or an action are labels, and of which set.
record LabelDomain(SyntaxNode node, SymbolTable symbols) {
  boolean areLabels() {
    return node instanceof SyntaxNode.Name name
        ? symbols.find(name.text()) instanceof Symbol.IndexSet set
            && !set.dimension().labels().isEmpty()
        : node instanceof SyntaxNode.ListLiteral
            && node.children().stream()
                .allMatch(part ->
                    part instanceof SyntaxNode.Name label
                        && symbols.findLabel(label.text()) != null);
  }

  /// Returns the labels of the one set that the values come from, if there is one.
  List<String> findSetLabels() {
    if (!areLabels()) {
      return List.of();
    }
    if (node instanceof SyntaxNode.Name name
        && symbols.find(name.text()) instanceof Symbol.IndexSet set) {
      return set.dimension().labels();
    }
    List<List<String>> sets =
        node.children().stream()
            .flatMap(part ->
                Objects.requireNonNull(symbols.findLabel(((SyntaxNode.Name) part).text())).stream())
            .map(label -> label.set().labels())
            .distinct()
            .toList();
    return sets.size() == 1 ? sets.get(0) : List.of();
  }
}
