package dev.samw.internal.library;

import dev.samw.Policies;

/// The inside of [Policies].
public interface EncodedPolicies<P> extends Policies<P> {
  PolicyCodec<P> codec();
}
