package dev.samw.plan.internal.sales;

import static dev.samw.table.internal.message.TableMessages.formatList;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.table.internal.Table;
import dev.samw.table.internal.cell.TableKeywords;
import dev.samw.table.internal.layout.ColumnKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/// Decides which columns of a table are items.
final class ItemColumns {
  private final Table table;
  private final List<SkippedItem> skipped;
  private final Map<String, Long> nameCounts;

  /// Columns that the choice of all passes over are added to `skipped`.
  ItemColumns(Table table, List<SkippedItem> skipped) {
    this.table = table;
    this.skipped = skipped;
    nameCounts =
        table.names().stream()
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
  }

  List<Integer> selectColumns(Selection selection, List<String> hinted) {
    if (!selection.columns().isEmpty()) {
      return selection.columns().stream().map(table::findColumn).distinct().toList();
    }
    List<Integer> columns =
        table.findValueColumns(c -> !getName(c).isEmpty() || table.kind(c) != ColumnKind.EMPTY);
    Set<String> hints =
        hinted.stream()
            .map(TableKeywords::normalizeName)
            .collect(Collectors.toCollection(HashSet::new));
    if (selection.all()) {
      return selectAll(columns, Set.of());
    }
    Set<String> requested =
        selection.only().stream().map(TableKeywords::normalizeName).collect(Collectors.toSet());
    if (hints.isEmpty()
        && columns.stream()
            .anyMatch(c -> requested.contains(TableKeywords.normalizeName(getName(c))))) {
      return selectAll(columns, requested);
    }
    hints.addAll(requested);
    List<Integer> named =
        columns.stream()
            .filter(c -> hints.contains(TableKeywords.normalizeName(getName(c))))
            .toList();
    if (!named.isEmpty()) {
      return named.stream().map(column -> table.findColumn(getName(column))).toList();
    }
    List<Integer> numbers =
        columns.stream()
            .filter(column -> table.kind(column) == ColumnKind.NUMBER && !getName(column).isEmpty())
            .toList();
    List<Integer> likely =
        numbers.stream().filter(c -> !TableKeywords.isPeriodIndex(getName(c))).toList();
    if (likely.size() == 1) {
      return likely;
    }
    throw createSelectionError(numbers);
  }

  /// Returns the columns that can be items. The `requested` ones can, whatever their names suggest.
  private List<Integer> selectAll(List<Integer> columns, Set<String> requested) {
    List<Integer> items = new ArrayList<>();
    for (int column : columns) {
      boolean selected =
          columns.size() == 1 || requested.contains(TableKeywords.normalizeName(getName(column)));
      Message reason = findSkipReason(column, selected);
      if (reason == null) {
        items.add(column);
      } else {
        skipped.add(
            new SkippedItem(
                getName(column).isEmpty() ? "column " + (column + 1) : getName(column), reason));
      }
    }
    if (items.isEmpty()) {
      throw createSelectionError(List.of());
    }
    return items;
  }

  private @Nullable Message findSkipReason(int column, boolean selected) {
    String name = getName(column);
    if (name.isEmpty()) {
      return Message.of("The column has no name. Give it one.");
    }
    if (table.kind(column) == ColumnKind.TEXT || table.kind(column) == ColumnKind.DATE) {
      return Message.of("The column holds words or dates, not numbers.");
    }
    if (nameCounts.getOrDefault(name, 0L) > 1) {
      return Message.of(
          "Column " + (column + 1) + " shares its name with another. Rename one of them.");
    }
    if (!selected && (TableKeywords.isTotal(name) || TableKeywords.isPeriodIndex(name))) {
      return Message.of(
          "The name suggests a total or a count of periods. To plan it, name it with ",
          Message.setting("column"),
          ".");
    }
    return null;
  }

  private InvalidInputException createSelectionError(List<Integer> numbers) {
    if (numbers.isEmpty()) {
      return DiagnosticMessage.of(
              Code.INVALID_TABLE,
              "no column holds the numbers of an item. The columns are ",
              formatList(table.names()),
              ".")
          .withRemedy("Name one with ", Message.setting("column"), " to see what is wrong with it.")
          .at(table.location())
          .toException();
    }
    return DiagnosticMessage.of(
            Code.AMBIGUOUS_INPUT,
            "say what to plan. The columns with numbers are ",
            formatList(numbers.stream().map(this::getName).toList()),
            ".")
        .withRemedy(
            "Give ",
            Message.setting("column", "NAME"),
            " for each item, or ",
            Message.setting("all"),
            ". If each row is a sale, give ",
            Selection.formatListSettings(),
            ".")
        .at(table.location())
        .toException();
  }

  private String getName(int column) {
    return table.names().get(column);
  }
}
