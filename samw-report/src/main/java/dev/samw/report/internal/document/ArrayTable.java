package dev.samw.report.internal.document;

import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Named scalars and arrays, such as a policy or an action. Arrays with the same last index share a
/// grid, which has a column for each value of that index.
public final class ArrayTable implements Block {
  /// A year of days fits, and a longer table would push the rest off the screen.
  private static final int MAX_PERIODS = 400;

  private static final int MAX_ELEMENTS = 100;
  private static final int MAX_ROWS = 30;

  private final String caption;
  private final List<List<String>> scalars = new ArrayList<>();
  private final Map<Dimension, List<List<String>>> grids = new LinkedHashMap<>();
  private long omittedCount;

  public ArrayTable(String caption) {
    this.caption = caption;
  }

  /// Adds a scalar or an array.
  ///
  /// @param indexName the heading of the last index
  /// @param cell formats the element at a row-major index
  public void add(String name, Shape shape, String indexName, IntFunction<String> cell) {
    if (shape.isScalar()) {
      scalars.add(List.of(name, "=", cell.apply(0)));
      return;
    }
    List<Dimension> sets = shape.dimensions();
    Dimension last = sets.getLast();
    Shape rows = new Shape(sets.subList(0, sets.size() - 1));
    int columns =
        Math.min(
            last.size(), last.name().equals("t") && rows.isScalar() ? MAX_PERIODS : MAX_ELEMENTS);
    List<List<String>> grid =
        grids.computeIfAbsent(
            new Dimension(indexName, columns, last.labels()),
            _ -> new ArrayList<>(List.of(toRow(indexName, columns, last::label))));
    int shown = Math.min(rows.size(), Math.clamp(MAX_PERIODS / columns, 1, MAX_ROWS));
    for (int row = 0; row < shown; row++) {
      int first = row * last.size();
      grid.add(toRow(rows.elementName(name, row), columns, column -> cell.apply(first + column)));
    }
    omittedCount += shape.size() - (long) shown * columns;
  }

  private static List<String> toRow(String name, int columns, IntFunction<String> cell) {
    return Stream.concat(Stream.of(name), IntStream.range(0, columns).mapToObj(cell)).toList();
  }

  String caption() {
    return caption;
  }

  /// Returns a row for each scalar: its name, `=` and its value.
  List<List<String>> scalars() {
    return scalars;
  }

  /// Returns each grid as a row of index labels, then rows of values. A row starts with its name.
  Collection<List<List<String>>> grids() {
    return grids.values();
  }

  long omittedCount() {
    return omittedCount;
  }
}
