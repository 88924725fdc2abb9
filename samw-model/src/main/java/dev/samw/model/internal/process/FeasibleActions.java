package dev.samw.model.internal.process;

import dev.samw.InvalidInputException;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interpret.PeriodFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/// Lists the actions of the state that a frame holds. The last part of an action changes fastest.
final class FeasibleActions {
  private static final int MAX_ACTIONS = 1_000_000;

  /// Fewer actions are listed where each has many parts.
  private static final int MAX_VALUES = 20_000_000;

  private final CheckedModel model;
  private final StateLayout layout;
  private final PeriodFrame frame;
  private final Runnable cancellationCheck;
  private final int width;

  /// The actions, one after another.
  private double[] values = new double[0];

  private int count;

  FeasibleActions(
      CheckedModel model, StateLayout layout, PeriodFrame frame, Runnable cancellationCheck) {
    this.model = model;
    this.layout = layout;
    this.frame = frame;
    this.cancellationCheck = cancellationCheck;
    width = layout.actions.length;
  }

  int count() {
    return count;
  }

  double[] get(int action) {
    return Arrays.copyOfRange(values, action * width, (action + 1) * width);
  }

  /// Lists the one action that the policy's rules take.
  void applyPolicy() {
    count = 0;
    frame.computeActions();
    addActionOfFrame();
  }

  /// Lists all that `choices` allows.
  void enumerate(double[] state, int period) {
    count = 0;
    enumerateFrom(0, 0, state, period);
  }

  /// Describes each part of the frame's action that a wider constant range might better.
  List<String> describeEdges() {
    List<String> edges = new ArrayList<>();
    for (Choices choices : model.choices()) {
      if (choices.options() instanceof Choices.Range range) {
        double[] options = frame.listChoices(choices);
        double chosen = frame.get(choices.variable());
        // Two values are a switch, and a range from 0 is of something that cannot be negative.
        boolean lower = chosen == options[0] && chosen != 0 && isConstant(range.low());
        boolean upper = chosen == options[options.length - 1] && isConstant(range.high());
        if (options.length > 2 && (lower || upper)) {
          edges.add(
              "%s = %s is on the %s edge of its choices. A wider range might do better."
                  .formatted(getName(choices), Decimals.format(chosen), lower ? "lower" : "upper"));
        }
      }
    }
    return edges;
  }

  /// Continues from index `start` of the deciding variables, with `parts` action components set.
  private void enumerateFrom(int start, int parts, double[] state, int period) {
    int next = start;
    while (next < layout.deciding.length
        && (parts == width || layout.deciding[next] != layout.actions[parts])) {
      frame.compute(layout.deciding[next++]);
    }
    if (parts == width) {
      if (count == Math.min(MAX_ACTIONS, MAX_VALUES / Math.max(1, width))) {
        throw tooManyError(width - 1);
      }
      addActionOfFrame();
      return;
    }
    cancellationCheck.run();
    for (double option : listOptions(model.choices().get(parts), state, period)) {
      frame.set(layout.actions[parts], option);
      enumerateFrom(next + 1, parts + 1, state, period);
    }
  }

  private void addActionOfFrame() {
    if ((count + 1) * width > values.length) {
      values = Arrays.copyOf(values, 2 * (count + 1) * width);
    }
    for (int i = 0; i < width; i++) {
      values[count * width + i] = frame.get(layout.actions[i]);
    }
    count++;
  }

  private double[] listOptions(Choices choices, double[] state, int period) {
    try {
      return frame.listChoices(choices);
    } catch (InvalidInputException error) {
      if (choices.options() instanceof Choices.Range range
          && frame.evaluate(range.step()) > 0
          && frame.evaluate(range.high()) < frame.evaluate(range.low())) {
        throw emptyRangeError(choices, range, state, period);
      }
      throw error;
    }
  }

  private InvalidInputException emptyRangeError(
      Choices choices, Choices.Range range, double[] state, int period) {
    return DiagnosticMessage.of(
            Code.NO_POLICY,
            "no action is possible in period %s%s: the choices of `%s` are %s..%s, which is empty."
                .formatted(
                    period,
                    state.length == 0 ? "" : ", in the state " + layout.describe(state),
                    getName(choices),
                    Decimals.format(frame.evaluate(range.low())),
                    Decimals.format(frame.evaluate(range.high()))))
        .withRemedy(
            isConstant(range.low()) && isConstant(range.high())
                ? "Put the low end first."
                : "Allow an action in every state that can be reached, such as 0 for doing nothing.")
        .at(model.origin().source().toLocation(range.span()))
        .toException();
  }

  private InvalidInputException tooManyError(int position) {
    return DiagnosticMessage.of(
            Code.TOO_LARGE,
            "with this action's `choices`, one state has more than the limit of "
                + Decimals.formatCount(count)
                + " feasible actions.")
        .withRemedy("Take a larger step, or use learn.")
        .at(
            model
                .origin()
                .source()
                .toLocation(model.variables().get(layout.actions[position]).definition().span()))
        .toException();
  }

  private String getName(Choices choices) {
    return model.variables().get(choices.variable()).name();
  }

  /// The period counts as constant, since it is no consequence of earlier actions.
  private static boolean isConstant(Expression bound) {
    return bound.walk().stream()
        .noneMatch(part -> part instanceof Expression.Variable || part instanceof Expression.Lag);
  }
}
