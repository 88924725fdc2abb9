package dev.samw.internal.optimum.longrun;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.process.StationaryProcess;
import dev.samw.internal.result.StopReason;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/// What value iteration found.
///
/// @param value bounds that hold for certain, or null if the run was cut short before it had any
/// @param decisions what to do in each state, or null if the run was cut short
/// @param boundaryWarnings a warning for each edge of the feasible actions that the best policy
///   presses on
/// @param transitions the triples of a state, an action and a next state
public record LongRunSolution(
    @Nullable Bounds value,
    @Nullable Decisions decisions,
    List<String> boundaryWarnings,
    long states,
    long transitions,
    long sweeps,
    StopReason stopped,
    double seconds) {

  /// Lower and upper bounds on the optimal value.
  public record Bounds(double low, double high) {
    public double middle() {
      return low / 2 + high / 2;
    }
  }

  /// The best action in a state.
  ///
  /// @param value from here on for ever or, with no discount, less that of the first state
  public record StateDecision(
      ImmutableDoubleArray state, ImmutableDoubleArray action, double value) {}

  /// The best policy, for one thread to read.
  public static final class Decisions {
    private final TransitionGraph graph;
    private final ValueIteration iteration;
    private final StationaryProcess.Cursor cursor;
    private final double sign;

    Decisions(
        TransitionGraph graph, ValueIteration iteration, StationaryProcess process, double sign) {
      this.graph = graph;
      this.iteration = iteration;
      this.sign = sign;
      cursor = process.open(() -> {});
    }

    /// Returns the first action, or null where the starting state is random.
    public @Nullable ImmutableDoubleArray firstAction() {
      return graph.startCount() == 1 ? decision(0).action() : null;
    }

    /// Returns a decision for each state, in the order of the states' numbers.
    public Stream<StateDecision> sorted(Runnable checkStop) {
      int width = graph.states.row(0).length;
      Comparator<Integer> byRow =
          (a, b) -> {
            checkStop.run();
            int order = 0;
            for (int column = 0; column < width && order == 0; column++) {
              order = Double.compare(graph.states.get(a, column), graph.states.get(b, column));
            }
            return order;
          };
      return IntStream.range(0, graph.states.size()).boxed().sorted(byRow).map(this::decision);
    }

    private StateDecision decision(int state) {
      double[] row = graph.states.row(state);
      cursor.moveTo(row);
      return new StateDecision(
          ImmutableDoubleArray.of(row),
          cursor.action(iteration.action(state)),
          sign * iteration.value(state) + 0.0);
    }
  }
}
