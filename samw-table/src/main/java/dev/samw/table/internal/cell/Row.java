package dev.samw.table.internal.cell;

import java.util.List;
import java.util.stream.Stream;

/// A row as it stands in the file, with the line on which it starts.
public record Row(int line, List<Cell> cells) {
  /// Puts a cell into its column, with blanks in any that are missing before it.
  public static void putCell(List<Cell> cells, int column, Cell cell) {
    while (cells.size() <= column) {
      cells.add(Cell.BLANK);
    }
    cells.set(column, cell);
  }

  public Cell get(int column) {
    return column < cells.size() ? cells.get(column) : Cell.BLANK;
  }

  /// The number of columns up to the last cell that is filled.
  public int width() {
    int extent = cells.size();
    while (extent > 0 && cells.get(extent - 1).isBlank()) {
      extent--;
    }
    return extent;
  }

  public Stream<String> texts() {
    return cells.stream().filter(cell -> !cell.isBlank()).map(Cell::text);
  }
}
