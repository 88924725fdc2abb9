package dev.samw.report.internal.json;

import dev.samw.Estimate;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Work;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.checked.Variable;
import dev.samw.report.internal.format.JsonObject;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/// The parts that have one shape in the JSON of every command. Null stays null.
public final class JsonValues {
  /// Beyond 2^53, a reader that holds numbers as doubles would misread a count.
  private static final BigInteger MAX_COUNT = BigInteger.ONE.shiftLeft(53);

  private JsonValues() {}

  /// Returns a number for each scalar parameter, and lists for each other one, with time last.
  public static @Nullable JsonObject encodePolicy(
      PolicySpace space, @Nullable ImmutableDoubleArray row) {
    if (row == null) {
      return null;
    }
    var policy = new JsonObject();
    for (ParameterArray array : space.arrays()) {
      List<Integer> sizes = new ArrayList<>(listSizes(array.shape()));
      if (space.parameters().get(array.first()).timing() != Parameter.Timing.PLAIN) {
        sizes.add(array.slotsPerElement());
      }
      policy.put(array.name(), encodeArray(sizes, 0, slot -> row.get(array.offset() + slot)));
    }
    return policy;
  }

  /// Returns an array as lists, nested in the order of its indices, or a single element as it is.
  public static @Nullable Object encodeArray(Shape shape, IntFunction<@Nullable Object> element) {
    return encodeArray(listSizes(shape), 0, element);
  }

  private static List<Integer> listSizes(Shape shape) {
    return shape.dimensions().stream().map(Dimension::size).toList();
  }

  private static @Nullable Object encodeArray(
      List<Integer> sizes, int row, IntFunction<@Nullable Object> element) {
    if (sizes.isEmpty()) {
      return element.apply(row);
    }
    List<@Nullable Object> parts = new ArrayList<>();
    for (int i = 0; i < sizes.get(0); i++) {
      parts.add(encodeArray(sizes.subList(1, sizes.size()), row * sizes.get(0) + i, element));
    }
    return parts;
  }

  /// Gathers values that are named for elements, such as `stock[2]`, into an array for each
  /// variable of a model.
  public static JsonObject groupByVariable(Model model, Map<String, ?> elements) {
    Map<String, Variable> variables = new HashMap<>();
    if (model instanceof CheckedModel checked) {
      checked.variables().forEach(variable -> variables.put(variable.name(), variable));
    }
    var json = new JsonObject();
    for (String name :
        elements.keySet().stream().map(ElementNames::stripIndices).distinct().toList()) {
      Variable variable = variables.get(name);
      json.put(
          name,
          variable == null
              ? elements.get(name)
              : encodeArray(
                  variable.shape(), element -> elements.get(variable.elementName(element))));
    }
    return json;
  }

  public static @Nullable JsonObject encodeEstimate(@Nullable Estimate estimate) {
    return estimate == null
        ? null
        : new JsonObject()
            .put("mean", estimate.mean())
            .put("low", estimate.low())
            .put("high", estimate.high());
  }

  public static @Nullable JsonObject encodeGap(@Nullable OptimalityGap gap) {
    return gap == null
        ? null
        : new JsonObject()
            .put("bound", gap.bound())
            .put("tolerance", gap.tolerance())
            .put("confidence", gap.confidence())
            .put("reached", gap.isWithinTolerance())
            .put("first_paths", gap.firstPaths());
  }

  public static JsonObject encodeWork(Work work) {
    return new JsonObject()
        .put("paths", work.paths())
        .put("steps", work.steps())
        .put("seconds", roundSeconds(work.seconds()));
  }

  /// Rounds to a microsecond.
  public static double roundSeconds(double seconds) {
    return Math.rint(seconds * 1e6) / 1e6;
  }

  public static @Nullable Long encodeCount(@Nullable BigInteger count) {
    return count == null || count.compareTo(MAX_COUNT) > 0 ? null : count.longValue();
  }
}
