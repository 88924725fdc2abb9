package dev.samw;

import java.io.Serializable;

/// How a policy acts in a [MarkovProcess]. Several threads call it at once.
///
/// @param <P> a policy
/// @param <S> a state
/// @param <A> an action
@FunctionalInterface
public interface Rule<P, S, A> extends Serializable {
  /// Returns what a policy does in a state. Nothing checks that the process lists that action.
  A act(P policy, S state, int period);
}
