package dev.samw.internal.process;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import java.util.List;
import java.util.Optional;

/// A process with no horizon, whose states are rows of numbers and whose outcomes can be listed.
/// What a period does depends on time only through its phase: its position in a cycle.
public interface StationaryProcess {
  Goal goal();

  /// Returns the worth of a period beside the one before. At 1, the mean of a period counts.
  double discount();

  /// Returns the number of phases. The first period has phase 0.
  int cycle();

  /// Returns a name for each number of a state. Where there are phases, they differ in a row.
  List<String> stateNames();

  /// Returns a cursor for the calling thread.
  ///
  /// @param checkStop called often in long work, which it may end by throwing
  Cursor open(Runnable checkStop);

  /// As [FiniteProcess#widenSupports].
  default Optional<StationaryProcess> widenSupports(double value, Runnable checkStop) {
    return Optional.empty();
  }

  /// Stands on one state at a time. Actions are numbered, in the same way on every visit.
  interface Cursor {
    /// Lists the starting states, each with a value of 0.
    void enumerateStarts(RowOutcomes into);

    /// Moves to a state, and returns how many actions it has, which is at least 1.
    int moveTo(double[] state);

    ImmutableDoubleArray action(int action);

    /// Enumerates the successors of `action`. A state may come more than once.
    void enumerateSteps(int action, RowOutcomes into);

    /// As [FiniteProcess#findBoundaryWarnings].
    List<String> findBoundaryWarnings(int action);
  }

  /// Takes outcomes whose probabilities add up to 1. The row is lent for the call only.
  @FunctionalInterface
  interface RowOutcomes {
    void add(double probability, double value, double[] state);
  }
}
