package dev.samw.internal.optimum.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/// The states that one period can begin in. Several threads fill it, yet its order is that in which
/// a single thread would have discovered them.
final class PeriodStates<S, A> {
  private static final int COMPARISONS_BETWEEN_CHECKS = 1 << 16;

  private final ConcurrentHashMap<S, Node<S, A>> byState = new ConcurrentHashMap<>();
  private List<Node<S, A>> ordered = List.of();

  /// Notes that a state is reachable, and returns whether that is news.
  ///
  /// @param rank the index of this visit in a single thread's order
  boolean addIfAbsent(S state, long rank) {
    Node<S, A> node = byState.get(state);
    if (node == null) {
      node = byState.putIfAbsent(state, new Node<>(state, rank));
      if (node == null) {
        return true;
      }
    }
    if (rank < node.rank) {
      node.promote(rank);
    }
    return false;
  }

  /// Fixes the order, once every state is in.
  void close(Runnable checkStop) {
    ordered = new ArrayList<>(byState.values());
    int[] comparisons = {0};
    ordered.sort((a, b) -> {
      if (++comparisons[0] % COMPARISONS_BETWEEN_CHECKS == 0) {
        checkStop.run();
      }
      return Long.compare(a.rank, b.rank);
    });
  }

  int size() {
    return byState.size();
  }

  List<Node<S, A>> nodes() {
    return ordered;
  }

  @Nullable Node<S, A> find(S state) {
    return byState.get(state);
  }

  /// Returns the node of a state that the forward pass reached.
  Node<S, A> get(S state) {
    Node<S, A> node = byState.get(state);
    if (node == null) {
      throw new IllegalStateException(
          "The state "
              + state
              + " was not there on a second look. States must be immutable and equal by content,"
              + " and a step must depend on its arguments alone.");
    }
    return node;
  }

  /// A state, with its best action and its value from here on once those are known.
  static final class Node<S, A> {
    final S state;
    double value;
    @Nullable A action;

    /// The probability that the best policy comes here.
    double probability;

    private volatile long rank;

    private Node(S state, long rank) {
      this.state = state;
      this.rank = rank;
    }

    private synchronized void promote(long earlier) {
      rank = Math.min(rank, earlier);
    }
  }
}
