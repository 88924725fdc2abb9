package dev.samw.internal.optimum.exact;

import dev.samw.internal.optimum.exact.PeriodStates.Node;
import dev.samw.internal.result.StopReason;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// What backward induction found.
///
/// @param layers the states of each period, with their values and best actions
/// @param value the optimal expected value, or null if the run was cut short
/// @param tiedFirstActions the other first actions that are as good, where the start is certain
/// @param warnings one for each bound on the actions that the optimal policy lies on, and one if
///   the horizon truncates its paths
/// @param transitions the number of triples of a state, an action and an outcome
public record ExactSolution<S, A>(
    List<PeriodStates<S, A>> layers,
    @Nullable Double value,
    List<A> tiedFirstActions,
    List<String> warnings,
    long transitions,
    StopReason stopped,
    double seconds) {

  /// Returns the best first action, or null where the start is random or the run was cut short.
  public @Nullable A firstAction() {
    return value == null || layers.get(0).size() > 1 ? null : layers.get(0).nodes().get(0).action;
  }

  /// Returns the reachable pairs of a period and a state, the final states included.
  public long states() {
    return layers.stream().mapToLong(PeriodStates::size).sum();
  }

  /// Returns the best action in each non-terminal state of `period`, if the run was completed.
  public List<Decision<S, A>> decisions(int period) {
    return layers.get(period).nodes().stream()
        .filter(node -> node.action != null)
        .map(
            node -> new Decision<S, A>(node.state, Objects.requireNonNull(node.action), node.value))
        .toList();
  }

  /// Returns the best action, or null where the state cannot be reached in that period.
  public @Nullable A action(S state, int period) {
    Node<S, A> node = period < 0 || period >= layers.size() ? null : layers.get(period).find(state);
    return node == null ? null : node.action;
  }

  /// The best action in a state. Of equally good ones it is the first.
  ///
  /// @param value the expected value from this period on, discounted to it
  public record Decision<S, A>(S state, A action, double value) {}
}
