package dev.samw.table.internal.workbook;

import dev.samw.table.internal.cell.Cell;
import dev.samw.table.internal.cell.Row;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;

/// Repeats a merged cell in each row that it covers. Its other columns stay blank, as beside a
/// title.
final class MergedCells {
  /// The rows of a merged cell, by line, and its first column.
  record Merge(int firstLine, int lastLine, int column) {}

  private record ActiveMerge(int lastLine, Cell cell) {}

  private final Queue<Merge> pending =
      new PriorityQueue<>(Comparator.comparingInt(Merge::firstLine));
  private final Map<Integer, ActiveMerge> active = new HashMap<>();

  /// Takes a merged cell, no later than its first row.
  void add(Merge merge) {
    if (merge.lastLine() > merge.firstLine()) {
      pending.add(merge);
    }
  }

  /// Takes the rows in their order.
  Row fillRow(Row row) {
    while (!pending.isEmpty() && pending.element().firstLine() <= row.line()) {
      Merge merge = pending.remove();
      if (merge.firstLine() == row.line() && !row.get(merge.column()).isBlank()) {
        active.put(merge.column(), new ActiveMerge(merge.lastLine(), row.get(merge.column())));
      }
    }
    active.values().removeIf(cell -> cell.lastLine() < row.line());
    if (active.isEmpty()) {
      return row;
    }
    List<Cell> cells = new ArrayList<>(row.cells());
    active.forEach((column, cell) -> Row.putCell(cells, column, cell.cell()));
    return new Row(row.line(), cells);
  }
}
