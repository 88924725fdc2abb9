package dev.samw.model.internal.checked;

/// How a loop combines its terms, which it takes in the order of a rising index.
public enum Reduction {
  /// Adds each term to a total that starts at 0.
  SUM,
  /// Multiplies a product that starts at 1 by each term.
  PRODUCT,
  /// The sum, divided by the number of terms.
  MEAN,
  /// The first term, and then [BinaryOperation#MIN] of the minimum so far and the next.
  MIN,
  /// The first term, and then [BinaryOperation#MAX] of the maximum so far and the next.
  MAX,
  /// The first index whose term no other is below.
  ARGMIN,
  /// The first index whose term no other is above.
  ARGMAX;

  /// Whether a loop with no terms has a value. Otherwise it is an error.
  public boolean allowsEmpty() {
    return this == SUM || this == PRODUCT;
  }
}
