package dev.samw.internal.number;

/// Arithmetic on vectors of one length, in a fixed order.
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /// Adds a multiple of `b` to `a` itself.
  public static void add(double[] a, double times, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] += times * b[i];
    }
  }

  /// Returns `a` plus a multiple of `b`, as a new vector.
  public static double[] plus(double[] a, double times, double[] b) {
    double[] sum = a.clone();
    add(sum, times, b);
    return sum;
  }

  /// Returns the point `fraction` of the way from `a` to `b`.
  public static double[] interpolate(double[] a, double[] b, double fraction) {
    return fraction == 1 ? b.clone() : plus(a, fraction, plus(b, -1, a));
  }

  public static double distance(double[] a, double[] b) {
    double[] difference = plus(a, -1, b);
    return Math.sqrt(dot(difference, difference));
  }

  public static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
