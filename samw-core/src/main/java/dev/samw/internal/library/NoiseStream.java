package dev.samw.internal.library;

import dev.samw.internal.random.Uniforms;
import java.util.random.RandomGenerator;

/// One named stream on one path.
///
/// The JDK's normal and exponential draws differ between its versions, and take a varying count of
/// numbers. These take a fixed count, so that policies stay in step.
final class NoiseStream implements RandomGenerator {
  private final long key;
  private long position;

  NoiseStream(long key, long position) {
    this.key = key;
    this.position = position;
  }

  @Override
  public long nextLong() {
    return Uniforms.bits(key, position++);
  }

  @Override
  public double nextDouble() {
    return Uniforms.uniform(key, position++);
  }

  @Override
  public double nextDouble(double bound) {
    return nextDouble(0, bound);
  }

  @Override
  public double nextDouble(double origin, double bound) {
    require(origin < bound && Double.isFinite(bound - origin), "a finite bound above the origin");
    return Math.min(origin + nextDouble() * (bound - origin), Math.nextDown(bound));
  }

  @Override
  public int nextInt(int bound) {
    return nextInt(0, bound);
  }

  /// Rises with the uniform number, so that similar bounds give similar draws.
  @Override
  public int nextInt(int origin, int bound) {
    require(origin < bound, "a bound above the origin");
    return (int) (origin + Math.multiplyHigh(nextLong() >>> 1, 2 * ((long) bound - origin)));
  }

  /// Uses the transform of Box and Muller (1958).
  @Override
  public double nextGaussian() {
    return Math.sqrt(2 * nextExponential()) * StrictMath.cos(2 * Math.PI * nextDouble());
  }

  @Override
  public double nextGaussian(double mean, double stddev) {
    require(stddev >= 0, "a standard deviation of 0 or more");
    return mean + stddev * nextGaussian();
  }

  @Override
  public double nextExponential() {
    return -StrictMath.log(1 - nextDouble());
  }

  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new IllegalArgumentException("This draw needs " + what);
    }
  }
}
