package dev.samw.internal.number;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/// The indices of an array. Its elements are numbered from 0 with the last index running fastest,
/// which is the order of nested lists.
public record Shape(List<Dimension> dimensions) implements Serializable {
  /// The shape of a single number.
  public static final Shape SCALAR = new Shape(List.of());

  /// One index.
  ///
  /// @param labels one for each value of the index, or none where those are shown as numbers
  public record Dimension(String name, int size, List<String> labels) implements Serializable {
    public Dimension {
      labels = List.copyOf(labels);
    }

    public String label(int index) {
      return labels.isEmpty() ? Integer.toString(index) : labels.get(index);
    }
  }

  public Shape {
    dimensions = List.copyOf(dimensions);
  }

  public static Shape of(Dimension... dimensions) {
    return new Shape(List.of(dimensions));
  }

  public boolean isScalar() {
    return dimensions.isEmpty();
  }

  /// Returns the number of elements.
  public int size() {
    return dimensions.stream().mapToInt(Dimension::size).reduce(1, Math::multiplyExact);
  }

  /// Returns the value of each index at an element.
  public int[] indices(int element) {
    int[] indices = new int[dimensions.size()];
    int rest = element;
    for (int i = indices.length - 1; i >= 0; i--) {
      indices[i] = rest % dimensions.get(i).size();
      rest /= dimensions.get(i).size();
    }
    return indices;
  }

  /// Returns the label of each index at an element.
  public List<String> labels(int element) {
    int[] indices = indices(element);
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < indices.length; i++) {
      labels.add(dimensions.get(i).label(indices[i]));
    }
    return labels;
  }

  /// Returns how to write an element of an array with this name, such as `cost[gold, 2]`.
  public String elementName(String array, int element) {
    return isScalar() ? array : array + "[" + String.join(", ", labels(element)) + "]";
  }
}
