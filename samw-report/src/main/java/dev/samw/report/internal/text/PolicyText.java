package dev.samw.report.internal.text;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.policy.Parameter.Timing;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.model.internal.checked.Outcomes;
import dev.samw.report.internal.document.ArrayTable;
import dev.samw.report.internal.format.TextFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// One policy, for a person.
public final class PolicyText {
  private PolicyText() {}

  /// Returns the form that `--policy` takes, `s=3 S=15,20,20`, cut after `maxLength` characters.
  public static String formatInline(PolicySpace space, ImmutableDoubleArray row, int maxLength) {
    var text = new StringJoiner(" ");
    for (ParameterArray array : space.arrays()) {
      text.add(
          array.name()
              + "="
              + IntStream.range(0, array.slots())
                  .mapToObj(slot -> formatValue(space, array, row.get(array.offset() + slot)))
                  .collect(Collectors.joining(",")));
    }
    return TextFormat.truncate(text.toString(), maxLength);
  }

  /// Returns a table of the scalar parameters, and a grid for each timing or set of the others.
  public static ArrayTable tabulate(String caption, PolicySpace space, ImmutableDoubleArray row) {
    var table = new ArrayTable(caption);
    for (ParameterArray array : space.arrays()) {
      Shape shape = getSlotShape(space, array);
      table.add(
          array.name(),
          shape,
          shape.isScalar() ? "" : listIndexNames(space, array).getLast(),
          slot -> formatValue(space, array, row.get(array.offset() + slot)));
    }
    return table;
  }

  /// Returns a value of a parameter by its label, or else as a number.
  public static String formatValue(PolicySpace space, ParameterArray array, double value) {
    return space.parameters().get(array.first()).formatValue(value);
  }

  /// Returns the shape of a parameter's slots, with time last where it changes with the period.
  public static Shape getSlotShape(PolicySpace space, ParameterArray array) {
    List<Dimension> sets = new ArrayList<>(array.shape().dimensions());
    Timing timing = space.parameters().get(array.first()).timing();
    if (timing != Timing.PLAIN) {
      int first = timing == Timing.CYCLIC ? 0 : space.firstPeriod();
      sets.add(Outcomes.periodDimension(first, first + array.slotsPerElement()));
    }
    return new Shape(sets);
  }

  /// Returns a parameter's indices as its key has them, such as `i` and `t % 7`.
  public static List<String> listIndexNames(PolicySpace space, ParameterArray array) {
    Stream<String> time =
        switch (space.parameters().get(array.first()).timing()) {
          case PLAIN -> Stream.empty();
          case CYCLIC -> Stream.of("t % " + array.slotsPerElement());
          case EACH_PERIOD -> Stream.of("t");
        };
    return Stream.concat(array.shape().dimensions().stream().map(Dimension::name), time).toList();
  }
}
