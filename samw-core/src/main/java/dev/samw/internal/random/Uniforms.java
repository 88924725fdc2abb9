package dev.samw.internal.random;

/// Uniform numbers that depend only on a seed, a stream's name, a path and a position.
///
/// Each stream on each path is a SplitMix64 sequence (Steele, Lea and Flood, 2014) that starts at a
/// hashed point. Any number is reached in constant time, with no generator object, so the order in
/// which workers ask cannot matter.
public final class Uniforms {
  /// How near to 0 and 1 a uniform number can be.
  public static final double MIN_UNIFORM = 0x1p-53;

  /// The number of different uniform numbers. The index of one, in rising order, is its *cell*.
  public static final long CELL_COUNT = 1L << 52;

  /// The odd integer nearest to 2^64 over the golden ratio.
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private static final long BITS_OF_ONE = 0x3ff0000000000000L;

  private Uniforms() {}

  /// Returns the key of the stream with this name under this seed.
  public static long streamKey(long seed, String name) {
    long key = mix(seed + GAMMA);
    for (int i = 0; i < name.length(); i++) {
      key = mix(key + GAMMA + name.charAt(i));
    }
    return key;
  }

  /// Returns the key of one path of a stream.
  public static long pathKey(long streamKey, long path) {
    return mix(streamKey ^ mix((path + 1) * GAMMA));
  }

  /// Returns 64 random bits. In a model, the position is the period.
  public static long bits(long pathKey, long position) {
    return mix(pathKey + (position + 1) * GAMMA);
  }

  /// Returns an odd multiple of 2^-53 in (0, 1), so that `1 - u` is exact and never 0.
  public static double uniform(long pathKey, long position) {
    return toUniform(cell(pathKey, position));
  }

  /// Returns the cell of [#uniform].
  public static long cell(long pathKey, long position) {
    return bits(pathKey, position) >>> 12;
  }

  public static double toUniform(long cell) {
    return Double.longBitsToDouble(BITS_OF_ONE | cell) - (1 - MIN_UNIFORM);
  }

  /// Returns the cell that holds `uniform`, or [#CELL_COUNT] for 1.
  public static long toCell(double uniform) {
    return (long) (uniform * CELL_COUNT);
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
