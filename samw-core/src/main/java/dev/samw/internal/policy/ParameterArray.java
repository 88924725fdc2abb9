package dev.samw.internal.policy;

import dev.samw.internal.number.Shape;
import java.io.Serializable;

/// One name of a policy as its user wrote it: a single parameter, or the run of them that makes an
/// array. Its slots lie together in a row, element by element with time last.
///
/// @param first the index of its first parameter in the space
/// @param offset its first slot
/// @param slotsPerElement the slots of one element
public record ParameterArray(String name, Shape shape, int first, int offset, int slotsPerElement)
    implements Serializable {
  /// Returns the slots of all its elements together.
  public int slots() {
    return shape.size() * slotsPerElement;
  }
}
