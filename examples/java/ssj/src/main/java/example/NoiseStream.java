package example;

import java.util.random.RandomGenerator;
import umontreal.ssj.rng.RandomStreamBase;

/** A stream of samw's as a stream of SSJ's. Copy it to plug in any SSJ simulation. */
final class NoiseStream extends RandomStreamBase {
  private final RandomGenerator source;

  NoiseStream(RandomGenerator source) {
    this.source = source;
  }

  @Override
  protected double nextValue() {
    return source.nextDouble();
  }

  @Override
  public void resetStartStream() {
    throw new UnsupportedOperationException("samw gives each run the streams of its path");
  }

  @Override
  public void resetStartSubstream() {
    resetStartStream();
  }

  @Override
  public void resetNextSubstream() {
    resetStartStream();
  }

  @Override
  public String toString() {
    return "A stream of samw's noise";
  }
}
