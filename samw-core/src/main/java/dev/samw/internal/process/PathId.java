package dev.samw.internal.process;

import dev.samw.internal.random.Uniforms;

/// Names the noise of one path, from which a process derives its draws for any period.
public record PathId(long seed, long path) {
  /// Returns the one uniform number that a named stream has for a period.
  public double uniform(String stream, long period) {
    return Uniforms.uniform(Uniforms.pathKey(Uniforms.streamKey(seed, stream), path), period);
  }
}
