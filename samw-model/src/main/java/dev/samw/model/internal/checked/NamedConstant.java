package dev.samw.model.internal.checked;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import java.io.Serializable;

/// An entry of `constants`.
///
/// @param replaced whether a setting replaced the file's value, or a part of it
public record NamedConstant(String name, ImmutableDoubleArray values, Shape shape, boolean replaced)
    implements Serializable {
  /// Whether it is a list or an array, and not one number.
  public boolean isArray() {
    return !shape.isScalar();
  }
}
