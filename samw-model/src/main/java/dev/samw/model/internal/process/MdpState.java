package dev.samw.model.internal.process;

import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.Arrays;

/// One row of a [StateLayout]. Immutable.
public final class MdpState implements Comparable<MdpState> {
  private final double[] values;
  private final int hash;

  /// Takes over the array, which holds no -0.0.
  MdpState(double[] values) {
    this.values = values;
    hash = hash(values);
  }

  /// Unlike `Arrays.hashCode`, this spreads integers, whose low bits are all zero.
  static int hash(double[] values) {
    long hash = 0;
    for (double value : values) {
      hash = (Long.rotateLeft(hash, 29) + Double.doubleToRawLongBits(value));
      hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
    }
    return (int) (hash >>> 32);
  }

  /// Returns the array itself, which must not be changed.
  double[] row() {
    return values;
  }

  boolean matches(double[] others) {
    for (int i = 0; i < values.length; i++) {
      if (Double.doubleToRawLongBits(values[i]) != Double.doubleToRawLongBits(others[i])) {
        return false;
      }
    }
    return true;
  }

  /// Returns the values in the order of [FiniteHorizonMdp#stateNames].
  public ImmutableDoubleArray values() {
    return ImmutableDoubleArray.of(values);
  }

  @Override
  public int compareTo(MdpState other) {
    return Arrays.compare(values, other.values);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof MdpState that && hash == that.hash && matches(that.values);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
