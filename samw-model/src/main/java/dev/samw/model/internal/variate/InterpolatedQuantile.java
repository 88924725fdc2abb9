package dev.samw.model.internal.variate;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Draws quickly from a distribution whose inverse takes a search, where its shape is fixed. It is
/// for one thread.
///
/// The uniform numbers are cut into segments that get shorter towards 0 and 1. On each, a
/// polynomial through eight exact values stands in for the inverse, provided that it is good to
/// twelve digits at both ends, where its error is greatest. A draw never depends on which segments
/// are cached.
public final class InterpolatedQuantile {
  private static final int POINTS = 8;
  private static final int SEGMENT_BITS = 3;
  private static final int FRACTION_BITS = 52;

  /// One draw in 2,000 is nearer than this to 0 or 1, and takes the search.
  private static final double TAIL = 0x1p-12;

  private static final long FIRST_SEGMENT = segmentOf(TAIL);
  private static final int SEGMENTS_PER_HALF = (int) (segmentOf(0.5) - FIRST_SEGMENT);
  private static final double TOLERANCE = 1e-12;

  /// The zeros of Chebyshev's polynomial, moved to lie between 0 and 1.
  private static final double[] NODES =
      IntStream.range(0, POINTS)
          .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * (i + 0.5) / POINTS)) / 2)
          .toArray();

  /// Stands for a segment on which no polynomial is good enough.
  private static final double[] NO_FIT = {};

  private static final int SLOT_BITS = 11;

  /// A full table takes 18 kB. Further shapes have theirs made again for each draw.
  private static final int MAX_TABLES = 1 << (SLOT_BITS - 1);

  /// The segments for one shape, each made when it is first needed.
  private static final class Table {
    private final double a;
    private final double b;
    private final double c;
    private final double[] @Nullable [] segments = new double[2 * SEGMENTS_PER_HALF][];

    Table(double a, double b, double c) {
      this.a = a;
      this.b = b;
      this.c = c;
    }
  }

  private final Distribution family;
  private final @Nullable Table[] tables = new Table[1 << SLOT_BITS];
  private int tableCount;

  /// The table of the latest arguments, which the next draw usually shares.
  private @Nullable Table last;

  private double lastA;
  private double lastB;
  private double lastC;

  /// Takes a family that has [Distribution#shapeArgumentCount].
  public InterpolatedQuantile(Distribution family) {
    this.family = family;
  }

  /// Returns [Distribution#quantile], to twelve digits.
  public double quantile(double u, double a, double b, double c) {
    boolean scaled = family == Distribution.GAMMA;
    if (last == null || a != lastA || b != lastB || c != lastC) {
      if (!family.accepts(a, b, c)) {
        return Double.NaN;
      }
      last = scaled ? getTable(a, 1, 0) : getTable(a, b, c);
      lastA = a;
      lastB = b;
      lastC = c;
    }
    return scaled ? b * interpolate(u, last) : interpolate(u, last);
  }

  private Table getTable(double a, double b, double c) {
    long bits =
        Double.doubleToRawLongBits(a)
            + 31 * (Double.doubleToRawLongBits(b) + 31 * Double.doubleToRawLongBits(c));
    int slot = (int) (((bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L) >>> (Long.SIZE - SLOT_BITS));
    Table table = tables[slot];
    while (table != null && (table.a != a || table.b != b || table.c != c)) {
      slot = (slot + 1) % tables.length;
      table = tables[slot];
    }
    if (table == null) {
      table = new Table(a, b, c);
      tables[slot] = tableCount < MAX_TABLES ? table : null;
      tableCount = Math.min(MAX_TABLES, tableCount + 1);
    }
    return table;
  }

  private double interpolate(double u, Table table) {
    double distance = 0.5 - Math.abs(u - 0.5);
    if (!(distance >= TAIL && distance < 0.5)) {
      return family.quantile(u, table.a, table.b, table.c);
    }
    long segment = segmentOf(distance);
    int upper = (int) (u + 0.5);
    int index = (int) (segment - FIRST_SEGMENT) + upper * SEGMENTS_PER_HALF;
    double[] terms = table.segments[index];
    if (terms == null) {
      terms = fitSegment(segment, upper == 1, table);
      table.segments[index] = terms;
    }
    if (terms.length == 0) {
      return family.quantile(u, table.a, table.b, table.c);
    }
    long within =
        Double.doubleToRawLongBits(distance) & ((1L << (FRACTION_BITS - SEGMENT_BITS)) - 1);
    double value =
        evaluatePolynomial(terms, (double) within / (1L << (FRACTION_BITS - SEGMENT_BITS)));
    // The exact values at the ends keep a draw inside its range, and the segments in order.
    return value < terms[POINTS]
        ? terms[POINTS]
        : value > terms[POINTS + 1] ? terms[POINTS + 1] : value;
  }

  /// Returns Newton's divided differences, and then the minimum and the maximum.
  private double[] fitSegment(long segment, boolean upper, Table table) {
    double start = segmentStart(segment);
    double width = segmentStart(segment + 1) - start;
    DoubleUnaryOperator exact =
        x ->
            family.quantile(
                upper ? 1 - (start + x * width) : start + x * width, table.a, table.b, table.c);
    double[] terms = new double[POINTS + 2];
    for (int i = 0; i < POINTS; i++) {
      terms[i] = exact.applyAsDouble(NODES[i]);
    }
    for (int order = 1; order < POINTS; order++) {
      for (int i = POINTS - 1; i >= order; i--) {
        terms[i] = (terms[i] - terms[i - 1]) / (NODES[i] - NODES[i - order]);
      }
    }
    double first = exact.applyAsDouble(0);
    double last = exact.applyAsDouble(1);
    terms[POINTS] = Math.min(first, last);
    terms[POINTS + 1] = Math.max(first, last);
    double error =
        Math.max(
            Math.abs(evaluatePolynomial(terms, 0) - first),
            Math.abs(evaluatePolynomial(terms, 1) - last));
    return error <= TOLERANCE * Math.max(Math.abs(first), Math.abs(last)) ? terms : NO_FIT;
  }

  private static double evaluatePolynomial(double[] terms, double x) {
    double value = terms[POINTS - 1];
    for (int i = POINTS - 2; i >= 0; i--) {
      value = terms[i] + (x - NODES[i]) * value;
    }
    return value;
  }

  /// A segment is the numbers that share an exponent and the first bits of their fraction.
  private static long segmentOf(double distance) {
    return Double.doubleToRawLongBits(distance) >> (FRACTION_BITS - SEGMENT_BITS);
  }

  private static double segmentStart(long segment) {
    return Double.longBitsToDouble(segment << (FRACTION_BITS - SEGMENT_BITS));
  }
}
