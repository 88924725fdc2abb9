package dev.samw.internal.library;

import dev.samw.Noise;
import dev.samw.internal.process.PathId;
import dev.samw.internal.random.Uniforms;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/// The streams of one path, each opened when it is first asked for.
final class PathNoise implements Noise {
  /// Each period of a process has 2^32 numbers of a stream to itself.
  private static final int PERIOD_BITS = 32;

  private final PathId pathId;
  private final long position;

  /// Most callers have one stream, and need no map.
  private String firstName = "";

  private @Nullable RandomGenerator first;
  private @Nullable Map<String, RandomGenerator> others;

  private PathNoise(PathId pathId, long position) {
    this.pathId = pathId;
    this.position = position;
  }

  static Noise of(PathId pathId) {
    return new PathNoise(pathId, 0);
  }

  static Noise inPeriod(PathId pathId, int period) {
    return new PathNoise(pathId, (period + 1L) << PERIOD_BITS);
  }

  @Override
  public RandomGenerator stream(String name) {
    if (first == null) {
      firstName = name;
      first = open(name);
    }
    if (firstName.equals(name)) {
      return first;
    }
    if (others == null) {
      others = new HashMap<>();
    }
    return others.computeIfAbsent(name, this::open);
  }

  private RandomGenerator open(String name) {
    return new NoiseStream(
        Uniforms.pathKey(Uniforms.streamKey(pathId.seed(), name), pathId.path()), position);
  }
}
