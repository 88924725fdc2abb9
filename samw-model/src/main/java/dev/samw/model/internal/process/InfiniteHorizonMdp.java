package dev.samw.model.internal.process;

import dev.samw.Goal;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/// A model file as an infinite-horizon Markov decision process. Where it has a cycle, the phase is
/// the last number of a state.
public final class InfiniteHorizonMdp implements StationaryProcess {
  /// The length of the paths on which the effect of an extreme draw is measured.
  private static final int PROBED_PERIODS = 64;

  private final MdpDefinition mdp;
  private final int cycle;

  private InfiniteHorizonMdp(MdpDefinition mdp, int cycle) {
    this.mdp = mdp;
    this.cycle = cycle;
  }

  /// Returns a model's process, or says why it has no long run.
  ///
  /// @param policy the row whose rules take the actions, or null for all the choices
  public static InfiniteHorizonMdp of(CheckedModel model, @Nullable ImmutableDoubleArray policy) {
    ExactPreconditions.requireMean(model);
    if (policy != null) {
      model.requireRules();
    }
    CheckedModel counted = model.over(model.policies(), 0);
    CheckedModel scalar = ScalarModel.of(counted, policy != null, Expression.UNBOUNDED);
    ExactPreconditions.requireDiscrete(scalar);
    int cycle = Stationarity.findCycle(scalar);
    return new InfiniteHorizonMdp(
        MdpDefinition.of(scalar, policy, cycle, Expression.UNBOUNDED), cycle);
  }

  public List<String> actionNames() {
    return mdp.actionNames();
  }

  /// Returns the supports that were truncated so far.
  public List<SupportTruncation> truncations() {
    return mdp.truncations();
  }

  @Override
  public Goal goal() {
    return mdp.model().goal();
  }

  @Override
  public double discount() {
    return mdp.model().discount();
  }

  @Override
  public int cycle() {
    return cycle;
  }

  @Override
  public List<String> stateNames() {
    List<String> names = mdp.layout().columnNames();
    if (cycle > 1) {
      names.add("t % " + cycle);
    }
    return names;
  }

  @Override
  public Optional<StationaryProcess> widenSupports(double value, Runnable cancellationCheck) {
    int periods = Math.max(PROBED_PERIODS, cycle);
    double drawCount = discount() < 1 ? 1 / (1 - discount()) : 1;
    return new SupportProbe(mdp, periods, drawCount, cancellationCheck)
        .widenSupports(value)
        .map(wider -> new InfiniteHorizonMdp(wider, cycle));
  }

  @Override
  public Cursor open(Runnable cancellationCheck) {
    return new ModelCursor(cancellationCheck);
  }

  private final class ModelCursor implements Cursor {
    private final TransitionModel transitions;
    private final int width = mdp.layout().width;
    private final double[] phased = new double[width + 1];
    private double[] present = {};
    private int phase;

    /// Null where `until` has ended the path.
    private @Nullable FeasibleActions actions;

    ModelCursor(Runnable cancellationCheck) {
      transitions = new TransitionModel(mdp, cancellationCheck);
    }

    @Override
    public void enumerateStarts(RowOutcomes into) {
      transitions.enumerateStarts(appendPhase(0, into));
    }

    @Override
    public int moveTo(double[] state) {
      present = state;
      phase = cycle > 1 ? (int) state[width] : 0;
      transitions.enterState(state, phase);
      actions = transitions.isTerminal() ? null : transitions.listActions();
      return actions == null ? 1 : actions.count();
    }

    @Override
    public ImmutableDoubleArray action(int action) {
      return actions == null
          ? ImmutableDoubleArray.of()
          : ImmutableDoubleArray.of(actions.get(action));
    }

    @Override
    public void enumerateSteps(int action, RowOutcomes into) {
      if (actions == null) {
        // This much in every period from now on is worth the terminal value.
        into.add(1, (1 - discount()) * transitions.evaluateTerminal(), present);
      } else {
        int later = (phase + 1) % cycle;
        transitions.enumerateSteps(actions.get(action), later, true, appendPhase(later, into));
      }
    }

    @Override
    public List<String> findBoundaryWarnings(int action) {
      return actions == null ? List.of() : transitions.describeEdges(actions.get(action));
    }

    private RowOutcomes appendPhase(int later, RowOutcomes into) {
      return cycle == 1
          ? into
          : (probability, value, state) -> {
            System.arraycopy(state, 0, phased, 0, width);
            phased[width] = later;
            into.add(probability, value, phased);
          };
    }
  }
}
