package dev.samw.model.internal.interpret;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;

/// Runs one policy briefly, for the errors that occur only at run time, such as a division by zero.
public final class TrialRun {
  private static final int MAX_PERIODS = 20_000;

  /// The values that it may compute: a fraction of a second's worth.
  private static final int MAX_VALUES = 400_000;

  private static final int SMALL_MODEL = MAX_VALUES / MAX_PERIODS;

  /// The periods of each policy, and the different lists, that [#collectWeights] stops at.
  private static final int WEIGHT_CHECKS = 500;

  private static final int MAX_WEIGHT_LISTS = 1000;

  /// Ends the trial.
  private static final class BudgetExhausted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private TrialRun() {}

  /// Throws the first model error that occurs.
  public static void of(CheckedModel model, ImmutableDoubleArray policy, long seed) {
    run(model, policy.toArray(), new RandomStreams(model, seed)::of, Long.MAX_VALUE);
  }

  /// Returns the weights that `choice`, the definition of `variable`, has on a few paths of a few
  /// policies.
  static List<double[]> collectWeights(CheckedModel model, int variable, Definition.Choice choice) {
    Set<ImmutableDoubleArray> found = new LinkedHashSet<>();
    var streams = new RandomStreams(model, 0);
    LongFunction<PathSimulator.PathDraws> recording =
        path ->
            (frame, drawn, element, period) -> {
              streams.of(path).draw(frame, drawn, element, period);
              if (drawn == variable && found.size() < MAX_WEIGHT_LISTS) {
                found.add(ImmutableDoubleArray.of(frame.evaluateWeights(choice)));
              }
            };
    for (double fraction : new double[] {0, 0.5, 1}) {
      try {
        run(
            model,
            model.policies().createPolicyAt(() -> fraction).toArray(),
            recording,
            WEIGHT_CHECKS);
      } catch (InvalidInputException _) {
        // The policy may be one that `where` rules out. If not, the run itself reports this.
      }
    }
    return found.stream().map(ImmutableDoubleArray::toArray).toList();
  }

  private static void run(
      CheckedModel model,
      double[] row,
      LongFunction<PathSimulator.PathDraws> draws,
      long maxChecks) {
    int slots = Math.max(1, Slots.count(model));
    int horizon = model.policies().horizon();
    // A model of modest size always simulates one complete path, and so its `terminal` too.
    long[] checksLeft = {
      Math.max(
          2,
          Math.min(
              Math.max(MAX_PERIODS, horizon),
              (slots <= SMALL_MODEL ? Long.MAX_VALUE : MAX_VALUES / slots)))
    };
    checksLeft[0] = Math.min(checksLeft[0], maxChecks);
    var walk = new PathSimulator(model, false);
    walk.setCancellationCheck(() -> {
      if (checksLeft[0]-- == 0) {
        throw new BudgetExhausted();
      }
    });
    try {
      for (long path = 0; checksLeft[0] > 0; path++) {
        walk.simulatePath(period -> row, draws.apply(path));
      }
    } catch (BudgetExhausted enough) {
      // No error occurred.
    }
  }
}
