package dev.samw.internal.process;

import dev.samw.Goal;
import java.io.Serializable;
import java.util.List;

/// A problem in the paper's form (Section I): a state, its feasible actions, and one step under
/// specified noise.
///
/// @param <S> a state: immutable, and equal by content
/// @param <A> an action
public interface DecisionProcess<S, A> extends Serializable {
  Goal goal();

  /// Returns the number of periods, of which the first is 0.
  int horizon();

  /// Returns the factor by which all that follows a period is discounted to it.
  default double discount(int period) {
    return 1;
  }

  /// Returns the state in the first period.
  S start(PathId pathId);

  /// Returns all that is feasible, which is at least one action.
  List<A> actions(S state, int period);

  /// Simulates one period. The same arguments give the same step.
  Step<S> step(S state, A action, int period, PathId pathId);

  /// Whether a path ends before a period of the horizon, with this as its final state.
  default boolean hasEnded(S state, int period) {
    return false;
  }

  /// Returns the cost or reward of the final state.
  default double terminalValue(S state) {
    return 0;
  }

  /// Returns a process for the calling thread alone: this one, if it has no scratch space.
  default DecisionProcess<S, A> forOneThread() {
    return this;
  }

  /// What one period led to.
  ///
  /// @param value its cost or reward, as the goal has it
  record Step<S>(double value, S next) {}
}
