package dev.samw.internal.random;

import org.jspecify.annotations.Nullable;

/// Where one worker's uniform numbers come from: a seed, and the paths that are forced.
public final class PathSource {
  /// Says which paths are not ordinary.
  @FunctionalInterface
  public interface Forcing {
    @Nullable ForcedPath find(long path);
  }

  private final long seed;
  private @Nullable Forcing forcing;

  public PathSource(long seed) {
    this.seed = seed;
  }

  public long seed() {
    return seed;
  }

  public void setForcing(@Nullable Forcing forcing) {
    this.forcing = forcing;
  }

  /// Returns what stands for `path`, or null if it is an ordinary path.
  public @Nullable ForcedPath find(long path) {
    return forcing == null ? null : forcing.find(path);
  }
}
