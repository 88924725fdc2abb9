package dev.samw.internal.optimum.longrun;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/// Relative value iteration, on rewards. Whatever the values v are, the minimum and the maximum
/// change that a sweep makes to them bound the answer: see Puterman, Markov Decision Processes
/// (1994), sections 6.6 and 8.5.
final class ValueIteration {
  /// The bounds meet when they are this close, relative to the answer.
  private static final double PRECISION = 1e-7;

  /// The rounding error of one sweep, relative to the largest value or reward.
  private static final double ROUNDING = 0x1p-46;

  /// The fraction of each change that is applied. At 1, a periodic chain would never converge.
  private static final double DEFAULT_DAMPING = 0.9;

  /// The damping under which such a chain converges fastest.
  private static final double STALLED_DAMPING = 0.5;

  /// Bounds that do not narrow by a tenth within this number of sweeps have stalled.
  private static final int SWEEPS_BETWEEN_REVIEWS = 16;

  private static final double STALLED = 0.9;

  private final Run run;
  private final TransitionGraph graph;
  private final int cycle;
  private final double discount;

  /// The discount of a complete cycle.
  private final double cycleDiscount;

  private final BellmanSweep sweep;

  /// The states of phase 0.
  private final int[] iterated;

  private final double[] values;
  private final double[] changes;
  private final double largestReward;
  private double damping = DEFAULT_DAMPING;
  private double rounding;

  /// The maximum over the states of the difference between the last two sweeps' changes.
  private double maxChangeDrift;

  private double minChange;
  private double maxChange;
  private double low = Double.NEGATIVE_INFINITY;
  private double high = Double.POSITIVE_INFINITY;
  private long sweeps;

  ValueIteration(Run run, TransitionGraph graph, int cycle, double discount) {
    this.run = run;
    this.graph = graph;
    this.cycle = cycle;
    this.discount = discount;
    cycleDiscount = StrictMath.pow(discount, cycle);
    sweep = new BellmanSweep(run, graph, cycle, discount);
    iterated =
        graph.blocks.stream()
            .filter(block -> block.phase() == 0)
            .flatMapToInt(block -> IntStream.range(block.firstState(), block.endState()))
            .toArray();
    values = new double[graph.states.size()];
    changes = new double[values.length];
    largestReward =
        graph.blocks.stream().mapToDouble(StateBlock::maxAbsoluteReward).max().orElse(0);
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  long sweeps() {
    return sweeps;
  }

  int action(int state) {
    return sweep.actions[state];
  }

  /// Returns a state's value for ever or, with no discount, its value less the first state's.
  double value(int state) {
    int periodsLeft = cycle - graph.blockOf(state).phase();
    double change = minChange / 2 + maxChange / 2;
    return discount < 1
        ? sweep.values[state] + StrictMath.pow(discount, periodsLeft) * change / (1 - cycleDiscount)
        : sweep.values[state] - sweep.values[0] + (cycle - periodsLeft) * change / cycle;
  }

  /// Returns the actions of a state that the last sweep cannot tell from the best.
  int[] findBestActions(int state) {
    StateBlock block = graph.blockOf(state);
    double[] next = block.phase() == cycle - 1 ? values : sweep.values;
    double min = sweep.values[state] - (high - low) - rounding;
    return IntStream.range(0, block.actions(state))
        .filter(a -> block.reward(state, a) + discount * block.expectation(state, a, next) >= min)
        .toArray();
  }

  /// Sweeps until the bounds meet.
  void converge(RuntimeEstimate forecast) {
    double began = run.work().seconds();
    forecast.reportIteration(values.length, 0, Double.POSITIVE_INFINITY);
    double reviewedWidth = Double.POSITIVE_INFINITY;
    while (true) {
      sweepOnce();
      if (sweeps % SWEEPS_BETWEEN_REVIEWS == 0 && !hasConverged()) {
        double shrinkage = (high - low) / reviewedWidth;
        reviewedWidth = high - low;
        if (shrinkage > STALLED) {
          reviewStall();
        } else if (shrinkage > 0) {
          double spent = run.work().seconds() - began;
          double reviews = StrictMath.log(targetWidth() / (high - low)) / StrictMath.log(shrinkage);
          forecast.reportIteration(
              values.length, spent, spent / (double) sweeps * SWEEPS_BETWEEN_REVIEWS * reviews);
        }
      }
      if (hasConverged()) {
        return;
      }
      double reference = values[0] + damping * changes[0];
      for (int state : iterated) {
        values[state] += damping * changes[state] - reference;
      }
    }
  }

  private void sweepOnce() {
    sweep.apply(values, 1);
    sweeps++;
    minChange = Double.POSITIVE_INFINITY;
    maxChange = Double.NEGATIVE_INFINITY;
    maxChangeDrift = 0;
    double largest = cycle * largestReward;
    for (int state : iterated) {
      double change = sweep.values[state] - values[state];
      maxChangeDrift = Math.max(maxChangeDrift, Math.abs(change - changes[state]));
      changes[state] = change;
      minChange = Math.min(minChange, change);
      maxChange = Math.max(maxChange, change);
      largest = Math.max(largest, Math.abs(values[state]));
    }
    if (!Double.isFinite(maxChange - minChange)) {
      throw DiagnosticMessage.of(Code.UNDEFINED_VALUE, "The values of the states overflow.")
          .withRemedy("Count costs or rewards in larger units.")
          .toException();
    }
    rounding = ROUNDING * largest;
    updateBounds();
  }

  private void updateBounds() {
    double base = discount < 1 ? graph.meanAtStart(sweep.values) : 0;
    double factor = discount < 1 ? cycleDiscount / (1 - cycleDiscount) : 1.0 / cycle;
    low = base + factor * (minChange - rounding);
    high = base + factor * (maxChange + rounding);
  }

  private boolean hasConverged() {
    return high - low <= targetWidth() || maxChange - minChange <= 2 * rounding;
  }

  private double targetWidth() {
    return PRECISION * Math.max(Math.abs(low), Math.abs(high));
  }

  /// Stalled bounds mean a chain that is periodic, or slow, or whose states differ in their mean.
  private void reviewStall() {
    damping = STALLED_DAMPING;
    if (discount < 1) {
      return;
    }
    // The current policy earns at least the minimum change among the states that it reaches.
    minChange =
        Arrays.stream(graph.findReachable(this::action, 0, run::throwIfStopped))
            .filter(state -> graph.blockOf(state).phase() == 0)
            .mapToDouble(state -> changes[state])
            .min()
            .orElseThrow();
    updateBounds();
    if (!hasConverged() && maxChangeDrift <= rounding && noActionRaisesTheMean()) {
      double sign = run.task().sign();
      throw DiagnosticMessage.of(
              Code.NOT_APPLICABLE,
              "The mean of a period has no single value: at random the model settles in one of several sets of states, which it leaves never or too rarely to tell. Their means run from %s to %s."
                  .formatted(
                      Decimals.formatSignificant(Math.min(sign * low, sign * high), 6),
                      Decimals.formatSignificant(Math.max(sign * low, sign * high), 6)))
          .withRemedy(
              "Give a `discount` below 1, start in one of those sets, or leave out ",
              Message.setting("long-run"),
              " to value a horizon.")
          .toException();
    }
  }

  /// Otherwise an expensive move to better states is only waiting for enough sweeps to repay it.
  private boolean noActionRaisesTheMean() {
    var best = new BellmanSweep(run, graph, cycle, 1);
    best.apply(changes, 0);
    return Arrays.stream(iterated)
        .allMatch(state -> best.values[state] <= changes[state] + 2 * rounding);
  }
}
