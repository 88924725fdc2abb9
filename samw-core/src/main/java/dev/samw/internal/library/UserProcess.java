package dev.samw.internal.library;

import dev.samw.DiscreteProcess;
import dev.samw.Goal;
import dev.samw.MarkovProcess;
import dev.samw.Outcome;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.process.DecisionProcess;
import dev.samw.internal.process.FiniteProcess;
import dev.samw.internal.process.PathId;
import java.util.List;
import java.util.Objects;

/// A user's process, as the methods take one.
public class UserProcess<S, A, W> implements DecisionProcess<S, A> {
  private static final long serialVersionUID = 1;

  private final MarkovProcess<S, A, W> process;
  private final int horizon;
  private final double discount;

  UserProcess(MarkovProcess<S, A, W> process) {
    this.process = process;
    horizon = process.horizon();
    discount = process.discount();
    if (horizon < 1) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "The horizon is ", horizon, ".")
          .withRemedy("Give at least 1 period.")
          .toException();
    }
    if (!(discount > 0 && discount <= 1)) {
      throw DiagnosticMessage.of(Code.INVALID_MODEL, "The discount is ", discount, ".")
          .withRemedy("Give one above 0 and at most 1.")
          .toException();
    }
  }

  /// Returns a [FiniteProcess] where the user's lists its outcomes.
  public static <S, A, W> DecisionProcess<S, A> of(MarkovProcess<S, A, W> process) {
    return process instanceof DiscreteProcess<S, A, W> discrete
        ? new Listed<>(discrete)
        : new UserProcess<>(process);
  }

  @Override
  public Goal goal() {
    return process.goal();
  }

  @Override
  public int horizon() {
    return horizon;
  }

  @Override
  public double discount(int period) {
    return discount;
  }

  @Override
  public S start(PathId pathId) {
    return Objects.requireNonNull(process.start(PathNoise.of(pathId)), "start() returned null");
  }

  @Override
  public List<A> actions(S state, int period) {
    List<A> actions = process.actions(state, period);
    if (actions.isEmpty()) {
      throw DiagnosticMessage.of(
              Code.NO_POLICY, "The state ", state, " has no action in period ", period, ".")
          .withRemedy("Make actions() return all that is feasible, and at least one.")
          .toException();
    }
    return actions;
  }

  @Override
  public Step<S> step(S state, A action, int period, PathId pathId) {
    return stepUnder(
        state, action, process.draw(period, PathNoise.inPeriod(pathId, period)), period);
  }

  final Step<S> stepUnder(S state, A action, W disturbance, int period) {
    double reward = process.reward(state, action, disturbance, period);
    if (!Double.isFinite(reward)) {
      throw DiagnosticMessage.of(
              Code.UNDEFINED_VALUE,
              "reward() returned ",
              reward,
              " in period ",
              period,
              ", for the state ",
              state,
              ", the action ",
              action,
              " and the disturbance ",
              disturbance,
              ".")
          .withRemedy("Make it finite.")
          .toException();
    }
    S next = process.next(state, action, disturbance, period);
    return new Step<>(reward, Objects.requireNonNull(next, "next() returned null"));
  }

  @Override
  public double terminalValue(S state) {
    double value = process.terminal(state);
    if (!Double.isFinite(value)) {
      throw DiagnosticMessage.of(
              Code.UNDEFINED_VALUE, "terminal() returned ", value, " for the state ", state, ".")
          .withRemedy("Make it finite.")
          .toException();
    }
    return value;
  }

  private static final class Listed<S, A, W> extends UserProcess<S, A, W>
      implements FiniteProcess<S, A> {
    private static final long serialVersionUID = 1;

    private final DiscreteProcess<S, A, W> discrete;

    Listed(DiscreteProcess<S, A, W> discrete) {
      super(discrete);
      this.discrete = discrete;
    }

    @Override
    public void enumerateStarts(Outcomes<S> into) {
      List<Outcome<S>> starts = discrete.starts();
      double total = OutcomeProbabilities.total(starts);
      for (Outcome<S> start : starts) {
        if (start.probability() > 0) {
          into.add(start.probability() / total, 0, start.value());
        }
      }
    }

    @Override
    public void enumerateSteps(S state, A action, int period, Outcomes<S> into) {
      List<Outcome<W>> disturbances = discrete.disturbances(period);
      double total = OutcomeProbabilities.total(disturbances);
      for (Outcome<W> disturbance : disturbances) {
        if (disturbance.probability() > 0) {
          Step<S> step = stepUnder(state, action, disturbance.value(), period);
          into.add(disturbance.probability() / total, step.value(), step.next());
        }
      }
    }
  }
}
