package dev.samw.table.internal.layout;

import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.NumberText;
import dev.samw.table.internal.cell.Row;
import dev.samw.table.internal.date.DateText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/// What most cells of a column hold, judging by the first rows.
public enum ColumnKind {
  EMPTY,
  TEXT,
  NUMBER,
  DATE;

  public static ColumnKind of(Cell cell) {
    if (cell.isUnknown()) {
      return EMPTY;
    }
    if (NumberText.of(cell).isNumber()) {
      return NUMBER;
    }
    return DateText.isDate(cell.text()) ? DATE : TEXT;
  }

  /// The commonest kind in each column. In a tie, values win over text.
  static List<ColumnKind> ofColumns(List<Row> rows, int width) {
    Map<Cell, ColumnKind> known = new HashMap<>();
    List<ColumnKind> kinds = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      Map<ColumnKind, Integer> counts = new HashMap<>();
      for (Row row : rows) {
        counts.merge(known.computeIfAbsent(row.get(column), ColumnKind::of), 1, Integer::sum);
      }
      ColumnKind commonest = EMPTY;
      int maxCount = 1;
      for (ColumnKind kind : List.of(TEXT, NUMBER, DATE)) {
        if (counts.getOrDefault(kind, 0) >= maxCount) {
          commonest = kind;
          maxCount = counts.getOrDefault(kind, 0);
        }
      }
      kinds.add(commonest);
    }
    return kinds;
  }
}
