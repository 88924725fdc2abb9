package dev.samw;

import dev.samw.internal.library.OutcomeProbabilities;
import java.util.List;

/// A process with finitely many disturbances, so that [Solver#exact] applies. In each list the
/// probabilities add up to 1.
///
/// @param <S> a state
/// @param <A> an action
/// @param <W> a period's disturbance
public interface DiscreteProcess<S, A, W> extends MarkovProcess<S, A, W> {
  /// Returns the states that period 0 can begin in.
  List<Outcome<S>> starts();

  /// Returns the disturbances that a period can have. It is called often, so keep the list.
  List<Outcome<W>> disturbances(int period);

  /// Draws one of [#starts].
  @Override
  default S start(Noise noise) {
    return OutcomeProbabilities.pick(starts(), noise.stream("start").nextDouble());
  }

  /// Draws one of [#disturbances].
  @Override
  default W draw(int period, Noise noise) {
    return OutcomeProbabilities.pick(
        disturbances(period), noise.stream("disturbance").nextDouble());
  }
}
