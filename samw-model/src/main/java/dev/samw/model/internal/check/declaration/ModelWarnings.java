package dev.samw.model.internal.check.declaration;

import dev.samw.model.internal.check.distribution.DistributionChecker;
import dev.samw.model.internal.check.resolve.CheckContext;
import dev.samw.model.internal.check.scope.Symbol;
import dev.samw.model.internal.syntax.SyntaxNode;
import dev.samw.model.internal.syntax.YamlNode.Entry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// Warns of what is allowed, but is seldom what was meant.
final class ModelWarnings {
  private ModelWarnings() {}

  /// Warns of draws from two columns of one table, which do not come from the same row.
  static void checkSharedTable(CheckContext context, List<Entry> entries) {
    Map<String, SyntaxNode.Name> firstOfTable = new HashMap<>();
    for (Entry entry : entries) {
      if (context.sections().parse(entry).orElse(null) instanceof SyntaxNode.Call call
          && DistributionChecker.resamples(call)
          && call.children().get(0) instanceof SyntaxNode.Name list) {
        Symbol.Column column = findColumn(list, context);
        SyntaxNode.Name first =
            column == null ? null : firstOfTable.putIfAbsent(column.table(), list);
        Symbol.Column other = first == null ? null : findColumn(first, context);
        if (column != null
            && first != null
            && other != null
            && !column.heading().equals(other.heading())) {
          context
              .diagnostics()
              .warn(
                  call.span(),
                  "`%1$s` and `%2$s` are columns of one table, but each draw picks its row independently. To keep a row together, draw `row: integer(0, count(%1$s) - 1)` and read `%1$s[row]` and `%2$s[row]` under `let`."
                      .formatted(first.text(), list.text()));
        }
      }
    }
  }

  private static Symbol.@Nullable Column findColumn(SyntaxNode.Name list, CheckContext context) {
    return context.symbols().find(list.text()) instanceof Symbol.Array array
        ? array.column()
        : null;
  }
}
