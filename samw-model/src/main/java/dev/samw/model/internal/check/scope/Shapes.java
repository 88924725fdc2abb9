package dev.samw.model.internal.check.scope;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.model.internal.source.ModelSource;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Builds, compares and formats the shapes of arrays.
public final class Shapes {
  private Shapes() {}

  /// Returns the key that declares the array `name`, such as `cost[a, b]`.
  public static String formatKey(String name, Shape shape) {
    List<Dimension> sets = shape.dimensions();
    return name
        + IntStream.range(0, sets.size())
            .mapToObj(i ->
                sets.get(i).name().isEmpty() ? Character.toString('i' + i) : sets.get(i).name())
            .collect(Collectors.joining(", ", "[", "]"));
  }

  /// Returns the shape of a list of `size` entries, which no set indexes.
  public static Shape ofList(int size) {
    return Shape.of(listDimension(size));
  }

  public static Dimension listDimension(int size) {
    return new Dimension("", size, List.of());
  }

  public static List<Integer> getSizes(Shape shape) {
    return shape.dimensions().stream().map(Dimension::size).toList();
  }

  /// Whether `one` and `other` have the same sizes, and the same labels wherever both have any.
  public static boolean haveSameElements(Shape one, Shape other) {
    return getSizes(one).equals(getSizes(other))
        && IntStream.range(0, one.dimensions().size())
            .allMatch(i -> {
              List<String> these = one.dimensions().get(i).labels();
              List<String> those = other.dimensions().get(i).labels();
              return these.isEmpty() || those.isEmpty() || these.equals(those);
            });
  }

  /// Formats the sizes of `shape`, as in "3" or "2 by 3".
  public static String formatSizes(Shape shape) {
    return getSizes(shape).stream().map(Decimals::formatCount).collect(Collectors.joining(" by "));
  }

  public static Shape append(Shape shape, Dimension last) {
    return new Shape(Stream.concat(shape.dimensions().stream(), Stream.of(last)).toList());
  }

  /// Formats the indices of `element`, as in "i = 3, asset = gold".
  public static String formatElement(Shape shape, int element) {
    List<String> labels = shape.labels(element);
    return IntStream.range(0, labels.size())
        .mapToObj(i ->
            shape.dimensions().get(i).name() + " = " + ModelSource.escapeControls(labels.get(i)))
        .collect(Collectors.joining(", "));
  }
}
