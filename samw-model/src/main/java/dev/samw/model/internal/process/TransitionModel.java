package dev.samw.model.internal.process;

import dev.samw.internal.process.StationaryProcess.RowOutcomes;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.LagHistory;
import dev.samw.model.internal.interpret.PeriodFrame;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// A model's periods, on states that are rows of a [StateLayout], for one thread. Enter a state,
/// and then ask for its actions and for what each can lead to.
final class TransitionModel {
  /// In operations on one scenario: about a millisecond.
  private static final int WORK_BETWEEN_CHECKS = 1 << 17;

  private final MdpDefinition mdp;
  private final CheckedModel model;
  private final double @Nullable [] policy;
  private final StateLayout layout;
  private final ObservationModel observations;
  private final Runnable cancellationCheck;
  private final PeriodFrame frame;
  private final LagHistory past;
  private final ScenarioEnumerator scenarios;
  private final FeasibleActions feasible;
  private final double[] next;
  private @Nullable ScenarioBatch batch;
  private double[] state;
  private int period = -1;

  /// The bits of [Column] for what has changed since the batch last ran.
  private int changes;

  private int scenarioCount;
  private long work;

  /// Long work calls `cancellationCheck` often, which may end it by throwing.
  TransitionModel(MdpDefinition mdp, Runnable cancellationCheck) {
    this.mdp = mdp;
    this.cancellationCheck = cancellationCheck;
    model = mdp.model();
    policy = mdp.policy();
    layout = mdp.layout();
    observations = new ObservationModel(mdp, cancellationCheck);
    state = new double[layout.width];
    next = new double[layout.width];
    past = (variable, ago) -> layout.readLag(state, variable, ago);
    frame = new PeriodFrame(model);
    scenarios = new ScenarioEnumerator(mdp, frame, layout.draws, cancellationCheck);
    feasible = new FeasibleActions(model, layout, frame, cancellationCheck);
  }

  /// Lists the starting states.
  void enumerateStarts(RowOutcomes into) {
    enterState(new double[layout.width], 0);
    var starts =
        new ScenarioEnumerator(
            mdp, frame, IntStream.range(0, layout.states).toArray(), cancellationCheck);
    int count = starts.enumerate(period);
    RowOutcomes observed = observations.withObservations(period, into);
    for (int i = 0; i < count; i++) {
      countWork(layout.width);
      starts.loadScenario(i);
      observed.add(starts.probability(i), 0, withStatesOfFrame(new double[layout.width]));
    }
  }

  /// Draws a starting state.
  double[] sampleStart(DrawSource path) {
    enterState(new double[layout.width], 0);
    for (int v = 0; v < layout.states; v++) {
      path.sampleVariable(frame, v, period);
    }
    double[] row = withStatesOfFrame(new double[layout.width]);
    observations.sampleObservations(row, period, path);
    return row;
  }

  /// Moves to a state, whose row must stay as it is until the next call.
  void enterState(double[] row, int period) {
    state = row;
    if (period != this.period) {
      this.period = period;
      frame.enterPeriod(period, policy, past);
    }
    restoreState();
    changes |= Column.STATE;
  }

  /// Whether `until` ends the path in the state.
  boolean isTerminal() {
    return frame.isTerminal();
  }

  /// Returns the state's actions, which stay valid until this is called again.
  FeasibleActions listActions() {
    if (policy == null) {
      feasible.enumerate(state, period);
    } else {
      feasible.applyPolicy();
    }
    return feasible;
  }

  /// Describes each part of an action that lies on a constant end of its range.
  List<String> describeEdges(double[] action) {
    setAction(action);
    return feasible.describeEdges();
  }

  /// Simulates the period on one path's noise, fills in the next state, and returns the objective.
  double sampleStep(double[] action, DrawSource path, double[] into) {
    setAction(action);
    for (int variable : layout.draws) {
      path.sampleVariable(frame, variable, period);
    }
    double objective = interpretPeriod(into);
    observations.sampleObservations(into, period + 1, path);
    return objective;
  }

  /// Lists all that an action can lead to, in an order that is the same on every call.
  ///
  /// @param later the period of the states that it leads to
  /// @param merged whether neighbouring outcomes that lead to one state become one
  void enumerateSteps(double[] action, int later, boolean merged, RowOutcomes into) {
    setAction(action);
    if (batch == null) {
      batch = new ScenarioBatch(model, layout, frame, past, scenarios, cancellationCheck);
    }
    if ((changes & Column.STATE) != 0 || layout.drawsFollowAction) {
      scenarioCount = scenarios.enumerate(period);
      changes |= Column.DRAW;
    }
    RowOutcomes observed = observations.withObservations(later, into);
    for (int first = 0; first < scenarioCount; first += ScenarioBatch.LANES) {
      int lanes = Math.min(ScenarioBatch.LANES, scenarioCount - first);
      batch.run(changes, first, lanes);
      changes = scenarioCount > ScenarioBatch.LANES ? Column.DRAW : 0;
      countWork((long) lanes * batch.size());
      emitOutcomes(batch, first, lanes, merged, observed);
    }
  }

  /// Returns the value of ending in the state.
  double evaluateTerminal() {
    return frame.evaluateTerminal();
  }

  private void emitOutcomes(
      ScenarioBatch batch, int first, int lanes, boolean merged, RowOutcomes into) {
    Column[] results = batch.results();
    layout.shiftHistory(state, next);
    for (int lane = 0, end; lane < lanes; lane = end) {
      end = merged ? batch.findEndOfRun(lane, lanes) : lane + 1;
      double probability = scenarios.probability(first + lane);
      double objective = batch.objective().get(lane);
      if (!Double.isFinite(objective)) {
        cancellationCheck.run();
        scenarios.loadScenario(first + lane);
        into.add(probability, interpretPeriod(next), next);
        continue;
      }
      double excess = 0;
      for (int other = lane + 1; other < end; other++) {
        probability += scenarios.probability(first + other);
        excess += scenarios.probability(first + other) * (batch.objective().get(other) - objective);
      }
      for (int i = 0; i < results.length; i++) {
        next[layout.written[i]] = results[i].get(lane) + 0.0;
      }
      into.add(probability, excess == 0 ? objective : objective + excess / probability, next);
    }
  }

  /// Ends a period whose actions and draws are in the frame.
  private double interpretPeriod(double[] into) {
    double objective = frame.computeObjective();
    for (int transit : layout.transits) {
      frame.evaluateDelay(transit, 0);
    }
    layout.shiftHistory(state, into);
    for (int variable : layout.lagged) {
      into[layout.latestColumn(variable)] = frame.get(variable) + 0.0;
    }
    frame.advance();
    withStatesOfFrame(into);
    restoreState();
    return objective;
  }

  private void setAction(double[] action) {
    int part = 0;
    for (int variable : layout.deciding) {
      if (part < action.length && variable == layout.actions[part]) {
        frame.set(variable, action[part++]);
      } else {
        frame.compute(variable);
      }
    }
    changes |= Column.ACTION;
  }

  private void restoreState() {
    for (int v = 0; v < layout.states; v++) {
      frame.set(v, state[v]);
    }
    for (int i = 0; i < layout.observed.length; i++) {
      frame.set(layout.observed[i], state[layout.states + i]);
    }
  }

  /// Adding zero turns -0.0 into the same state as 0.0.
  private double[] withStatesOfFrame(double[] row) {
    for (int v = 0; v < layout.states; v++) {
      row[v] = frame.get(v) + 0.0;
    }
    return row;
  }

  private void countWork(long operations) {
    work += 1 + operations;
    if (work > WORK_BETWEEN_CHECKS) {
      work = 0;
      cancellationCheck.run();
    }
  }
}
