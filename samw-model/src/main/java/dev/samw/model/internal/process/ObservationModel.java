package dev.samw.model.internal.process;

import dev.samw.internal.process.StationaryProcess.RowOutcomes;
import dev.samw.model.internal.interpret.PeriodFrame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/// Completes a state with the draws that are seen before its action. A state in which the path has
/// ended sees none.
final class ObservationModel {
  private final double @Nullable [] policy;
  private final StateLayout layout;
  private final PeriodFrame frame;
  private final ScenarioEnumerator scenarios;
  private double[] row;

  ObservationModel(MdpDefinition mdp, Runnable cancellationCheck) {
    policy = mdp.policy();
    layout = mdp.layout();
    frame = new PeriodFrame(mdp.model());
    scenarios = new ScenarioEnumerator(mdp, frame, layout.opening, cancellationCheck);
    row = new double[layout.width];
  }

  /// Returns a taker of states that passes on each with all that a period may then show.
  RowOutcomes withObservations(int period, RowOutcomes into) {
    if (layout.observed.length == 0) {
      return into;
    }
    return (probability, value, state) -> {
      if (!enterState(state, period)) {
        into.add(probability, value, state);
        return;
      }
      int count = scenarios.enumerate(period);
      for (int i = 0; i < count; i++) {
        scenarios.loadScenario(i);
        recordObservations();
        into.add(probability * scenarios.probability(i), value, state);
      }
    };
  }

  /// Fills in what a period shows on one path.
  void sampleObservations(double[] state, int period, DrawSource path) {
    if (layout.observed.length > 0 && enterState(state, period)) {
      for (int variable : layout.opening) {
        path.sampleVariable(frame, variable, period);
      }
      recordObservations();
    }
  }

  /// Returns whether the period is simulated.
  private boolean enterState(double[] state, int period) {
    row = state;
    Arrays.fill(row, layout.states, layout.states + layout.observed.length, 0);
    if (period >= layout.end) {
      return false;
    }
    frame.enterPeriod(period, policy, (variable, ago) -> layout.readLag(row, variable, ago));
    for (int v = 0; v < layout.states; v++) {
      frame.set(v, row[v]);
    }
    return !frame.isTerminal();
  }

  private void recordObservations() {
    for (int i = 0; i < layout.observed.length; i++) {
      row[layout.states + i] = frame.get(layout.observed[i]) + 0.0;
    }
  }
}
