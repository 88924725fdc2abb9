package dev.samw.internal.random;

import java.util.HashMap;
import java.util.Map;

/// The streams of one draw's elements, under one seed.
public final class DrawStreams {
  private final RandomDraw draw;
  private final long[] keys;
  private final Map<Long, Integer> elements = new HashMap<>();

  public DrawStreams(RandomDraw draw, long seed) {
    this.draw = draw;
    keys = new long[draw.shape().size()];
    for (int element = 0; element < keys.length; element++) {
      keys[element] = Uniforms.streamKey(seed, draw.shape().elementName(draw.variable(), element));
      elements.put(keys[element], element);
    }
  }

  public RandomDraw draw() {
    return draw;
  }

  /// Returns the number of elements.
  public int size() {
    return keys.length;
  }

  public long getKey(int element) {
    return keys[element];
  }

  /// Returns the element whose stream has `key`, or -1.
  int findElement(long key) {
    return elements.getOrDefault(key, -1);
  }
}
