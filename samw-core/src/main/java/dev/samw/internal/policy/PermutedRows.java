package dev.samw.internal.policy;

import java.math.BigInteger;

/// A permutation of rows in which every prefix is spread over the entire list. Its stride is the
/// size over the golden ratio, which leaves the most even gaps.
public final class PermutedRows implements PolicyRows {
  private static final long serialVersionUID = 1;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final PolicyRows source;
  private final long stride;
  private final long inverse;

  public PermutedRows(PolicyRows source) {

    this.source = source;
    BigInteger size = BigInteger.valueOf(source.size());
    long step = Math.round(GOLDEN * source.size());
    while (BigInteger.valueOf(step).gcd(size).intValue() > 1) {
      step++;
    }
    stride = step;
    inverse = BigInteger.valueOf(step).modInverse(size).longValue();
  }

  public boolean isIdentity() {
    return stride == 1;
  }

  /// Returns a row's index in the list itself.
  public int sourceIndex(int index) {
    return (int) (index * stride % source.size());
  }

  /// Returns where a row of the list itself stands in this order.
  public int permutedIndex(int sourceIndex) {
    return (int) (sourceIndex * inverse % source.size());
  }

  @Override
  public int size() {
    return source.size();
  }

  @Override
  public int width() {
    return source.width();
  }

  @Override
  public void copy(int index, double[] into, int offset) {
    source.copy(sourceIndex(index), into, offset);
  }
}
