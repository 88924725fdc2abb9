package dev.samw.report.internal.text;

import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.ElementNames;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.checked.NamedConstant;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/// One solve of a model, under one value of each constant that is varied.
///
/// @param values by the constants' names, as the user wrote them. It is empty where nothing is
///   varied
public record VariedRun(Map<String, String> values, Model model, Result result) {
  /// Returns `target=95%, holding=2`.
  public static String formatLabel(Map<String, String> values) {
    return values.entrySet().stream()
        .map(value -> value.getKey() + "=" + value.getValue())
        .collect(Collectors.joining(", "));
  }

  /// Returns the number that the model took for a varied constant or element, unless that is a
  /// list.
  public OptionalDouble findNumber(String name) {
    for (NamedConstant constant : model.origin().constants()) {
      if (constant.name().equals(ElementNames.stripIndices(name))
          && !(constant.isArray() && constant.name().equals(name))) {
        ElementNames.Slice run = ElementNames.findSlice(name, constant.shape());
        return run.size() == 1
            ? OptionalDouble.of(constant.values().get(run.first()))
            : OptionalDouble.empty();
      }
    }
    return OptionalDouble.empty();
  }
}
