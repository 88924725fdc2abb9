package dev.samw.internal.result;

import dev.samw.Estimate;
import dev.samw.internal.number.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/// A named outcome, as measured.
///
/// @param elements one for each element of the shape, and empty where it is undefined
public record OutcomeResult(String name, Shape shape, List<Optional<Estimate>> elements) {
  /// Returns the elements by name, such as `service[3]`.
  public Map<String, Optional<Estimate>> byElement() {
    Map<String, Optional<Estimate>> named = new LinkedHashMap<>();
    for (int i = 0; i < elements.size(); i++) {
      named.put(shape.elementName(name, i), elements.get(i));
    }
    return named;
  }
}
