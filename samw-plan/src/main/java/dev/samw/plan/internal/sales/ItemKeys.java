package dev.samw.plan.internal.sales;

import dev.samw.table.internal.Table;
import dev.samw.table.internal.TableRows;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/// The columns that together name a row's item, such as its store and its product.
public final class ItemKeys {
  /// Stands between the parts of a name.
  private static final String SEPARATOR = " / ";

  private final Table table;
  private final TableRows rows;
  private final List<Integer> columns;

  public ItemKeys(Table table, TableRows rows, List<Integer> columns) {
    this.table = table;
    this.rows = rows;
    this.columns = columns;
  }

  /// Returns the shortest prefix of `candidates` that distinguishes as many rows as all of them.
  static ItemKeys ofShortestPrefix(Table table, TableRows rows, List<Integer> candidates) {
    long maxCount = new ItemKeys(table, rows, candidates).countItems();
    int used = 1;
    while (new ItemKeys(table, rows, candidates.subList(0, used)).countItems() < maxCount) {
      used++;
    }
    return new ItemKeys(table, rows, candidates.subList(0, used));
  }

  /// Returns a row's item, or nothing if all its parts are blank.
  public String getItem(int row) {
    if (columns.size() == 1) {
      return rows.getText(columns.get(0), row);
    }
    List<String> parts = columns.stream().map(column -> rows.getText(column, row)).toList();
    return parts.stream().allMatch(String::isEmpty) ? "" : String.join(SEPARATOR, parts);
  }

  List<String> headings() {
    return columns.stream().map(table.names()::get).toList();
  }

  long countItems() {
    return IntStream.range(0, rows.size()).mapToObj(this::getItem).distinct().count();
  }

  /// Returns each item's family: its value in the key of highest cardinality, often the product.
  Map<String, String> mapFamilies() {
    Map<String, String> families = new HashMap<>();
    if (columns.size() > 1) {
      int finest =
          Collections.max(
              columns,
              Comparator.comparingLong(
                  column -> new ItemKeys(table, rows, List.of(column)).countItems()));
      IntStream.range(0, rows.size())
          .forEach(row -> families.putIfAbsent(getItem(row), rows.getText(finest, row)));
    }
    return families;
  }
}
