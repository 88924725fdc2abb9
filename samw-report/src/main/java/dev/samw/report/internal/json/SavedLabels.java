package dev.samw.report.internal.json;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.SourceLocation;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape.Dimension;
import dev.samw.internal.policy.ParameterArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.report.internal.format.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/// The labels that a saved result holds beside its policy, so that a model that lists them in
/// another order reads each value by label.
final class SavedLabels {
  private final Path file;
  private final JsonNode labels;

  /// @param labels the field that [#encode] wrote, which is missing where no label was saved
  SavedLabels(Path file, JsonNode labels) {
    this.file = file;
    this.labels = labels;
  }

  /// Returns the labels of the indices and the values of the parameters, if there are any.
  static Optional<JsonObject> encode(PolicySpace space) {
    var sets = new JsonObject();
    var indices = new JsonObject();
    var values = new JsonObject();
    boolean hasLabels = false;
    for (ParameterArray array : space.arrays()) {
      List<Dimension> dimensions = array.shape().dimensions();
      for (Dimension set : dimensions) {
        if (!set.labels().isEmpty()) {
          sets.put(set.name(), set.labels());
          indices.put(array.name(), dimensions.stream().map(Dimension::name).toList());
          hasLabels = true;
        }
      }
      List<String> valueLabels = space.parameters().get(array.first()).labels();
      if (!valueLabels.isEmpty()) {
        values.put(array.name(), valueLabels);
        hasLabels = true;
      }
    }
    var json = new JsonObject().put("sets", sets).put("indices", indices).put("values", values);
    return hasLabels ? Optional.of(json) : Optional.empty();
  }

  /// Returns the numbers of `saved` as `space` orders and numbers the labels of `array`. A slot is
  /// NaN if the file lacks its element, or if `space` lacks the label that is its value.
  ImmutableDoubleArray align(PolicySpace space, ParameterArray array, JsonNode saved) {
    DoubleStream numbers = alignElements(array, saved);
    List<String> savedValues = readStrings(labels.path("values").path(array.name()));
    List<String> modelValues = space.parameters().get(array.first()).labels();
    if (!savedValues.isEmpty() && !modelValues.isEmpty()) {
      List<Integer> modelIndices = findIndices(savedValues, modelValues);
      numbers =
          numbers
              .map(value -> isIndex(value, savedValues) ? modelIndices.get((int) value) : -1)
              .map(index -> index < 0 ? Double.NaN : index);
    }
    return ImmutableDoubleArray.of(numbers.toArray());
  }

  private DoubleStream alignElements(ParameterArray array, JsonNode saved) {
    List<String> savedSets = readStrings(labels.path("indices").path(array.name()));
    List<Dimension> dimensions = array.shape().dimensions();
    if (savedSets.size() != dimensions.size() || savedSets.isEmpty() || !saved.isArray()) {
      return SavedPolicy.flatten(saved);
    }
    List<Integer> byName =
        findIndices(savedSets, dimensions.stream().map(Dimension::name).toList());
    boolean hasSameSets = !byName.contains(-1);
    Axis[] axes = new Axis[byName.size()];
    for (int level = 0; level < axes.length; level++) {
      int axis = hasSameSets ? byName.get(level) : level;
      axes[level] = matchAxis(savedSets.get(level), axis, dimensions.get(axis));
    }
    List<double[]> elements =
        IntStream.range(0, array.shape().size())
            .mapToObj(element -> readElement(array, saved, axes, element))
            .toList();
    int periods = elements.stream().mapToInt(numbers -> numbers.length).reduce(1, Math::max);
    return elements.stream()
        .flatMapToDouble(numbers ->
            numbers.length == 0
                ? DoubleStream.generate(() -> Double.NaN).limit(periods)
                : Arrays.stream(numbers));
  }

  /// One level of the saved lists.
  ///
  /// @param modelAxis the dimension of the model's array that it corresponds to
  /// @param savedIndices for each index of that dimension, the index in the saved list or -1
  private record Axis(String set, int savedSize, int modelAxis, List<Integer> savedIndices) {}

  private Axis matchAxis(String set, int modelAxis, Dimension dimension) {
    List<String> saved = readStrings(labels.path("sets").path(set));
    return saved.isEmpty() || dimension.labels().isEmpty()
        ? new Axis(
            set, dimension.size(), modelAxis, IntStream.range(0, dimension.size()).boxed().toList())
        : new Axis(set, saved.size(), modelAxis, findIndices(dimension.labels(), saved));
  }

  /// Returns the saved numbers of one element of `array`: one for each period, or none.
  private double[] readElement(ParameterArray array, JsonNode saved, Axis[] axes, int element) {
    int[] indices = array.shape().indices(element);
    JsonNode node = saved;
    for (Axis axis : axes) {
      if (node.size() != axis.savedSize()) {
        throw DiagnosticMessage.of(
                Code.INVALID_POLICY,
                "'%s' needs a list of %s values for its index '%s'."
                    .formatted(array.name(), axis.savedSize(), axis.set()))
            .withRemedy("Give that many.")
            .at(SourceLocation.of(file))
            .toException();
      }
      int index = axis.savedIndices().get(indices[axis.modelAxis()]);
      if (index < 0) {
        return new double[0];
      }
      node = node.get(index);
    }
    return SavedPolicy.flatten(node).toArray();
  }

  /// Returns the index in `list` of each of `keys`, or -1.
  private static List<Integer> findIndices(List<String> keys, List<String> list) {
    Map<String, Integer> indices = new HashMap<>();
    IntStream.range(0, list.size()).forEach(i -> indices.put(list.get(i), i));
    return keys.stream().map(key -> indices.getOrDefault(key, -1)).toList();
  }

  private static boolean isIndex(double value, List<String> list) {
    return value >= 0 && value < list.size() && value == Math.rint(value);
  }

  private static List<String> readStrings(JsonNode list) {
    return list.valueStream().map(item -> item.asString("")).toList();
  }
}
