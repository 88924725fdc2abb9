package dev.samw.model.internal.checked;

import dev.samw.internal.number.Shape;
import java.io.Serializable;

/// An input of a rule that is to be learned. It reads only what is known before the first action.
///
/// @param value evaluated for each element, with its indices at the levels from 0
public record Feature(Shape shape, Expression value) implements Serializable {}
