package dev.samw.internal.policy;

import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/// One number to choose in each period. An array is a run of these, one for each of its elements.
///
/// @param arrayName the name without any index, which the elements of an array share
/// @param values the candidates: finite, distinct, and in the order that the user gave. For a real
///   parameter, the two ends of its range
/// @param cycle the length of the cycle where the timing is [Timing#CYCLIC], otherwise 1
/// @param shape that of the array, without time, or [Shape#SCALAR]
/// @param element the index in that array
/// @param labels the name of each value from 0, where the values stand for labels that are known
public record Parameter(
    String arrayName,
    ImmutableDoubleArray values,
    Timing timing,
    int cycle,
    Domain domain,
    Shape shape,
    int element,
    List<String> labels)
    implements Serializable {
  public Parameter(String name, ImmutableDoubleArray values, Timing timing, int cycle) {
    this(name, values, timing, cycle, Domain.AMOUNTS, Shape.SCALAR, 0, List.of());
  }

  /// How often a parameter takes a separate value.
  public enum Timing {
    /// `S`: one value for all periods.
    PLAIN,
    /// `S[t % 7]`: one for each position in a cycle.
    CYCLIC,
    /// `S[t]`: one for each period.
    EACH_PERIOD
  }

  /// What a parameter's values stand for.
  public enum Domain {
    /// Listed amounts, of which near ones are likely to act alike.
    AMOUNTS,
    /// The numbers of things in a list, in no meaningful order.
    LABELS,
    /// Any number between two ends.
    REAL
  }

  public static Parameter scalar(String name, ImmutableDoubleArray values) {
    return new Parameter(name, values, Timing.PLAIN, 1);
  }

  /// Returns a choice among things that are numbered from 0.
  public static Parameter labels(String name, int count) {
    ImmutableDoubleArray indices =
        ImmutableDoubleArray.of(IntStream.range(0, count).asDoubleStream().toArray());
    return new Parameter(name, indices, Timing.PLAIN, 1, Domain.LABELS, Shape.SCALAR, 0, List.of());
  }

  /// Returns any number from `low` to `high`. Equal ends leave one listed value.
  public static Parameter real(String name, double low, double high) {
    return low == high
        ? scalar(name, ImmutableDoubleArray.of(low))
        : new Parameter(
            name,
            ImmutableDoubleArray.of(low, high),
            Timing.PLAIN,
            1,
            Domain.REAL,
            Shape.SCALAR,
            0,
            List.of());
  }

  public Parameter withTiming(Timing timing, int cycle) {
    return new Parameter(arrayName, values, timing, cycle, domain, shape, element, labels);
  }

  /// Returns this as one element of an array. A space must list all the elements, in order.
  public Parameter elementOf(Shape shape, int element) {
    return new Parameter(arrayName, values, timing, cycle, domain, shape, element, labels);
  }

  /// Returns a name that no other parameter has, such as `S` or `share[gold]`.
  public String name() {
    return shape.elementName(arrayName, element);
  }

  /// Returns a value as the user knows it: by its label, or else as a number.
  public String formatValue(double value) {
    return value >= 0 && value < labels.size() && value == Math.rint(value)
        ? labels.get((int) value)
        : Decimals.formatExact(value);
  }

  /// Whether the values are amounts, and not just labels for things in a list.
  public boolean isOrdered() {
    return domain != Domain.LABELS;
  }

  public boolean isReal() {
    return domain == Domain.REAL;
  }

  public double lowest() {
    return values.stream().min().orElseThrow();
  }

  public double highest() {
    return values.stream().max().orElseThrow();
  }
}
