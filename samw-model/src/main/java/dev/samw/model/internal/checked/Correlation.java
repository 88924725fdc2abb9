package dev.samw.model.internal.checked;

import java.io.Serializable;

/// A correlation that a model specifies between elements of the draws `first` and `second`.
///
/// @param copula the correlation of their normal scores
public record Correlation(
    String first,
    int firstElement,
    String second,
    int secondElement,
    double specified,
    double copula)
    implements Serializable {}
