package dev.samw.internal.number;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/// An immutable list of doubles, equal by content.
public final class ImmutableDoubleArray implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] values;

  private ImmutableDoubleArray(double[] values) {
    this.values = values;
  }

  public static ImmutableDoubleArray of(double... values) {
    return new ImmutableDoubleArray(values.clone());
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  public double[] toArray() {
    return values.clone();
  }

  public DoubleStream stream() {
    return Arrays.stream(values);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ImmutableDoubleArray that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
