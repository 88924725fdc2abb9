package dev.samw.model.internal.process;

import dev.samw.InvalidInputException;
import dev.samw.internal.process.PathId;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.interpret.PeriodFrame;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.variate.CountTails;
import java.util.Optional;

/// Measures what the truncated tails of a process's draws could add to its expected value.
///
/// It simulates a path with one draw set far beyond its truncated support, and again without. The
/// difference, times the probability of that tail, estimates the contribution.
final class SupportProbe {
  /// The error allowed, relative to the value. A result shows seven digits.
  private static final double RELATIVE_TOLERANCE = 1e-8;

  /// The error allowed in a value of 0.
  private static final double ABSOLUTE_TOLERANCE = 1e-9;

  /// The smallest tail mass that is probed, near the limit of a double.
  private static final double MIN_TAIL_MASS = 0x1p-997;

  /// The ratio of one probed tail mass to the one before.
  private static final double TAIL_MASS_RATIO = 0x1p-8;

  private static final int MIN_PATHS = 2;
  private static final int MAX_PATHS = 48;

  /// The number of listed actions after which no further path is probed.
  private static final int MAX_WORK = 20_000;

  /// Multiples of this number spread evenly modulo 1.
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final MdpDefinition mdp;
  private final CheckedModel model;
  private final int periods;
  private final double drawCount;
  private final Runnable cancellationCheck;
  private final TransitionModel transitions;
  private long work;

  /// @param periods the length of a probed path
  /// @param drawCount the factor from the effect of one draw on a path's total to the effect of its
  ///   draws in all periods on the value
  SupportProbe(MdpDefinition mdp, int periods, double drawCount, Runnable cancellationCheck) {
    this.mdp = mdp;
    this.periods = periods;
    this.drawCount = drawCount;
    this.cancellationCheck = cancellationCheck;
    model = mdp.model();
    transitions = new TransitionModel(mdp, cancellationCheck);
  }

  /// Returns the definition whose supports are wide enough for `value`, unless the current ones
  /// are.
  Optional<MdpDefinition> widenSupports(double value) {
    if (mdp.supports().isEmpty()) {
      return Optional.empty();
    }
    double tolerance = value == 0 ? ABSOLUTE_TOLERANCE : RELATIVE_TOLERANCE * Math.abs(value);
    double tailMass = mdp.tailMass();
    for (int path = 0; path < MAX_PATHS && (path < MIN_PATHS || work < MAX_WORK); path++) {
      double baseline = simulatePath(path, DrawSource.of(model, new PathId(0, path)));
      for (int v = 0; v < model.variables().size() && Double.isFinite(baseline); v++) {
        if (mdp.supports().containsKey(model.variables().get(v).name())) {
          for (boolean upper : new boolean[] {true, false}) {
            var tail = new Tail(path, v, upper);
            tailMass = Math.min(tailMass, findTailMass(tail, baseline, tolerance));
          }
        }
      }
    }
    return tailMass < mdp.tailMass() ? Optional.of(mdp.withTailMass(tailMass)) : Optional.empty();
  }

  /// One tail of the draw `variable`, on the probed path with the index `path`.
  private record Tail(int path, int variable, boolean upper) {}

  /// Returns the largest tail mass beyond which `tail` contributes at most `tolerance`.
  private double findTailMass(Tail tail, double baseline, double tolerance) {
    double maxEffect = tolerance / drawCount;
    double required = mdp.tailMass();
    double extremeEffect = measureEffect(tail, MIN_TAIL_MASS, baseline);
    boolean matters = false;
    for (double mass = required; mass > MIN_TAIL_MASS; mass *= TAIL_MASS_RATIO) {
      if (mass * extremeEffect <= maxEffect) {
        return required;
      }
      double effect = measureEffect(tail, mass * TAIL_MASS_RATIO, baseline);
      if (Double.isNaN(effect)) {
        // The model is undefined from here on, as after an overflow, so the trend so far decides.
        break;
      }
      matters = mass * effect > maxEffect;
      required = matters ? mass * TAIL_MASS_RATIO : required;
    }
    if (matters) {
      throw createDivergenceError(model.variables().get(tail.variable()));
    }
    return required;
  }

  /// Returns by how much the path's total differs from `baseline` if the draw of one period is the
  /// end of its support for `tailMass`.
  private double measureEffect(Tail tail, double tailMass, double baseline) {
    Variable variable = model.variables().get(tail.variable());
    var draw = (Definition.Draw) variable.definition();
    int extremePeriod = variable.role() == Role.STATE ? 0 : choosePeriod(tail.path());
    DrawSource ordinary = DrawSource.of(model, new PathId(0, tail.path()));
    DrawSource extreme =
        (frame, v, period) -> {
          ordinary.sampleVariable(frame, v, period);
          if (v == tail.variable() && period == extremePeriod) {
            moveToTail(frame, draw, tail, tailMass);
          }
        };
    return Math.abs(simulatePath(tail.path(), extreme) - baseline);
  }

  private void moveToTail(PeriodFrame frame, Definition.Draw draw, Tail tail, double tailMass) {
    double[] arguments = frame.evaluateArguments(draw);
    CountTails tails = CountTails.of(draw.family(), arguments[0], arguments[1]);
    if (tails != null) {
      double end = tails.findEnd(tail.upper(), tailMass);
      if (end != tails.findEnd(tail.upper(), mdp.tailMass())) {
        frame.set(tail.variable(), end);
      }
    }
  }

  /// Returns the first period for path 0, the last for path 1, and then periods spread evenly.
  private int choosePeriod(int path) {
    return path == 1 ? periods - 1 : (int) (path * GOLDEN_RATIO % 1 * periods);
  }

  /// Returns the discounted total of a path, or NaN if the model is undefined on it.
  private double simulatePath(int path, DrawSource draws) {
    boolean isFinite = mdp.layout().end != Expression.UNBOUNDED;
    double total = 0;
    double weight = 1;
    try {
      double[] state = transitions.sampleStart(draws);
      for (int t = 0; t < periods; t++) {
        cancellationCheck.run();
        transitions.enterState(state, t);
        if (transitions.isTerminal()) {
          return total + weight * transitions.evaluateTerminal();
        }
        double[] action = chooseAction(path, t);
        state = new double[state.length];
        double objective = transitions.sampleStep(action, draws, state);
        if (t >= model.warmup()) {
          total += weight * objective;
          weight *= model.discount();
        }
      }
      transitions.enterState(state, periods - 1);
      return isFinite ? total + weight * transitions.evaluateTerminal() : total;
    } catch (InvalidInputException _) {
      return Double.NaN;
    }
  }

  /// The best action is unknown beyond the supports, so paths take random, first or last actions.
  private double[] chooseAction(int path, int period) {
    FeasibleActions actions = transitions.listActions();
    work += actions.count();
    return actions.get(
        switch (path % 4) {
          case 2 -> 0;
          case 3 -> actions.count() - 1;
          default -> (int) (new PathId(0, path).uniform("tail probe", period) * actions.count());
        });
  }

  private InvalidInputException createDivergenceError(Variable draw) {
    return ExactPreconditions.notApplicable(
            model,
            draw.definition().span(),
            "the objective grows about as fast as the probability of ",
            ModelSource.quote(draw.name()),
            " falls, so its expected value is infinite, or depends on outcomes too rare to enumerate.")
        .withRemedy("Bound the draw where it is used, as in `min(", draw.name(), ", 100)`.")
        .toException();
  }
}
