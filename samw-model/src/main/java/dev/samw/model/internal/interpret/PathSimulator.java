package dev.samw.model.internal.interpret;

import dev.samw.InvalidInputException;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.checked.Response;
import dev.samw.model.internal.checked.Variable;
import dev.samw.model.internal.checked.Variable.Role;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/// Simulates complete paths one at a time, and stores the last one's tracked means and responses.
final class PathSimulator {
  /// The source of one path's random variates.
  interface PathDraws {
    /// Sets an element that a distribution defines.
    void draw(PeriodFrame frame, int variable, int element, int period);

    /// Returns how a message speaks of the path.
    default String name() {
      return "this path";
    }
  }

  /// Looks at each period once its objective is known.
  interface PeriodObserver {
    void observe(PeriodFrame frame, double objective);
  }

  private final CheckedModel model;
  private final PeriodFrame frame;
  private final PathHistory memory;
  private final boolean strict;
  private final int[] trackedSlots;
  private final double[] trackedSums;
  private final int periodsToCount;
  private final double[] responses;
  private PeriodObserver observer = (values, objective) -> {};
  private Runnable cancellationCheck = () -> {};
  private int counted;
  private double weight;

  /// @param strict whether any overflow is an immediate error
  PathSimulator(CheckedModel model, boolean strict) {
    this.model = model;
    this.strict = strict;
    frame = new PeriodFrame(model, strict);
    memory = new PathHistory(model, frame);
    trackedSlots =
        model.track().stream()
            .flatMapToInt(v -> IntStream.range(frame.offset(v), frame.offset(v + 1)))
            .toArray();
    trackedSums = new double[trackedSlots.length];
    periodsToCount = model.policies().horizon() - model.warmup();
    responses = new double[model.responseCount()];
  }

  /// Takes a check to run in each period and in long loops, which throws once the path is
  /// cancelled.
  void setCancellationCheck(Runnable cancellationCheck) {
    this.cancellationCheck = cancellationCheck;
    frame.setCancellationCheck(cancellationCheck);
  }

  void setObserver(PeriodObserver observer) {
    this.observer = observer;
  }

  /// Returns a path's value, under the policy that is in force in each period.
  double simulatePath(IntFunction<double[]> policy, PathDraws draws) {
    int horizon = model.policies().horizon();
    double total = simulatePeriods(policy, draws, horizon);
    if (counted == 0) {
      requireNoAverage(draws);
    }
    frame.enterPeriod(horizon - 1, policy.apply(horizon - 1), memory);
    total += weight * frame.evaluateTerminal();
    if (!Double.isFinite(total)) {
      throw diagnoseOverflow(policy, draws, model.terminal().span());
    }
    recordResponses(false);
    return model.average() ? total / counted : total;
  }

  /// Rejects a path with no counted period, if anything needs one.
  private void requireNoAverage(PathDraws draws) {
    int periods = model.indexOf(Variable.HIDDEN + Variable.PERIODS);
    Optional<Span> needed =
        Stream.concat(Stream.of(model.terminal()), model.responses().stream().map(Response::value))
            .flatMap(root -> root.walk().stream())
            .filter(part ->
                periods >= 0
                    && part instanceof Expression.Binary ratio
                    && ratio.right().variableRead() == periods)
            .map(Expression::span)
            .findFirst();
    if (model.average() || needed.isPresent()) {
      String what =
          model.average() ? "`average`" : model.origin().source().quote(needed.orElseThrow());
      throw frame.toException(
          ModelErrorException.undefined(
              Objects.requireNonNull(model.until()).span(),
              "this ends "
                  + draws.name()
                  + " before any period is counted, so it has no "
                  + what
                  + ".",
              "Change the condition, shorten `warmup`, or ask for a total."),
          List.of());
    }
  }

  /// Simulates the periods before `end`, or until termination, and returns their discounted sum.
  double simulatePeriods(IntFunction<double[]> policy, PathDraws draws, int end) {
    int first = model.policies().firstPeriod();
    Arrays.fill(trackedSums, 0);
    memory.clear();
    counted = 0;
    weight = 1;
    double total = 0;
    for (int period = first; period < end; period++) {
      cancellationCheck.run();
      frame.enterPeriod(period, policy.apply(period), memory);
      if (period == first) {
        computeVariables(true, draws, period);
      }
      if (frame.isTerminal()) {
        break;
      }
      memory.deliverArrivals();
      computeVariables(false, draws, period);
      double objective = frame.evaluate(model.objective());
      observer.observe(frame, objective);
      if (period >= model.warmup()) {
        total += weight * objective;
        weight *= model.discount();
        countPeriod();
      }
      memory.scheduleArrivals();
      memory.advance();
      if (strict && !Double.isFinite(total)) {
        throw overflowError(model.objective().span());
      }
    }
    return total;
  }

  /// Sets the variables that periods hand on, or else those that each period computes.
  private void computeVariables(boolean carried, PathDraws draws, int period) {
    for (int v = 0; v < model.variables().size(); v++) {
      Variable variable = model.variables().get(v);
      if (variable.role().isCarried() != carried || variable.role() == Role.TRANSIT) {
        continue;
      }
      if (variable.definition().isRandom()) {
        for (int element = 0; element < frame.size(v); element++) {
          draws.draw(frame, v, element, period);
        }
      } else {
        frame.compute(v);
      }
      if (frame.size(v) >= ExpressionEvaluator.TERMS_PER_CHECK) {
        cancellationCheck.run();
      }
    }
  }

  private void countPeriod() {
    for (int i = 0; i < trackedSums.length; i++) {
      trackedSums[i] += frame.get(trackedSlots[i]);
    }
    recordResponses(true);
    counted++;
  }

  /// Evaluates the responses of a period, or else those of the path's end.
  private void recordResponses(boolean eachPeriod) {
    int start = 0;
    for (Response response : model.responses()) {
      for (int i = 0; response.eachPeriod() == eachPeriod && i < response.shape().size(); i++) {
        double value = frame.evaluate(response.value(), response.shape(), i);
        if (!Double.isFinite(value)) {
          throw overflowError(response.value().span());
        }
        responses[start + (eachPeriod ? i * periodsToCount + counted : i)] = value;
      }
      start += response.size(periodsToCount);
    }
  }

  /// Returns the last path's responses, which the next path overwrites.
  double[] responses() {
    return responses;
  }

  PeriodFrame frame() {
    return frame;
  }

  /// Returns the mean per counted period of a tracked element, on the path that these just gave.
  double getTrackedMean(int index, IntFunction<double[]> policy, PathDraws draws) {
    if (!Double.isFinite(trackedSums[index])) {
      int variable =
          model.track().stream()
              .filter(v -> frame.offset(v) <= trackedSlots[index])
              .max(Integer::compare)
              .orElseThrow();
      throw diagnoseOverflow(policy, draws, model.variables().get(variable).definition().span());
    }
    return trackedSums[index] / Math.max(1, counted);
  }

  /// Runs the path again to the first overflow. Where there is none, the last sum is to blame.
  private InvalidInputException diagnoseOverflow(
      IntFunction<double[]> policy, PathDraws draws, Span summed) {
    if (!strict) {
      var again = new PathSimulator(model, true);
      again.setCancellationCheck(cancellationCheck);
      again.simulatePath(policy, draws);
    }
    return overflowError(summed);
  }

  private InvalidInputException overflowError(Span summed) {
    return frame.toException(
        ModelErrorException.undefined(
            summed, "the path's total overflows when this is added.", "Use larger units."),
        List.of());
  }
}
