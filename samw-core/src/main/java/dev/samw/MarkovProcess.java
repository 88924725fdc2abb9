package dev.samw;

import java.io.Serializable;
import java.util.List;

/// A problem in the form of Chang, Fu, Hu and Marcus (2007), over user-defined types.
///
/// In each period an action is taken in the state, and a disturbance is then drawn. The three
/// decide the period's reward and the next state. Several threads call these methods at once, and
/// none of them may change its arguments or return null.
///
/// @param <S> a state. Equal states must be `equals`, as records and boxed numbers are
/// @param <A> an action
/// @param <W> a period's disturbance, such as its demand
public interface MarkovProcess<S, A, W> extends Serializable {
  /// Returns whether [#reward] is to be made large, or is a cost to be made small.
  Goal goal();

  /// Returns the number of periods, which are counted from 0.
  int horizon();

  /// Returns the worth of a period beside the one before, in (0, 1]. The default is 1.
  default double discount() {
    return 1;
  }

  /// Returns the state in period 0, which may be random.
  S start(Noise noise);

  /// Returns all that is feasible in a state, in a fixed order. Only [Solver#optimum] asks, so by
  /// default there is nothing.
  default List<A> actions(S state, int period) {
    return List.of();
  }

  /// Draws a period's disturbance, from streams that are independent across periods.
  ///
  /// It does not see the state or the action, so that all policies share it. Where they affect the
  /// odds, draw a uniform number here and compare it with them in [#next].
  W draw(int period, Noise noise);

  /// Returns the next period's state.
  S next(S state, A action, W disturbance, int period);

  /// Returns this period's reward, or its cost where the goal is to minimize.
  double reward(S state, A action, W disturbance, int period);

  /// Returns the reward or cost of the final state. The default is 0.
  default double terminal(S state) {
    return 0;
  }
}
