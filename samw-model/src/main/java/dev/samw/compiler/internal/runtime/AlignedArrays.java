package dev.samw.compiler.internal.runtime;

/// Arrays whose cells do not straddle cache lines. Java cannot ask for alignment, but the default
/// collector puts an array of half a region or more at the start of a region and never moves it.
/// Under another collector the code is only slower.
final class AlignedArrays {
  private static final long REGIONS = 2048;
  private static final long MIN_REGION_BYTES = 1 << 20;
  private static final long MAX_REGION_BYTES = 32 << 20;

  private AlignedArrays() {}

  static double[] allocate(int size) {
    long heapFraction = Runtime.getRuntime().maxMemory() / REGIONS;
    long minRegion = Math.clamp(heapFraction, MIN_REGION_BYTES, MAX_REGION_BYTES);
    long region = 2 * Long.highestOneBit(minRegion - 1);
    return new double[Math.max(size, (int) (region / 2 / Double.BYTES))];
  }
}
