package dev.samw;

import java.util.random.RandomGenerator;

/// The random numbers of one path. They are common to all policies, so that noise cancels in their
/// differences. It is for one thread, and only for the call that it is passed to.
public interface Noise {
  /// Returns the stream with this name, which goes on where it left off if asked for again.
  ///
  /// Its numbers depend only on the seed, the path and the name. Give each source of randomness a
  /// separate stream: then a policy that makes more draws of one kind does not shift the others.
  /// Its `nextDouble()` is never 0 or 1.
  RandomGenerator stream(String name);
}
