package dev.samw.model.internal.interpret;

import dev.samw.InvalidInputException;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.number.Shape;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Choices;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Expression.Items;
import dev.samw.model.internal.checked.OperationCounter;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.source.ModelSource;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/// Counts the periods in which a policy's rules take an action outside its `choices`, on sample
/// paths that depend on the model alone.
public final class ChoicesCheck {
  /// The periods to simulate beside a result. They take a few milliseconds.
  private static final int QUICK_PERIODS = 200;

  /// The periods to simulate where the outcome decides a comparison.
  private static final int THOROUGH_PERIODS = 100_000;

  /// A model with more operations in a period is simulated for proportionally fewer periods.
  private static final double TYPICAL_OPERATIONS = 100;

  /// The relative rounding error by which an action may differ from a choice.
  private static final double TOLERANCE = 1e-9;

  private final CheckedModel model;
  private final Set<String> violatingActions = new LinkedHashSet<>();
  private int periodCount;
  private int violationCount;

  private ChoicesCheck(CheckedModel model) {
    this.model = model;
  }

  /// Returns a predicate such as "takes `order` outside its `choices` in about 40% of the periods",
  /// or nothing if `policy` stays inside them on a small sample.
  public static Optional<String> describeViolations(
      CheckedModel model, ImmutableDoubleArray policy) {
    return new ChoicesCheck(model).run(policy.toArray(), QUICK_PERIODS);
  }

  /// Like [#describeViolations], on a sample that is 500 times as large.
  public static Optional<String> describeRareViolations(
      CheckedModel model, ImmutableDoubleArray policy) {
    return new ChoicesCheck(model).run(policy.toArray(), THOROUGH_PERIODS);
  }

  private Optional<String> run(double[] policy, int periods) {
    if (model.choices().isEmpty()) {
      return Optional.empty();
    }
    double scale = Math.min(1, TYPICAL_OPERATIONS / OperationCounter.countPerPeriod(model));
    double target = Math.max(1, scale * periods);
    // A path of fixed length is finished if that is affordable, since a rule may change with `t`.
    int maxLength = (int) Math.max(1, model.until() == null ? scale * THOROUGH_PERIODS : target);
    int end = Math.min(model.policies().horizon(), model.policies().firstPeriod() + maxLength);
    var simulator = new PathSimulator(model, false);
    simulator.setObserver((frame, _) -> checkPeriod(frame));
    var streams = new RandomStreams(model, 0);
    for (int path = 0; path < target && periodCount < target; path++) {
      try {
        simulator.simulatePeriods(_ -> policy, streams.of(path), end);
      } catch (InvalidInputException _) {
        // A run-time error is for the run to report, if one of its own paths has it.
      }
    }
    if (violationCount == 0) {
      return Optional.empty();
    }
    return Optional.of(
        "takes %s outside %s `choices` in about %s%% of the periods"
            .formatted(
                String.join(" and ", violatingActions),
                violatingActions.size() == 1 ? "its" : "their",
                Decimals.formatSignificant(100.0 * violationCount / periodCount, 2)));
  }

  private void checkPeriod(PeriodFrame frame) {
    periodCount++;
    boolean isViolated = false;
    for (Choices choices : model.choices()) {
      Variable action = model.variables().get(choices.variable());
      Shape shape = action.shape();
      for (int i = 0; i < frame.size(choices.variable()); i++) {
        int element = i;
        double value = frame.get(frame.offset(choices.variable()) + element);
        if (!contains(choices.options(), value, part -> frame.evaluate(part, shape, element))) {
          violatingActions.add(ModelSource.quote(action.name()));
          isViolated = true;
        }
      }
    }
    violationCount += isViolated ? 1 : 0;
  }

  private static boolean contains(
      Choices.Options options, double action, ToDoubleFunction<Expression> evaluator) {
    double tolerance = TOLERANCE * Math.max(1, Math.abs(action));
    return switch (options) {
      case Choices.Listed(Items items, _) -> {
        DoubleStream values =
            items instanceof Items.Fixed(var numbers)
                ? numbers.stream()
                : items.expressions().stream().mapToDouble(evaluator);
        yield values.anyMatch(value -> Math.abs(value - action) <= tolerance);
      }
      case Choices.Range(var low, var high, var step, boolean real, _) -> {
        double offset = action - evaluator.applyAsDouble(low);
        yield offset >= -tolerance
            && action <= evaluator.applyAsDouble(high) + tolerance
            && (real
                || Math.abs(Math.IEEEremainder(offset, evaluator.applyAsDouble(step)))
                    <= tolerance);
      }
    };
  }
}
