package dev.samw.internal.outcome;

import dev.samw.internal.number.Shape;
import java.io.Serializable;
import java.util.List;

/// An outcome that is reported with its interval.
///
/// @param shape that of an array, with time as its last index where it has one
/// @param elements one for each element of the shape
public record NamedOutcome(String name, Shape shape, List<Estimand> elements)
    implements Serializable {}
