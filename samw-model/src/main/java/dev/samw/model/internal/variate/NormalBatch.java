package dev.samw.model.internal.variate;

/// Gives many values of [StandardQuantiles#normal] at once. One draw in seven lies in a tail, and a
/// branch for those would cost more than the arithmetic. So every draw takes the centre's formula,
/// in simple loops that the JIT compiler turns into vectors, and the tails are listed and mended
/// afterwards. It is for one thread.
public final class NormalBatch {
  private static final int SIZE = 512;

  private final double[] uniforms = new double[SIZE];
  private final double[] normals = new double[SIZE];
  private final int[] tails = new int[SIZE];
  private final double[] depths = new double[SIZE];

  /// Turns uniform numbers into normal ones, in some short rows that start `stride` apart.
  public void transformUniforms(double[] values, int first, int length, int stride, int rows) {
    for (int done = 0; done < rows; done += SIZE / length) {
      int count = Math.min(SIZE / length, rows - done);
      int start = first + done * stride;
      for (int row = 0; row < count; row++) {
        System.arraycopy(values, start + row * stride, uniforms, row * length, length);
      }
      computeCentres(count * length);
      int found = listTails(count * length);
      computeDepths(found);
      computeTails(found);
      for (int row = 0; row < count; row++) {
        System.arraycopy(normals, row * length, values, start + row * stride, length);
      }
    }
  }

  /// One loop for the complete formula would be too long to unroll, and so get narrow vectors.
  private void computeCentres(int count) {
    for (int i = 0; i < count; i++) {
      normals[i] = StandardQuantiles.centreNumerator(uniforms[i] - 0.5);
    }
    for (int i = 0; i < count; i++) {
      normals[i] /= StandardQuantiles.centreDenominator(uniforms[i] - 0.5);
    }
  }

  /// Marks the tails among each 64 draws with a bit, which needs no branch.
  private int listTails(int count) {
    int found = 0;
    for (int start = 0; start < count; start += Long.SIZE) {
      int end = Math.min(count, start + Long.SIZE);
      long marks = 0;
      for (int i = start; i < end; i++) {
        double slack = StandardQuantiles.CENTRE - Math.abs(uniforms[i] - 0.5);
        marks = 2 * marks + (Double.doubleToRawLongBits(slack) >>> (Long.SIZE - 1));
      }
      for (; marks != 0; marks &= marks - 1) {
        tails[found++] = end - 1 - Long.numberOfTrailingZeros(marks);
      }
    }
    return found;
  }

  /// A tail is one long chain of steps. In two loops, the processor can overlap several.
  private void computeDepths(int found) {
    for (int i = 0; i < found; i++) {
      depths[i] = StandardQuantiles.tailDepth(uniforms[tails[i]]);
    }
  }

  private void computeTails(int found) {
    for (int i = 0; i < found; i++) {
      normals[tails[i]] = StandardQuantiles.tailQuantile(uniforms[tails[i]], depths[i]);
    }
  }
}
