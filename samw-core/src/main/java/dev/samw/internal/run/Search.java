package dev.samw.internal.run;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.SearchResult;

/// One method at work on one [Run]: an explicit state, and a step that advances it.
///
/// A step takes unused paths, simulates, and *only then* changes the state, so a step that is cut
/// short leaves no trace and is taken again after a checkpoint. A step either runs one round of
/// [Run#compare] or [Run#accumulate], which is saved as it goes, or ends within a second or so.
public interface Search {
  /// Whether no step is left.
  boolean isDone();

  /// Advances the state. It lets the run's [RunStoppedException] pass.
  void step();

  /// Returns the answer as it stands. It is called each time the search stops, and may add
  /// warnings.
  SearchResult buildResult();

  /// Writes all that the steps so far have changed.
  void save(StateWriter out);

  /// Returns the version of what [#save] writes. Raise it whenever that changes.
  default int stateVersion() {
    return 1;
  }

  /// Reads what [#save] wrote at this or an earlier version, into a search that has taken no step.
  void restore(StateReader in, int version);

  /// Returns a rough lower bound on its simulations, or 0 if it has none.
  default long plannedSimulations() {
    return 0;
  }

  /// Returns the minimum number of paths on which to measure the winner of a search that is done.
  default long pathsToMeasure() {
    return 0;
  }

  /// Returns the paths that were planned for its winner's feasibility tests, done or not.
  default long pathsForConstraints() {
    return 0;
  }

  /// Lets a search that is done go on, where its winner's measurement shows that it ended too soon.
  default void reopenIfContradicted(Measurement measured) {}

  /// Adds any warnings that the winner's measurement calls for.
  default void reviewMeasurement(Measurement measured) {}

  /// Whether another value in this slot of the winner is known to make no difference.
  default boolean isIndifferentTo(int slot) {
    return false;
  }
}
