package dev.samw;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/// The optimal expected value of a process, over all policies.
///
/// @param <S> a state
/// @param <A> an action
public final class Optimum<S, A> {
  private final @Nullable Double value;
  private final Ending ending;
  private final BiFunction<S, Integer, Optional<A>> actions;

  Optimum(@Nullable Double value, Ending ending, BiFunction<S, Integer, Optional<A>> actions) {
    this.value = value;
    this.ending = ending;
    this.actions = actions;
  }

  /// Returns whether there is a [#value]. There always is unless the run was cut short.
  public boolean hasValue() {
    return value != null;
  }

  /// Returns the optimum from [Solver#exact], or a tree's estimate of it.
  ///
  /// @throws IllegalStateException unless [#hasValue]
  public double value() {
    if (value == null) {
      throw new IllegalStateException("The run stopped before it had a value: " + ending);
    }
    return value;
  }

  /// Returns the best action, and the first of equally good ones. There is none from a tree, from a
  /// run that was cut short, or for a state that cannot be reached in that period.
  public Optional<A> action(S state, int period) {
    return value == null ? Optional.empty() : actions.apply(state, period);
  }

  /// Returns why the run ended.
  public Ending ending() {
    return ending;
  }

  @Override
  public String toString() {
    return value == null ? "Cut short: " + ending : "Optimum: " + value;
  }
}
