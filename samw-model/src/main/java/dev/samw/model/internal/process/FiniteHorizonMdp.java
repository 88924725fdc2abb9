package dev.samw.model.internal.process;

import dev.samw.Goal;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.FiniteProcess;
import dev.samw.internal.process.PathId;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.ImplicitHorizon;
import dev.samw.model.internal.checked.Outcomes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// A model file as a finite-horizon Markov decision process. An action holds a value for each of
/// its [#actionNames()].
///
/// It keeps scratch space, so each thread needs its own [#forOneThread].
public final class FiniteHorizonMdp implements FiniteProcess<MdpState, ImmutableDoubleArray> {
  private static final long serialVersionUID = 1;

  /// Neighbouring actions lead to much the same states, so few objects need to be made.
  private static final int RECENT_STATES = 1 << 12;

  /// A smaller probability of reaching the horizon hardly shows in seven digits.
  private static final double MIN_REPORTED_TRUNCATION = 1e-7;

  private final MdpDefinition mdp;
  private final transient CheckedModel model;
  private final transient StateLayout layout;
  private final transient TransitionModel transitions;
  private final transient MdpState[] recent = new MdpState[RECENT_STATES];
  private transient @Nullable MdpState present;
  private transient int presentPeriod;

  private FiniteHorizonMdp(MdpDefinition mdp, Runnable cancellationCheck) {
    this.mdp = mdp;
    model = mdp.model();
    layout = mdp.layout();
    transitions = new TransitionModel(mdp, cancellationCheck);
  }

  /// Returns the process whose actions are the model's choices, or says why there is none.
  public static FiniteHorizonMdp ofChoices(CheckedModel model) {
    ExactPreconditions.requireMean(model);
    ExactPreconditions.requireSum(model);
    ExactPreconditions.requireNoWarmup(model);
    return of(model, null);
  }

  /// Returns the process in which the only action is the one that a policy's rules take.
  public static FiniteHorizonMdp ofPolicy(CheckedModel model, ImmutableDoubleArray policy) {
    model.requireRules();
    return of(model, policy);
  }

  /// Rejects a model that has no exact value, such as one with a continuous draw.
  public static void requireDiscrete(CheckedModel model) {
    ExactPreconditions.requireMean(model);
    ExactPreconditions.requireSum(model);
    ExactPreconditions.requireDiscrete(model);
  }

  private static FiniteHorizonMdp of(CheckedModel model, @Nullable ImmutableDoubleArray policy) {
    int horizon = model.policies().horizon();
    CheckedModel scalar = ScalarModel.of(model, policy != null, horizon);
    return new FiniteHorizonMdp(MdpDefinition.of(scalar, policy, horizon, horizon), () -> {});
  }

  public List<String> stateNames() {
    return layout.columnNames();
  }

  /// Returns the names of an action's values. One that only the rules need is not among them.
  public List<String> actionNames() {
    return mdp.actionNames();
  }

  /// Returns the supports that were truncated so far, by this process or a copy.
  public List<SupportTruncation> truncations() {
    return mdp.truncations();
  }

  @Override
  public FiniteHorizonMdp forOneThread() {
    return forOneThread(() -> {});
  }

  @Override
  public FiniteHorizonMdp forOneThread(Runnable cancellationCheck) {
    return new FiniteHorizonMdp(mdp, cancellationCheck);
  }

  @Override
  public Goal goal() {
    return model.goal();
  }

  @Override
  public int horizon() {
    return model.policies().horizon();
  }

  @Override
  public double discount(int period) {
    return period < model.warmup() ? 1 : model.discount();
  }

  @Override
  public int bytesPerState() {
    return 40 + Double.BYTES * (layout.width + layout.actions.length);
  }

  @Override
  public MdpState start(PathId pathId) {
    present = null;
    return new MdpState(transitions.sampleStart(DrawSource.of(model, pathId)));
  }

  @Override
  public void enumerateStarts(Outcomes<MdpState> into) {
    present = null;
    transitions.enumerateStarts(
        (probability, value, row) -> into.add(probability, 0, internState(row)));
  }

  @Override
  public List<ImmutableDoubleArray> actions(MdpState state, int period) {
    FeasibleActions feasible = enterState(state, period).listActions();
    return IntStream.range(0, feasible.count())
        .mapToObj(a -> ImmutableDoubleArray.of(feasible.get(a)))
        .toList();
  }

  @Override
  public boolean hasBoundaryWarnings() {
    return mdp.policyRow() == null;
  }

  @Override
  public List<String> findBoundaryWarnings(
      MdpState state, ImmutableDoubleArray action, int period) {
    return enterState(state, period).describeEdges(action.toArray());
  }

  @Override
  public Step<MdpState> step(
      MdpState state, ImmutableDoubleArray action, int period, PathId pathId) {
    double[] next = new double[layout.width];
    double objective =
        enterState(state, period).sampleStep(action.toArray(), DrawSource.of(model, pathId), next);
    return new Step<>(applyWeight(period, objective), new MdpState(next));
  }

  @Override
  public void enumerateSteps(
      MdpState state, ImmutableDoubleArray action, int period, Outcomes<MdpState> into) {
    enterState(state, period)
        .enumerateSteps(
            action.toArray(),
            period + 1,
            false,
            (probability, objective, next) ->
                into.add(probability, applyWeight(period, objective), internState(next)));
  }

  @Override
  public boolean hasEnded(MdpState state, int period) {
    return model.until() != null && enterState(state, period).isTerminal();
  }

  @Override
  public boolean hasStoppingCondition() {
    return model.until() != null;
  }

  @Override
  public Optional<String> reviewTruncation(double probability, boolean improvesWithTime) {
    Optional<DiagnosticMessage> error = ImplicitHorizon.diagnoseTruncation(model, probability);
    if (error.isPresent()) {
      throw error.get().toException();
    }
    if (improvesWithTime
        && mdp.policyRow() == null
        && model.origin().implicitHorizon()
        && !readsPeriod()) {
      throw ImplicitHorizon.diagnoseLongerPolicy(model).toException();
    }
    return probability < MIN_REPORTED_TRUNCATION
        ? Optional.empty()
        : Optional.of(
            Decimals.formatSignificant(100 * probability, 2)
                + "% of the paths reach the horizon before `until` is true, and end there. If they should go on, raise `horizon`.");
  }

  @Override
  public Optional<FiniteProcess<MdpState, ImmutableDoubleArray>> widenSupports(
      double value, Runnable cancellationCheck) {
    double scale = model.average() ? 1.0 / (horizon() - model.warmup()) : 1;
    return new SupportProbe(mdp, horizon(), scale * horizon(), cancellationCheck)
        .widenSupports(value)
        .map(wider -> new FiniteHorizonMdp(wider, () -> {}));
  }

  @Override
  public double terminalValue(MdpState state) {
    return applyWeight(horizon(), enterState(state, horizon() - 1).evaluateTerminal());
  }

  private boolean readsPeriod() {
    Stream<Expression> choices =
        model.choices().stream().flatMap(c -> c.options().expressions().stream());
    return Expression.walkAll(Stream.concat(model.periodExpressions().stream(), choices).toList())
            .anyMatch(Expression.Period.class::isInstance)
        || model.variables().stream().anyMatch(v -> v.definition() instanceof Definition.Seasonal);
  }

  private TransitionModel enterState(MdpState state, int period) {
    if (period != presentPeriod || !Objects.equals(state, present)) {
      present = state;
      presentPeriod = period;
      transitions.enterState(state.row(), period);
    }
    return transitions;
  }

  private double applyWeight(int period, double value) {
    if (period < model.warmup()) {
      return 0;
    }
    return model.average() ? value / (horizon() - model.warmup()) : value;
  }

  private MdpState internState(double[] row) {
    int slot = MdpState.hash(row) & (RECENT_STATES - 1);
    MdpState state = recent[slot];
    if (state == null || !state.matches(row)) {
      state = new MdpState(row.clone());
      recent[slot] = state;
    }
    return state;
  }

  private Object readResolve() {
    return forOneThread();
  }
}
