package dev.samw.internal.random;

import java.util.List;

/// The random numbers of a search itself, independent of every path's.
public final class SearchRandom {
  private final long key;
  private long position;

  /// Starts the numbers for one occasion of one purpose, whose name holds a space, as no draw's
  /// can.
  public SearchRandom(long seed, String purpose, long occasion) {
    key = Uniforms.pathKey(Uniforms.streamKey(seed, purpose), occasion);
  }

  public double uniform() {
    return Uniforms.uniform(key, position++);
  }

  /// Returns a number between -1 and 1 that is likeliest near 0.
  public double triangular() {
    double up = uniform();
    return up - uniform();
  }

  public boolean bernoulli(double probability) {
    return uniform() < probability;
  }

  public int nextInt(int bound) {
    return (int) (uniform() * bound);
  }

  public int nextSign() {
    return bernoulli(0.5) ? 1 : -1;
  }

  /// Returns a number from 1 to `max`, with every power of two about as likely.
  public int nextLogUniform(int max) {
    int min = 1 << nextInt(Integer.SIZE - Integer.numberOfLeadingZeros(max));
    return min + nextInt(Math.min(min, max - min + 1));
  }

  /// Rounds up or down at random, without bias.
  public int round(double amount) {
    return (int) Math.floor(amount + uniform());
  }

  public <T> T pick(List<T> items) {
    return items.get(nextInt(items.size()));
  }

  public void shuffle(int[] items) {
    for (int i = items.length - 1; i > 0; i--) {
      int other = nextInt(i + 1);
      int item = items[i];
      items[i] = items[other];
      items[other] = item;
    }
  }

  /// Returns a standard normal number, by the method of Box and Muller.
  public double normal() {
    double radius = Math.sqrt(-2 * StrictMath.log(uniform()));
    return radius * StrictMath.cos(2 * Math.PI * uniform());
  }
}
